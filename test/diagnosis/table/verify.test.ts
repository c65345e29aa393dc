import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interleavers } from '../../../src/families/registry.ts';
import { pattern, verify as verifyPattern } from '../../../src/index.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty, seededRandom, shuffled } from '../../support/random.ts';

const verify = (id, query, capture) => verifyPattern(id, capture, query);
const indicesAt = (url) => [...pattern(url).indices];
const refusal = (kind, parameter, message = /./) =>
  expect.objectContaining({ kind, parameter, message: expect.stringMatching(message) });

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
  test('the right one matches, in the direction and base that were meant', () => {
    const table = inverse(cssi).map((entry) => entry + 1);
    expect(
      verify('cssi', { ...CSSI, direction: 'deinterleave', indexBase: 1 }, { table }),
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
  ])('%j comes with the URL that reproduces it', (causes, table) => {
    const verdict = verify('cssi', CSSI, { table });
    const explanation = tiedForFirst(verdict).find(({ url }) => url);
    expect(explanation).toMatchObject({ causes, mismatches: 0 });
    expect(indicesAt(explanation.url)).toEqual(table);
  });

  test.each([
    [['reversed'], /last to first/, cssi.toReversed()],
    [['reversed'], /inputs and outputs/, cssi.toReversed().map((entry) => 999 - entry)],
    [['byte-swapped'], /32-bit/, cssi.map((entry) => swapBytes(entry, 4))],
    [['bit-order'], /mirrors the 10 bits/, cssi.map((entry) => mirror(entry, 10))],
    [['truncated'], /after 30 of 1000/, cssi.slice(0, 30)],
    [['truncated'], /low 8 bits/, cssi.map((entry) => entry % 256)],
    [['rotated'], /adds 5/, cssi.map((entry) => (entry + 5) % 1000)],
  ])('%j: %s', (causes, detail, table) => {
    const [best] = verify('cssi', CSSI, { table }).explanations;
    expect(best).toMatchObject({ causes, mismatches: 0, detail: expect.stringMatching(detail) });
  });

  test('a rotated CSSI table is also another seed', () => {
    const verdict = verify('cssi', CSSI, { table: rotate(cssi, 17) });
    expect(tiedForFirst(verdict).map(({ causes }) => causes)).toEqual([
      ['rotated'],
      ['other-parameters'],
    ]);
    expect(verdict.explanations[1].detail).toBe(`The device uses seed=${cssi[17] + 1} (not 7).`);
  });

  test('the other scheme and the other option are named', () => {
    const baseline = valuesOf('edch-4pam', { spreadingFactor: 4, scheme: 'baseline' });
    const proposed = valuesOf('ieee80222', { stage: 'subcarrier', length: 1440, option: 'b' });
    const scheme = verify('edch-4pam', { spreadingFactor: 4 }, { table: baseline });
    const option = verify('ieee80222', { stage: 'subcarrier', length: 1440 }, { table: proposed });
    expect(scheme.explanations[0].detail).toMatch(
      /^The device uses scheme=baseline \(not improved/,
    );
    expect(option.explanations[0].detail).toBe('The device uses option=b (not a).');
  });

  test('a few wrong entries are counted and located', () => {
    const verdict = verify('cssi', CSSI, {
      table: cssi.with(40, cssi[900]).with(900, cssi[40]),
    });
    expect(verdict).toMatchObject({
      match: false,
      mismatches: 2,
      firstMismatch: { index: 40, expected: cssi[40], actual: cssi[900] },
      explanations: [{ causes: [], mismatches: 2 }],
    });
  });

  test('an x or z is a mismatch at its place, even where a 0 is due', () => {
    const place = cssi.indexOf(0);
    expect(verify('cssi', CSSI, { table: cssi.with(place, Number.NaN) })).toMatchObject({
      match: false,
      mismatches: 1,
      firstMismatch: { index: place, expected: 0, actual: null },
      explanations: [
        { faults: [], mismatches: 1, detail: expect.stringContaining('1 x or z value') },
      ],
    });
    expect(verify('cssi', CSSI, { table: cssi.map(() => Number.NaN) }).explanations).toEqual([]);
  });

  test('the profile says where the mismatches lie, and in which bits', () => {
    const wrong = [3, 4, 5, 500, 998];
    const table = cssi.map((entry, i) =>
      wrong.includes(i) ? entry ^ (i < 100 ? 4 : 1028) : entry,
    );
    const { profile } = verify('cssi', CSSI, { table });
    expect(profile).toMatchObject({ first: 3, last: 998, runs: 3, longestRun: 3, binSize: 10 });
    expect(profile.byAddressBit).toEqual([0, 0, 5, 0, 0, 0, 0, 0, 0, 0, 2]);
    expect(profile.byPosition).toEqual(range(100).map((bin) => ({ 0: 3, 50: 1, 99: 1 })[bin] ?? 0));
    expect(profile.distinctValues).toBe(new Set(table).size);
    expect(profile.firstRepeat).toBe(table.findIndex((entry, i) => table.indexOf(entry) < i));
    expect(verify('cssi', CSSI, { table: cssi.toReversed() }).profile).not.toHaveProperty(
      'distinctValues',
    );
  });

  test('with repeat, every frame is checked, and one that is cut off is no match', () => {
    const framesOf = (table) => verify('cssi', { ...CSSI, repeat: true }, { table });
    expect(framesOf([...cssi, ...cssi])).toMatchObject({
      match: true,
      frames: [{ match: true }, { match: true }],
    });
    expect(framesOf([...cssi, ...cssi.with(1, 0), ...cssi.slice(0, 990)])).toMatchObject({
      match: false,
      firstMismatch: { index: 1001 },
      frames: [0, 1, 10].map((mismatches) => ({ match: mismatches === 0, mismatches })),
    });
    expect(verify('cssi', CSSI, { table: cssi })).not.toHaveProperty('frames');
  });

  test('a few values get a warning, and no guess', () => {
    expect(verify('cssi', CSSI, { table: [5, 9, 1] })).toMatchObject({
      explanations: [],
      warnings: [{ name: 'too-short', detail: expect.stringContaining('at least 8 values') }],
    });
  });

  test('missing and extra entries are never a match', () => {
    const short = verify('cssi', CSSI, { table: cssi.slice(0, 998) });
    const long = verify('cssi', CSSI, { table: [...cssi, cssi[0]] });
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
  ])('%s show a match, the inverse and another seed', (_name, input) => {
    const run = (table) => verify('cssi', CSSI, { input, output: gather(input, table) });
    expect(run(cssi).match).toBe(true);
    expect(run(inverse(cssi)).explanations[0]).toMatchObject({
      causes: ['inverse'],
      mismatches: 0,
    });
    const otherSeed = run(valuesOf('cssi', { ...CSSI, seed: 500 }));
    expect(
      tiedForFirst(otherSeed)
        .map(({ url }) => url)
        .join(),
    ).toContain('seed=500&');
    expect(run(shuffled(cssi, 2)).explanations).toEqual([]);
  });

  test('bits that were unpacked in the other order are found, with errors', () => {
    const flipOrder = (data) => data.map((_, i) => data[i ^ 7]);
    const output = flipOrder(gather(flipOrder(bits), cssi)).map((bit, i) =>
      i % 100 === 0 ? 1 - bit : bit,
    );
    const [best] = verify('cssi', CSSI, { input: bits, output }).explanations;
    expect(best).toMatchObject({ causes: ['bit-order'], mismatches: 30 });
  });

  test('half a pair, a broken block, or a table beside a pair is refused', () => {
    const sending = (capture) => () => verify('cssi', CSSI, capture);
    expect(sending({ input: bits })).toThrow(refusal('invalid', 'output'));
    expect(sending({ input: bits.slice(1), output: bits })).toThrow(
      refusal('conflict', 'input', /2000 or 3000/),
    );
    expect(sending({ table: cssi, input: bits, output: bits })).toThrow(
      refusal('conflict', 'table'),
    );
  });

  test('an input that a plain wire would pass is refused at every LTE size', () => {
    for (const length of interleavers.find(({ id }) => id === 'lte-turbo').choices.length) {
      const input = range(length).map((i) => i % 2);
      expect(() => verify('lte-turbo', { length }, { input, output: input })).toThrow(
        refusal('conflict', 'input', /plain wire/),
      );
    }
  });

  test('the identity takes any input', () => {
    const input = [0, 1, 0, 1];
    expect(verify('block', { rows: 1, columns: 4 }, { input, output: input }).match).toBe(true);
  });

  test('repeated values are a weak stimulus, until the blocks tell the positions apart', () => {
    const warningsFor = (input) =>
      verify('cssi', CSSI, { input, output: gather(input, cssi) }).warnings;
    expect(warningsFor(bits)).toEqual([
      { name: 'weak-stimulus', detail: expect.stringMatching(/^1000 of the 1000 .* 10 blocks/) },
    ]);
    expect(warningsFor(range(1000).with(7, 8))[0].detail).toMatch(/^2 of the 1000/);
    expect(warningsFor(range(10).flatMap((bit) => range(1000).map((i) => (i >> bit) & 1)))).toEqual(
      [],
    );
    expect(warningsFor(soft)).toEqual([]);
  });

  test('an x in the input is refused, since its output is not known', () => {
    const input = soft.with(3, Number.NaN);
    expect(() => verify('cssi', CSSI, { input, output: input })).toThrow(
      refusal('invalid', 'input', /input\[3\]/),
    );
  });

  test('with repeat, one input serves every frame', () => {
    const input = soft.slice(0, 1000);
    const output = [...gather(input, cssi), ...gather(input, cssi).with(4, 9)];
    expect(verify('cssi', { ...CSSI, repeat: true }, { input, output }).frames).toEqual([
      { match: true, mismatches: 0 },
      { match: false, mismatches: 1 },
    ]);
  });
});

