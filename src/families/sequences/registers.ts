// The ways in which standards and callers start a register, each turned into the form of `lfsr`.
import { type Register, rewind, tapsOf } from '../../math/lfsr.ts';
import { lock } from '../../math/lfsr-lock.ts';
import {
  degree,
  formatPolynomial,
  fromExponents,
  isPrimitive,
  multiply,
  type Polynomial,
  reciprocal,
} from '../../math/polynomial.ts';
import { conflict, InputError, invalid, quote, suggest } from '../../schema/errors.ts';
import { parsePolynomial } from '../../schema/polynomial-field.ts';

export type Shift = 'left' | 'right';

/** A register whose first outputs are a string of bits: all ones, if there is none. */
export function startingWith(terms: readonly number[], bits = '1'.repeat(terms[0])): Register {
  return { polynomial: fromExponents(terms), state: Array.from(bits, Number) };
}

/** A register as it is drawn: stage 1 holds the newest bit, and the output is the feedback. */
export function withStages(polynomial: Polynomial, stages: string): Register {
  const taps = tapsOf(polynomial);
  const bits = Array.from(stages, Number).reverse();
  for (let n = stages.length; n < 2 * stages.length; n++) {
    bits.push(taps.reduce((sum, tap) => sum ^ bits[n - tap], 0));
  }
  return { polynomial, state: bits.slice(stages.length) };
}

/** What such a register held, stage 1 first, `offset` bits before a capture: one string, or none. */
export function stagesBefore(capture: Uint8Array, polynomial: Polynomial, offset = 0): string[] {
  const locked = lock(capture, polynomial);
  if (!locked) return [];
  const { state } = rewind(locked, BigInt(offset) + BigInt(degree(polynomial)));
  return [Array.from(state).reverse().join('')];
}

/** The Fibonacci register that gives the same bits as a Galois register which holds `value`. */
export function fromGalois(polynomial: Polynomial, shift: Shift, value: bigint): Register {
  const order = degree(polynomial);
  const state: number[] = [];
  for (let held = value; state.length < order; ) {
    const output = shift === 'left' ? held >> BigInt(order - 1) : held & 1n;
    held =
      shift === 'left'
        ? (held << 1n) ^ (output * polynomial)
        : (held ^ (output * polynomial)) >> 1n;
    state.push(Number(output));
  }
  return { polynomial: shift === 'left' ? reciprocal(polynomial) : polynomial, state };
}

/** The value of the Galois register that gives some first outputs. It undoes `fromGalois`. */
export function toGalois(polynomial: Polynomial, shift: Shift, outputs: ArrayLike<number>): bigint {
  // A Galois register divides its value by the polynomial, and puts out the quotient.
  const digits = Array.from(outputs);
  const quotient = BigInt(`0b${(shift === 'left' ? digits : digits.toReversed()).join('')}`);
  const product = multiply(quotient, polynomial);
  return shift === 'left'
    ? product >> BigInt(digits.length)
    : BigInt.asUintN(digits.length, product);
}

/** Refuses a caller's string that is not as many bits as `example`, or that is all zeros. */
export function checkStart(name: string, bits: string, example: string): void {
  const advice = `Send ${example.length} bits that are not all zero, such as ${example}.`;
  const refuse = (error: typeof invalid, fault: string) =>
    suggest(error(name, `${name} ${fault}. ${advice}`), [example]);
  if (!/^[01]+$/.test(bits)) {
    throw refuse(invalid, `must be a string of 0 and 1, but it is ${quote(bits)}`);
  }
  if (bits.length !== example.length) {
    throw refuse(conflict, `has ${bits.length} bits, but the register has ${example.length}`);
  }
  if (!bits.includes('1')) throw refuse(invalid, 'is all zeros, which gives nothing but zeros');
}

/**
 * Reads the parameter `name` as a primitive polynomial whose degree is in a range. An error offers
 * one other than `taken`.
 */
export function readPrimitive(
  name: string,
  spelling: string,
  [lowest, highest]: readonly [number, number],
  taken?: Polynomial,
): Polynomial {
  const polynomial = readPolynomial(name, spelling);
  const order = degree(polynomial);
  const isInRange = order >= lowest && order <= highest;
  if (isInRange && isPrimitive(polynomial)) return polynomial;
  const fault = isInRange
    ? 'is not primitive, so its register repeats early'
    : `has degree ${order}, but ${name} needs one from ${lowest} to ${highest}`;
  const example = firstPrimitive(Math.min(highest, Math.max(lowest, order)), taken);
  const detail = `${formatPolynomial(polynomial)} ${fault}. Use a primitive one such as ${example}.`;
  throw suggest(invalid(name, detail), [example]);
}

/** The least primitive polynomial of a degree, other than `taken`. For errors to offer. */
export function firstPrimitive(order: number, taken?: Polynomial): string {
  let polynomial = fromExponents([order, 0]);
  while (polynomial === taken || !isPrimitive(polynomial)) polynomial += 2n;
  return formatPolynomial(polynomial);
}

function readPolynomial(name: string, spelling: string): Polynomial {
  try {
    return parsePolynomial(spelling);
  } catch (error) {
    throw error instanceof InputError ? invalid(name, error.message) : error;
  }
}
