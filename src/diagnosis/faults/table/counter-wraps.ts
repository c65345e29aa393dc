import { bitLength } from '../../../math/integers.ts';
import { scatteredPositions } from '../../../math/voting.ts';
import { movePositions, repeatFirst } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

const widthsBelow = (length: number) => span(1, bitLength(length - 1) - 1);

/** t[i mod 2^bits]. */
export const counterWraps = tableFault<{ bits: number }>({
  name: 'counter-wraps',
  part: 'order',
  model: (right, { bits }) => repeatFirst(right, 1 << bits),
  undo: (seen, { bits }) => movePositions(seen, (i) => (i < 1 << bits ? i : Number.NaN)),

  search(right, { seen }) {
    const end = Math.min(right.length, seen.length);
    const repeatsAt = (period: number) => {
      const positions = scatteredPositions(end - period, 12);
      return (
        2 * positions.filter((i) => seen.at(i) === seen.at(i + period)).length > positions.length
      );
    };
    const bits = widthsBelow(end).find((each) => repeatsAt(1 << each));
    return bits === undefined ? [] : [{ bits }];
  },

  scan: ({ length }) => widthsBelow(length).map((bits) => ({ bits })),
  cost: (_fault, { width }) => Math.log2(width),
  phrase: ({ bits }) => `the position counter wraps at ${bits} bits`,
  sentence: ({ bits }, { inquiry }) =>
    `The device starts its table again after ${2 ** bits} entries: its position counter, or the ` +
    `address of its ROM, has ${bits} bits. It needs ${bitLength(inquiry.meant.table.length - 1)}.`,
});
