// Gold, Kasami and GPS codes are each the XOR of two maximal-length registers, u and v.
import { type Bits, unpack, xor } from '../../../math/bits.ts';
import { mod } from '../../../math/integers.ts';
import { lfsrBits, type Register } from '../../../math/lfsr.ts';
import { stepsToReach } from '../../../math/lfsr-distance.ts';
import { lock, syndrome } from '../../../math/lfsr-lock.ts';
import { multiply } from '../../../math/polynomial.ts';
import { periodOf, type Span } from '../periodic.ts';

export interface Pair {
  readonly u: Register;
  readonly v: Register;
}

/** w[n] = u[n] ^ v[n + index]. */
export function codeBits({ u, v }: Pair, index: number, { length, offset }: Span): Bits {
  return xor(lfsrBits(u, length, offset), lfsrBits(v, length, (offset % periodOf(v)) + index));
}

/** Which code of a pair a capture is, and where it starts: one answer, or none. */
export function codesIn({ u, v }: Pair, capture: Uint8Array): { index: number; offset: number }[] {
  const both = lock(capture, multiply(u.polynomial, v.polynomial));
  if (!both) return [];
  // The checks of one register's recurrence cancel it, and leave a shift of the other.
  const stepsOf = (own: Register, other: Register) => {
    const checks = (register: Register) =>
      syndrome(Uint8Array.from(unpack(lfsrBits(register, both.state.length))), other.polynomial);
    return stepsToReach({ polynomial: own.polynomial, state: checks(own) }, checks(both));
  };
  const [offset, ahead] = [stepsOf(u, v), stepsOf(v, u)];
  if (offset === undefined || ahead === undefined) return [];
  return [{ index: mod(ahead - offset, periodOf(v)), offset }];
}
