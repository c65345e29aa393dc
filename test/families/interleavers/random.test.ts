import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MersenneTwister } from '../../../src/math/mersenne-twister.ts';
import { expectTable } from '../../support/literal.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';

const queries = fc.record({
  length: fc.integer({ min: 1, max: 3000 }),
  seed: fc.integer({ min: 1, max: 2 ** 32 - 1 }),
});

test('matlab is the order that sorts the doubles', () => {
  checkProperty(
    fc.property(queries, (query) => {
      const random = new MersenneTwister(query.seed);
      const keys = range(query.length).map(() => random.double());
      const order = range(query.length).sort((a, b) => keys[a] - keys[b]);
      expectTable('random', { ...query, algorithm: 'matlab' }, order);
    }),
  );
});

test('matlab reads seed 0 as 5489, and numpy does not', () => {
  const table = (seed, algorithm) => valuesOf('random', { length: 100, seed, algorithm });
  expect(table(0, 'matlab')).toEqual(table(5489, 'matlab'));
  expect(table(0, 'numpy')).not.toEqual(table(5489, 'numpy'));
});
