// Pieces of the slow, literal readings that the interleavers are held against.
import { expect } from 'vitest';
import { range, valuesOf } from './patterns.ts';

/** Like `toEqual` on a family's table, but quick enough for thousands of them. */
export function expectTable(id, query, expected) {
  const table = valuesOf(id, query);
  if (table.length === expected.length && table.every((entry, i) => entry === expected[i])) return;
  expect(table, `${id} ${JSON.stringify(query)}`).toEqual(expected);
}

/** Whether a table is what a padded matrix reads out, once the cells past its length are dropped. */
export function isPruned(table, cells) {
  let kept = 0;
  for (const cell of cells) if (cell < table.length && table[kept++] !== cell) return false;
  return kept === table.length;
}

export function between(least, most, step = 1) {
  return range(Math.floor((most - least) / step) + 1).map((i) => least + i * step);
}

export function writeByRows(cells, columns) {
  return range(cells.length / columns).map((row) =>
    cells.slice(row * columns, (row + 1) * columns),
  );
}

/** Empty cells are null, and are dropped. */
export function readColumns(matrix, order = range(matrix[0].length)) {
  const cells = [];
  for (const column of order) for (const row of matrix) cells.push(row[column]);
  return cells.filter((cell) => cell !== null);
}

/** The table that puts input q at places[q]. */
export function scattered(places) {
  const table = [];
  for (const [q, place] of places.entries()) table[place] = q;
  return table;
}

/** A number written in so many digits, and read backwards. */
export function mirrored(value, digits, radix = 2) {
  return Number.parseInt(
    [...value.toString(radix).padStart(digits, '0')].reverse().join(''),
    radix,
  );
}
