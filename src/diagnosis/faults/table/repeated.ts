import { movePositions, repeatFirst } from '../../table/entries.ts';
import { tableFault } from '../../table/table-fault.ts';

/** Fewer extra values than this are a loop that overruns, and no new frame. */
const SHORTEST_FRAME = 8;

/** The right table, several times over. The last time may be cut off. */
export const repeated = tableFault<{ times: number }>({
  name: 'repeated',
  part: 'timing',
  model: (right, { times }) => repeatFirst(right, right.length, right.length * times),
  undo: (seen, _fault, right) => movePositions(seen, (i) => i, undefined, right.length),

  search({ length }, { seen, inquiry }) {
    const isLonger = seen.length - length >= Math.min(length, SHORTEST_FRAME);
    return isLonger && !inquiry.capture.frameLength
      ? [{ times: Math.ceil(seen.length / length) }]
      : [];
  },

  cost: (_fault, { seen, inquiry }) => (seen.length % inquiry.meant.table.length === 0 ? 1 : 5),
  phrase: ({ times }) => `the capture holds ${times} frames`,
  sentence: ({ times }) =>
    `The capture holds ${times} frames of the table, one after another, and is not one longer ` +
    'table. Set repeat=true to check each frame.',
});
