import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interleavers } from '../../../src/families/registry.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty, seededRandom, shuffled } from '../../support/random.ts';
import { expectProblem, succeeded, useService, withQuery } from '../../support/service.ts';

const service = useService();

const post = (id, query, body) =>
  service.post(withQuery(`/v1/interleavers/${id}/verify`, query), body);
const verify = async (...call) => succeeded(await post(...call)).body;

const inverse = (table) => {
  const result = [];
  table.forEach((entry, position) => {
    result[entry] = position;
  });
  return result;
};
const rotate = (table, by) => [...table.slice(by), ...table.slice(0, by)];
const swapBytes = (value, bytes) => {
  const word = Buffer.alloc(bytes);
  word.writeUIntBE(value, 0, bytes);
  return word.readUIntLE(0, bytes);
};
const mirror = (value, bits) =>
  Number.parseInt([...value.toString(2).padStart(bits, '0')].reverse().join(''), 2);
const gather = (data, table) =>
  data.map((_, i) => data[i - (i % table.length) + table[i % table.length]]);
const tiedForFirst = ({ explanations }) =>
  explanations.filter(
    ({ mismatches, causes }) =>
      mismatches === explanations[0].mismatches && causes.length === explanations[0].causes.length,
  );

const CSSI = { length: 1000, seed: 7 };
const cssi = valuesOf('cssi', CSSI);

describe('a captured table', () => {
  test('the right one matches, in the direction and base that were meant', async () => {
    const table = inverse(cssi).map((entry) => entry + 1);
    expect(
      await verify('cssi', { ...CSSI, direction: 'deinterleave', indexBase: 1 }, { table }),
    ).toMatchObject({
      family: 'cssi',
      match: true,
      mismatches: 0,
      firstMismatch: null,
      explanations: [],
    });
  });

  test.each([
    [['one-based'], cssi.map((entry) => entry + 1)],
    [['inverse'], inverse(cssi)],
    [['one-based', 'inverse'], inverse(cssi).map((entry) => entry + 1)],
    [['other-parameters'], valuesOf('cssi', { ...CSSI, polynomial: 'x^10+x^3+1' })],
    [['other-parameters'], valuesOf('cssi', { ...CSSI, polynomial: 'x^10+x^4+x^3+x+1' })],
    [['other-parameters'], valuesOf('cssi', { ...CSSI, length: 1008 })],
    [
      ['one-based', 'inverse', 'other-parameters'],
      inverse(valuesOf('cssi', { ...CSSI, seed: 99 })).map((entry) => entry + 1),
    ],
  ])('%j comes with the URL that reproduces it', async (causes, table) => {
    const verdict = await verify('cssi', CSSI, { table });
    const explanation = tiedForFirst(verdict).find(({ url }) => url);
    expect(explanation).toMatchObject({ causes, mismatches: 0 });
    expect((await service.json(explanation.url)).indices).toEqual(table);
  });

  test.each([
    [['reversed'], /last to first/, cssi.toReversed()],
    [['reversed'], /inputs and outputs/, cssi.toReversed().map((entry) => 999 - entry)],
    [['byte-swapped'], /32-bit/, cssi.map((entry) => swapBytes(entry, 4))],
    [['bit-order'], /mirrors the 10 bits/, cssi.map((entry) => mirror(entry, 10))],
    [['truncated'], /after 30 of 1000/, cssi.slice(0, 30)],
    [['truncated'], /low 8 bits/, cssi.map((entry) => entry % 256)],
    [['rotated'], /adds 5/, cssi.map((entry) => (entry + 5) % 1000)],
  ])('%j: %s', async (causes, detail, table) => {
    const [best] = (await verify('cssi', CSSI, { table })).explanations;
    expect(best).toMatchObject({ causes, mismatches: 0, detail: expect.stringMatching(detail) });
  });

  test('swapped bytes are reproduced by an export in the other byte order', async () => {
    const table = cssi.map((entry) => swapBytes(entry, 2));
    const [{ url }] = (await verify('cssi', CSSI, { table })).explanations;
    const file = await service.bytes(url);
    expect(range(1000).map((i) => file.readUInt16LE(2 * i))).toEqual(table);
  });

  test('a rotated CSSI table is also another seed', async () => {
    const verdict = await verify('cssi', CSSI, { table: rotate(cssi, 17) });
    expect(tiedForFirst(verdict).map(({ causes }) => causes)).toEqual([
      ['rotated'],
      ['other-parameters'],
    ]);
    expect(verdict.explanations[1].detail).toBe(`The device uses seed=${cssi[17] + 1} (not 7).`);
  });

  test('the other scheme and the other option are named', async () => {
    const baseline = valuesOf('edch-4pam', { spreadingFactor: 4, scheme: 'baseline' });
    const proposed = valuesOf('ieee80222', { stage: 'subcarrier', length: 1440, option: 'b' });
    const scheme = await verify('edch-4pam', { spreadingFactor: 4 }, { table: baseline });
    const option = await verify(
      'ieee80222',
      { stage: 'subcarrier', length: 1440 },
      { table: proposed },
    );
    expect(scheme.explanations[0].detail).toBe('The device uses scheme=baseline (not improved).');
    expect(option.explanations[0].detail).toBe('The device uses option=b (not a).');
  });

  test('a few wrong entries are counted and located', async () => {
    const verdict = await verify('cssi', CSSI, {
      table: cssi.with(40, cssi[900]).with(900, cssi[40]),
    });
    expect(verdict).toMatchObject({
      match: false,
      mismatches: 2,
      firstMismatch: { index: 40, expected: cssi[40], actual: cssi[900] },
      explanations: [{ causes: [], mismatches: 2 }],
    });
  });

  test('missing and extra entries are never a match', async () => {
    const short = await verify('cssi', CSSI, { table: cssi.slice(0, 998) });
    const long = await verify('cssi', CSSI, { table: [...cssi, cssi[0]] });
    expect(short).toMatchObject({
      match: false,
      mismatches: 2,
      firstMismatch: { index: 998, expected: cssi[998], actual: null },
    });
    expect(long).toMatchObject({
      match: false,
      mismatches: 1,
      firstMismatch: { index: 1000, expected: null, actual: cssi[0] },
    });
    expect(long.explanations.map(({ detail }) => detail).join()).toMatch(/once too often/);
  });
});

