import { bitsSaved } from '../../../math/description-length.ts';
import { differences } from '../../../math/words.ts';
import { countByLane, errorPositions, WORD_SIZES } from '../../sequence/errors.ts';
import { bestOf, type SequenceFault, stepOf } from '../../sequence/fault.ts';
import { bitsForWords, describeStart, type Words } from '../../sequence/lanes.ts';
import { gatherTrace, scatterTrace, wordsOf } from '../../sequence/trace.ts';
import { bitOrder } from './bit-order.ts';

const COMPARED_BITS = 1024;
const LEAST_SAVING = 16;

function from({ wordBits, start = 0 }: Words) {
  const skipped = (wordBits - start) % wordBits;
  return (n: number) => Math.floor((n + skipped) / wordBits) + ((n + skipped) % wordBits);
}

const needs = (length: number, { wordBits }: Words) => Math.floor(length / wordBits) + 1 + wordBits;

/** Word k is the sequence from its bit k on: the register moves one step for each word. */
export const oneStepAWord: SequenceFault<Words> = {
  name: 'one-step-a-word',
  likely: [4, 8, 10, 16, 20, 32, 40, 64].map((wordBits) => ({ wordBits })),
  needs,
  model: (right, parameters, { length }) => gatherTrace(right, length, from(parameters)),
  undo: (faulty, parameters) =>
    scatterTrace(faulty, needs(faulty.length, parameters), from(parameters)),

  // All lanes but one come again in the next word: one lane down, or one up if it is mirrored.
  searchCapture(trace) {
    const head = trace.subarray(0, COMPARED_BITS);
    const bits = wordsOf(head);
    const found = WORD_SIZES.flatMap((wordBits) =>
      [false, true].flatMap((isMirrored) => {
        const lag = wordBits + (isMirrored ? 1 : -1);
        const overlap = head.length - lag;
        if (overlap <= 0 || differences(bits, bits, 0, overlap, lag) > 0.36 * overlap) return [];
        const counts = countByLane(errorPositions(head, head.subarray(lag)), wordBits);
        const [most, usual] = [Math.max(...counts), isMirrored ? wordBits - 1 : 0];
        const errors = counts.reduce((sum, count) => sum + count, -most);
        const saved = bitsSaved(overlap - Math.floor(overlap / wordBits), errors);
        const lanes = new Set([usual, ...(most > counts[usual] + 1 ? [counts.indexOf(most)] : [])]);
        const starts = [...lanes].map((lane) => (lane + wordBits - usual) % wordBits);
        return errors < overlap / 8 ? { wordBits, isMirrored, starts, saved } : [];
      }),
    );
    return bestOf(found, 2, LEAST_SAVING).flatMap(({ wordBits, isMirrored, starts }) =>
      starts.map((start) => {
        const words: Words = start ? { wordBits, start } : { wordBits };
        return [stepOf(oneStepAWord, words), ...(isMirrored ? [stepOf(bitOrder, words)] : [])];
      }),
    );
  },

  cost: bitsForWords,
  phrase: ({ wordBits }) => `it moves one step for each ${wordBits}-bit word`,
  sentence: (parameters) =>
    `The register moves 1 step for each ${parameters.wordBits}-bit word, not ${parameters.wordBits}, ` +
    `so successive words overlap. Unroll the feedback ${parameters.wordBits} times.${describeStart(parameters)}`,
};
