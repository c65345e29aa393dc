import { mod } from '../../../math/integers.ts';
import type { Table } from '../../../math/permutation.ts';
import { readByColumns } from '../../../math/tables.ts';
import { commonest } from '../../../math/voting.ts';
import { counted } from '../../../schema/errors.ts';
import { type Entries, ruleEntries } from '../../table/entries.ts';
import { span, type TableFault, tableFault } from '../../table/table-fault.ts';

// Two faults of a matrix that is written by rows, and read by columns in a listed order. Both can
// give the very capture that a reversal or a fault of an address bit does.

/**
 * A matrix of `size` entries. `tops` has the first entry of each column, as they are read, and
 * `variants` the tables that were made of it with other tops.
 */
type Matrix = { size: number; tops: number[]; variants: Map<string, Table> };

const LTE_COLUMNS = 32;

const matrices = new WeakMap<Entries, Matrix | undefined>();

function matrixOf(table: Entries): Matrix | undefined {
  if (!matrices.has(table)) matrices.set(table, findMatrix(table));
  return matrices.get(table);
}

/** The matrix that a table starts with. A rate matcher goes on with one for each stream. */
function findMatrix(table: Entries): Matrix | undefined {
  const rises = span(0, 63).map((i) => table.at(i + 1) - table.at(i));
  const likeliest = commonest(
    rises.filter((rise) => rise > 2),
    4,
  );
  for (const columns of likeliest) {
    const tops: number[] = [];
    let size = 0;
    for (let i = 0, largest = 0; i < table.length; i++) {
      const entry = table.at(i);
      if (entry < columns && tops.length < columns) tops.push(entry);
      else if (entry !== table.at(i - 1) + columns) break;
      largest = Math.max(largest, entry);
      if (largest === i && tops.length === columns) size = i + 1;
    }
    // Columns that follow at one step have no list, and no padding: that is a linear rule.
    const isListed = tops.some((top, i) => top !== mod(tops[0] + i * (tops[1] - tops[0]), columns));
    if (size > 0 && isListed) return { size, tops, variants: new Map() };
  }
  return undefined;
}

/** The empty cells of a matrix. */
const paddingOf = ({ size, tops }: Matrix) => mod(-size, tops.length);

/** `variant` is the device's `tops`. */
const readsColumns = {
  part: 'table',
  isSpeculative: true,
  model(right, { variant }) {
    const { size: length, variants } = matrixOf(right) as Matrix;
    const table =
      variants.get(String(variant)) ??
      readByColumns({ length, columns: variant.length, columnOrder: variant });
    variants.set(String(variant), table);
    const at = (i: number) => right.at(i) - right.at(i % length) + table[i % length];
    return ruleEntries(right.length, right.range, at);
  },
  cost: () => 1,
} satisfies Partial<TableFault<{ variant: number[] }>>;

/** The dummy cells come after the data where they should come before it, or the reverse. */
export const paddingEnd = tableFault<{ cells: number; variant: number[] }>({
  name: 'padding-end',
  ...readsColumns,

  search(right) {
    const matrix = matrixOf(right);
    const cells = matrix ? paddingOf(matrix) : 0;
    if (!matrix || cells === 0) return [];
    const { tops } = matrix;
    // A table does not show which end is meant, so both are tried.
    const [later, earlier] = [cells, -cells].map((by) =>
      tops.map((top) => mod(top + by, tops.length)),
    );
    // LTE's stream 2 reads one cell further, so it ends with column 0 from the second row on.
    later[tops.length - 1] ||= tops.length;
    return [later, earlier].map((variant) => ({ cells, variant }));
  },

  phrase: () => 'the padding is at the wrong end of the matrix',
  sentence: ({ cells }) =>
    `The device pads its matrix at the wrong end. Check whether the ${counted(cells, 'dummy cell')} ` +
    'should be written before the first entry or after the last.',
});

const ORDERS = {
  natural: 'from left to right',
  'other-lte': "in the order of LTE's other sub-block interleaver",
};

/** The column permutation is left out, or LTE's two are mixed up. */
export const columnOrder = tableFault<{ order: keyof typeof ORDERS; variant: number[] }>({
  name: 'column-order',
  ...readsColumns,

  *search(right, { inquiry: { meant } }) {
    const matrix = matrixOf(right);
    if (!matrix) return;
    const { tops } = matrix;
    const columns = tops.length;
    for (const lead of new Set([0, paddingOf(matrix)]))
      yield { order: 'natural', variant: tops.map((_, i) => mod(i - lead, columns)) };
    // Each of LTE's two orders is the other with its halves exchanged.
    const half = LTE_COLUMNS / 2;
    const mayBeLte = !meant.pattern || meant.pattern.family.standards?.includes('LTE');
    if (mayBeLte && columns === LTE_COLUMNS && mod(tops[1] - tops[0], columns) === half)
      yield { order: 'other-lte', variant: [...tops.slice(half), ...tops.slice(0, half)] };
  },

  phrase: ({ order }) => `the columns are read ${ORDERS[order]}`,
  sentence: ({ order }) =>
    `The device reads its columns ${ORDERS[order]}. ` +
    (order === 'natural'
      ? 'Look for a column permutation that is left out, or whose table is not loaded.'
      : 'Turbo codes read columns 0, 16, 8 and so on, and convolutional codes 1, 17, 9: check which table is loaded.'),
});
