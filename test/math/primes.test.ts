import { expect, test } from 'vitest';
import { primeFactors } from '../../src/math/primes.ts';

const sortedFactors = (value) => primeFactors(BigInt(value)).sort((a, b) => Number(a - b));

function byTrialDivision(value) {
  const factors = [];
  for (let [rest, divisor] = [value, 2]; rest > 1; divisor++) {
    if (divisor * divisor > rest) divisor = rest;
    if (rest % divisor === 0) factors.push(BigInt(divisor));
    while (rest % divisor === 0) rest /= divisor;
  }
  return factors;
}

test('agrees with trial division, on small numbers and on 2^m-1', () => {
  const small = Array.from({ length: 3000 }, (_, i) => i + 1);
  const periods = Array.from({ length: 52 }, (_, i) => 2 ** (i + 2) - 1);
  for (const value of [...small, ...periods])
    expect(sortedFactors(value)).toEqual(byTrialDivision(value));
});

test.each([
  [2n ** 59n - 1n, [179951n, 3203431780337n]],
  [2n ** 61n - 1n, [2n ** 61n - 1n]],
  [2n ** 62n - 1n, [3n, 715827883n, 2147483647n]],
  [2n ** 64n - 1n, [3n, 5n, 17n, 257n, 641n, 65537n, 6700417n]],
  // A strong pseudoprime to every base up to 31.
  [3825123056546413051n, [149491n, 747451n, 34233211n]],
])('factors %s', (value, factors) => {
  expect(sortedFactors(value)).toEqual(factors);
});
