import { bitLength } from '../../../math/integers.ts';
import { formatPolynomial, isPrimitive, reciprocal } from '../../../math/polynomial.ts';
import { UNKNOWN, vote, voteOnRotation } from '../../../math/voting.ts';
import { parsePolynomial } from '../../../schema/polynomial-field.ts';
import type { Values } from '../../family.ts';
import { cssiTable, resolvePolynomial } from './cycle.ts';

/** Tries the expected polynomial, its mirror image, and those that the capture itself suggests. */
export function guessCssi(capture: Uint32Array, meant?: { length: number; polynomial: string }) {
  const { length } = capture;
  const usual = parsePolynomial(resolvePolynomial(length));
  const expected = meant?.length === length ? parsePolynomial(meant.polynomial) : usual;
  const polynomials = new Set([expected, usual, reciprocal(expected), ...feedbackSeen(capture)]);
  return [...polynomials].map(formatPolynomial).map((polynomial): Values => {
    const cycle = cssiTable(length, 1, polynomial);
    return { length, seed: cycle[voteOnRotation(capture, cycle)] + 1, polynomial };
  });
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
