import { bitsSaved } from '../../../math/description-length.ts';
import { WORD_SIZES } from '../../sequence/errors.ts';
import { bestOf, type SequenceFault, stepOf } from '../../sequence/fault.ts';
import { BITS_AGAINST_STRAYS, bitsForWord, searchLanes, withLane } from '../../sequence/lanes.ts';
import { differ, UNKNOWN } from '../../sequence/trace.ts';

type Stuck = { wordBits: number; lane: number; value: number };

/** In a wider word a stuck lane makes few enough errors for the sequence to be found through them. */
const NARROW_WORDS = WORD_SIZES.filter((wordBits) => wordBits <= 16);
const COMPARED_WORDS = 64;

/** One lane of each word has one value. */
export const stuckLane: SequenceFault<Stuck> = {
  name: 'stuck-lane',
  model: (right, parameters) => withLane(right, parameters, () => parameters.value),
  undo: (faulty, parameters) => withLane(faulty, parameters, () => UNKNOWN),

  search: (right, context) =>
    searchLanes(right, context, (wordBits, [lane], counts) => {
      const left = [0, 0];
      for (let n = lane; n < context.length; n += wordBits) {
        for (const value of [0, 1]) left[value] += Number(differ(context.captured[n], value));
      }
      const value = Number(left[1] < left[0]);
      return [[{ wordBits, lane, value }, counts[lane] - left[value]]];
    }),

  searchCapture(trace) {
    const found: { parameters: Stuck; saved: number }[] = [];
    for (const wordBits of NARROW_WORDS) {
      const end = Math.min(trace.length, COMPARED_WORDS * wordBits);
      for (let lane = 0; lane < wordBits; lane++) {
        const counts = [0, 0, 0];
        for (let n = lane; n < end; n += wordBits) counts[trace[n]]++;
        const [known, errors] = [counts[0] + counts[1], Math.min(counts[0], counts[1])];
        if (errors > known / 8) continue;
        const parameters = { wordBits, lane, value: Number(counts[1] > counts[0]) };
        if (bitsSaved(known, errors) > 8)
          found.push({ parameters, saved: (known - 2 * errors) / known / wordBits });
      }
    }
    return bestOf(found, 1, 0).map(({ parameters }) => [stepOf(stuckLane, parameters)]);
  },

  cost: ({ wordBits }) => bitsForWord(wordBits) + Math.log2(wordBits) + 1 + BITS_AGAINST_STRAYS,
  phrase: ({ wordBits, lane, value }) => `lane ${lane} of ${wordBits} is stuck at ${value}`,
  sentence: ({ wordBits, lane, value }) =>
    `Lane ${lane} of each ${wordBits}-bit word is stuck at ${value}; lane 0 is the word's first bit. Check that this wire is connected and driven.`,
};
