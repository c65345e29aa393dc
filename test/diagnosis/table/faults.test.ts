import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/diagnosis/budget.ts';
import { tableFaults } from '../../../src/diagnosis/faults/table/registry.ts';
import { capturedTable } from '../../../src/diagnosis/table/capture.ts';
import { tableEntries } from '../../../src/diagnosis/table/entries.ts';
import { Guesses } from '../../../src/diagnosis/table/guesses.ts';
import { searchHypotheses } from '../../../src/diagnosis/table/search.ts';
import { pattern, phraseOf, verify } from '../../../src/index.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { seededRandom } from '../../support/random.ts';
import { tableSuite } from '../trial/tables.ts';
import { explainedNoise, runTrial, shareOf } from '../trial/trial.ts';

const LTE = 'lte-turbo?length=1024';
const lte = [...pattern(LTE).indices];
const linear = { length: 1440, increment: 437, offset: 153 };

/** The faults of the first explanation, by name. It must leave no mismatch. */
function faultsIn(subject, capture) {
  const [best] = verify(subject, capture).explanations;
  expect(best?.mismatches).toBe(0);
  return Object.fromEntries(best.faults.map(({ name, parameters }) => [name, parameters]));
}

/** A QPP generator as it is written in Verilog, with adders of some width. */
function recursiveQpp(length, bits) {
  const { f1, f2 } = pattern('lte-turbo', { length }).derived;
  const add = (a, b) => ((a + b) % 2 ** bits) % length;
  let [address, step] = [0, (f1 + f2) % length];
  return range(length).map(() => {
    const now = address;
    [address, step] = [add(address, step), add(step, (2 * f2) % length)];
    return now;
  });
}

describe('faults that once got another explanation', () => {
  test.each([
    [
      'a mask for a modulo',
      'lte-turbo?length=1056',
      range(1056).map((i) => (17 * i + 66 * i * i) & 2047),
      { 'masked-modulo': { bits: 11 } },
    ],
    ['two frames', LTE, [...lte, ...lte], { repeated: { times: 2 } }],
    [
      '12 clocks late',
      LTE,
      [...range(12).fill(0), ...lte.slice(0, -12)],
      { shifted: { delay: 12 } },
    ],
    [
      '> for >=',
      pattern('linear', linear),
      valuesOf('linear', linear).map((entry) => entry || 1440),
      { 'late-wrap': {} },
    ],
    ['a 13-bit adder', 'lte-turbo?length=4160', recursiveQpp(4160, 13), { overflow: { bits: 13 } }],
    [
      'a 16-bit sum',
      'lte-turbo?length=200',
      range(200).map((i) => ((13 * i + 50 * i * i) % 65536) % 200),
      { overflow: { bits: 16 } },
    ],
    [
      'a signed int',
      'lte-turbo?length=6144',
      range(6144).map((i) => ((263 * i + 480 * i * i) | 0) % 6144),
      { overflow: { bits: 32 } },
    ],
    ['a constant added', LTE, lte.map((entry) => entry + 4096), { 'base-address': { base: 4096 } }],
    [
      'the same in a short capture',
      'lte-turbo?length=6144',
      valuesOf('lte-turbo', { length: 6144 })
        .slice(0, 16)
        .map((entry) => entry + 100),
      { 'base-address': { base: 100 }, truncated: { missing: 6128 } },
    ],
    [
      'signed addresses',
      LTE,
      lte.map((entry) => (entry << 22) >> 22),
      { signedness: { bits: 10, readAs: 'signed' } },
    ],
    [
      'a pause after each column',
      'block?rows=16&columns=16',
      valuesOf('block', { rows: 16, columns: 16 }).flatMap((entry, i) =>
        i % 16 === 15 ? [entry, entry] : entry,
      ),
      { stalls: { every: 16, clocks: 1 } },
    ],
    [
      'signed addresses that are too narrow as well',
      'umts-turbo?length=1000',
      valuesOf('umts-turbo', { length: 1000 }).map((entry) => (entry << 23) >> 23),
      { signedness: { bits: 9, readAs: 'signed' } },
    ],
    [
      'a rotation of narrow addresses',
      'umts-turbo?length=1000',
      valuesOf('umts-turbo', { length: 1000 }).map((_, i, table) => table[(i + 993) % 1000] % 64),
      { rotated: { side: 'output', by: -7 }, truncated: { bits: 6 } },
    ],
    [
      'mirrored lanes beside a stuck bit',
      'lte-turbo?length=880',
      valuesOf('lte-turbo', { length: 880 }).map((_, i, table) => table[i ^ 3] & ~8),
      { 'word-order': { lanes: 4 }, 'stuck-bit': { bit: 3, value: 0 } },
    ],
    ['a missing stage', 'block?rows=12&columns=12', range(144), { 'not-interleaved': {} }],
    [
      'a counter of 9 bits',
      LTE,
      range(1024).map((i) => lte[i % 512]),
      { 'counter-wraps': { bits: 9 } },
    ],
    [
      'an idle line after 600',
      LTE,
      lte.map((entry, i) => (i < 600 ? entry : 0)),
      { truncated: { missing: 424 } },
    ],
  ])('%s', (_name, subject, table, faults) => {
    expect(faultsIn(subject, { table })).toEqual(faults);
  });

  test('a rotated table behind a ping-pong buffer is a whole block late', () => {
    const output = range(2048).map((i) => (i < 1024 ? 0 : lte[(i + 25) % 1024]));
    expect(faultsIn(LTE, { input: range(2048), output })).toHaveProperty('late-block');
  });

  test('a table with many wrong entries is not called right', () => {
    const table = lte.map((entry, i) => (i % 5 === 0 ? (i * i) % 1021 : entry));
    expect(verify(LTE, { table }).explanations[0].detail).toMatch(/only in part.*not found/);
  });

  test('a table of couples lists one entry a group', () => {
    const couples = pattern('duobinary-turbo', { standard: 'ieee80216e', couples: 240 });
    const table = range(240).map((i) => couples.indices[2 * i] >> 1);
    expect(faultsIn(couples, { table })).toEqual({ grouped: { size: 2 } });
  });

  test("another family's table has its link", () => {
    const table = valuesOf('qpp', { length: 1024, f1: 17, f2: 66 });
    const [best] = verify(LTE, { table }).explanations;
    expect(best).toMatchObject({
      causes: [],
      faults: [{ name: 'other-family', parameters: { reference: 'qpp?length=1024&f1=17&f2=66' } }],
    });
    expect([...pattern(best.url).indices]).toEqual(table);
  });

  test('signed samples that are read as unsigned are one fault', () => {
    const input = range(1024).map((i) => ((37 * i) % 4001) - 2000);
    expect(faultsIn(LTE, { input, output: lte.map((entry) => input[entry] & 0xffff) })).toEqual({
      signedness: { bits: 16, readAs: 'unsigned', on: 'data' },
    });
  });

  test('a fault of the data is told from one of the addresses', () => {
    const random = seededRandom(2);
    const input = lte.map(() => Math.floor(65536 * random()));
    const stuck = { bit: 3, value: 1 };
    expect(faultsIn(LTE, { input, output: lte.map((entry) => input[entry | 8]) })).toEqual({
      'stuck-bit': stuck,
    });
    expect(faultsIn(LTE, { input, output: lte.map((entry) => input[entry] | 8) })).toEqual({
      'stuck-bit': { ...stuck, on: 'data' },
    });
  });
});

