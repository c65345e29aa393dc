import { bitLength } from '../../../math/integers.ts';
import { movePositions } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

const STATES = ['stuck at 0', 'stuck at 1', 'inverted'] as const;
type CounterBit = { bit: number; state: (typeof STATES)[number] };

function countOf({ bit, state }: CounterBit): (i: number) => number {
  const mask = 1 << bit;
  if (state === 'inverted') return (i) => i ^ mask;
  return state === 'stuck at 1' ? (i) => i | mask : (i) => i & ~mask;
}

/** One bit of the position is wrong, before the table is read. */
export const counterBit = tableFault<CounterBit>({
  name: 'counter-bit',
  part: 'order',
  model: (right, fault) => movePositions(right, countOf(fault), (i) => i),
  undo: (seen, fault) => (fault.state === 'inverted' ? movePositions(seen, countOf(fault)) : seen),

  search: (right, evidence) =>
    evidence
      .vote(({ position, seen }) =>
        Number.isNaN(right.find(seen)) ? undefined : right.find(seen) ^ position,
      )
      .map(Math.log2)
      .filter(Number.isInteger)
      .flatMap((bit) => STATES.map((state) => ({ bit, state }))),

  scan: ({ length }) =>
    span(0, bitLength(length - 1) - 1).flatMap((bit) => STATES.map((state) => ({ bit, state }))),
  // In a block whose sides are powers of two, a fault of one address bit can say the same.
  cost: (_fault, { width }) => 6 + Math.log2(width),
  phrase: ({ bit, state }) => `bit ${bit} of the position counter is ${state}`,
  sentence: ({ bit, state }) =>
    `Bit ${bit} of the device's position is ${state}, so it reads the right table at wrong places. ` +
    'Check that line between the counter and the ROM, or in the write address of a deinterleaver.',
});
