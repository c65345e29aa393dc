import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { allOperations } from '../../src/api/operations.ts';
import { asFlags, kebab } from '../../src/cli/flags.ts';
import { pattern } from '../../src/index.ts';
import { command, folderWith } from '../support/command.ts';
import { BUILT } from '../support/process.ts';
import { succeeded, useService, withQuery } from '../support/service.ts';

const service = useService();
const lines = (values) => `${values.join('\n')}\n`;
const LTE_40 = [...pattern('lte-turbo', { length: 40 }).indices];

describe('flags', () => {
  test.each([
    'get lte-turbo --length 40 --index-base 1',
    'get lte-turbo --length=40 --indexBase=1',
    'get --length 40 LTE_TURBO --indexBase 1',
    'get lte-turbo?length=40&indexBase=1',
    'get /v1/interleavers/lte-turbo?length=40 --index-base 1 --length 40',
  ])('%s', async (line) => {
    const { code, stdout, stderr } = await command(...line.split(' '));
    expect([code, stdout, stderr]).toEqual([0, lines(LTE_40.map((index) => index + 1)), '']);
  });

  test.each([
    ['--invert', '0'],
    ['--invert true', '0'],
    ['--invert=false', '1'],
    ['--invert 0', '1'],
  ])('a boolean as %s', async (flag, first) => {
    const { stdout } = await command('get', 'prbs', ...flag.split(' '), '--order', '7');
    expect(stdout[0]).toBe(first);
  });

  test.each([
    ['gett', /no command "gett". Did you mean get/],
    ['get', /needs a family first/],
    ['get lte-trbo', /Did you mean lte-turbo/],
    ['verify lte-trbo --length 40 dump.txt', /Did you mean lte-turbo/],
    ['get lte-turbo --lenght 40', /no flag "--lenght". Did you mean --length/],
    ['get lte-turbo --length', /--length has no value/],
    ['get lte-turbo --length 41', /Try:\n {2}--length 40\n {2}--length 48/],
    ['get lte-turbo?length=40 --length 48', /given as 40 and as 48/],
    ['get lte-turbo --length 40 extra.txt', /takes no file/],
    ['get lte-turbo -x', /no flag "-x"/],
    ['plot prbs --order 7', /prbs has no command plot. It has get/],
    ['verify lte-turbo --length 40', /needs a file/],
    ['verify lte-turbo --length 40 absent.txt', /Cannot read "absent.txt": no such file/],
    ['export lte-turbo --length 40 --json', /no JSON form/],
    ['export lte-turbo --length 40 -o absent/rom.bin', /Cannot write/],
    ['--port 1 get', /The command comes first/],
  ])('%s exits 2', async (line, message) => {
    const { code, stdout, stderr } = await command(...line.split(' '));
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
  });

  test('a suggestion can be pasted into a shell', () => {
    expect(
      asFlags([
        ['polynomial', "x^3'; ls"],
        ['wordBits', 8],
        ['invert', true],
      ]),
    ).toBe("--polynomial 'x^3'\\''; ls' --word-bits 8 --invert");
  });
});

// One operation of each shape: families of a kind differ only in their parameters.
const OWN_COMMANDS = ['families', 'simulate', 'sweep', 'check'];
const shapes = new Map(
  allOperations()
    .filter(({ command }) => !OWN_COMMANDS.includes(command))
    .map((operation) => [
      `${operation.command} ${operation.family?.kind ?? operation.id} ${operation.answer.schema?.title?.replace(/^\w+(Table|Sequence|Map)$/, '')}`,
      operation,
    ]),
);

describe.each([...shapes.values()])('$command for $id', (operation) => {
  const start = [operation.command, ...(operation.family ? [operation.family.id] : [])];

  test("gives the service's answer", async () => {
    const [{ query, body }] = operation.examples();
    const isJson = operation.answer.mediaType === 'application/json';
    const at = folderWith({ body: body instanceof Uint8Array ? body : JSON.stringify(body ?? '') });
    const flags = Object.entries(query).map(([name, value]) => `--${name}=${value}`);
    const run = await command(
      ...start,
      ...flags,
      ...(isJson ? ['--json'] : []),
      ...(body ? [at('body')] : []),
    );
    const url = withQuery(operation.path, query);
    const response = succeeded(
      await (body ? service.post(url, body) : service.http.get(url)).responseType('blob'),
    );
    expect(run.stderr).toBe('');
    expect(run.bytes).toEqual(Buffer.concat([response.body, Buffer.from(isJson ? '\n' : '')]));
  });

  test('has help that names every parameter', async () => {
    const { code, stdout } = await command(...start, '--help');
    const names = Object.keys({
      ...operation.query.properties,
      ...operation.body?.schema?.properties,
    });
    expect(code).toBe(0);
    expect(names.filter((name) => !stdout.includes(`--${kebab(name)}`))).toEqual([]);
    expect(stdout).toMatch(/Examples?:\n {2}interleaverd /);
  });
});

