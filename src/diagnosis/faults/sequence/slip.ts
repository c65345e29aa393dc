import { bitsForSlip } from '../../../math/tracking.ts';
import { bitCount, firstFew, type SequenceFault } from '../../sequence/fault.ts';
import { unknownTrace } from '../../sequence/trace.ts';

/** At each position the sequence jumps `steps` bits ahead, or back, past `inserted` foreign bits. */
type Slips = { positions: number[]; steps: number[]; inserted: number[] };

/** Bits are dropped, repeated or inserted. */
export const slip: SequenceFault<Slips> = {
  name: 'slip',
  needs: (length, { steps }) => steps.reduce((sum, step) => sum + Math.max(0, step), length),

  model(right, { positions, steps, inserted }, { length }) {
    const result = unknownTrace(length);
    for (let i = 0, shift = 0; i <= positions.length; shift += steps[i++]) {
      const start = Math.max(i === 0 ? 0 : positions[i - 1] + inserted[i - 1], -shift);
      const end = Math.min(positions[i] ?? length, length);
      if (start < end) result.set(right.subarray(start + shift, end + shift), start);
    }
    return result;
  },

  searchSegments(segments) {
    const slips = segments
      .slice(1)
      .map((after, i) => ({ before: segments[i], after }))
      .filter(({ before, after }) => after.shift !== before.shift);
    if (slips.length === 0) return undefined;
    return {
      positions: slips.map(({ before }) => before.end),
      steps: slips.map(({ before, after }) => after.shift - before.shift),
      inserted: slips.map(({ before, after }) => after.start - before.end),
    };
  },

  cost: ({ steps }, { length }) => steps.reduce((sum, step) => sum + bitsForSlip(length, step), -2),
  phrase: () => 'it drops, repeats or inserts bits',
  sentence({ positions, steps, inserted }) {
    const events = positions.map((position, i) => {
      const verb = steps[i] > 0 ? 'dropped' : inserted[i] > 0 ? 'inserted' : 'repeated';
      return `${bitCount(Math.abs(steps[i]))} ${verb} at bit ${position}`;
    });
    const spacing = evenSpacingOf(positions);
    const advice = spacing
      ? `That is about every ${spacing} bits, so check what reloads or pauses the register in each frame, and then the ratio of the clocks.`
      : 'Check the clock crossing, and the valid and ready signals.';
    return `It slips: ${firstFew(events)}. ${advice}`;
  },
};

/** The distance between slips, if there are several and it hardly varies. */
function evenSpacingOf(positions: readonly number[]): number | undefined {
  const gaps = positions.slice(1).map((position, i) => position - positions[i]);
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const isEven = gaps.length >= 2 && gaps.every((gap) => Math.abs(gap - usual) <= usual / 32);
  return isEven ? usual : undefined;
}
