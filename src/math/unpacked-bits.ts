import type { Bits } from './bits.ts';

// Bits at a byte each, packed and unpacked eight at a time. The loops run on constant arrays, which
// is twice as fast even with the copies: see gather-tile.ts.

const TILE = 2048;
const packed = new Uint8Array(TILE);
const octets = new Float64Array(TILE);
const unpacked = new Uint8Array(octets.buffer);
const words = new DataView(octets.buffer);

/** The eight values of each byte, as one double. None is a NaN, so they move unchanged. */
const OCTET_OF = new Float64Array(256);
const octetBytes = new Uint8Array(OCTET_OF.buffer);
for (let i = 0; i < octetBytes.length; i++) octetBytes[i] = (i >>> (10 - (i & 7))) & 1;

/** Packs bytes that are each 0 or 1. Undefined if one is something else. */
export function packBytes(values: Uint8Array): Bits | undefined {
  const bytes = new Uint8Array(Math.ceil(values.length / 8));
  for (let start = 0; start < bytes.length; start += TILE) {
    const count = Math.min(TILE, bytes.length - start);
    // The last byte's padding.
    octets[count - 1] = 0;
    unpacked.set(values.subarray(8 * start, 8 * (start + count)));
    if (!packTile(count)) return undefined;
    bytes.set(packed.subarray(0, count), start);
  }
  return { length: values.length, bytes };
}

export function unpackBytes({ length, bytes }: Bits): Int8Array {
  const values = new Uint8Array(length);
  for (let start = 0; 8 * start < length; start += TILE) {
    const part = bytes.subarray(start, start + TILE);
    packed.set(part);
    unpackTile(part.length);
    values.set(unpacked.subarray(0, length - 8 * start), 8 * start);
  }
  return new Int8Array(values.buffer);
}

function packTile(count: number): boolean {
  let seen = 0;
  for (let i = 0; i < count; i++) {
    const first = words.getInt32(8 * i, true);
    const second = words.getInt32(8 * i + 4, true);
    seen |= first | second;
    // The product moves the bits of the four bytes next to each other, in its top byte.
    packed[i] = Math.imul((first << 4) | second, 0x08040201) >>> 24;
  }
  return (seen & ~0x01010101) === 0;
}

function unpackTile(count: number): void {
  for (let i = 0; i < count; i++) octets[i] = OCTET_OF[packed[i]];
}
