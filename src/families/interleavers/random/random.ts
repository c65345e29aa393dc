import { tableLengthField } from '../../../schema/conventions.ts';
import { choice, input } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { matlabSeedsOf, matlabTable } from './matlab.ts';
import { numpySeedsOf, numpyTable } from './numpy.ts';
import { likelySeeds, SHORTEST_GUESSED, seedField } from './seeds.ts';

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
