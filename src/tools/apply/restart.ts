import type { Resolved, Sequence } from '../../families/family.ts';
import { bitsOf } from '../../families/generate.ts';
import { type Bits, firstBits } from '../../math/bits.ts';
import { sequenceLengthField } from '../../schema/conventions.ts';
import { optional } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { type DataSize, fitToData, resolveForData } from '../data-length.ts';

export const restartEveryField = optional(
  sequenceLengthField(
    'The sequence starts again, from its offset, after this many values: once a frame or packet.',
  ),
);

/** `length` bits that start again after each `every`. The bits given number at least `every`. */
export function restarted(bits: Bits, every: number, length: number): Bits {
  const frame = firstBits(bits.bytes.slice(0, Math.ceil(every / 8)), every).bytes;
  const bytes = new Uint8Array(Math.ceil(length / 8));
  for (let start = 0; start < Math.min(length, 8 * every); start += every) {
    const [at, shift] = [start >>> 3, start & 7];
    for (let i = 0; i < frame.length && at + i < bytes.length; i++) {
      bytes[at + i] |= frame[i] >>> shift;
      if (at + i + 1 < bytes.length) bytes[at + i + 1] |= frame[i] << (8 - shift);
    }
  }
  // Eight frames end on a byte's boundary, so the rest is copies of their bytes.
  for (let filled = every; filled < bytes.length; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return firstBits(bytes, length);
}

/**
 * The bits that scramble some data. With `restartEvery`, the pattern is one frame, and a size in
 * the query may be either the frame's or the data's.
 */
export function keyStream(
  family: Sequence,
  query: { restartEvery?: number },
  size: DataSize,
  limits: Limits,
): { pattern: Resolved; length: number; bits: Bits } {
  const { restartEvery: every = Infinity } = query;
  if (every < size.count && size.count <= limits.sequenceLength) {
    const frame = resolveForData(family, query, every, limits);
    if (frame.length === every) {
      const bits = restarted(bitsOf(family, frame), every, size.count);
      return { pattern: frame, length: size.count, bits };
    }
  }
  const pattern = fitToData(family, query, size, limits);
  const { length } = pattern;
  const bits = bitsOf(family, pattern);
  return { pattern, length, bits: every < length ? restarted(bits, every, length) : bits };
}
