import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  analyse,
  apply,
  exportFile,
  exportSweep,
  listSweep,
  pattern,
  readCapture,
  verify,
} from '../../src/index.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { command, folderWith } from '../support/command.ts';
import { expectProblem, succeeded, useService } from '../support/service.ts';

const service = useService();
const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const referencesOf = (sweeps) => listSweep(sweeps).patterns.map(({ reference }) => reference);
const download = async (path, body) =>
  succeeded(await service.post(path, body).responseType('blob')).body;

describe('a sweep', () => {
  test('of * is all 188 LTE sizes, with f1 and f2 and a digest of each table', async () => {
    const { patterns, skipped } = succeeded(
      await service.post('/v1/sweeps', { sweeps: ['lte-turbo?length=*'] }),
    ).body;
    expect([patterns.length, skipped]).toEqual([188, 0]);
    // TS 36.212, Table 5.1.3-3.
    expect(patterns.at(-1)).toMatchObject({
      reference: 'lte-turbo?length=6144',
      derived: { f1: 263, f2: 480 },
    });
    for (const { length, derived, sha256: digest } of patterns) {
      const literal = Array.from(
        { length },
        (_, i) => (derived.f1 * i + derived.f2 * i * i) % length,
      );
      expect(digest).toBe(sha256(literal.join(',')));
    }
  });

  test('multiplies its values, and counts the combinations that the family refuses', () => {
    expect(referencesOf('block?rows=2|5&columns=3..4')).toEqual(
      ['2&columns=3', '2&columns=4', '5&columns=3', '5&columns=4'].map(
        (rest) => `block?rows=${rest}`,
      ),
    );
    expect(listSweep('lte-turbo?length=40..64|6144')).toMatchObject({
      patterns: { length: 5 },
      skipped: 21,
    });
  });

  test.each([
    ['umts-turbo?length=40..50', 11],
    ['cssi?length=100&seed=*', 127],
    ['cssi?patternId=*&length=10|20', 30],
    ['linear?length=30&increment=*', 8],
    ['prbs?order=*&length=8&invert=*', 16],
    ['lte-turbo?length=40&direction=*&index_base=0|1', 4],
  ])('%s has %i patterns, each named by its reference', (sweep, count) => {
    const { patterns } = listSweep(sweep);
    expect(new Set(patterns.map(({ reference }) => reference)).size).toBe(count);
    for (const { reference, sha256: digest } of patterns) {
      const made = pattern(reference);
      expect(sha256((made.indices ?? made.values).join(','))).toBe(digest);
    }
  });

  test('lists a pattern once', () => {
    expect(
      referencesOf(['lte-turbo?length=40|0x28', '/v1/interleavers/lte-turbo?length=40']),
    ).toEqual(['lte-turbo?length=40']);
  });

  test.each([
    ['lte-turbo?length=41..47', 422, /None of the 7 combinations.*Use 40 or 48/],
    ['lte-turbo?lenght=*', 400, /Did you mean length/],
    ['lte-turbo?length=40|4o8', 400, /it is "4o8"/],
    ['hsdsch?modulation=qpsk|16qma', 400, /it is "16qma"/],
    ['prbs?order=7&offset=*', 422, /Give a range, as in offset=0..99/],
    ['lte-turbo?length=64..40', 400, /is no range/],
    ['lfsr?polynomial=*&length=8', 400, /no finite list/],
    ['block?rows=1..1000000&columns=1..1000000', 422, /has 1000000 combinations/],
    ['block?rows=1..101&columns=1..100', 422, /has 10100 patterns, and the limit is 10000/],
    ['linear?length=4000001&increment=1..20', 422, /has \d+ values in all/],
    ['forney?standard=*', 422, /forney is a stream/],
  ])('%s is refused', async (sweep, status, detail) => {
    expectProblem(await service.post('/v1/sweeps', { sweeps: [sweep] }), status, { detail });
  });

  test('that would pass the deadline is refused at once', () => {
    const limits = { ...DEFAULT_LIMITS, deadlineMs: 1 };
    expect(() => listSweep('lte-turbo?length=*', limits)).toThrow(/Send it in 4 parts/);
  });
});

describe('analysis', () => {
  const body = { sweeps: ['ieee80222?stage=bit&length=48..576&option=a|optimal'], depths: 2 };

  test("gives 802.22's depths for both options in one call, as JSON and as CSV", async () => {
    const { rows } = succeeded(await service.post('/v1/sweeps/analysis', body)).body;
    const depthsAt = (size) =>
      rows.filter(({ length }) => length === size).map((row) => row.minSpreadingDepth);
    expect(depthsAt(288)).toEqual([24, 24]);
    for (const { reference, ...row } of rows)
      expect(row).toEqual(analyse(reference, { depths: 2 }));

    const records = parse(await download('/v1/sweeps/analysis/export', body), { columns: true });
    expect(
      records.map((each) => [
        each.reference,
        each['parameters.option'],
        Number(each.minSpreadingDepth),
      ]),
    ).toEqual(rows.map((row) => [row.reference, row.parameters.option, row.minSpreadingDepth]));
  });

  test('refuses a sequence', async () => {
    expectProblem(await service.post('/v1/sweeps/analysis', { sweeps: ['prbs?order=7|9'] }), 422, {
      detail: /prbs is a sequence/,
    });
  });
});

