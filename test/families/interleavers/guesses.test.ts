import { describe, expect, test } from 'vitest';
import { interleavers } from '../../../src/families/registry.ts';
import { UNKNOWN } from '../../../src/math/voting.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { seededRandom, shuffled } from '../../support/random.ts';

const guessesOf = (id, table, meant) =>
  interleavers.find((family) => family.id === id).guess(Uint32Array.from(table), meant);

/** Changes 2% of the entries, rounded down. */
function spoil(table, seed, change) {
  const random = seededRandom(seed);
  const draw = () => Math.floor(random() * table.length);
  const spoilt = [...table];
  for (let left = Math.floor(table.length / 50); left > 0; left--) spoilt[draw()] = change(draw());
  return spoilt;
}

const DAMAGES = {
  none: (table) => table,
  'wrong entries': (table, seed) => spoil(table, seed, (entry) => entry),
  'unknown entries': (table, seed) => spoil(table, seed, () => UNKNOWN),
  'an unknown tail': (table) => [...table].fill(UNKNOWN, Math.ceil(0.6 * table.length)),
};

describe.each([
  ['block', { rows: 3, columns: 5 }],
  ['block', { rows: 2, columns: 500 }],
  ['block', { rows: 500, columns: 2 }],
  ['block', { rows: 96, columns: 360 }],
  ['helical', { rows: 3, columns: 4, step: 1 }],
  ['helical', { rows: 16, columns: 9, step: 5 }],
  ['helical', { rows: 101, columns: 2, step: 30 }],
  ['helical', { rows: 6, columns: 2048, step: 5 }],
  ['helical', { rows: 120, columns: 240, step: 14 }],
  ['qpp', { length: 40, f1: 3, f2: 10 }],
  ['qpp', { length: 243, f1: 200, f2: 147 }],
  ['qpp', { length: 1250, f1: 8, f2: 1005 }],
  ['qpp', { length: 32_768, f1: 12_345, f2: 31_000 }],
  ['random', { length: 15, seed: 42, algorithm: 'matlab' }],
  ['random', { length: 10, seed: 0, algorithm: 'numpy' }],
  ['random', { length: 200, seed: 1, algorithm: 'numpy' }],
  ['random', { length: 20_000, seed: 1234, algorithm: 'numpy' }],
  ['random', { length: 20_000, seed: 0, algorithm: 'matlab' }],
  ['s-random', { length: 40, spread: 4, seed: 7 }],
  ['s-random', { length: 1024, spread: 22, seed: 1 }],
  ['s-random', { length: 6144, spread: 20, seed: 42 }],
  ['umts-turbo', { length: 530 }],
  ['lte-turbo', { length: 6144 }],
  ['lte-subblock', { length: 44, stream: 2 }],
  ['lte-subblock', { length: 260, stream: 1 }],
  ['lte-subblock', { length: 6148, stream: 2 }],
  ['nr-ldpc', { length: 1200, bitsPerSymbol: 6 }],
  ['nr-ldpc', { length: 24, bitsPerSymbol: 2 }],
  ['nr-polar', { stage: 'input', length: 64 }],
  ['nr-polar', { stage: 'subblock', length: 64 }],
  ['nr-polar', { stage: 'channel', length: 864 }],
  ['ieee80211', { mode: 'legacy', bitsPerSubcarrier: 4, stream: 1 }],
  ['ieee80211', { mode: 'mimo80', bitsPerSubcarrier: 8, stream: 3 }],
  ['ieee80216e-bit', { length: 48, bitsPerSubcarrier: 6 }],
  ['ieee80216e-bit', { length: 576, bitsPerSubcarrier: 4 }],
  ['duobinary-turbo', { standard: 'dvb-rcs', couples: 48 }],
  ['duobinary-turbo', { standard: 'ieee80216e', couples: 2400 }],
  ['ccsds-turbo', { length: 7136 }],
  ['block', { rows: 20, columns: 7, columnOrder: [3, 0, 6, 1, 5, 2, 4] }],
  ['block', { rows: 5, columns: 3000, rowOrder: [4, 2, 0, 3, 1] }],
  [
    'block',
    { rows: 6, columns: 9, rowOrder: [5, 2, 0, 3, 1, 4], columnOrder: shuffled(range(9), 1) },
  ],
  ['dvb-s2-bit', { frame: 'short', modulation: '8psk', codeRate: '3/5' }],
  ['dvb-s2-bit', { frame: 'short', columnOrder: '305214' }],
  ['dvb-t-bit', { modulation: '64qam', blocks: 2 }],
  ['dvb-t-symbol', { mode: '2k', symbol: 1 }],
  ['dvb-t2-frequency', { fftSize: 2048, length: 1118, symbol: 1 }],
  ['dvb-t2-frequency', { fftSize: 32768, length: 22432, symbol: 0 }],
  ['dvb-t2-cell', { frame: 'short', modulation: '64qam', fecBlock: 700 }],
  ['dvb-rcs2-turbo', { couples: 752 }],
  ['lora-diagonal', { spreadingFactor: 12, codingRate: 4, reducedRate: true }],
  ['gsm-xcch', {}],
  ['dab-frequency', { mode: 2 }],
  ['umts-first', { tti: 80, length: 800 }],
  ['ieee80211-ldpc-tone', { bandwidth: 40 }],
  ['arp', { length: 56, increment: 9, shifts: [0, 8, 48, 16], offset: 3 }],
  ['arp', { length: 1000, increment: 541, shifts: [0, 120, 8, 496, 40, 16, 800, 72], offset: 0 }],
  ['bit-reversal', { length: 4096, digitRadix: 2 }],
  ['bit-reversal', { length: 1000, digitRadix: 10 }],
  ['golden', { length: 64, dither: 0.1, seed: 0 }],
  ['golden', { length: 6144, dither: 0.1, seed: 42 }],
  ['golden', { length: 1000, dither: 0, seed: 0 }],
  ['golden-prime', { length: 210 }],
])('%s %o', (id, parameters) => {
  test.each(Object.keys(DAMAGES))('is among a few guesses, with damage: %s', (damage) => {
    const table = valuesOf(id, parameters);
    if (parameters.columnOrder && damage === 'an unknown tail' && id === 'block') {
      // The columns that were not seen are not made up.
      const guesses = guessesOf(id, DAMAGES[damage](table));
      return expect(guesses.filter((guess) => guess.columnOrder)).toEqual([]);
    }
    for (const seed of range(3)) {
      const guesses = guessesOf(id, DAMAGES[damage](table, seed));
      expect(guesses).toContainEqual(parameters);
      // The looks at random tables let more through where a table costs nothing to make.
      if (table.length >= 200) expect(guesses.length).toBeLessThanOrEqual(6);
    }
  });
});

