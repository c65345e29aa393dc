import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { main } from '../../src/cli/program.ts';

/** Runs the command in this process, which is far quicker than starting one. */
export async function command(...args) {
  const written = { stdout: [], stderr: [] };
  const spies = Object.entries(written).map(([name, chunks]) =>
    vi
      .spyOn(process[name], 'write')
      .mockImplementation((chunk) => chunks.push(Buffer.from(chunk)) > 0),
  );
  try {
    const code = await main(args);
    const bytes = Buffer.concat(written.stdout);
    return { code, bytes, stdout: String(bytes), stderr: String(Buffer.concat(written.stderr)) };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** A folder with some files, removed after the test. It gives the path of a name in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'interleaverd-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}
