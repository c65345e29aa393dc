import { tableFault } from '../../table/table-fault.ts';

/** d[i] = i. */
export const notInterleaved = tableFault({
  name: 'not-interleaved',
  part: 'table',
  model({ length, range }) {
    const same = (i: number) => (i >= 0 && i < length ? i : Number.NaN);
    return { length, range, at: same, find: same };
  },
  search: () => [{}],
  cost: () => 0,
  phrase: () => 'the data is not interleaved',
  sentence: () =>
    'The device does not interleave: its output is in the order of its input. Look for a bypass ' +
    'that is on, a table that is not loaded, or a read address that comes straight from the counter.',
});
