import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run, useScratchDirectory, withCommand } from './tools.ts';

const cwd = useScratchDirectory();
cpSync(join(ROOT, 'docs/examples/lte-qpp'), cwd, { recursive: true });
const options = { cwd, env: { ...withCommand(cwd), PYTHONDONTWRITEBYTECODE: '1' } };

/** The numbers of test cases and of failures in the JUnit report, as Python's parser reads it. */
async function counts() {
  const script =
    "import xml.etree.ElementTree as t; r = t.parse('report.xml'); print(len(r.findall('.//testcase')), len(r.findall('.//failure')))";
  return (await run('python3', ['-c', script], options)).trim();
}

test('the Verilog generator passes at all 188 sizes', async () => {
  expect(await run('make', ['-s'], options)).toContain('PASS: 188 passed, 0 failed, 0 missing');
  expect(readFileSync(join(cwd, 'qpp_rom.memh'), 'utf8')).toMatch(/^002800300a\n/);
  expect(await counts()).toBe('188 0');
  expect(await run('python3', ['-m', 'pytest', '-q', '-p', 'no:cacheprovider'], options)).toContain(
    '1 passed',
  );
});

test('the report names a 13-bit adder, in one line', async () => {
  const line = /32 sizes, all above 4096: .*13 bits.*FAIL: 156 passed, 32 failed/s;
  await expect(run('make', ['-s', 'SUM_BITS=13'], options)).rejects.toThrow(line);
  expect(await counts()).toBe('188 32');
  await expect(
    run('python3', ['-m', 'pytest', '-q', '-p', 'no:cacheprovider'], options),
  ).rejects.toThrow('32 sizes, all above 4096');
});
