import { BITS_PER_FAULT } from '../../score.ts';
import { firstFew, type SequenceFault } from '../../sequence/fault.ts';
import { xorRepeating } from '../../sequence/trace.ts';

/** Every bit is inverted, or the polarity changes at each of `flips`. */
export const inverted: SequenceFault<{ flips?: number[] }> = {
  name: 'inverted',

  model(right, { flips = [0] }) {
    const result = right.slice();
    for (let i = 0; i < flips.length && flips[i] < right.length; i += 2) {
      result.set(xorRepeating(right.subarray(flips[i], flips[i + 1]), Uint8Array.of(1)), flips[i]);
    }
    return result;
  },

  searchSegments(segments) {
    if (segments.every((each) => each.inverted)) return {};
    const flips = segments.flatMap((each, i) => {
      if (each.inverted === (segments[i - 1]?.inverted ?? false)) return [];
      return i === 0 ? 0 : each.start;
    });
    return flips.length > 0 ? { flips } : undefined;
  },

  // With no meant sequence, one polarity is as likely as the other.
  cost: ({ flips = [] }, { length, meant }) =>
    flips.length * (2 + Math.log2(length)) - (meant ? 1 : BITS_PER_FAULT - 1),
  phrase: ({ flips }) => (flips ? 'its polarity flips' : 'every bit is inverted'),
  sentence: ({ flips }) =>
    flips
      ? `The polarity flips at ${firstFew(flips.map((at) => (at ? `bit ${at}` : 'the start')))}. Check for a phase slip in the receiver.`
      : 'Every bit is inverted. Check for a swapped pair, XNOR feedback or the opposite mapping.',
};
