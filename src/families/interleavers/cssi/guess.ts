import { bitLength } from '../../../math/integers.ts';
import { formatPolynomial, isPrimitive, reciprocal } from '../../../math/polynomial.ts';
import { scatteredPositions, UNKNOWN, vote, voteOnRotation } from '../../../math/voting.ts';
import { parsePolynomial } from '../../../schema/polynomial-field.ts';
import type { Values } from '../../family.ts';
import { cssiTable, resolvePolynomial } from './cycle.ts';

/** Tries the expected polynomial, its mirror image, and those that the capture itself suggests. */
export function guessCssi(capture: Uint32Array, meant?: { length: number; polynomial: string }) {
  const { length } = capture;
  const usual = parsePolynomial(resolvePolynomial(length));
  const expected = meant?.length === length ? parsePolynomial(meant.polynomial) : usual;
  const polynomials = new Set([expected, usual, reciprocal(expected), ...feedbackSeen(capture)]);
  return [...polynomials]
    .filter((each) => mayFollow(capture, Number(each)))
    .map(formatPolynomial)
    .map((polynomial): Values => {
      const cycle = cssiTable(length, 1, polynomial);
      return { length, seed: cycle[voteOnRotation(capture, cycle)] + 1, polynomial };
    });
}

/** False if too few neighbours are a step of this register apart. It saves making the table. */
function mayFollow(capture: Uint32Array, feedback: number): boolean {
  const { length } = capture;
  const topBit = bitLength(length) - 1;
  const follows = (i: number) => {
    let state = capture[i] + 1;
    do state = (state << 1) ^ (state >> topBit ? feedback : 0);
    while (state > length);
    return state === capture[i + 1] + 1;
  };
  const known = [
    ...scatteredPositions(length - 1, 64),
    ...scatteredPositions(Math.min(length - 1, 16), 16),
  ].filter((i) => capture[i] !== UNKNOWN && capture[i + 1] !== UNKNOWN);
  return known.length < 12 || 8 * known.filter(follows).length > known.length;
}

/** Where the register fed back once between two entries, their XOR shows the polynomial. */
function feedbackSeen(capture: Uint32Array): bigint[] {
  const degree = bitLength(capture.length);
  const read = (i: number) => {
    if (capture[i] === UNKNOWN || capture[i + 1] === UNKNOWN) return undefined;
    const [state, next] = [capture[i] + 1, capture[i + 1] + 1];
    const overflowed = state << (degree + 1 - bitLength(state));
    return next === 2 * state ? undefined : overflowed ^ next;
  };
  const candidates = vote(capture.length - 1, read, 4).map(BigInt);
  return candidates.filter((each) => each >> BigInt(degree) === 1n && isPrimitive(each));
}
