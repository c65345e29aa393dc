import type { SequenceFault } from '../../sequence/fault.ts';
import { BITS_AGAINST_STRAYS, bitsForWord, laneFromElsewhere } from '../../sequence/lanes.ts';

/** `delay` counts words, and is negative for a lane that is early. */
type Skew = { wordBits: number; lane: number; delay: number };

const DELAYS = [1, -1, 2, -2];
/** It leaves a word's bit unknown, and so may hide a stray error. */
const BITS_FOR_RARITY = 4;

const describe = ({ delay }: Skew) =>
  `${Math.abs(delay) === 1 ? 'one word' : 'two words'} ${delay > 0 ? 'late' : 'early'}`;

/** One lane has more or fewer registers in its way than the others. */
export const skewedLane: SequenceFault<Skew> = {
  name: 'skewed-lane',
  ...laneFromElsewhere<Skew>(
    ({ wordBits, delay }) => -delay * wordBits,
    (lane) => DELAYS.map((delay) => ({ ...lane, delay })),
  ),
  cost: ({ wordBits }) =>
    bitsForWord(wordBits) +
    Math.log2(wordBits * DELAYS.length) +
    BITS_AGAINST_STRAYS +
    BITS_FOR_RARITY,
  phrase: (skew) => `lane ${skew.lane} of ${skew.wordBits} is ${describe(skew)}`,
  sentence: (skew) =>
    `Lane ${skew.lane} of each ${skew.wordBits}-bit word is ${describe(skew)}; lane 0 is the ` +
    "word's first bit. Check that lane's pipeline registers, and its setup and hold times.",
};
