import { degree, exponents, type Polynomial } from './polynomial.ts';
import { differences, ones, type Words } from './words.ts';

// An explanation is weighed by the bits that it takes to write down, its errors included. Random
// data has at most one chance in 2^k of any description that is k bits shorter than itself,
// however many descriptions are tried.

/** The saving that sets an explanation apart from chance. */
export const BEYOND_CHANCE = 12;

/** The cost of a whole number from 0 up, of no known bound: Elias's delta code, smoothed. */
export function bitsForNumber(value: number): number {
  const size = Math.log2(value + 1);
  return 1 + size + 2 * Math.log2(size + 1);
}

/** The cost of saying which of `length` bits are wrong. */
export function bitsForErrors(length: number, errors: number): number {
  return bitsForNumber(errors) + (2 * errors < length ? log2Choose(length, errors) : length);
}

/** The bits saved by knowing all but `errors` of `length` bits, or their inverse. */
export function bitsSaved(length: number, errors: number): number {
  // Within three standard deviations of half, nothing is saved. Most calls end here.
  if ((length - 2 * errors) ** 2 < 9 * length) return 0;
  return length - 1 - bitsForErrors(length, Math.min(errors, length - errors));
}

/** The cost of a polynomial: its degree, and then its inner terms. */
export function bitsForPolynomial(polynomial: Polynomial): number {
  const [order, inner] = [degree(polynomial), exponents(polynomial).length - 2];
  return Math.min(7, 2 * Math.log2(order)) + Math.min(order - 1, bitsForErrors(order - 1, inner));
}

/**
 * The cost of bits that nothing explains. Lopsided bits and long runs are cheap without a register,
 * so a stuck line is no evidence for the stretch of a sequence that happens to be mostly zeros.
 */
export function bitsUnexplained(bits: Words, start: number, end: number): number {
  const length = end - start;
  if (length < 2) return length;
  const byCount = (count: number) => Math.log2(length + 1) + log2Choose(length, count);
  const changes = differences(bits, bits, start, end - 1, 1);
  return Math.min(length, byCount(ones(bits, start, end)), byCount(changes));
}

// Stirling's formula, within a quarter of a bit.
function log2Choose(n: number, k: number): number {
  if (k === 0 || k === n) return 0;
  const entropy = k * Math.log2(n / k) + (n - k) * Math.log2(n / (n - k));
  return entropy - Math.log2((2 * Math.PI * k * (n - k)) / n) / 2;
}
