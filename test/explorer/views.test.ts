import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatData, parseData } from '../../src/explorer/chain/data.ts';
import { differencesOf } from '../../src/explorer/compare/differences.ts';
import { progressOf, runInSlices } from '../../src/explorer/curves/run.ts';
import { downloadName } from '../../src/explorer/take/file-name.ts';
import { namedFile } from '../../src/formats/export-file.ts';
import { simulate } from '../../src/index.ts';

test.each([
  ['0xA 1', [1, 0, 1, 0, 0, 0, 0, 1]],
  ['0110', [0, 1, 1, 0]],
  ['10 11', [10, 11]],
  ['[-0.5, 1e1]', [-0.5, 10]],
  ['acbc', undefined],
  ['1 0x10', undefined],
  ['', undefined],
])("a chain's data %j is read as %j", (text, values) => {
  expect(parseData(text)).toEqual(values);
});

test("a stage's output, as it is shown, can be typed in again", () => {
  const lists = [1, 11].map((max) => fc.array(fc.nat({ max }), { minLength: 1 }));
  fc.assert(
    fc.property(fc.oneof(...lists), (values) => {
      expect(parseData(formatData(values))).toEqual(values);
    }),
    { seed: 1 },
  );
});

test('differences are counted to the end of the shorter pattern', () => {
  const a = Array.from({ length: 1001 }, (_entry, i) => i);
  const { count, byPosition } = differencesOf(a, [...a.with(1000, 0), 5]);
  expect(count).toBe(1);
  expect(byPosition).toEqual([...Array(90).fill(0), 1]);
});

test('a run that is sliced, stopped and continued has the counts of one request', async () => {
  const link = { channel: 'fading', width: 6 };
  const whole = { ebN0: [3, 12], frames: 150, stopAfterErrors: 25 };
  const interleavers = ['block?rows=8&columns=12', 'linear?length=96&increment=1'];
  const plan = { ...whole, link, interleavers };
  const send = async (request) => simulate(JSON.parse(JSON.stringify(request)));
  let { value: curves } = await runInSlices(plan, [], send).next();
  expect(progressOf(plan, curves)).toBeLessThan(0.25);
  for await (const next of runInSlices(plan, curves, send)) curves = next;
  expect(curves.map(({ points }) => points)).toEqual(
    interleavers.map((interleaver) => simulate({ ...whole, ...link, interleaver }).points),
  );
});

test('downloads that differ have different names', () => {
  const long = (bit) => `${'1'.repeat(59)}${bit}`;
  const files = [
    ...['x^7%2Bx%2B1', 'x^7%2Bx^6%2B1'].flatMap((polynomial) =>
      [{}, { dtype: 'uint16' }, { byteOrder: 'big' }, { format: 'ieee488' }].map((options) => [
        `cssi?length=100&seed=9&polynomial=${polynomial}`,
        options,
      ]),
    ),
    ...[0, 1].flatMap((bit) =>
      [{}, { elementBits: 8 }, { bitOrder: 'lsb-first' }].map((options) => [
        `lfsr?polynomial=60,59,0&length=80&state=${long(bit)}`,
        options,
      ]),
    ),
  ];
  const names = files.map(([reference, options]) => {
    const { name, subject, layout } = namedFile(reference, options);
    return downloadName(name, subject.parameters, { format: 'bin', ...options, ...layout });
  });
  expect(names[1]).toBe('cssi_length-100_seed-9_polynomial-x7-x-1_uint16.bin');
  expect(new Set(names).size).toBe(files.length);
});