test.each([
  ['random', { length: 500, seed: 777, algorithm: 'numpy' }, { seed: 778 }],
  ['random', { length: 500, seed: 777, algorithm: 'numpy' }, { algorithm: 'matlab' }],
  ['random', { length: 500, seed: 777, algorithm: 'matlab' }, { seed: 776, algorithm: 'numpy' }],
  ['random', { length: 8, seed: 777, algorithm: 'matlab' }, { algorithm: 'numpy' }],
  ['s-random', { length: 500, spread: 12, seed: 777 }, { seed: 776 }],
  ['s-random', { length: 500, spread: 12, seed: 777 }, { spread: 13 }],
  ['qpp', { length: 64, f1: 7, f2: 16 }, { f2: 0 }],
  ['arp', { length: 752, increment: 37, shifts: [4, 12, 164, 156], offset: 3 }, { offset: 0 }],
  [
    'arp',
    { length: 752, increment: 37, shifts: [0, 12, 164, 156], offset: 3 },
    { shifts: [0, 12, 156, 164] },
  ],
  ['golden', { length: 500, dither: 0.3, seed: 777 }, { seed: 778 }],
  ['dvb-s2-bit', { frame: 'short', modulation: '8psk', codeRate: '5/6' }, { modulation: '16apsk' }],
  ['dvb-t-symbol', { mode: '2k', symbol: 10 }, { symbol: 11 }],
])('%s, meant as %o, is found with %o', (id, meant, fault) => {
  const used = { ...meant, ...fault };
  const capture = DAMAGES['wrong entries'](valuesOf(id, used), 1);
  expect(guessesOf(id, capture, meant)).toContainEqual(used);
});

test.each(['numpy', 'matlab'])('random by %s is found from its first 5%%', (algorithm) => {
  const parameters = { length: 10_000, seed: 42, algorithm };
  const capture = valuesOf('random', parameters).fill(UNKNOWN, 500);
  expect(guessesOf('random', capture)).toContainEqual(parameters);
});

test('s-random never guesses a spread that its search may refuse', () => {
  const meant = { length: 49, spread: 6, seed: 1 };
  expect(guessesOf('s-random', valuesOf('s-random', meant), meant)).toEqual([]);
});

describe.each([
  'block',
  'helical',
  'qpp',
  'random',
  's-random',
  'lte-subblock',
  'nr-ldpc',
  'ieee80216e-bit',
  'dvb-t2-frequency',
  'umts-first',
  'arp',
  'bit-reversal',
  'golden',
  'golden-prime',
])('%s, whose tables can be long,', (id) => {
  test('has no guess at an unrelated table, or at one that is all unknown', () => {
    expect(guessesOf(id, shuffled(range(9600), 1))).toEqual([]);
    expect(guessesOf(id, new Array(9600).fill(UNKNOWN))).toEqual([]);
  });

  test('guesses only whole numbers at the shortest tables', () => {
    const guesses = [[0], [1, 0], [0, 0], [0, 2, 1], [UNKNOWN, 0, 0]].flatMap((table) =>
      guessesOf(id, table),
    );
    const values = guesses.flatMap(Object.values).flat();
    expect(values.filter((value) => !Number.isInteger(value))).toEqual([]);
  });
});
