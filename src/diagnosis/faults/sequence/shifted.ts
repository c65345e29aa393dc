import { bitsForNumber } from '../../../math/description-length.ts';
import { mod } from '../../../math/integers.ts';
import { bitCount, type SequenceFault } from '../../sequence/fault.ts';
import { periodOf, soleRegisterOf } from '../../sequence/source.ts';
import { gatherTrace } from '../../sequence/trace.ts';

/** A start further back than this is told as the offset that reaches it. */
const NEAR_ENOUGH = 65_536;
/** A family with no offset starts afresh each time, so a longer shift is better told as a state. */
const LONGEST_LATENCY = 64;
const BITS_AGAINST_LONG_SHIFT = 24;

/** The capture starts `by` bits further into the sequence, after `start` bits of something else. */
export const shifted: SequenceFault<{ by: number; start?: number }> = {
  name: 'shifted',
  needs: (length, { by }) => length + by,
  model: (right, { by, start = 0 }, { length }) =>
    gatherTrace(right, length, (n) => (n < start ? -1 : n - start + by)),

  // The search moves the source itself, which leaves only the delay.
  searchSegments: ([{ start }]) => (start > 0 ? { by: 0, start } : undefined),

  cost({ by, start }, { source }) {
    const forCount = (count: number) => 1 + Math.min(2 * Math.log2(count), bitsForNumber(count));
    const forPlace = 2 + Math.log2((source && periodOf(source)) ?? Infinity);
    const isUnlikely = Math.abs(by) > LONGEST_LATENCY && !source?.family.roles.offset;
    const forShift = by === 0 ? 0 : Math.min(forCount(Math.abs(by)), forPlace);
    return forShift + (start ? forCount(start) : 0) + (isUnlikely ? BITS_AGAINST_LONG_SHIFT : 0);
  },

  phrase: ({ by, start }) =>
    by === 0 ? `it starts ${bitCount(start ?? 0)} late` : 'it starts elsewhere in the sequence',
  sentence({ by, start }, { source }) {
    if (by === 0) {
      return `The sequence is delayed: it starts at bit ${start} of the capture. Check the latency, and when the capture starts.`;
    }
    const period = source && periodOf(source);
    const ahead = period ? mod(by, period) : by;
    const back = period ? period - ahead : -ahead;
    const isEarly = back > 0 && (!period || back < Math.min(ahead, NEAR_ENOUGH));
    const place = isEarly ? `${bitCount(back)} earlier in` : `${bitCount(ahead)} further into`;
    const opening = start ? `After ${bitCount(start)} of something else, the` : 'The';
    // Every state of one register is some shift of it.
    const seed = source && soleRegisterOf(source) ? 'the seed, ' : '';
    const steps =
      Math.abs(by) <= LONGEST_LATENCY
        ? 'which stage is the output, and when the register starts to step'
        : 'when the register is loaded, and how many steps it takes before its first output';
    return `${opening} capture starts ${place} the sequence. If its start is fixed, check ${seed}${steps}.`;
  },
};
