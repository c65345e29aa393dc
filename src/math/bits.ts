import { reverseBits } from './integers.ts';

/** A bit sequence, packed with the first bit at the top of the first byte. Padding is zero. */
export interface Bits {
  readonly length: number;
  readonly bytes: Uint8Array;
}

export function bitAt({ bytes }: Bits, index: number): number {
  return (bytes[index >>> 3] >>> (7 - (index & 7))) & 1;
}

/** Takes the first `length` bits of some bytes, and zeroes the padding in place. */
export function firstBits(bytes: Uint8Array, length: number): Bits {
  const kept = bytes.subarray(0, Math.ceil(length / 8));
  if (length % 8 !== 0) kept[kept.length - 1] &= 0xff00 >>> (length % 8);
  return { length, bytes: kept };
}

export function pack(values: ArrayLike<number>): Bits {
  const bytes = new Uint8Array(Math.ceil(values.length / 8));
  for (let i = 0; i < values.length; i++) bytes[i >>> 3] |= values[i] << (7 - (i & 7));
  return { length: values.length, bytes };
}

/** One value a bit: w for `binary`, 1-2w for `bipolar`. */
export function unpack(bits: Bits, mapping: 'binary' | 'bipolar' = 'binary'): Int8Array {
  const [zero, step] = mapping === 'binary' ? [0, 1] : [1, -2];
  const values = new Int8Array(bits.length);
  for (let i = 0; i < values.length; i++) values[i] = zero + step * bitAt(bits, i);
  return values;
}

const MIRRORED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => reverseBits(byte, 8));

/** A copy with the bits of each byte mirrored: MSB first becomes LSB first, and back. */
export function mirrorBytes(bytes: Uint8Array): Uint8Array {
  const mirrored = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) mirrored[i] = MIRRORED_BYTES[bytes[i]];
  return mirrored;
}

export function complement({ length, bytes }: Bits): Bits {
  const flipped = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) flipped[i] = ~bytes[i];
  return firstBits(flipped, length);
}

/** Turns packed bits of some order into MSB first, and back. */
export function reorder(bytes: Uint8Array, bitOrder?: 'msb-first' | 'lsb-first'): Uint8Array {
  return bitOrder === 'lsb-first' ? mirrorBytes(bytes) : bytes;
}

/** `second` has at least as many bytes as `first`. */
function xorBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = first[i] ^ second[i];
  return bytes;
}

/** The two are of one length. */
export function xor(first: Bits, second: Bits): Bits {
  return { length: first.length, bytes: xorBytes(first.bytes, second.bytes) };
}

/** Last bit first. */
export function reverse({ length, bytes }: Bits): Bits {
  const mirrored = mirrorBytes(bytes).reverse();
  // The padding is now in front.
  const padding = 8 * bytes.length - length;
  for (let i = 0; padding > 0 && i < mirrored.length; i++) {
    mirrored[i] = (mirrored[i] << padding) | ((mirrored[i + 1] ?? 0) >>> (8 - padding));
  }
  return { length, bytes: mirrored };
}
