// Whether the errors that a hypothesis leaves look like noise, or have a pattern of their own.
import { bitsForErrors } from '../../math/description-length.ts';
import { worstBurst } from '../../math/segments.ts';
import { range } from './fault.ts';
import { differ, type Trace, wordsOf } from './trace.ts';

export const WORD_SIZES = range(2, 64);
/** The word size is chosen on this many errors. */
const SAMPLED_ERRORS = 4096;
const LEAST_SAVING = 12;

/** The first positions at which two traces differ. */
export function errorPositions(model: Trace, captured: Trace, most = SAMPLED_ERRORS): number[] {
  const positions: number[] = [];
  const length = Math.min(model.length, captured.length);
  for (let n = 0; n < length && positions.length < most; n++) {
    if (differ(model[n], captured[n])) positions.push(n);
  }
  return positions;
}

export function countByLane(positions: readonly number[], wordBits: number): number[] {
  const counts = new Array<number>(wordBits).fill(0);
  for (const position of positions) counts[position % wordBits]++;
  return counts;
}

/** For each lane, how many captured bits are wrong or unknown. */
export function mismatchesByLane(expected: Trace, captured: Trace, wordBits: number): number[] {
  const counts = new Array<number>(wordBits).fill(0);
  const length = Math.min(expected.length, captured.length);
  for (let n = 0, lane = 0; n < length; n++, lane++) {
    if (lane === wordBits) lane = 0;
    counts[lane] += Number(expected[n] !== captured[n]);
  }
  return counts;
}

/** The word size in which errors favour some lanes more than chance would, if there is one. */
export function unevenWordBits(positions: readonly number[]): number | undefined {
  const total = positions.length;
  let [best, most]: [number | undefined, number] = [undefined, LEAST_SAVING];
  for (const wordBits of WORD_SIZES) {
    const counts = countByLane(positions, wordBits);
    const used = counts.filter((count) => count > 0);
    const gained = used.reduce(
      (sum, count) => sum + count * Math.log2((count * wordBits) / total),
      0,
    );
    // To state the lanes' shares: which lanes have errors, and how many each.
    const stated =
      bitsForErrors(wordBits, used.length) + used.length * Math.log2(2 + total / wordBits) * 0.6;
    if (gained - stated > most) [best, most] = [wordBits, gained - stated];
  }
  return best;
}

/** The stretch in which a capture loses its model altogether, if noise would not make one. */
export function burstIn(model: Trace, captured: Trace, errorRate: number) {
  const errors = new Uint8Array(model.length);
  for (let n = 0; n < errors.length; n++) errors[n] = Number(differ(model[n], captured[n]));
  return worstBurst(wordsOf(errors), errorRate);
}