describe('over the whole registry', () => {
  const subjects = interleavers
    .flatMap((family) =>
      family.examples.map((query) => ({ id: family.id, query, table: valuesOf(family.id, query) })),
    )
    .filter(({ table }) => table.length >= 96 && table.length <= 1000);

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
      fc.property(
        fc.constantFrom(...subjects),
        fc.subarray(Object.keys(FAULTS), { minLength: 1, maxLength: 2 }),
        fc.nat(),
        fc.integer({ min: 0, max: 3 }),
        ({ id, query, table }, planted, amount, noisePercent) => {
          const clean = planted.reduce((faulty, cause) => FAULTS[cause](faulty, amount), table);
          const random = seededRandom(amount);
          const capture = clean.map((entry) =>
            100 * random() < noisePercent ? Math.floor(random() * table.length) : entry,
          );
          const noise = capture.filter((entry, i) => entry !== clean[i]).length;
          const verdict = verify(id, query, { table: capture });
          // Some tables are their own inverse.
          if (verdict.match) return expect(capture).toEqual(table);
          const tied = tiedForFirst(verdict);
          expect(tied[0].mismatches).toBe(noise);
          expect(tied[0].causes.length).toBeLessThanOrEqual(planted.length);
          if (tied[0].causes.length === planted.length && tied.every(({ url }) => !url)) {
            expect(tied.map(({ causes }) => causes.toSorted())).toContainEqual(planted.toSorted());
          }
          for (const { url } of tied.filter(({ url }) => url && !url.includes('/export'))) {
            expect(indicesAt(url)).toEqual(clean);
          }
        },
      ),
      40,
    ));

  test('an unrelated table gets no explanation', () =>
    checkProperty(
      fc.property(fc.constantFrom(...subjects), fc.nat(), ({ id, query, table }, seed) => {
        expect(verify(id, query, { table: shuffled(table, seed) }).explanations).toEqual([]);
      }),
      12,
    ));
});

