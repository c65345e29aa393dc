import { bitLength } from '../../../math/integers.ts';
import {
  flipBits,
  selfInverse,
  span,
  tableFault,
  type WordParameters,
  wordOf,
} from '../../table/table-fault.ts';

type Bits = { low: number; high: number };

/** Two bits of each entry are exchanged. */
export const swappedBits = tableFault<WordParameters<Bits>>({
  name: 'swapped-bits',
  part: 'word',
  canRecur: true,
  ...selfInverse(
    ({ low, high }: Bits) =>
      (entry) =>
        ((entry >>> low) ^ (entry >>> high)) & 1
          ? flipBits(entry, (1 << low) | (1 << high))
          : entry,
  ),

  search: ({ range }, evidence) =>
    evidence
      .vote(({ right, seen }) => (right ^ seen) >>> 0, 3)
      .map((mask) => ({ mask, low: bitLength(mask & -mask) - 1, high: bitLength(mask) - 1 }))
      .filter(({ mask, low, high }) => mask === 2 ** low + 2 ** high && low < high)
      // A bit that only another fault has made is no wire of the device.
      .filter(
        ({ high }) =>
          evidence.situation.isFirst || evidence.situation.isData || high < bitLength(range - 1),
      )
      .map(({ low, high }) => ({ low, high })),

  scan: (_right, { width }) =>
    span(1, width - 1).flatMap((high) => span(0, high - 1).map((low) => ({ low, high }))),
  cost: (_fault, { width }) => 2 * Math.log2(width),
  phrase: (fault) => `${wordOf(fault)} bits ${fault.low} and ${fault.high} are exchanged`,
  sentence: (fault) =>
    `Bits ${fault.low} and ${fault.high} of each ${wordOf(fault)} word are exchanged. Check the ` +
    'order in a concatenation or a port map, and the pin assignment.',
});
