// What the sequences that repeat have in common: their fields, and three ways to make their bits.

import type { TProperties } from 'typebox';
import { type Bits, firstBits, pack } from '../../math/bits.ts';
import { lfsrBits, type Register } from '../../math/lfsr.ts';
import { stepsToReach } from '../../math/lfsr-distance.ts';
import { lock } from '../../math/lfsr-lock.ts';
import { formatPolynomial } from '../../math/polynomial.ts';
import { differences, toWords } from '../../math/words.ts';
import { sequenceLengthField } from '../../schema/conventions.ts';
import { input, integer, optional, text } from '../../schema/fields.ts';

export const offsetField = integer('How many bits to skip first. Any value is equally quick.', {
  minimum: 0,
  maximum: Number.MAX_SAFE_INTEGER,
  default: 0,
});

/** The part of a sequence that is asked for. */
export type Span = { length: number; offset: number };

export const SPAN_ROLES = { length: 'length', offset: 'offset' } as const;

export const periodField = integer('After how many bits it repeats.');

/** The period of a maximal-length register. */
export const periodOf = ({ state }: Register) => 2 ** state.length - 1;

/** A family's own parameters, then `length` and `offset`. */
export function spanQuery<Own extends TProperties>(own: Own) {
  const length = optional(sequenceLengthField('The number of bits. Default: one period.'));
  return input({ ...own, length, offset: offsetField });
}

/** A pattern of one period, unless the query has a length. */
export function resolveSpan<Own extends object>(
  own: Own,
  { length, offset }: { length?: number; offset: number },
  period: number,
) {
  const span: Span = { length: length ?? period, offset };
  return { parameters: { ...own, ...span }, length: span.length };
}

/** The members of a family whose bits are the output of one maximal-length register. */
export function maximalLength<Own>(registerOf: (parameters: Own) => Register) {
  const period = (parameters: Own & Span) => periodOf(registerOf(parameters));
  return {
    derived: { ...asLfsrFields, period: periodField },
    derive: (parameters: Own & Span) => ({
      ...asLfsr(registerOf(parameters)),
      period: period(parameters),
    }),
    period,
    generate: (parameters: Own & Span) =>
      lfsrBits(registerOf(parameters), parameters.length, parameters.offset),
  };
}

/** The members of a family that has one maximal-length register and no parameters of its own. */
export function fixedRegister(register: Register) {
  return {
    query: spanQuery({}),
    roles: SPAN_ROLES,
    resolve: (query: { length?: number; offset: number }) =>
      resolveSpan({}, query, periodOf(register)),
    ...maximalLength<Span>(() => register),
    guess: (capture: Uint8Array) => offsetsIn(register, capture).map((offset) => ({ offset })),
  };
}

export const asLfsrFields = {
  polynomial: text('The polynomial with which the `lfsr` family gives the same bits.'),
  state: text('The state with which it does: the first outputs, at offset 0.'),
};

export function asLfsr({ polynomial, state }: Register) {
  return { polynomial: formatPolynomial(polynomial), state: Array.from(state).join('') };
}

/** Where a capture starts in a register's output: one offset, or none. */
export function offsetsIn(register: Register, capture: Uint8Array): number[] {
  const locked = lock(capture, register.polynomial);
  const offset = locked && stepsToReach(register, locked.state);
  return offset === undefined ? [] : [offset];
}

/** The members of a family that repeats some bytes, top bit first, and has no parameters. */
export function fixedCycle(period: number, makeCycle: () => Uint8Array) {
  return {
    query: spanQuery({}),
    roles: SPAN_ROLES,
    derived: { period: periodField },
    resolve: (query: { length?: number; offset: number }) => resolveSpan({}, query, period),
    derive: () => ({ period }),
    period: () => period,
    generate: (span: Span) => repeatCycle(makeCycle(), span),
    guess: (capture: Uint8Array) =>
      offsetsInCycle(makeCycle(), capture).map((offset) => ({ offset })),
  };
}

/** A span of the bits of a cycle of bytes. */
export function repeatCycle(cycle: Uint8Array, { length, offset }: Span): Bits {
  const start = offset % (8 * cycle.length);
  const bytes = new Uint8Array(Math.ceil(length / 8));
  const byteAt = (i: number) => cycle[((start >>> 3) + i) % cycle.length];
  for (let i = 0; i < Math.min(cycle.length, bytes.length); i++) {
    bytes[i] = ((byteAt(i) << 8) | byteAt(i + 1)) >>> (8 - (start & 7));
  }
  for (let filled = cycle.length; filled < bytes.length; filled *= 2) {
    bytes.copyWithin(filled, 0, filled);
  }
  return firstBits(bytes, length);
}

const COMPARED_BITS = 256;
const MOST_ERRORS = 0.2;

/** Where a capture starts in a cycle of bytes: one offset, or none. */
export function offsetsInCycle(cycle: Uint8Array, capture: Uint8Array): number[] {
  const head = toWords(pack(capture.subarray(0, COMPARED_BITS)));
  const period = 8 * cycle.length;
  const reference = toWords(repeatCycle(cycle, { length: period + head.length, offset: 0 }));
  let [best, fewest] = [-1, MOST_ERRORS * head.length];
  for (let offset = 0; offset < period && fewest > 0; offset++) {
    const errors = differences(head, reference, 0, head.length, offset);
    if (errors < fewest) [best, fewest] = [offset, errors];
  }
  return best === -1 ? [] : [best];
}
