import { expect, test } from 'vitest';
import { pack } from '../../src/math/bits.ts';
import {
  bitsForErrors,
  bitsForNumber,
  bitsUnexplained,
} from '../../src/math/description-length.ts';
import { toWords } from '../../src/math/words.ts';
import { randomBits } from '../support/captures.ts';
import { range } from '../support/patterns.ts';

const shareOf = (costs) => costs.reduce((sum, bits) => sum + 2 ** -bits, 0);

// Kraft's inequality is what bounds the chance of a short description.
test('the costs are those of a real code', () => {
  expect(shareOf(range(100_000).map(bitsForNumber))).toBeLessThan(1);
  const errorCounts = range(2 ** 14).map(
    (pattern) => pattern.toString(2).replaceAll('0', '').length,
  );
  expect(shareOf(errorCounts.map((errors) => bitsForErrors(14, errors)))).toBeLessThan(1);
});

test('random bits cost their length, and lopsided or sluggish ones far less', () => {
  const cost = (values) => bitsUnexplained(toWords(pack(values)), 0, values.length);
  expect(cost(randomBits(1000, 1))).toBe(1000);
  expect(cost(randomBits(1000, 1, 0.1))).toBeLessThan(550);
  expect(cost(range(1000).map((i) => Number(i < 500)))).toBeLessThan(25);
});
