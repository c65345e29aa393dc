import { changeValues } from '../../table/entries.ts';
import { tableFault } from '../../table/table-fault.ts';

/** The modulo tests `>` for `>=`, so N stands where 0 should. */
export const lateWrap = tableFault({
  name: 'late-wrap',
  part: 'order',
  model: (right) => changeValues(right, (entry) => entry || right.range),
  undo: (seen, _fault, { range }) => changeValues(seen, (entry) => (entry === range ? 0 : entry)),

  search(right, { seen, inquiry: { meant, capture } }) {
    const position = right.find(0);
    if (seen.at(position) === right.range) return [{}];
    // In a pair, address N reads something unknown. That is a sign only where a modulo is due.
    const isDue =
      position > 0 && position < seen.length && meant.pattern?.family.rule !== undefined;
    return capture.input && isDue && seen.at(position) !== 0 ? [{}] : [];
  },

  cost: () => 1,
  phrase: () => 'the modulo wraps one too late',
  sentence: (_fault, { inquiry: { meant } }) =>
    `The device gives address ${meant.table.range} where 0 should stand. Its modulo subtracts only ` +
    'when the sum is above the length: compare with >=, not with >.',
});
