import { bitsForNumber } from '../../../math/description-length.ts';
import { mod, shorterWay } from '../../../math/integers.ts';
import { commonest } from '../../../math/voting.ts';
import { counted } from '../../../schema/errors.ts';
import { changeValues, type Entries, movePositions } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

/** `by` goes the shorter way round, so that it is the same at any size. */
type Rotation = { side: 'output' | 'input'; by: number };

const SHORT_SCAN = 8;

function rotate(entries: Entries, { side, by }: Rotation, { length, range }: Entries): Entries {
  // An address that is out of range stays so, or a stray one would pass for an entry.
  const turn = (size: number, step: number) => {
    const ahead = mod(step, size);
    return (value: number) =>
      value < 0 || value >= size ? Number.NaN : value + ahead - (value + ahead < size ? 0 : size);
  };
  return side === 'output'
    ? movePositions(entries, turn(length, by), turn(length, -by), length)
    : changeValues(entries, turn(range, by), turn(range, -by));
}

function rotationOf(side: Rotation['side'], by: number, size: number): Rotation {
  return { side, by: shorterWay(by, size) };
}

/** The table starts inside and wraps around, or all its entries lie further on, modulo its length. */
export const rotated = tableFault<Rotation>({
  name: 'rotated',
  part: 'order',
  model: (right, rotation) => rotate(right, rotation, right),
  undo: (seen, { side, by }, right) => rotate(seen, { side, by: -by }, right),

  search(right, evidence) {
    const { length, range } = right;
    // A slip soon after the start leaves the rotation too few votes among the rest.
    const atStart = span(0, 7).map((i) => mod(right.find(evidence.seen.at(i)) - i, length));
    return [
      ...commonest(atStart, 1, 5).map((by) => rotationOf('output', by, length)),
      ...evidence
        .vote(({ position, seen }) => mod(right.find(seen) - position, length))
        .map((by) => rotationOf('output', by, length)),
      ...evidence
        .vote((pair) => mod(pair.seen - pair.right, range))
        .map((by) => rotationOf('input', by, range)),
    ].filter(({ by }) => by !== 0 && Number.isInteger(by));
  },

  scan({ length, range }, { allowsLongScan }) {
    const all = (side: Rotation['side'], size: number) =>
      allowsLongScan
        ? span(1, size - 1).map((by) => rotationOf(side, by, size))
        : span(1, SHORT_SCAN).flatMap((by) => [
            { side, by },
            { side, by: -by },
          ]);
    return [...all('output', length), ...all('input', range)];
  },

  cost({ side, by }, { inquiry, seen, pairs }) {
    const { length } = inquiry.meant.table;
    // In a short capture that never wraps, a missing start or a base address claims less.
    const neverWraps =
      side === 'output'
        ? mod(by, length) + seen.length <= length
        : seen.length < length && pairs.every((pair) => pair.seen - pair.right === by);
    return (neverWraps ? 12 : 2) + Math.min(Math.log2(length), 1 + bitsForNumber(Math.abs(by) - 1));
  },
  phrase: ({ side, by }) =>
    side === 'output'
      ? `the table is rotated by ${by}`
      : `${by} is added to each address, modulo the length`,

  sentence({ side, by }, { inquiry: { meant } }) {
    const amount = counted(Math.abs(by), 'entry', 'entries');
    if (side === 'output') {
      const start = by > 0 ? `${amount} into the table` : `${amount} before the end of the table`;
      return `The device starts ${start} and wraps around. Check the reset value of its position counter, and when a frame starts.`;
    }
    const change = by > 0 ? `adds ${by} to` : `subtracts ${-by} from`;
    return `The device ${change} every entry, modulo the length of ${meant.table.range}. Check the reset value of its write counter or its accumulator.`;
  },
});
