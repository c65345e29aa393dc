import { tableFault } from '../../table/table-fault.ts';
import { plus } from './base-address.ts';

/** Counts from 1 where 0 is meant, or the other way round. */
export const oneBased = tableFault<{ indexBase: number }>({
  name: 'one-based',
  part: 'word',
  model: (right, { indexBase }) => plus(right, 2 * indexBase - 1),
  undo: (seen, { indexBase }) => plus(seen, 1 - 2 * indexBase),
  search: (_right, { situation, inquiry }) =>
    situation.isData ? [] : [{ indexBase: 1 - inquiry.meant.indexBase }],
  link: (link, { indexBase }) => ({ ...link, indexBase: indexBase === 1 ? 1 : 0 }),
  cost: () => 0,
  phrase: ({ indexBase }) => `entries count from ${indexBase}`,
  sentence: ({ indexBase }, { inquiry }) =>
    `The device counts from ${indexBase}, not ${1 - indexBase}. ` +
    (inquiry.capture.input
      ? 'Subtract 1 from a table that came from MATLAB or from the text of a standard.'
      : `If that is intended, set indexBase=${indexBase}.`),
});
