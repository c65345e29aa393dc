// A linear recurrence holds at every offset, so it finds a sequence without knowing where it starts.
import { minimalPolynomial } from '../../math/berlekamp-massey.ts';
import { unpack } from '../../math/bits.ts';
import { bitsForErrors, bitsSaved, bitsUnexplained } from '../../math/description-length.ts';
import { lfsrBits, type Register, rewind } from '../../math/lfsr.ts';
import { nearestCodeword } from '../../math/nearest-codeword.ts';
import { commonFactor, degree, divide, exponents, type Polynomial } from '../../math/polynomial.ts';
import { countOnes, type Words, wordAt } from '../../math/words.ts';
import { knownPositions, type Trace, wordsOf } from './trace.ts';

/** How many bits a search looks at in one place. */
export const WINDOW = 256;
/** A register of 9 bits whose bytes are mirrored has degree 72. */
const HIGHEST_DEGREE = 80;
const LONGEST_WORD = 64;
const LEAST_SAVING = 6;

export interface Recurrence {
  readonly polynomial: Polynomial;
  /** The exponents, the degree first. */
  readonly terms: readonly number[];
}

export function recurrenceOf(polynomial: Polynomial): Recurrence {
  return { polynomial, terms: exponents(polynomial) };
}

/** The shortest register that gives some bits without errors, or that gives their inverse. */
export function registerIn(bits: Trace): (Register & { inverted: boolean }) | undefined {
  const head = bits.subarray(0, 2 * HIGHEST_DEGREE + 32);
  const polynomial = minimalPolynomial(head);
  // An inverted register's polynomial has the factor x+1, and so an even number of terms.
  const flipped = exponents(polynomial).length % 2 === 0 && head.map((bit) => bit ^ 1);
  const shorter = flipped ? minimalPolynomial(flipped) : polynomial;
  const inverted = degree(shorter) < degree(polynomial);
  const order = degree(inverted ? shorter : polynomial);
  if (order < 2 || order > HIGHEST_DEGREE) return undefined;
  const state = (inverted && flipped ? flipped : head).slice(0, order);
  return { polynomial: inverted ? shorter : polynomial, state, inverted };
}

export function outputsOf(register: Register, length: number): Trace {
  return new Uint8Array(unpack(lfsrBits(register, length)).buffer);
}

/** A register's output after a single one. Its first m shifts add up to any other output. */
export function impulseResponse(polynomial: Polynomial, length: number): Trace {
  return outputsOf({ polynomial, state: new Uint8Array(degree(polynomial)).with(-1, 1) }, length);
}

/** The bits that a recurrence saves on some bits, by how many of its checks they pass or fail. */
export function savedBy({ terms }: Recurrence, bits: Words): number {
  const checks = bits.length - terms[0];
  let failed = 0;
  for (let n = 0; n < checks; n += 32) {
    let word = 0;
    for (let i = 0; i < terms.length; i++) word ^= wordAt(bits, n + terms[0] - terms[i]);
    failed += countOnes(word >>> Math.max(0, n + 32 - checks));
  }
  return checks > 0 ? bitsSaved(checks, failed) : 0;
}

/**
 * The register, as it stood at the start of a trace, whose output or its inverse is nearest to the
 * known bits from `start` on. Undefined if none is nearer than chance.
 */
export function decodeRegister(trace: Trace, polynomial: Polynomial, start = 0) {
  const order = degree(polynomial);
  const positions = knownPositions(trace, WINDOW, start);
  const { length } = positions;
  if (length < order + LEAST_SAVING) return undefined;
  const picked = new Uint8Array(length);
  const pick = (bits: Trace, shift: number) => {
    for (let i = 0; i < length; i++) picked[i] = bits[positions[i] + shift];
    return wordsOf(picked);
  };
  const target = pick(trace, 0);
  const affordable = bitsUnexplained(target, 0, length) - order - LEAST_SAVING;
  if (affordable < 0) return undefined;

  const impulse = impulseResponse(polynomial, positions[length - 1] - start + 2 * order);
  const rows = Array.from({ length: order }, (_, shift) => pick(impulse, shift - start));
  const { chosen, errors } = nearestCodeword([...rows, wordsOf(picked.fill(1))], target);
  const state = new Uint8Array(order).map((_, n) =>
    rows.reduce((sum, _row, shift) => (chosen[shift] ? sum ^ impulse[n + shift] : sum), 0),
  );
  if (bitsForErrors(length, errors) > affordable || !state.includes(1)) return undefined;
  return start === 0 ? { polynomial, state } : rewind({ polynomial, state }, start);
}

/** A polynomial without the factors that a pattern of one word or less would add to it. */
export function withoutShortPeriods(polynomial: Polynomial): Polynomial {
  const factor = Array.from({ length: LONGEST_WORD }, (_, i) => i + 1)
    .map((period) => commonFactor((1n << BigInt(period)) | 1n, polynomial))
    .reduce((longest, each) => (degree(each) > degree(longest) ? each : longest));
  return divide(polynomial, factor).quotient;
}