describe('export', () => {
  test('is a zip of the exports, with their digests, and the same bytes everywhere', async () => {
    const zip = await download('/v1/sweeps/export', {
      sweeps: ['lte-turbo?length=40..64'],
      format: 'memh',
      indexBase: 1,
    });
    const { 'manifest.json': manifest, ...files } = unzipSync(zip);
    const { version, files: listed } = JSON.parse(Buffer.from(manifest));
    expect([version, listed.length]).toEqual(['0.1.0', 4]);
    expect(listed.map(({ name }) => name)).toEqual(Object.keys(files));
    for (const { name, reference, sha256: digest } of listed) {
      expect(Buffer.from(files[name])).toEqual(
        Buffer.from(exportFile(reference, { format: 'memh', indexBase: 1 })),
      );
      expect(digest).toBe(sha256(files[name]));
    }
    expect(sha256(exportSweep('lte-turbo?length=40..64', { format: 'memh', indexBase: 1 }))).toBe(
      sha256(zip),
    );
  });

  test('gives patterns that share a file name a file each', () => {
    const files = unzipSync(exportSweep('lfsr?polynomial=0x13|0x19&length=15'));
    expect(Object.keys(files)).toHaveLength(3);
  });

  test.each([
    ['lte-turbo?length=40', { format: 'memh' }],
    ['cssi?length=50&seed=3&direction=deinterleave', { format: 'csv', indexBase: 1 }],
    ['lte-turbo-rate-match?blockSize=40&length=60', { format: 'npy' }],
    ['ble?channel=37', { format: 'csv' }],
  ])('the vectors of %s hold a stimulus and what the pattern makes of it', (sweep, options) => {
    const files = unzipSync(exportSweep(sweep, { ...options, vectors: true }));
    const [input, output] = ['stimulus', 'expected'].map((role) => {
      const name = Object.keys(files).find((each) => each.includes(`.${role}.`));
      return readCapture(files[name], { content: 'blocks' }).lists.data;
    });
    expect(output).toEqual(apply(sweep, input));
    expect(new Set(input).size).toBe(sweep.startsWith('ble') ? 2 : input.length);
    expect(verify(sweep, { input, output })).toMatchObject({ match: true, warnings: [] });
  });

  test.each([
    [
      { sweeps: ['linear?length=4000001&increment=1..9'], dtype: 'float64' },
      /has \d+ bytes of files/,
    ],
    [{ sweeps: ['lte-turbo?length=*'], format: 'csv', dtype: 'uint16' }, /does not apply/],
  ])('refuses %j', async (body, detail) => {
    expectProblem(await service.post('/v1/sweeps/export', body), 422, { detail });
  });
});

describe('the command', () => {
  test('prints chosen columns', async () => {
    const { stdout, stderr } = await command(
      'sweep',
      'lte-turbo?length=40..48',
      '--columns',
      'length,f1,f2',
      '--csv',
    );
    expect(stdout).toBe('length,f1,f2\n40,3,10\n48,7,12\n');
    expect(stderr).toMatch(/Left out 7 combinations/);
  });

  test('writes the same files on one thread and on two as the zip holds', async () => {
    const at = folderWith();
    const zipped = unzipSync(
      exportSweep('lte-turbo?length=40..128', { format: 'coe', vectors: true }),
    );
    for (const threads of ['1', '2']) {
      const { code } = await command(
        'sweep',
        'lte-turbo?length=40..128',
        '--format',
        'coe',
        '--vectors',
        '--threads',
        threads,
        '-o',
        at(threads),
      );
      const written = readdirSync(at(threads)).map((name) => [
        name,
        new Uint8Array(readFileSync(at(`${threads}/${name}`))),
      ]);
      expect([code, Object.fromEntries(written)]).toEqual([0, zipped]);
    }
  });

  test.each([
    ['--format memh', /Say where the files go/],
    ['--depths 3', /--depths does not apply to a list/],
    ['--columns f3', /no column "f3"/],
  ])('refuses %s', async (flags, message) => {
    expect(await command('sweep', 'lte-turbo?length=40', ...flags.split(' '))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

test.each([
  ['puncture?standard=dvb-s&inputLength=12&codeRate=2/3|3/4', /_codeRate-(2-3|3-4)\.mem$/],
  ['golden?length=16&dither=0.5|0.05', /_dither-0\.0?5[_.]/],
  ['lfsr-galois?polynomial=0x13|0x19&length=15', /_polynomial-x4-x3?-1_/],
  ['cssi?length=15&seed=1&polynomial=0x13|0x19', /_polynomial-x4-x3?-1\.mem$/],
])('the files of %s are named by the swept value', (sweep, name) => {
  const [, ...files] = Object.keys(unzipSync(exportSweep(sweep, { format: 'memh' })));
  expect(files).toEqual([expect.stringMatching(name), expect.stringMatching(name)]);
});
