import type { SequenceFault } from '../../sequence/fault.ts';
import { BITS_AGAINST_STRAYS, bitsForWord, searchLanes } from '../../sequence/lanes.ts';
import { type Trace, UNKNOWN, xorRepeating } from '../../sequence/trace.ts';

type Lane = { wordBits: number; lane: number };

const flipped = (bits: Trace, { wordBits, lane }: Lane) =>
  xorRepeating(bits, new Uint8Array(wordBits).with(lane, 1));

/** One lane of each word is inverted. At an unknown offset, the search for a payload finds it. */
export const invertedLane: SequenceFault<Lane> = {
  name: 'inverted-lane',

  model: flipped,
  undo: flipped,
  // Manchester coding holds each bit twice, and inverts one of the two.
  usual: [{ wordBits: 2, lane: 1 }],

  search: (right, context) =>
    searchLanes(right, context, (wordBits, [lane], counts) => {
      let known = 0;
      for (let n = lane; n < context.length; n += wordBits) {
        known += Number(right[n] !== UNKNOWN && context.captured[n] !== UNKNOWN);
      }
      return [[{ wordBits, lane }, 2 * counts[lane] - known]];
    }),

  cost: ({ wordBits }) => bitsForWord(wordBits) + Math.log2(wordBits) + BITS_AGAINST_STRAYS,
  phrase: ({ wordBits, lane }) => `lane ${lane} of ${wordBits} is inverted`,
  sentence({ wordBits, lane }) {
    const isAtEnd = wordBits > 4 && (lane === 0 || lane === wordBits - 1);
    const sign = isAtEnd ? ", or for offset binary in place of two's complement" : '';
    return `Lane ${lane} of each ${wordBits}-bit word is inverted; lane 0 is the word's first bit. Check for a swapped pair on that lane${sign}.`;
  },
};
