import { bitsForNumber } from '../../../math/description-length.ts';
import { type Entries, movePositions } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

const MOST_LANES = 64;

const mirrored = (i: number, lanes: number) => i + lanes - 1 - 2 * (i % lanes);

function mirror(entries: Entries, { lanes }: { lanes: number }): Entries {
  const move = (i: number) => mirrored(i, lanes);
  return movePositions(entries, move, move);
}

/** The device gives several entries a clock, and the capture has them in the opposite order. */
export const wordOrder = tableFault<{ lanes: number }>({
  name: 'word-order',
  part: 'order',
  model: mirror,
  undo: mirror,

  search(right, { differences }) {
    const moves = differences
      .slice(0, 16)
      .map(({ position, seen }) => [position, right.find(seen)]);
    const near = moves.filter(([to, from]) => Math.abs(to - from) < MOST_LANES);
    // A fault of one address bit beside it spoils half of the look-ups.
    const least = moves.length / 4;
    if (near.length <= least) return [];
    return span(2, MOST_LANES)
      .filter((lanes) => near.filter(([to, from]) => mirrored(to, lanes) === from).length > least)
      .map((lanes) => ({ lanes }));
  },

  scan: () => [2, 3, 4, 6, 16, 32, 64].map((lanes) => ({ lanes })),
  // In a block whose sides are powers of two, a fault of one address bit can say the same.
  cost: ({ lanes }) => 6 + bitsForNumber(lanes - 2),
  phrase: ({ lanes }) => `each ${lanes} entries come in the opposite order`,
  sentence: ({ lanes }) =>
    `The device gives each ${lanes} entries in the opposite order. If it gives ${lanes} a clock, ` +
    'check which lane of the word comes first.',
});
