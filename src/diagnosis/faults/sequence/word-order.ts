import { WORD_SIZES } from '../../sequence/errors.ts';
import { range, type SequenceFault } from '../../sequence/fault.ts';
import {
  bitsForWords,
  describeStart,
  laneExchange,
  searchExchanges,
  type Words,
} from '../../sequence/lanes.ts';

type Parts = Words & { partBits: number };

const BYTE_SWAPS = [16, 32, 64].map((wordBits) => ({ wordBits }));

const partnersOf = ({ wordBits, partBits }: Parts) =>
  range(0, wordBits - 1).map((lane) => wordBits - partBits - lane + 2 * (lane % partBits));
const bytePartnersOf = ({ wordBits }: Words) => partnersOf({ wordBits, partBits: 8 });

const EXCHANGES = WORD_SIZES.flatMap((wordBits) =>
  range(2, wordBits / 2)
    .filter((partBits) => wordBits % partBits === 0)
    .filter((partBits) => partBits !== 8 || BYTE_SWAPS.every((swap) => swap.wordBits !== wordBits))
    .map((partBits) => ({
      parameters: { wordBits, partBits },
      partners: partnersOf({ wordBits, partBits }),
    })),
);
const BYTE_EXCHANGES = BYTE_SWAPS.map((parameters) => ({
  parameters,
  partners: bytePartnersOf(parameters),
}));

/** The parts of each word are in the opposite order. */
export const wordOrder: SequenceFault<Parts> = {
  name: 'word-order',
  ...laneExchange(partnersOf),
  usual: [8, 32, 64].map((wordBits) => ({ wordBits, partBits: wordBits / 2 })),
  searchCapture: (trace, target, isThorough) =>
    searchExchanges(wordOrder, EXCHANGES, trace, target, isThorough),

  cost: (parameters) => bitsForWords(parameters) + 2,
  phrase: ({ wordBits, partBits }) =>
    `the ${partBits}-bit parts of each ${wordBits}-bit word are in the opposite order`,
  sentence(parameters) {
    const { wordBits, partBits } = parameters;
    const fact =
      wordBits === 2 * partBits
        ? `The two ${partBits}-bit halves of each ${wordBits}-bit word are exchanged.`
        : `The ${partBits}-bit parts of each ${wordBits}-bit word are in the opposite order.`;
    return `${fact} Check which part the width converter sends first.${describeStart(parameters)}`;
  },
};

/** The word order whose parts are bytes, under the name that was released for it. */
export const byteSwapped: SequenceFault<Words> = {
  name: 'byte-swapped',
  ...laneExchange(bytePartnersOf),
  usual: BYTE_SWAPS,
  searchCapture: (trace, target, isThorough) =>
    searchExchanges(byteSwapped, BYTE_EXCHANGES, trace, target, isThorough),

  cost: bitsForWords,
  aliases: (parameters) => [{ name: 'word-order', parameters: { ...parameters, partBits: 8 } }],
  phrase: ({ wordBits }) => `the bytes of each ${wordBits}-bit word are swapped`,
  sentence: (parameters) =>
    `The bytes of each ${parameters.wordBits}-bit word are swapped. Check the byte order of the bus or the file.${describeStart(parameters)}`,
};
