import { type Bits, firstBits } from './bits.ts';
import { exponents, type Polynomial, powerOfX, reciprocal } from './polynomial.ts';

/** w[n] is the XOR of w[n-t] over the polynomial's terms x^t, t >= 1. It has a constant term. */
export interface Register {
  readonly polynomial: Polynomial;
  /** The first m outputs, m being the degree. */
  readonly state: ArrayLike<number>;
}

/** The same register, `steps` outputs later, in O(log steps). */
export function advance({ polynomial, state }: Register, steps: number | bigint): Register {
  // With x^steps = sum of x^e modulo the characteristic polynomial, w[n+steps] = sum of w[n+e].
  const terms = exponents(powerOfX(BigInt(steps), reciprocal(polynomial)));
  const outputs = new Uint8Array(2 * state.length);
  outputs.set(state);
  extendBytes(outputs, state.length, outputs.length, tapsOf(polynomial));
  const later = Array.from(state, (_, n) => terms.reduce((sum, e) => sum ^ outputs[n + e], 0));
  return { polynomial, state: later };
}

/** The same register, `steps` outputs earlier. Read backwards, it has the reciprocal polynomial. */
export function rewind({ polynomial, state }: Register, steps: number | bigint): Register {
  const backwards = { polynomial: reciprocal(polynomial), state: Array.from(state).reverse() };
  return { polynomial, state: Array.from(advance(backwards, steps).state).reverse() };
}

/**
 * Outputs offset..offset+length-1, made a word at a time. Over GF(2), p(x)^8 = p(x^8) and
 * p(x)^32 = p(x^32), so the packed bytes and words obey the same recurrence as the bits.
 */
export function lfsrBits(register: Register, length: number, offset = 0): Bits {
  const { polynomial, state } = offset === 0 ? register : advance(register, offset);
  const taps = tapsOf(polynomial);
  const order = state.length;

  const head = new Uint8Array(8 * order);
  head.set(state);
  extendBytes(head, order, head.length, taps);

  const words = new Int32Array(Math.max(order, Math.ceil(length / 32)));
  const bytes = new Uint8Array(words.buffer);
  for (let n = 0; n < head.length; n++) bytes[n >>> 3] |= head[n] << (7 - (n & 7));
  extendBytes(bytes, order, 4 * order, taps);
  extendWords(words, order, taps);
  return firstBits(bytes, length);
}

/** The delays t of the recurrence, longest first. */
export function tapsOf(polynomial: Polynomial): number[] {
  return exponents(polynomial).filter((exponent) => exponent > 0);
}

// Bytes and words have a loop each, so that the engine compiles each for one array type.
function extendBytes(cells: Uint8Array, start: number, end: number, taps: number[]): void {
  for (let n = start; n < end; n++) {
    for (const tap of taps) cells[n] ^= cells[n - tap];
  }
}

function extendWords(words: Int32Array, start: number, taps: number[]): void {
  for (let n = start; n < words.length; n++) {
    let word = 0;
    for (let i = 0; i < taps.length; i++) word ^= words[n - taps[i]];
    words[n] = word;
  }
}
