import { hash } from 'node:crypto';
import { expect, test } from 'vitest';
import { between } from '../../support/literal.ts';
import { literalDispersion, literalSpread } from '../../support/pairs.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { shuffled } from '../../support/random.ts';

const tableOf = (length, spread, seed) => valuesOf('s-random', { length, spread, seed });
const promised = (length) => Math.floor(Math.sqrt(length / 2));

test('every short length reaches floor(sqrt(length/2)), whatever the seed', () => {
  for (const length of between(2, 200)) {
    for (const seed of [0, 1, length, 2 ** 32 - 1]) {
      const spread = promised(length);
      expect(literalSpread(tableOf(length, spread, seed))).toBeGreaterThanOrEqual(spread);
    }
  }
});

test.each([288, 512, 1058, 2048, 4050, 16_200, 16_384])('so does length %i', (length) => {
  const spread = promised(length);
  const table = tableOf(length, spread, length);
  const clashes = (entry, i) =>
    table.slice(i + 1, i + spread).some((later) => Math.abs(later - entry) < spread);
  expect(table.filter(clashes)).toEqual([]);
});

test('it looks random: its displacements are as varied as those of a shuffle', () => {
  const ofShuffle = literalDispersion(shuffled(range(512), 1));
  expect(literalDispersion(tableOf(512, 16, 1))).toBeGreaterThan(0.98 * ofShuffle);
});

test('two seeds share no more entries than chance gives', () => {
  const [first, second] = [1, 2].map((seed) => tableOf(4096, 45, seed));
  expect(first.filter((entry, i) => entry === second[i]).length).toBeLessThan(8);
});

// These tables must be the same in every release. If this fails, fix the code and not the values.
test.each([
  [40, 4, 7, '40919e451a64f48f'],
  [49, 6, 1, '1f69e87ed4a2e5a2'],
  [200, 12, 1, '8df23689a7146e76'],
  [1024, 22, 1, '5351b9cee03e6a7f'],
  [6144, 20, 4294967295, '587cad4de42d5f95'],
  [16384, 90, 0, 'db7d4f0eb9b7ea2b'],
])('length %i, spread %i and seed %i never change', (length, spread, seed, digest) => {
  expect(hash('sha256', tableOf(length, spread, seed).join(',')).slice(0, 16)).toBe(digest);
});