describe('an input and its output', () => {
  const random = seededRandom(1);
  const bits = range(3000).map(() => Math.round(random()));
  const soft = range(2000).map(() => random() - 0.5);

  test.each([
    ['bits', bits],
    ['soft values', soft],
  ])('%s show a match, the inverse and another seed', async (_name, input) => {
    const run = (table) => verify('cssi', CSSI, { input, output: gather(input, table) });
    expect((await run(cssi)).match).toBe(true);
    expect((await run(inverse(cssi))).explanations[0]).toMatchObject({
      causes: ['inverse'],
      mismatches: 0,
    });
    const otherSeed = await run(valuesOf('cssi', { ...CSSI, seed: 500 }));
    expect(
      tiedForFirst(otherSeed)
        .map(({ url }) => url)
        .join(),
    ).toContain('seed=500&');
    expect((await run(shuffled(cssi, 2))).explanations).toEqual([]);
  });

  test('bits that were unpacked in the other order are found, with errors', async () => {
    const flipOrder = (data) => data.map((_, i) => data[i ^ 7]);
    const output = flipOrder(gather(flipOrder(bits), cssi)).map((bit, i) =>
      i % 100 === 0 ? 1 - bit : bit,
    );
    const [best] = (await verify('cssi', CSSI, { input: bits, output })).explanations;
    expect(best).toMatchObject({ causes: ['bit-order'], mismatches: 30 });
  });

  test('half a pair, a broken block, or a table beside a pair is refused', async () => {
    expectProblem(await post('cssi', CSSI, { input: bits }), 400, { parameter: 'output' });
    expectProblem(await post('cssi', CSSI, { input: bits.slice(1), output: bits }), 422, {
      detail: /2000 or 3000/,
    });
    expectProblem(await post('cssi', CSSI, { table: cssi, input: bits, output: bits }), 422, {
      parameter: 'table',
    });
  });
});

