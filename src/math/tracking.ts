import { alignmentSearch } from './alignment-search.ts';
import { bitsForErrors, bitsForNumber, bitsUnexplained } from './description-length.ts';
import {
  type Alignment,
  type Comparison,
  errorAt,
  errorsIn,
  type Segment,
  wholeSegment,
} from './segments.ts';

const BLOCK = 32;
/** This many errors in a block start a search for a better alignment. */
const SUSPECT = 5;
/** An alignment is judged on this many bits. */
const PROBE = 256;
/** Searches that fail grow rarer, up to this many bits apart. */
const LONGEST_PAUSE = 64 * BLOCK;
/** A slip is placed at most this far before the bits that showed it. */
const LOOK_BACK = 65_536;
/** What a bit left out between two segments counts, in errors. Garbage counts a half. */
const GAP_PENALTY = 0.12;

/** Follows a capture through a reference as a BER tester does, and locks again after each slip. */
export function track(comparison: Comparison, first: Alignment): Segment[] {
  const { length } = comparison.capture;
  const search = alignmentSearch(comparison, length / BLOCK);
  const finished: Segment[] = [];
  let current = wholeSegment(comparison, first);
  let [pause, resumeAt] = [0, 0];

  for (let at = 0; at < length; at = Math.max(at + BLOCK, current.start)) {
    if (errorsIn(comparison, current, at, Math.min(at + BLOCK, length)) < SUSPECT) {
      [pause, resumeAt] = [0, 0];
      continue;
    }
    if (at < resumeAt) continue;
    const end = Math.min(at + PROBE, length);
    const found = search(current, at, end);
    pause = found ? 0 : Math.min(pause + BLOCK, LONGEST_PAUSE);
    resumeAt = at + Math.min(pause, (length - at) / 4);
    if (!found) continue;

    const cut = bestCut(comparison, current, found, end);
    if (finished.length === 0 && fitsFromStart(comparison, current, found, cut, end)) {
      current = wholeSegment(comparison, found);
    } else {
      if (cut.end > current.start) finished.push({ ...current, end: cut.end });
      current = { ...found, start: cut.nextStart, end: length };
    }
  }
  return [...finished, current];
}

/** The cost of saying where a slip is and how large. */
export function bitsForSlip(length: number, step: number): number {
  return Math.log2(length) + 2 + bitsForNumber(Math.abs(step));
}

/** Where one segment ends and the next starts, and the errors of the two. */
interface Cut {
  readonly end: number;
  readonly nextStart: number;
  readonly errors: number;
}

/** A step back is either bits played again or, with a gap, foreign bits put in. */
function bestCut(comparison: Comparison, before: Segment, after: Alignment, end: number): Cut {
  let best = { end, nextStart: end, errors: Infinity };
  let bestScore = Infinity;
  for (const gap of new Set([0, Math.max(0, before.shift - after.shift)])) {
    const first = Math.max(before.start, -after.shift - gap, end - gap - LOOK_BACK);
    if (first + gap > end) continue;
    let errors =
      errorsIn(comparison, before, before.start, first) +
      errorsIn(comparison, after, first + gap, end);
    for (let at = first; at + gap < end; at++) {
      if (errors + gap * GAP_PENALTY < bestScore) {
        best = { end: at, nextStart: at + gap, errors };
        bestScore = errors + gap * GAP_PENALTY;
      }
      errors += errorAt(comparison, before, at) - errorAt(comparison, after, at + gap);
    }
  }
  return best;
}

/** Whether the bits before the cut say too little for the first alignment to be worth a slip. */
function fitsFromStart(
  comparison: Comparison,
  before: Segment,
  after: Alignment,
  cut: Cut,
  end: number,
): boolean {
  const { capture } = comparison;
  const { start } = wholeSegment(comparison, after);
  const without =
    bitsUnexplained(capture, 0, start) +
    bitsForErrors(end - start, errorsIn(comparison, after, start, end));
  const withSlip =
    bitsUnexplained(capture, 0, before.start) +
    bitsUnexplained(capture, cut.end, cut.nextStart) +
    bitsForErrors(cut.end - before.start + end - cut.nextStart, cut.errors) +
    bitsForSlip(capture.length, after.shift - before.shift);
  return cut.end === before.start || without <= withSlip;
}
