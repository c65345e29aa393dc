import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minimalPolynomial } from '../../src/math/berlekamp-massey.ts';
import { pack } from '../../src/math/bits.ts';
import { nearestCodeword } from '../../src/math/nearest-codeword.ts';
import { commonFactor, derivative, divide, multiply } from '../../src/math/polynomial.ts';
import { toWords } from '../../src/math/words.ts';
import { distance, randomBits, withNoise, xor } from '../support/captures.ts';
import { checkProperty } from '../support/random.ts';
import { anyRegister, literalLfsr } from '../support/registers.ts';

const words = (bits) => toWords(pack(bits));

test('the rows of a noisy sum are found, with its errors', () => {
  for (const count of [1, 9, 33, 64]) {
    const rows = Array.from({ length: count }, (_, row) => randomBits(250, `row ${row}`));
    const chosen = randomBits(count, count).map(Boolean);
    const sum = rows.filter((_, row) => chosen[row]).reduce(xor, Array(250).fill(0));
    const noisy = withNoise(sum, 0.02, count);
    expect(nearestCodeword(rows.map(words), words(noisy))).toEqual({
      chosen,
      errors: distance(sum, noisy),
    });
  }
});

test('the minimal polynomial of an impulse response is that of its register, to degree 80', () => {
  checkProperty(
    fc.property(anyRegister(2, 80), ({ taps, polynomial }) => {
      const impulse = [...Array(taps.at(-1) - 1).fill(0), 1];
      expect(minimalPolynomial(literalLfsr(taps, impulse, 2 * taps.at(-1)))).toBe(polynomial);
    }),
    30,
  );
});

test('division undoes a product, and a repeated factor is shared with the derivative', () => {
  const [prbs7, prbs9] = [0xc1n, 0x221n];
  expect(divide(multiply(prbs7, prbs9) ^ 5n, prbs7)).toEqual({ quotient: prbs9, remainder: 5n });
  const product = multiply(multiply(prbs7, prbs7), prbs9);
  expect(commonFactor(product, derivative(product))).toBe(multiply(prbs7, prbs7));
});
