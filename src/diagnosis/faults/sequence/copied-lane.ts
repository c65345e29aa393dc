import { range, type SequenceFault } from '../../sequence/fault.ts';
import { BITS_AGAINST_STRAYS, bitsForWord, laneFromElsewhere } from '../../sequence/lanes.ts';

type Copy = { wordBits: number; lane: number; from: number };

/** Half of a swap looks the same, and so do a few stray errors. */
const BITS_FOR_RARITY = 4;

/** One lane is driven by another of the same word. */
export const copiedLane: SequenceFault<Copy> = {
  name: 'copied-lane',
  ...laneFromElsewhere<Copy>(
    ({ lane, from }) => from - lane,
    (own) =>
      range(0, own.wordBits - 1)
        .filter((from) => from !== own.lane)
        .map((from) => ({ ...own, from })),
  ),
  cost: ({ wordBits }) =>
    bitsForWord(wordBits) + 2 * Math.log2(wordBits) + BITS_AGAINST_STRAYS + BITS_FOR_RARITY,
  phrase: ({ wordBits, lane, from }) => `lane ${lane} of ${wordBits} carries lane ${from}`,
  sentence: ({ wordBits, lane, from }) =>
    `Lane ${lane} of each ${wordBits}-bit word carries the bit of lane ${from}; lane 0 is the ` +
    "word's first bit. Look for an index that stands twice in a port map, or a short.",
};
