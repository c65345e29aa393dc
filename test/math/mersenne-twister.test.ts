import { expect, test } from 'vitest';
import { MersenneTwister } from '../../src/math/mersenne-twister.ts';

test('the 10,000th word is the one that the C++ standard requires of mt19937', () => {
  const random = new MersenneTwister(5489);
  const words = Array.from({ length: 10_000 }, () => random.word());
  expect(words.at(-1)).toBe(4_123_659_995);
});

test("its doubles are NumPy's", () => {
  const random = new MersenneTwister(42);
  expect([random.double(), random.double()]).toEqual([0.3745401188473625, 0.9507143064099162]);
});