describe('files and exit codes', () => {
  test.each([
    ['export', 'rom.mem', 0, /^0d$/m],
    ['export', 'rom.h', 0, /^ *0, 13, 6,/m],
    ['export', 'rom.txt', 2, /--format memh/],
    ['get', 'rom.mem', 2, /Use export with --format memh/],
    ['get', 'rom.npy', 2, /Use export with --format npy/],
    ['get', 'rom.txt', 0, /^0\n13\n/],
  ])('%s -o %s writes what the name says, or refuses', async (name, file, code, expected) => {
    const at = folderWith({});
    const run = await command(name, 'lte-turbo?length=40', '-o', at(file));
    expect(run.code).toBe(code);
    expect(code === 0 ? readFileSync(at(file), 'utf8') : run.stderr).toMatch(expected);
  });

  test('export writes to a file, in the format that its name says, or into a folder', async () => {
    const at = folderWith();
    const { stderr } = await command('export', 'lte-turbo?length=40', '-o', at('rom.csv'));
    expect(stderr).toMatch(/--format csv/);
    expect(readFileSync(at('rom.csv'), 'utf8')).toBe(lines(LTE_40));
    await command('export', 'lte-turbo?length=40', '--format', 'coe', '--output', at());
    expect(readdirSync(at()).sort()).toEqual(['lte-turbo_length-40.coe', 'rom.csv']);
  });

  test('verify exits 0 for a match, and 1 with the line and the cause for a mismatch', async () => {
    const at = folderWith({ right: lines(LTE_40), wrong: lines(LTE_40.map((index) => index + 1)) });
    expect(await command('verify', 'lte-turbo', '--length', '40', at('right'))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^Match/),
    });
    const { code, stdout } = await command('verify', 'lte-turbo', '--length', '40', at('wrong'));
    expect(code).toBe(1);
    expect(stdout).toMatch(/First at index 0 \(line 1\): expected 0, got 1.\n1. .*counts from 1/);
  });

  test('a gzipped file is read, and an empty one is named', async () => {
    const at = folderWith({ 'dump.gz': gzipSync(lines(LTE_40)), empty: '' });
    expect((await command('verify', 'lte-turbo?length=40', at('dump.gz'))).code).toBe(0);
    expect(await command('verify', 'lte-turbo?length=40', at('empty'))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/empty" is empty/),
    });
  });

  test('verify takes an input and an output', async () => {
    const at = folderWith({
      a: lines(LTE_40.map((_, i) => 100 + i)),
      b: lines(LTE_40.map((index) => 100 + index)),
    });
    const verify = (input, output) =>
      command('verify', 'lte-turbo?length=40', '--input', at(input), '--output', at(output));
    expect([(await verify('a', 'b')).code, (await verify('b', 'a')).code]).toEqual([0, 1]);
  });

  test('identify tries tables and sequences, and exits 1 if nothing fits', async () => {
    const noise = [
      7, 30, 2, 19, 11, 26, 0, 14, 23, 5, 28, 9, 17, 1, 21, 31, 4, 12, 25, 8, 16, 29, 3, 20, 10, 27,
      6, 15, 22, 13, 24, 18,
    ];
    const at = folderWith({
      table: lines(LTE_40),
      bits: lines([...pattern('prbs?order=11&length=200').values]),
      noise: lines(noise),
    });
    expect((await command('identify', at('table'))).stdout).toMatch(
      /^\/v1\/interleavers\/lte-turbo\?length=40/,
    );
    expect((await command('identify', at('bits'))).stdout).toMatch(
      /^\/v1\/sequences\/prbs\?order=11/,
    );
    expect(await command('identify', at('noise'))).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^Nothing fits/),
    });
  });

  test('a tool of one family needs no family, and takes its body as flags or as a file', async () => {
    const at = folderWith({ 'cells.csv': 'id,x,y\na\u001b[2J,0,0\nb,1,0\n' });
    const plan = await command('plan', '--length', '64', '--count', '2', at('cells.csv'));
    expect(plan.stdout).toContain('a\\u001b[2J');
    const frame = await command('frame', '--id-cell', '1', '--symbol-count', '2', '--json');
    expect(JSON.parse(frame.stdout).factors).toHaveLength(2);
  });

  test('a chain takes its stages as references, commas and all', async () => {
    const at = folderWith({ data: '1 0 0 0\n' });
    const stages = ['convolutional?generators=7,5&constraintLength=3', 'block?rows=2&columns=4'];
    expect((await command('chain-apply', ...stages, at('data'))).stdout).toBe(
      lines([1, 1, 1, 1, 1, 0, 0, 0]),
    );
  });

  test('families lists them all, or describes one', async () => {
    expect(JSON.parse((await command('families', '--json')).stdout)).toEqual(
      await service.json('/v1/families'),
    );
    expect((await command('families', 'cssi')).stdout).toMatch(
      /^cssi \(interleaver, proposal\).*Erratum.*--pattern-id/s,
    );
  });

  test('standard input cannot stand for two files', async () => {
    expect(
      await command('verify', 'lte-turbo?length=40', '--input', '-', '--output', '-'),
    ).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/read once, so give a path for --input or --output/),
    });
  });

  test('the built command reads standard input', () => {
    const [node, main] = BUILT;
    const run = spawnSync(node, [main, 'apply', 'block', '--rows', '2', '--columns', '2', '-'], {
      input: '1 2.5 3 -4',
      encoding: 'utf8',
    });
    expect([run.status, run.stdout]).toEqual([0, lines([1, 3, 2.5, -4])]);
  });
});
