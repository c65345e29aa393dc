import { unpack } from './bits.ts';
import { lfsrBits, type Register } from './lfsr.ts';
import { degree, fromExponents, type Polynomial } from './polynomial.ts';
import { countOnes } from './words.ts';

const HIGHEST_DEGREE = 64;
const LONGEST_WINDOW = 2 * HIGHEST_DEGREE + 64;
const WINDOWS = 128;
const LEAST_STRIDE = 4;
/** Any 2m bits fit some register of degree m, so only the bits past those speak for it. */
const LEAST_SPARE_BITS = 12;
const MOST_POLYNOMIALS = 6;

/**
 * The polynomials, up to degree 64, that some clean stretch of captured bits (one a byte, some
 * wrong) obeys. The best attested come first.
 */
export function findPolynomials(capture: Uint8Array): Polynomial[] {
  const support = new Map<Polynomial, number>();
  const stride = Math.max(LEAST_STRIDE, Math.ceil(capture.length / WINDOWS));
  for (let start = 0; start < capture.length; start += stride) {
    const found = bestRecurrence(capture.subarray(start, start + LONGEST_WINDOW));
    if (found) support.set(found.polynomial, (support.get(found.polynomial) ?? 0) + found.spare);
  }
  const ranked = [...support].sort((a, b) => b[1] - a[1]);
  return ranked.slice(0, MOST_POLYNOMIALS).map(([polynomial]) => polynomial);
}

/** The shortest register that gives the same bits. Undefined if they are all zero. */
export function shortest(register: Register): Register | undefined {
  const bits = Uint8Array.from(unpack(lfsrBits(register, LONGEST_WINDOW)));
  const polynomial = bestRecurrence(bits)?.polynomial;
  return polynomial ? { polynomial, state: bits.subarray(0, degree(polynomial)) } : undefined;
}

/** Berlekamp-Massey for bits without errors, to any degree. It takes twice as many bits. */
export function minimalPolynomial(bits: ArrayLike<number>): Polynomial {
  let terms = new Uint8Array(bits.length + 1).fill(1, 0, 1);
  let [before, complexity, age] = [terms.slice(0, 1), 0, 1];
  for (let n = 0; n < bits.length; n++, age++) {
    let discrepancy = 0;
    for (let t = 0; t <= complexity; t++) discrepancy ^= terms[t] & bits[n - t];
    if (discrepancy === 0) continue;
    const old = terms;
    if (2 * complexity <= n) terms = old.slice();
    for (let t = 0; t < before.length; t++) terms[t + age] ^= before[t];
    if (terms === old) continue;
    before = old.subarray(0, complexity + 1);
    complexity = n + 1 - complexity;
    age = 0;
  }
  return fromExponents([...terms.subarray(0, complexity + 1).keys()].filter((t) => terms[t]));
}

/**
 * Berlekamp-Massey. Of the recurrences that it passes through, this keeps the one that held for the
 * most spare bits, which is the one in force just before the first wrong bit.
 */
function bestRecurrence(bits: Uint8Array): { polynomial: Polynomial; spare: number } | undefined {
  // Each is 64 bits in two halves. Bit t-1 stands for the term x^t, or for the output t steps back.
  let [tapsLow, tapsHigh, pastLow, pastHigh] = [0, 0, 0, 0];
  let [mendLow, mendHigh] = [1, 0];
  let complexity = 0;
  let [bestLow, bestHigh, bestSpare] = [0, 0, LEAST_SPARE_BITS - 1];

  for (let n = 0; n < bits.length; n++) {
    const predicted = countOnes((tapsLow & pastLow) ^ (tapsHigh & pastHigh)) & 1;
    const grows = predicted !== bits[n] && 2 * complexity <= n;
    const [oldLow, oldHigh] = [tapsLow, tapsHigh];
    if (predicted !== bits[n]) {
      tapsLow ^= mendLow;
      tapsHigh ^= mendHigh;
    }
    if (grows) complexity = n + 1 - complexity;
    if (complexity > HIGHEST_DEGREE) break;
    const spare = n + 1 - 2 * complexity;
    if (spare > bestSpare) [bestLow, bestHigh, bestSpare] = [tapsLow, tapsHigh, spare];

    mendHigh = grows ? (oldHigh << 1) | (oldLow >>> 31) : (mendHigh << 1) | (mendLow >>> 31);
    mendLow = grows ? (oldLow << 1) | 1 : mendLow << 1;
    pastHigh = (pastHigh << 1) | (pastLow >>> 31);
    pastLow = (pastLow << 1) | bits[n];
  }
  if (bestLow === 0 && bestHigh === 0) return undefined;
  const taps = (BigInt(bestHigh >>> 0) << 32n) | BigInt(bestLow >>> 0);
  return { polynomial: (taps << 1n) | 1n, spare: bestSpare };
}
