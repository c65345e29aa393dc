import { WORD_SIZES } from '../../sequence/errors.ts';
import { range, type SequenceFault } from '../../sequence/fault.ts';
import {
  bitsForWords,
  describeStart,
  laneExchange,
  searchExchanges,
  type Words,
} from '../../sequence/lanes.ts';

const partnersOf = ({ wordBits }: Words) => range(0, wordBits - 1).reverse();
const EXCHANGES = WORD_SIZES.map((wordBits) => ({
  parameters: { wordBits },
  partners: partnersOf({ wordBits }),
}));

/** Each word is mirrored. */
export const bitOrder: SequenceFault<Words> = {
  name: 'bit-order',
  ...laneExchange(partnersOf),
  usual: [8, 16, 32, 64, 10, 20].map((wordBits) => ({ wordBits })),
  searchCapture: (trace, target, isThorough) =>
    searchExchanges(bitOrder, EXCHANGES, trace, target, isThorough),

  cost: (parameters) => bitsForWords(parameters) - (parameters.wordBits === 8 ? 2 : 0),
  // As a cause, `bit-order` mirrors bytes. Mirroring a longer word also swaps them.
  causes: ({ wordBits }) => ([16, 32, 64].includes(wordBits) ? ['byte-swapped'] : []),
  phrase: ({ wordBits }) => `each ${wordBits}-bit word is mirrored`,
  sentence: (parameters) =>
    `The bits of each ${parameters.wordBits === 8 ? 'byte' : `${parameters.wordBits}-bit word`} are in ` +
    `the opposite order. Check which end of it is sent first.${describeStart(parameters)}`,
};
