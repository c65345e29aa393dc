import { BEYOND_CHANCE, bitsForErrors, bitsUnexplained } from '../../math/description-length.ts';
import { type Comparison, errorsIn, type Segment } from '../../math/segments.ts';
import { bitsForSlip } from '../../math/tracking.ts';
import type { BitLayout } from './layouts.ts';
import { bitsForSource, changedNames, type Source, shiftOf } from './source.ts';

/** Where the bits may have come from, and how they were rearranged. */
export interface Hypothesis {
  readonly source: Source;
  readonly layout: BitLayout;
}

/** A hypothesis held against the capture. */
export interface Fit extends Hypothesis {
  readonly comparison: Comparison;
  readonly segments: readonly Segment[];
  /** How many bits the segments hold, and how many of those are wrong. */
  readonly covered: number;
  readonly errors: number;
  /** The bits that it takes to write the capture down this way. */
  readonly cost: number;
}

const BITS_PER_FAULT = 2;

/** Counts the errors and the cost of one reading. Undefined if it is no better than chance. */
export function weigh(
  { source, layout }: Hypothesis,
  comparison: Comparison,
  segments: readonly Segment[],
  meant: Source,
): Fit | undefined {
  const { capture } = comparison;
  const [first, last] = [segments[0], segments[segments.length - 1]];
  const sum = (of: (segment: Segment, before?: Segment) => number) =>
    segments.reduce((total, segment, i) => total + of(segment, segments[i - 1]), 0);
  const covered = sum(({ start, end }) => end - start);
  const errors = sum((segment) => errorsIn(comparison, segment, segment.start, segment.end));
  const changed = changedNames(source, meant).length;
  // Some register fits a small part of almost any orderly data.
  if (changed > 0 && covered < capture.length / 4) return undefined;

  const shift = shiftOf(source, first.shift, meant);
  const faults = [layout.reversed, layout.mirrored, layout.wordBytes > 1, first.inverted, shift];
  const freeEnds = [first.start > 0 && first.start !== -shift, last.end < capture.length];
  const cost =
    BITS_PER_FAULT * (faults.filter(Boolean).length + changed) +
    bitsForSource(source, shift, meant) +
    Math.log2(capture.length) * freeEnds.filter(Boolean).length +
    sum((segment, before) => (before ? bitsForSlip(capture.length, before, segment) : 0)) +
    bitsForErrors(covered, errors);
  const byChance = sum(({ start, end }) => bitsUnexplained(capture, start, end));
  if (byChance - cost < BEYOND_CHANCE) return undefined;

  // Bits that no segment holds are no evidence either way, but they must be written down too.
  const forGap = (start: number, end: number) =>
    start < end ? BITS_PER_FAULT + bitsUnexplained(capture, start, end) : 0;
  const gaps =
    sum(({ start }, before) => forGap(before?.end ?? 0, start)) + forGap(last.end, capture.length);
  return { source, layout, comparison, segments, covered, errors, cost: cost + gaps };
}
