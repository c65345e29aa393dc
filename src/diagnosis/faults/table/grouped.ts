import { bitsForNumber } from '../../../math/description-length.ts';
import { commonest, scatteredPositions } from '../../../math/voting.ts';
import { type Entries, ruleEntries } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

const LARGEST_GROUP = 256;

/** The table that moves whole groups as `table` moves entries. */
function inGroups(table: Entries, size: number): Entries {
  return ruleEntries(
    table.length * size,
    table.range * size,
    (i) => table.at(Math.floor(i / size)) * size + (i % size),
  );
}

/** One entry for each group of a table. */
export function ofGroups(table: Entries, size: number): Entries {
  const [length, range] = [table.length, table.range].map((count) => Math.ceil(count / size));
  return ruleEntries(length, range, (i) => Math.floor(table.at(i * size) / size));
}

/** The usual length of a run of successive addresses, if that is more than 1. */
export function groupSizeOf(seen: Entries): number[] {
  const runFrom = (start: number) => {
    let run = 1;
    while (run <= LARGEST_GROUP && seen.at(start + run) === seen.at(start) + run) run++;
    return run;
  };
  // The run at a random place is cut off, so measure the next one.
  const runs = scatteredPositions(seen.length, 16).map((i) => runFrom(i + runFrom(i)));
  return commonest(runs, 1, runs.length / 2).filter((size) => size > 1 && size <= LARGEST_GROUP);
}

type Grouped = { size: number; variant: 'moves' | 'lists' };

/** The table moves groups of entries, or lists one entry a group. */
export const grouped = tableFault<Grouped>({
  name: 'grouped',
  part: 'groups',
  model: (right, { size, variant }) => (variant === 'moves' ? inGroups : ofGroups)(right, size),
  undo: (seen, { size, variant }) => (variant === 'moves' ? ofGroups : inGroups)(seen, size),

  search(right, evidence) {
    const { seen, inquiry } = evidence;
    if (!inquiry.meant.isPermutation) return [];
    const share = right.length / seen.length;
    const isListed =
      Number.isInteger(share) && share > 1 && evidence.mostlyHolds((entry) => entry < seen.length);
    // In a pair, a block of groups covers several of the meant blocks.
    const blocks = inquiry.capture.input ? inquiry.capture.expectedLength / right.length : 1;
    const inPair = evidence.situation.assumedBits <= 5 ? span(2, Math.min(blocks, 16)) : [];
    const sizes = [...groupSizeOf(seen), ...inPair.filter((size) => blocks % size === 0)];
    const listed = isListed ? [share] : inquiry.capture.input ? groupSizeOf(right) : [];
    return [
      ...sizes.map((size): Grouped => ({ size, variant: 'moves' })),
      ...listed.map((size): Grouped => ({ size, variant: 'lists' })),
    ];
  },

  cost: ({ size }) => 1 + bitsForNumber(size - 2),
  phrase: ({ size }) => `the table is for groups of ${size}`,
  sentence: ({ size, variant }) =>
    (variant === 'moves'
      ? `The device moves groups of ${size} entries, where the table moves single ones.`
      : `The device lists one entry for each group of ${size}, where the table lists them all.`) +
    ' Check whether its addresses and its length count bits, symbols or bytes.',
});
