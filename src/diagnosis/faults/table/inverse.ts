import { inverseOf } from '../../table/entries.ts';
import { tableFault } from '../../table/table-fault.ts';

const OPPOSITE = { interleave: 'deinterleave', deinterleave: 'interleave' } as const;

/** Scatters where it should gather. */
export const inverse = tableFault({
  name: 'inverse',
  part: 'inverse',
  model: inverseOf,
  undo: inverseOf,
  search: (_right, { inquiry }) => (inquiry.meant.isPermutation ? [{}] : []),
  link: (link) => ({ ...link, direction: OPPOSITE[link.direction] }),
  cost: () => 0,
  phrase: () => 'the table is the inverse',
  sentence: (_fault, { inquiry: { meant } }) =>
    `The device uses the inverse table (${OPPOSITE[meant.direction]}, not ${meant.direction}). ` +
    'Look for a table that drives the write address where it should drive the read address.',
});
