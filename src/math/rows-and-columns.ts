import type { Table } from './permutation.ts';

export interface Matrix {
  readonly length: number;
  readonly columns: number;
  /** The order in which the columns are read; left to right if absent. */
  readonly columnOrder?: ArrayLike<number>;
  /** Empty cells before the first entry. Whatever else the last row lacks is empty too. */
  readonly leadingPadding?: number;
}

/** Writes 0..length-1 by rows and reads them by columns, dropping the empty cells. */
export function readByColumns({ length, columns, columnOrder, leadingPadding = 0 }: Matrix): Table {
  const table = new Uint32Array(length);
  let filled = 0;
  for (let turn = 0; turn < columns; turn++) {
    const top = (columnOrder ? columnOrder[turn] : turn) - leadingPadding;
    for (let entry = top; entry < length; entry += columns) {
      if (entry >= 0) table[filled++] = entry;
    }
  }
  return table;
}