describe('a fault that no model has', () => {
  test('a UMTS table with a primitive root of 0 gets a profile and no story', () => {
    const table = valuesOf('umts-turbo', { length: 530 }).map(
      (entry, i) => entry - (entry % 53) + Number(i < 10),
    );
    expect(verify('umts-turbo?length=530', { table })).toMatchObject({
      explanations: [],
      profile: { distinctValues: 20, firstRepeat: 20 },
    });
  });

  test.each([
    ['Gray code', (table) => table.map((entry) => entry ^ (entry >> 1))],
    ['each bit XOR the one two above', (table) => table.map((entry) => entry ^ (entry >> 2))],
    [
      'a second half that is mirrored',
      (table) => table.map((entry, i) => (2 * i < table.length ? entry : table.length - 1 - entry)),
    ],
    [
      'every 16th entry one too high',
      (table) => table.map((entry, i) => (i % 16 ? entry : entry + 1)),
    ],
    ['bit 2 a clock late', (table) => table.map((entry, i) => (entry & ~4) | (table[i - 1] & 4))],
    ['a cycle of four values', (table) => table.map((_, i) => [7, 90, 31, 64][i % 4])],
  ])('%s is given no fault', (_name, spoil) => {
    for (const subject of [
      'lte-turbo?length=528',
      'umts-turbo?length=530',
      'linear?length=720&increment=437',
    ]) {
      const { explanations } = verify(subject, { table: spoil([...pattern(subject).indices]) });
      expect(
        explanations.flatMap(({ faults }) => faults),
        subject,
      ).toEqual([]);
    }
  });
});

test.each([
  ['the address arithmetic overflows at 13 bits', (length) => recursiveQpp(length, 13)],
  [
    'address bit 12 is stuck at 0',
    (length) => valuesOf('lte-turbo', { length }).map((entry) => entry & 4095),
  ],
])('one bug reads alike at each size that it breaks: %s', (phrase, tableOf) => {
  for (const length of [4160, 4736, 5504, 6144]) {
    const [{ faults }] = verify(`lte-turbo?length=${length}`, {
      table: tableOf(length),
    }).explanations;
    expect(faults.map((fault) => phraseOf(fault, 'interleaver'))).toEqual([phrase]);
  }
});

test('a search that runs out of budget says so', () => {
  const table = tableEntries(lte);
  const meant = { table, direction: 'interleave', indexBase: 0, isPermutation: true };
  const warningsWith = (budget) => {
    const capture = capturedTable(Float64Array.from(lte).reverse(), table);
    searchHypotheses(
      { meant, capture, budget, guesses: new Guesses(DEFAULT_LIMITS, budget) },
      tableFaults,
    );
    return budget.warnings().map(({ name }) => name);
  };
  expect(warningsWith(new Budget(2000))).toEqual(['search-cut-short']);
  expect(warningsWith(new Budget(1e7))).toEqual([]);
});

describe('a slice of the trial', () => {
  test('injects every fault of the registry', () => {
    const names = (list) => [...new Set(list.map(({ name }) => name))].sort();
    // Only a map has a circular buffer, and the tests of maps inject its faults.
    const ofMaps = [{ name: 'buffer-start' }, { name: 'buffer-wrap' }];
    expect(names([...tableSuite.injectors, ...ofMaps])).toEqual(names(tableFaults));
  });

  test('single faults are named, alone and among stray errors', () => {
    const results = ['alone', 'strays'].flatMap((mode) => runTrial(tableSuite, mode, 2));
    expect(shareOf(results, 'right')).toBeGreaterThanOrEqual(0.95);
    expect(shareOf(results, 'misleading')).toBeLessThanOrEqual(0.01);
  });

  test('most pairs of faults are named', () => {
    expect(shareOf(runTrial(tableSuite, 'pairs', 1), 'right')).toBeGreaterThanOrEqual(0.8);
  });

  test('noise gets no explanation', () => {
    expect(explainedNoise(tableSuite, 8)).toEqual([]);
  });
});
