import { MersenneTwister } from '../../../math/mersenne-twister.ts';
import { identity, type Table } from '../../../math/permutation.ts';
import { risingOrder } from '../../../math/tables.ts';
import { UNKNOWN } from '../../../math/voting.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { choice, input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { shareOf } from '../sampling.ts';

const LARGEST_SEED = 2 ** 32 - 1;
const COMMON_SEEDS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 42, 100, 123, 1234, 1337, 5489, 12345];

/** A shorter table is not guessed, since some seed could give it by chance. */
export const SHORTEST_GUESSED = 10;

export const seedField = integer('The seed of the MT19937 generator.', {
  minimum: 0,
  maximum: LARGEST_SEED,
});

/** The seeds to try: those near the expected one, and those that people often pick. */
export function likelySeeds(meant?: { seed: number }): number[] {
  const near = meant ? [0, -1, 1, -2, 2].map((distance) => meant.seed + distance) : [];
  return [...new Set([...near, ...COMMON_SEEDS])].filter(
    (seed) => seed >= 0 && seed <= LARGEST_SEED,
  );
}

/** A seed is judged on this many entries of a capture. */
const COMPARED_ENTRIES = 64;
const MOST_DRAWS = 2 ** 22;

/** numpy.random.RandomState(seed).permutation(length): a Fisher-Yates shuffle from the end. */
function numpyTable(length: number, seed: number): Table {
  const random = new MersenneTwister(seed);
  const table = identity(length);
  for (let i = length - 1; i > 0; i--) {
    const j = random.upTo(i);
    const drawn = table[j];
    table[j] = table[i];
    table[i] = drawn;
  }
  return table;
}

/** A seed's entries from position `last` down. To save work, a few of them may be wrong. */
function predictEntries(length: number, seed: number, last: number): number[] {
  const positions = Array.from(
    { length: Math.min(COMPARED_ENTRIES, last + 1) },
    (_, back) => last - back,
  );
  if (last < length / 2) {
    const table = numpyTable(length, seed);
    return positions.map((i) => table[i]);
  }
  // An entry is its own draw unless that place was drawn before, which is rare in the later half.
  const random = new MersenneTwister(seed);
  for (let i = length - 1; i > last; i--) random.upTo(i);
  return positions.map((i) => random.upTo(i));
}

/** The seeds that agree with the last known entries of a capture more often than by chance. */
function numpySeedsOf(capture: Uint32Array, seeds: number[]): number[] {
  const { length } = capture;
  const last = capture.findLastIndex((entry) => entry !== UNKNOWN);
  // Each seed costs a draw for every entry of a missing tail, so fewer are tried if that is long.
  const affordable = seeds.slice(0, Math.floor(MOST_DRAWS / (length - last)));
  return affordable.filter((seed) => {
    const hits = predictEntries(length, seed, last).filter(
      (entry, back) => entry === capture[last - back],
    );
    return hits.length >= Math.min(3, Math.floor(length / 16));
  });
}

const MATLAB_DEFAULT_SEED = 5489;

/** MATLAB's rng(seed); rand(1, count). */
function doubles(count: number, seed: number): Float64Array {
  const random = new MersenneTwister(seed === 0 ? MATLAB_DEFAULT_SEED : seed);
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) keys[i] = random.double();
  return keys;
}

/** MATLAB's rng(seed); randperm(length): the stable order that sorts as many doubles. */
function matlabTable(length: number, seed: number): Table {
  return risingOrder(doubles(length, seed), 1);
}

/** The lowest entries stand in the order of the first doubles, wherever they are in the table. */
function matlabSeedsOf(capture: Uint32Array, seeds: number[]): number[] {
  const lowest: number[] = [];
  for (let i = 0; i < capture.length; i++)
    if (capture[i] < COMPARED_ENTRIES) lowest.push(capture[i]);
  return seeds.filter((seed) => {
    const keys = doubles(COMPARED_ENTRIES, seed);
    return shareOf(lowest.length - 1, (i) => keys[lowest[i]] < keys[lowest[i + 1]]) > 0.75;
  });
}

const NAMES = ['numpy', 'matlab'] as const;
const ALGORITHMS = {
  numpy: { table: numpyTable, seedsOf: numpySeedsOf, stepsPerEntry: 5 },
  matlab: { table: matlabTable, seedsOf: matlabSeedsOf, stepsPerEntry: 20 },
};

export const random = interleaver({
  id: 'random',
  summary: 'The seeded random permutation of NumPy or of MATLAB',
  source: "NumPy's RandomState.permutation and MATLAB's randperm, both on MT19937",
  status: 'generic',
  notes: [
    'numpy is numpy.random.RandomState(seed).permutation(length). The newer default_rng(seed) gives other tables.',
    'matlab is rng(seed); randperm(length), which counts from 1: use indexBase=1 to compare. It is not randperm(n, k), nor randintrlv.',
    'Assumption: randperm is built in and its source is closed. It is taken to be the order that sorts rand(1, length), which gives its publicly reported values. MATLAB itself was not run.',
    'Unconfirmed: MATLAB is understood to read seed 0 as 5489, and matlab does so too.',
  ],
  checkedAgainst:
    "NumPy 2.4's permutation, the order of its MT19937 doubles, and a publicly reported randperm.",
  query: input({
    length: tableLengthField('The number of entries.'),
    seed: seedField,
    algorithm: choice('RandomAlgorithm', NAMES, 'Whose permutation to give.', { default: 'numpy' }),
  }),
  roles: { length: 'length', state: 'seed' },
  examples: [
    { length: 1000, seed: 42 },
    { length: 15, seed: 42, algorithm: 'matlab' },
  ],
  resolve: ({ length, seed, algorithm }) => ({ parameters: { length, seed, algorithm }, length }),
  steps: ({ length, algorithm }) => length * ALGORITHMS[algorithm].stepsPerEntry,
  generate: ({ length, seed, algorithm }) => ALGORITHMS[algorithm].table(length, seed),

  guess(capture, meant) {
    const { length } = capture;
    if (length < SHORTEST_GUESSED) {
      return meant ? NAMES.map((algorithm) => ({ ...meant, length, algorithm })) : [];
    }
    return NAMES.flatMap((algorithm) =>
      ALGORITHMS[algorithm]
        .seedsOf(capture, likelySeeds(meant))
        .map((seed) => ({ length, seed, algorithm })),
    );
  },
});
