import type { Bits } from './bits.ts';

/** Bits for comparing 32 at a time from any position: the first is the top of the first word. */
export interface Words {
  readonly length: number;
  readonly words: Int32Array;
}

export function toWords({ length, bytes }: Bits): Words {
  // Spare words let `wordAt` read on past the last bit.
  const words = new Int32Array((length >>> 5) + 3);
  for (let i = 0; i < bytes.length; i++) words[i >>> 2] |= bytes[i] << (24 - 8 * (i & 3));
  return { length, words };
}

/** The 32 bits that start at a position. */
export function wordAt({ words }: Words, position: number): number {
  const skipped = position & 31;
  const index = position >>> 5;
  // In two steps, because a shift by 32 is no shift.
  return (words[index] << skipped) | ((words[index + 1] >>> 1) >>> (31 - skipped));
}

export function bitIn({ words }: Words, position: number): number {
  return (words[position >>> 5] >>> (31 - (position & 31))) & 1;
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** How many i in start..end-1 have first[i] different from second[i + shift]. */
export function differences(
  first: Words,
  second: Words,
  start: number,
  end: number,
  shift = 0,
): number {
  let count = 0;
  for (let i = start; i < end; i += 32) {
    const different = wordAt(first, i) ^ wordAt(second, i + shift);
    count += countOnes(different >>> Math.max(0, i + 32 - end));
  }
  return count;
}

/** The errors of the polarity that fits better, when so many of `length` bits are different. */
export function betterPolarity(different: number, length: number) {
  const errors = Math.min(different, length - different);
  return { inverted: errors < different, errors };
}

/** How many of the bits start..end-1 are ones. */
export function ones(bits: Words, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i += 32) {
    count += countOnes(wordAt(bits, i) >>> Math.max(0, i + 32 - end));
  }
  return count;
}
