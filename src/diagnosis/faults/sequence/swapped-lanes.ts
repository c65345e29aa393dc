import { range, type SequenceFault } from '../../sequence/fault.ts';
import {
  BITS_AGAINST_STRAYS,
  bitsForWords,
  describeStart,
  laneExchange,
  searchExchanges,
  searchLanes,
  type Words,
} from '../../sequence/lanes.ts';
import { differ } from '../../sequence/trace.ts';

type Swap = Words & { low: number; high: number };

/** In a wider word a swap makes few enough errors for the sequence to be found through them. */
const WIDEST_SCREENED = 12;

const partnersOf = ({ wordBits, low, high }: Swap) =>
  range(0, wordBits - 1)
    .with(low, high)
    .with(high, low);

/** In a word of two or three bits, swapping the outer lanes is `bit-order`. */
const isMirror = ({ wordBits, low, high }: Swap) => wordBits <= 3 && high - low === wordBits - 1;

const EXCHANGES = range(3, WIDEST_SCREENED)
  .flatMap((wordBits) =>
    range(1, wordBits - 1).flatMap((high) =>
      range(0, high - 1).map((low) => ({ wordBits, low, high })),
    ),
  )
  .filter((parameters) => !isMirror(parameters))
  .map((parameters) => ({ parameters, partners: partnersOf(parameters) }));

/** Two lanes of each word are exchanged. */
export const swappedLanes: SequenceFault<Swap> = {
  name: 'swapped-lanes',
  ...laneExchange(partnersOf),

  search: (right, context) =>
    searchLanes(right, context, (wordBits, worst, counts) => {
      const [first, second] = worst.toSorted((a, b) => a - b);
      // If the capture starts inside a word, the pair may lie across what looks like two.
      const swaps: Swap[] = [
        { wordBits, low: first, high: second },
        { wordBits, low: 0, high: first + wordBits - second, start: second },
      ];
      return swaps
        .filter((swap) => !isMirror(swap))
        .map((swap) => {
          const { low, high, start = 0 } = swap;
          let left = start ? 0.5 : 0;
          for (let at = start; at + high < context.length; at += wordBits) {
            left += Number(differ(right[at + high], context.captured[at + low]));
            left += Number(differ(right[at + low], context.captured[at + high]));
          }
          return [swap, counts[first] + counts[second] - left];
        });
    }),

  // A swap needs no start unless it lies across two words, and the search of the errors finds those.
  searchCapture: (trace, target, isThorough) =>
    searchExchanges(
      swappedLanes,
      isThorough ? EXCHANGES.filter(({ parameters }) => parameters.low === 0) : EXCHANGES,
      trace,
      target,
      isThorough,
    ),

  cost: (swap) => bitsForWords(swap) + 2 * Math.log2(swap.wordBits) - 1 + BITS_AGAINST_STRAYS,
  phrase: ({ wordBits, low, high }) => `lanes ${low} and ${high} of ${wordBits} are exchanged`,
  sentence: (swap) =>
    `Lanes ${swap.low} and ${swap.high} of each ${swap.wordBits}-bit word are exchanged; lane 0 is ` +
    `the word's first bit. Check the pin assignment and the port order.${describeStart(swap)}`,
};