test('an input of one repeated value is refused, since it would match any table', () => {
  const zeros = range(6).fill(0);
  expect(() => verify('block', { rows: 2, columns: 3 }, { input: zeros, output: zeros })).toThrow(
    refusal('conflict', 'input', /Every input value is 0/),
  );
  const single = verify('block', { rows: 1, columns: 1 }, { input: [0], output: [0] });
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
  ])('is explained with its place: case %#', (table, causes, mismatches, phrase) => {
    expect(verify('lte-turbo', LTE, { table }).explanations[0]).toMatchObject({
      causes,
      mismatches,
      detail: expect.stringContaining(phrase),
      url: null,
    });
  });

  test('is explained in a later block of data', () => {
    const input = range(3 * 104).map((i) => i / 2);
    const output = gather(input, lte).toSpliced(250, 1);
    const [best] = verify('lte-turbo', LTE, { input, output }).explanations;
    expect(best).toMatchObject({
      mismatches: 0,
      detail: expect.stringContaining('The device drops 1 value at position 250.'),
    });
  });

  test('is not offered for a wrong value or two at the end', () => {
    const { explanations } = verify('lte-turbo', LTE, { table: lte.with(-1, 0).with(-2, 0) });
    expect(explanations.map(({ causes }) => causes)).toEqual([[]]);
  });
});

test('doubles that come back as float32 are no match, and are explained', () => {
  const input = range(1000).map(Math.sin);
  const verdict = verify('cssi', CSSI, {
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
