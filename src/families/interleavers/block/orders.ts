// A block whose rows and columns are permuted: its table, its checks, and how to find one.
import { firstFault, identity, type Table } from '../../../math/permutation.ts';
import { UNKNOWN, vote } from '../../../math/voting.ts';
import { conflict, suggest } from '../../../schema/errors.ts';
import { shareOf } from '../sampling.ts';

/** An order that is the identity is left out. */
export type Block = {
  rows: number;
  columns: number;
  rowOrder?: readonly number[];
  columnOrder?: readonly number[];
};

/** Any shorter table has a fair chance of being some permuted block. */
const SHORTEST_GUESSED = 12;
/** A guess lists at most this many rows and columns, so that its URL can be sent. */
const MOST_LISTED = 2048;
const VOTES_PER_LINE = 15;
const LONGEST_OFFERED = 64;

export function permutedBlock({ rows, columns, rowOrder, columnOrder }: Block): Table {
  const table = new Uint32Array(rows * columns);
  const tops = columnOrder ?? identity(columns);
  for (let r = 0; r < rows; r++) table[r] = (rowOrder?.[r] ?? r) * columns + tops[0];
  for (let c = 1, filled = rows; c < columns; c++) {
    const across = tops[c] - tops[0];
    for (let r = 0; r < rows; r++) table[filled++] = table[r] + across;
  }
  return table;
}

/** The block with only those orders that change something. */
export function withoutIdentities({ rows, columns, rowOrder, columnOrder }: Block): Block {
  const moves = (order?: readonly number[]) => order?.some((entry, i) => entry !== i);
  return {
    rows,
    columns,
    ...(moves(rowOrder) && { rowOrder }),
    ...(moves(columnOrder) && { columnOrder }),
  };
}

/** Refuses an order that is not a permutation of `count` rows or columns. */
export function checkOrder(
  name: string,
  order: readonly number[] | undefined,
  count: number,
): void {
  if (order === undefined) return;
  const wrong = firstFault(Uint32Array.from(order));
  if (order.length === count && wrong === -1) return;
  const example = nearestPermutation(order, Math.min(count, LONGEST_OFFERED)).join(',');
  const advice = `List each of 0 to ${count - 1} once${count > LONGEST_OFFERED ? '' : `, such as ${example}`}.`;
  const fault = order[wrong] < count ? `has ${order[wrong]} twice` : `cannot hold ${order[wrong]}`;
  const detail = order.length === count ? fault : `has ${order.length} entries, but needs ${count}`;
  const error = conflict(name, `${name} ${detail}. ${advice}`);
  throw count > LONGEST_OFFERED ? error : suggest(error, [example]);
}

/** A permutation that keeps as much of an order as it can. One with no 0 was counted from 1. */
function nearestPermutation(order: readonly number[], count: number): number[] {
  const fromZero = order.includes(0) ? order : order.map((entry) => entry - 1);
  return [...new Set([...fromZero.filter((entry) => entry < count), ...identity(count)])];
}

/** The permuted block that a capture shows, if any. Of several, it has the shortest orders. */
export function guessOrders(capture: Uint32Array): Block[] {
  const { length } = capture;
  if (length < SHORTEST_GUESSED) return [];
  const shapes: Block[] = [];
  for (let side = 2; side * side <= length; side++) {
    if (length % side !== 0) continue;
    shapes.push({ rows: side, columns: length / side }, { rows: length / side, columns: side });
  }
  const listed = ({ rowOrder = [], columnOrder = [] }: Block) =>
    rowOrder.length + columnOrder.length;
  return shapes
    .filter((shape) => isBlockOf(capture, shape))
    .flatMap((shape) => ordersIn(capture, shape))
    .filter((block) => listed(block) <= MOST_LISTED)
    .sort((a, b) => listed(a) - listed(b))
    .slice(0, 1);
}

/** Whether an entry shares its column with the next one, and its row with the one a column later. */
function isBlockOf(capture: Uint32Array, { rows, columns }: Block): boolean {
  const agree = (first: number, second: number, part: (entry: number) => number) =>
    capture[first] === UNKNOWN || capture[second] === UNKNOWN
      ? undefined
      : part(capture[first]) === part(capture[second]);
  const inColumn = (i: number) =>
    i % rows === rows - 1 ? undefined : agree(i, i + 1, (entry) => entry % columns);
  const inRow = (i: number) => agree(i, i + rows, (entry) => Math.floor(entry / columns));
  return shareOf(capture.length, inColumn) > 0.75 && shareOf(capture.length - rows, inRow) > 0.75;
}

function ordersIn(capture: Uint32Array, { rows, columns }: Block): Block[] {
  const read = (position: number, part: (entry: number) => number) =>
    capture[position] === UNKNOWN ? undefined : part(capture[position]);
  const rowOrder = orderBy(rows, columns, (r, c) =>
    read(c * rows + r, (entry) => Math.floor(entry / columns)),
  );
  const columnOrder = orderBy(columns, rows, (c, r) =>
    read(c * rows + r, (entry) => entry % columns),
  );
  return rowOrder && columnOrder
    ? [withoutIdentities({ rows, columns, rowOrder, columnOrder })]
    : [];
}

/**
 * The order of the rows or of the columns, by a vote along each. If a partial capture leaves one
 * unknown there is no result, unless all the known ones are in the natural order.
 */
function orderBy(
  lines: number,
  across: number,
  read: (line: number, step: number) => number | undefined,
): number[] | undefined {
  const voteOn = (line: number) =>
    vote(Math.min(across, VOTES_PER_LINE), (step) => read(line, step)).at(0);
  if (lines > MOST_LISTED) {
    const isInPlace = (line: number) => (voteOn(line) ?? line) === line;
    return shareOf(lines, isInPlace) > 0.9 ? [] : undefined;
  }
  const order = Array.from({ length: lines }, (_, line) => voteOn(line));
  if (order.every((place, line) => (place ?? line) === line)) return [];
  return order.every((place) => place !== undefined) ? order : undefined;
}
