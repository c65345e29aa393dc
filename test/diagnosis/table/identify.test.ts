import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interleavers } from '../../../src/families/registry.ts';
import { apply, identify as identifyCapture, pattern } from '../../../src/index.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty, seededRandom, shuffled } from '../../support/random.ts';

const identify = (table) => identifyCapture({ table }).candidates;

// A table does not give away the seed of a shuffle, and many `tli` parameters give one table.
const NAMED_AS = { tli: 'linear', random: null, 's-random': null };

test.each(interleavers.filter(({ id }) => NAMED_AS[id] !== null))(
  'every $id example is named, inverted and counted from 1',
  ({ id, examples }) => {
    for (const query of examples) {
      const { indices, length } = pattern(id, {
        ...query,
        direction: 'deinterleave',
        indexBase: 1,
      });
      // Lists of rows and columns would describe almost any table as short as this.
      if (query.rowOrder && length < 16) continue;
      const named = identify(indices).find(
        ({ family, mismatches }) => family === (NAMED_AS[id] ?? id) && mismatches === 0,
      );
      expect(named, JSON.stringify(query)).toMatchObject({ indexBase: 1, faults: [] });
      expect(pattern(named.url).indices.join()).toBe(indices.join());
    }
  },
);

test('the standard comes before the general rule', () => {
  const candidates = identify(valuesOf('linear', { length: 1440, increment: 1153, offset: 672 }));
  expect(candidates[0]).toMatchObject({
    family: 'ieee80222',
    parameters: { stage: 'subcarrier', option: 'a' },
    direction: 'interleave',
    indexBase: 0,
  });
  expect(candidates.map(({ family }) => family)).toContain('linear');
});

test('a CSSI polynomial and seed are read from a table with wrong entries', () => {
  const parameters = { length: 700, seed: 321, polynomial: 'x^10+x^8+x^5+x+1' };
  const table = valuesOf('cssi', parameters).map((entry, i) => (i % 50 === 0 ? 9999 : entry));
  expect(identify(table)).toMatchObject([{ family: 'cssi', parameters, mismatches: 14 }]);
});

test('an unrelated table has no candidates', () =>
  checkProperty(
    fc.property(fc.integer({ min: 16, max: 1500 }), fc.nat(), (length, seed) => {
      expect(identify(shuffled(range(length), seed))).toEqual([]);
    }),
    25,
  ));

test('a fraction is refused by position', () => {
  expect(() => identify([0, 1.5, 2])).toThrow(/table\[1\] is 1.5/);
});

test('one value throughout, or a short cycle, is no table', () => {
  expect(identify(range(50).fill(3))).toEqual([]);
  expect(identify(range(200).map((i) => [4, 9, 2, 7][i % 4]))).toEqual([]);
});

describe.each([
  ['lte-turbo', { length: 528 }],
  ['qpp', { length: 500, f1: 31, f2: 90 }],
  ['block', { rows: 12, columns: 20 }],
])('a %s table is found', (family, parameters) => {
  const table = valuesOf(family, parameters);
  const { length } = table;
  const random = seededRandom(3);
  const input = range(2 * length).map(() => random());
  const output = input.map((_, i) => input[i - (i % length) + table[i % length]]);
  const late = { shifted: { delay: 5 } };

  test.each([
    ['from its start', { table: table.slice(0, 64) }, { truncated: { missing: length - 64 } }],
    ['after idle values', { table: [0, 0, 0, 0, 0, ...table] }, late],
    [
      'at a base address',
      { table: table.map((entry) => 0x4000 + entry) },
      { 'base-address': { base: 0x4000 } },
    ],
    ['as byte addresses', { table: table.map((entry) => 4 * entry) }, { scaled: { factor: 4 } }],
    ['twice over', { table: [...table, ...table] }, { repeated: { times: 2 } }],
    [
      'in groups',
      { table: table.flatMap((entry) => [0, 1, 2].map((i) => 3 * entry + i)) },
      { grouped: { size: 3 } },
    ],
    ['from two blocks of data', { input, output }, {}],
    ['from data that comes late', { input, output: [0, 0, 0, 0, 0, ...output] }, late],
  ])('%s', (_name, capture, faults) => {
    const { candidates, warnings } = identifyCapture(capture);
    expect(candidates[0]).toMatchObject({
      family,
      parameters,
      direction: 'interleave',
      indexBase: 0,
      mismatches: 0,
    });
    expect(
      Object.fromEntries(candidates[0].faults.map((each) => [each.name, each.parameters])),
    ).toEqual(faults);
    expect(warnings.map(({ name }) => name)).toEqual(faults.truncated ? ['partial-table'] : []);
  });
});

