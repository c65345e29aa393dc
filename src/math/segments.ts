import { bitIn, differences, ones, type Words } from './words.ts';

/** capture[i] is reference[i + shift], or its inverse. */
export interface Alignment {
  readonly shift: number;
  readonly inverted: boolean;
}

/** The captured bits start..end-1, which keep to one alignment. */
export interface Segment extends Alignment {
  readonly start: number;
  readonly end: number;
}

/** Captured bits beside the sequence that they may follow, which must run on past them. */
export interface Comparison {
  readonly capture: Words;
  readonly reference: Words;
}

export function errorsIn(
  { capture, reference }: Comparison,
  { shift, inverted }: Alignment,
  start: number,
  end: number,
): number {
  const different = differences(capture, reference, start, end, shift);
  return inverted ? end - start - different : different;
}

/** 1 if the captured bit is wrong. */
export function errorAt(
  { capture, reference }: Comparison,
  alignment: Alignment,
  at: number,
): number {
  return bitIn(capture, at) ^ bitIn(reference, at + alignment.shift) ^ Number(alignment.inverted);
}

/** The whole capture in one alignment, but for any bits that lie before the reference starts. */
export function wholeSegment({ capture }: Comparison, { shift, inverted }: Alignment): Segment {
  const end = capture.length;
  return { start: Math.min(end, Math.max(0, -shift)), end, shift, inverted };
}

/** How many bits at one end of a segment are more like garbage than like the sequence. */
export function garbageAt(side: 'start' | 'end', comparison: Comparison, segment: Segment): number {
  const { start, end } = segment;
  let [garbage, mostExcess, excess] = [0, 0, 0];
  for (let count = 1; count < end - start && excess > mostExcess - 32; count++) {
    excess +=
      errorAt(comparison, segment, side === 'start' ? start + count - 1 : end - count) - 0.25;
    if (excess > mostExcess) [garbage, mostExcess] = [count, excess];
  }
  return garbage;
}

/**
 * The stretch, to the nearest 32 bits, that is most like garbage, if noise would not make one.
 * `errors` has a one for each wrong bit.
 */
export function worstBurst(errors: Words, errorRate: number) {
  const allowed = (errorRate + 0.5) / 2;
  let worst: { start: number; end: number } | undefined;
  let worstExcess = Math.log2(errors.length);
  for (let at = 0, start = 0, excess = 0; at < errors.length; at += 32) {
    const end = Math.min(at + 32, errors.length);
    excess += ones(errors, at, end) - allowed * (end - at);
    if (excess <= 0) [start, excess] = [end, 0];
    if (excess > worstExcess) [worst, worstExcess] = [{ start, end }, excess];
  }
  return worst;
}
