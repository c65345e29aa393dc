import { type Entries, repeatFirst } from '../../table/entries.ts';
import { tableFault } from '../../table/table-fault.ts';

/** The bits that a rate matcher sends from k0 to the end of its circular buffer. */
function firstTurnOf(right: Entries): number {
  return right.buffer ? right.buffer.length - right.buffer.find(right.at(0)) : Number.NaN;
}

/** At the end of its circular buffer, a rate matcher goes back to k0 and not to cell 0. */
export const bufferWrap = tableFault<{ at: number }>({
  name: 'buffer-wrap',
  part: 'table',
  model: (right, { at }) => repeatFirst(right, at),
  search: (right) => (firstTurnOf(right) < right.length ? [{ at: firstTurnOf(right) }] : []),
  cost: () => 0,
  phrase: () => 'the circular buffer wraps to k0',
  sentence: ({ at }) =>
    `After ${at} bits the device reaches the end of the circular buffer, and goes back to k0 and not to cell 0. Check the modulo of its read address.`,
});
