import { changeValues, type Entries, movePositions } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

export const SIDES = ['output', 'input', 'both'] as const;
export type Side = (typeof SIDES)[number];

/** Renumbers the outputs, the inputs or both. Each renumbering must undo itself. */
export function renumbered(
  entries: Entries,
  side: Side,
  length: number,
  output: (i: number) => number,
  input = output,
): Entries {
  const moved = side === 'input' ? entries : movePositions(entries, output, output, length);
  return side === 'output' ? moved : changeValues(moved, input, input);
}

function reverse(entries: Entries, side: Side, { length, range }: Entries): Entries {
  return renumbered(
    entries,
    side,
    length,
    (i) => length - 1 - i,
    (i) => range - 1 - i,
  );
}

const DOES = {
  output: 'puts out each block from last to first',
  input: 'numbers its inputs from the far end',
  both: 'numbers its inputs and outputs from the far end',
};

/** The outputs, the inputs or both are numbered from the far end. */
export const reversed = tableFault<{ side: Side }>({
  name: 'reversed',
  part: 'order',
  isSpeculative: true,
  model: (right, { side }) => reverse(right, side, right),
  undo: (seen, { side }, right) => reverse(seen, side, right),
  search: () => SIDES.map((side) => ({ side })),
  cost: () => 2,
  phrase: ({ side }) => `the device ${DOES[side]}`,
  sentence({ side }, { inquiry: { meant } }) {
    // A map that keeps its inputs in order still does when both sides are turned round.
    const { length, at } = meant.table;
    const isMask = side === 'both' && span(1, length - 1).every((i) => at(i) > at(i - 1));
    return isMask
      ? 'The device reads its puncturing mask from the other end. Check which of its bits comes first.'
      : `The device ${DOES[side]}. Look for a vector declared [N-1:0] where [0:N-1] is meant, a ` +
          'counter that runs down, or a shift register that is read from the wrong end.';
  },
});
