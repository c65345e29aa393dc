import { mod } from '../../../math/integers.ts';
import type { SequenceFault } from '../../sequence/fault.ts';
import { periodOf } from '../../sequence/source.ts';
import { gatherTrace } from '../../sequence/trace.ts';

/** The pattern plays in a loop, and the capture starts at its bit `by`. */
export const rotated: SequenceFault<{ by: number; length: number }> = {
  name: 'rotated',
  needs: (_length, { length }) => length,
  model: (right, { by, length }, context) =>
    gatherTrace(right, context.length, (n) => (n + by) % length),

  searchSegments([first, second], { expected, length, source }) {
    // A capture of more than one loop is told as restarts.
    if (!second || !source || first.start > 0 || length > expected) return undefined;
    const period = periodOf(source) ?? 2 ** 40;
    if (mod(first.shift - second.shift - expected, period) !== 0) return undefined;
    return { by: expected - second.start, length: expected };
  },

  cost: ({ length }) => Math.log2(length),
  phrase: () => 'it plays the pattern in a loop',
  sentence: ({ by, length }) =>
    `The ${length} bits play in a loop, and the capture starts at bit ${by}. Trigger the capture on the loop's start.`,
};
