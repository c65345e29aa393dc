import { primeFactors } from './primes.ts';

/** A polynomial over GF(2): bit t stands for x^t. */
export type Polynomial = bigint;

export function degree(polynomial: Polynomial): number {
  return polynomial.toString(2).length - 1;
}

/** The exponents of the terms, highest first. */
export function exponents(polynomial: Polynomial): number[] {
  const digits = polynomial.toString(2);
  const terms = [];
  for (let i = digits.indexOf('1'); i !== -1; i = digits.indexOf('1', i + 1)) {
    terms.push(digits.length - 1 - i);
  }
  return terms;
}

export function fromExponents(terms: readonly number[]): Polynomial {
  return terms.reduce((sum, exponent) => sum ^ (1n << BigInt(exponent)), 0n);
}

/** The mirror image, x^m p(1/x). */
export function reciprocal(polynomial: Polynomial): Polynomial {
  const top = degree(polynomial);
  return fromExponents(exponents(polynomial).map((exponent) => top - exponent));
}

export function multiply(first: Polynomial, second: Polynomial): Polynomial {
  return exponents(first).reduce((sum, exponent) => sum ^ (second << BigInt(exponent)), 0n);
}

export function divide(dividend: Polynomial, divisor: Polynomial) {
  const order = degree(divisor);
  let [quotient, remainder] = [0n, dividend];
  while (remainder !== 0n && degree(remainder) >= order) {
    const shift = BigInt(degree(remainder) - order);
    quotient |= 1n << shift;
    remainder ^= divisor << shift;
  }
  return { quotient, remainder };
}

/** A polynomial shares a factor with this just where it has that factor more than once. */
export function derivative(polynomial: Polynomial): Polynomial {
  return fromExponents(
    exponents(polynomial).flatMap((exponent) => (exponent % 2 ? exponent - 1 : [])),
  );
}

/** The greatest common divisor. */
export function commonFactor(first: Polynomial, second: Polynomial): Polynomial {
  return second === 0n ? first : commonFactor(second, divide(first, second).remainder);
}

/** The canonical spelling, such as x^15+x^14+1. */
export function formatPolynomial(polynomial: Polynomial): string {
  return exponents(polynomial)
    .map((exponent) => ['1', 'x'][exponent] ?? `x^${exponent}`)
    .join('+');
}

/** x^exponent mod modulus, in O(log exponent) multiplications. */
export function powerOfX(exponent: bigint, modulus: Polynomial): Polynomial {
  const top = 1n << BigInt(degree(modulus));
  const timesX = (value: Polynomial) =>
    (value << 1n) & top ? (value << 1n) ^ modulus : value << 1n;
  let result = 1n;
  for (const exponentBit of exponent.toString(2)) {
    let square = 0n;
    for (const bit of result.toString(2)) square = timesX(square) ^ (bit === '1' ? result : 0n);
    result = exponentBit === '1' ? timesX(square) : square;
  }
  return result;
}

const periodFactors = new Map<bigint, bigint[]>();

/** The test takes longer than a cached answer, and every request that names a polynomial needs it. */
const verdicts = new Map<Polynomial, boolean>();
const KEPT_VERDICTS = 1024;

/** Whether x has the full order 2^m-1. The degree m is at most 64. */
export function isPrimitive(polynomial: Polynomial): boolean {
  const verdict = verdicts.get(polynomial) ?? hasFullPeriod(polynomial);
  if (verdicts.size === KEPT_VERDICTS) verdicts.clear();
  verdicts.set(polynomial, verdict);
  return verdict;
}

function hasFullPeriod(polynomial: Polynomial): boolean {
  const period = (1n << BigInt(degree(polynomial))) - 1n;
  if (period === 0n || powerOfX(period, polynomial) !== 1n) return false;
  const factors = periodFactors.get(period) ?? primeFactors(period);
  periodFactors.set(period, factors);
  return factors.every((factor) => powerOfX(period / factor, polynomial) !== 1n);
}