test('two frames are no longer table, and a middle part is no rotation', () => {
  const table = valuesOf('lte-turbo', { length: 1024 });
  const namesIn = (part) => identify(part)[0].faults.map(({ name }) => name);
  expect(namesIn([...table, ...table])).toEqual(['repeated']);
  expect(namesIn(table.slice(300, 600))).toEqual(['shifted', 'truncated']);
});

test('a standard is found from one block of bits', () => {
  const random = seededRandom(4);
  const input = range(288).map(() => Math.round(random()));
  const output = apply('ieee80211?mode=legacy&bitsPerSubcarrier=6', input);
  expect(identifyCapture({ input, output }).candidates[0]).toMatchObject({
    family: 'ieee80211',
    mismatches: 0,
  });
});

test('a block of two-bit symbols, counted from 1, is a block before it is a standard', () => {
  const table = valuesOf('block', { rows: 8, columns: 7 }).flatMap((entry) => [
    2 * entry + 1,
    2 * entry + 2,
  ]);
  expect(identify(table)[0]).toMatchObject({
    family: 'block',
    parameters: { rows: 8, columns: 7 },
    indexBase: 1,
    faults: [{ name: 'grouped', parameters: { size: 2 } }],
  });
});

test('the order in which the rows of a block are read is found', () => {
  const rowOrder = [0, 4, 1, 5, 3, 7, 2, 6];
  const table = range(24).flatMap((column) => rowOrder.map((row) => 24 * row + column));
  expect(identify(table)[0]).toMatchObject({
    family: 'block',
    parameters: { rows: 8, columns: 24, rowOrder },
    faults: [],
  });
});

describe('a convolutional interleaver', () => {
  /** A commutator that feeds one shift register after another. */
  function throughDelayLines(input, cells, fill = 0) {
    const lines = cells.map((count) => new Array(count).fill(fill));
    return input.map((symbol, n) => {
      lines[n % lines.length].push(symbol);
      return lines[n % lines.length].shift();
    });
  }
  const fromOne = (length) => range(length).map((i) => i + 1);
  const DVB = range(12).map((branch) => 17 * branch);

  test('is found from a ramp, and its link gives the capture', () => {
    const table = throughDelayLines(fromOne(120), [0, 2, 4, 6]);
    const candidates = identify(table);
    expect(candidates).toMatchObject([
      {
        family: 'forney',
        parameters: { branches: 4, delayStep: 2 },
        direction: 'interleave',
        indexBase: 1,
        mismatches: 0,
        faults: [],
      },
    ]);
    expect(candidates[0].url).toMatch(/^\/v1\/streams\/forney\/apply\?/);
    expect(apply(candidates[0].url, fromOne(120))).toEqual(table);
  });

  test('is named by its standard, as a deinterleaver with another fill', () => {
    const table = throughDelayLines(range(3000), DVB.toReversed(), -1);
    const [best] = identify(table);
    expect(best).toMatchObject({
      parameters: { standard: 'dvb', fill: -1 },
      direction: 'deinterleave',
      indexBase: 0,
    });
    expect(apply(best.url, range(3000))).toEqual(table);
  });

  test('is found from bytes, from a counter that wraps, and after a delay', () => {
    const random = seededRandom(5);
    const input = range(3000).map(() => Math.floor(256 * random()));
    expect(
      identifyCapture({ input, output: throughDelayLines(input, DVB) }).candidates[0],
    ).toMatchObject({ parameters: { standard: 'dvb' }, mismatches: 0 });
    expect(
      identify(
        throughDelayLines(
          range(3000).map((i) => i % 256),
          DVB,
        ),
      )[0],
    ).toMatchObject({
      parameters: { standard: 'dvb' },
      faults: [{ name: 'truncated', parameters: { bits: 8 } }],
    });
    expect(identify([0, 0, 0, ...throughDelayLines(fromOne(200), [0, 3, 6])])[0]).toMatchObject({
      parameters: { branches: 3, delayStep: 3 },
      faults: [{ name: 'shifted', parameters: { delay: 3 } }],
    });
  });
});
