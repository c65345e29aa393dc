import type { SequenceFault } from '../../sequence/fault.ts';
import { UNKNOWN } from '../../sequence/trace.ts';

/** A few errors near the end are no reason to say that the sequence ends there. */
const BITS_AGAINST_STRAYS = 6;

/** The sequence ends after `length` bits. The capture ends there too, or holds something else. */
export const truncated: SequenceFault<{ length: number }> = {
  name: 'truncated',
  model: (right, { length }) => right.slice().fill(UNKNOWN, length),

  searchSegments(segments, { length }) {
    const { end } = segments[segments.length - 1];
    return end < length ? { length: end } : undefined;
  },

  cost: (_parameters, { length }) => BITS_AGAINST_STRAYS + Math.log2(length),
  phrase: () => 'it stops early',
  sentence: ({ length }, context) =>
    length < context.length
      ? `From bit ${length} on, the capture holds something else. Check the length counter and the enable.`
      : `The capture has ${length} of the ${context.expected} bits.`,
};