describe('over the whole registry', () => {
  const subjects = interleavers
    .flatMap((family) =>
      family.examples.map((query) => ({ id: family.id, query, table: valuesOf(family.id, query) })),
    )
    .filter(({ table }) => table.length >= 96 && table.length <= 4000);

  // In the order in which a device would commit them.
  const FAULTS = {
    inverse,
    rotated: (table, amount) => rotate(table, 1 + (amount % (table.length - 1))),
    reversed: (table) => table.toReversed(),
    'one-based': (table) => table.map((entry) => entry + 1),
    'byte-swapped': (table, amount) => table.map((entry) => swapBytes(entry, amount % 2 ? 2 : 4)),
    truncated: (table, amount) => table.slice(0, -1 - (amount % (table.length >> 1))),
  };

  test('one or two planted faults and some noise are explained down to the noise', () =>
    checkProperty(
      fc.asyncProperty(
        fc.constantFrom(...subjects),
        fc.subarray(Object.keys(FAULTS), { minLength: 1, maxLength: 2 }),
        fc.nat(),
        fc.integer({ min: 0, max: 3 }),
        async ({ id, query, table }, planted, amount, noisePercent) => {
          const clean = planted.reduce((faulty, cause) => FAULTS[cause](faulty, amount), table);
          const random = seededRandom(amount);
          const capture = clean.map((entry) =>
            100 * random() < noisePercent ? Math.floor(random() * table.length) : entry,
          );
          const noise = capture.filter((entry, i) => entry !== clean[i]).length;
          const verdict = await verify(id, query, { table: capture });
          // Some tables are their own inverse.
          if (verdict.match) return expect(capture).toEqual(table);
          const tied = tiedForFirst(verdict);
          expect(tied[0].mismatches).toBe(noise);
          expect(tied[0].causes.length).toBeLessThanOrEqual(planted.length);
          if (tied[0].causes.length === planted.length && tied.every(({ url }) => !url)) {
            expect(tied.map(({ causes }) => causes.toSorted())).toContainEqual(planted.toSorted());
          }
          for (const { url } of tied.filter(({ url }) => url && !url.includes('/export'))) {
            expect((await service.json(url)).indices).toEqual(clean);
          }
        },
      ),
      60,
    ));

  test('an unrelated table gets no explanation', () =>
    checkProperty(
      fc.asyncProperty(
        fc.constantFrom(...subjects),
        fc.nat(),
        async ({ id, query, table }, seed) => {
          expect((await verify(id, query, { table: shuffled(table, seed) })).explanations).toEqual(
            [],
          );
        },
      ),
      25,
    ));
});

test('an input of one repeated value is refused, since it would match any table', async () => {
  const zeros = range(6).fill(0);
  const { status, body } = await post(
    'block',
    { rows: 2, columns: 3 },
    { input: zeros, output: zeros },
  );
  expect([status, body.parameter]).toEqual([422, 'input']);
  const single = await verify('block', { rows: 1, columns: 1 }, { input: [0], output: [0] });
  expect(single.match).toBe(true);
});

describe('a capture that is out of step', () => {
  const LTE = { length: 104 };
  const lte = valuesOf('lte-turbo', LTE);
  const fromOne = inverse(lte).map((entry) => entry + 1);

  test.each([
    [[0, ...lte], ['shifted'], 0, 'gives 1 value first'],
    [lte.slice(3), ['shifted'], 0, 'leaves out 3 values at the start'],
    [lte.toSpliced(20, 1), ['slip'], 0, 'drops 1 value at position 20'],
    [lte.toSpliced(1, 8), ['slip'], 0, 'drops 8 values at position 1'],
    [lte.toSpliced(90, 0, 999, 999).with(5, 999), ['slip'], 1, 'inserts 2 values at position 90'],
    [fromOne.toSpliced(50, 1), ['one-based', 'inverse', 'slip'], 0, 'drops 1 value at position 50'],
  ])('is explained with its place: case %#', async (table, causes, mismatches, phrase) => {
    expect((await verify('lte-turbo', LTE, { table })).explanations[0]).toMatchObject({
      causes,
      mismatches,
      detail: expect.stringContaining(phrase),
      url: null,
    });
  });

  test('is explained in a later block of data', async () => {
    const input = range(3 * 104).map((i) => i / 2);
    const output = gather(input, lte).toSpliced(250, 1);
    const [best] = (await verify('lte-turbo', LTE, { input, output })).explanations;
    expect(best).toMatchObject({
      mismatches: 0,
      detail: 'The device drops 1 value at position 250.',
    });
  });

  test('is not offered for a wrong value or two at the end', async () => {
    const { explanations } = await verify('lte-turbo', LTE, { table: lte.with(-1, 0).with(-2, 0) });
    expect(explanations.map(({ causes }) => causes)).toEqual([[]]);
  });
});

test('doubles that come back as float32 are no match, and are explained', async () => {
  const input = range(1000).map(Math.sin);
  const verdict = await verify('cssi', CSSI, {
    input,
    output: gather(input, cssi).map(Math.fround),
  });
  expect(verdict.match).toBe(false);
  expect(verdict.explanations[0]).toMatchObject({
    causes: ['truncated'],
    mismatches: 0,
    detail: 'The device rounds each value to float32.',
  });
});
