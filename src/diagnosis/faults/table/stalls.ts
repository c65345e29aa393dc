import { bitsForNumber } from '../../../math/description-length.ts';
import { counted } from '../../../schema/errors.ts';
import { movePositions } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

/** After each `every` values come `clocks` others. */
type Stalls = { every: number; clocks: number };

const LONGEST_STALL = 32;
const LATEST_FIRST_STALL = 16_384;

const stalled = (i: number, { every, clocks }: Stalls) => i + clocks * Math.floor(i / every);

/** The device pauses at regular places, as at the end of each row, and the capture runs on. */
export const stalls = tableFault<Stalls>({
  name: 'stalls',
  part: 'timing',

  model(right, fault) {
    const { every, clocks } = fault;
    const period = every + clocks;
    const from = (i: number) =>
      i % period < every ? i - clocks * Math.floor(i / period) : Number.NaN;
    return movePositions(right, from, (i) => stalled(i, fault), stalled(right.length, fault));
  },

  undo: (seen, fault) =>
    movePositions(
      seen,
      (i) => stalled(i, fault),
      undefined,
      Math.ceil((seen.length * fault.every) / (fault.every + fault.clocks)),
    ),

  search(right, { seen }) {
    const agrees = (i: number, position = i) => right.at(i) === seen.at(position);
    // A lone stray error does not end the first stretch.
    const end = Math.min(right.length, seen.length, LATEST_FIRST_STALL) / 2;
    let every = 0;
    while (every < end && (agrees(every) || (agrees(every + 1) && agrees(every + 2)))) every++;
    if (every < 2) return [];
    // The pause may repeat a value that happens to be right, so the stretch may be one shorter.
    return [every, every - 1]
      .flatMap((each) => span(1, LONGEST_STALL).map((clocks) => ({ every: each, clocks })))
      .filter(
        (fault) =>
          fault.every > 1 &&
          [1, 2].every((nth) => agrees(nth * fault.every, stalled(nth * fault.every, fault))),
      );
  },

  cost: ({ every, clocks }) => bitsForNumber(every) + bitsForNumber(clocks - 1),
  phrase: ({ every, clocks }) =>
    `the output pauses for ${counted(clocks, 'clock')} after every ${every} values`,
  sentence: ({ every, clocks }) =>
    `The device gives ${counted(clocks, 'other value')} after every ${every} right ones. It pauses ` +
    'there, and the capture runs on: record only while the valid signal is high.',
});
