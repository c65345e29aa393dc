// Three ways to fill a table, which several families share: by a linear rule, by columns, by sorting.
import type { Table } from './permutation.ts';

/** table[k] = (k*increment + offset) mod length. */
export interface LinearRule {
  readonly increment: number;
  readonly offset: number;
}

export function linearTable(length: number, { increment, offset }: LinearRule): Table {
  const table = new Uint32Array(length);
  let entry = offset;
  for (let k = 0; k < length; k++) {
    table[k] = entry;
    entry += increment;
    if (entry >= length) entry -= length;
  }
  return table;
}

interface Matrix {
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

/** The stable order that sorts some keys, which are spread evenly from 0 up to `top`. */
export function risingOrder(keys: Float64Array, top: number): Table {
  const { length } = keys;
  const scale = length / top;
  // `length` buckets hold about one each and sort in linear time.
  const bucketOf = (i: number) => Math.floor(keys[i] * scale);
  const starts = new Uint32Array(length + 1);
  for (let i = 0; i < length; i++) starts[bucketOf(i) + 1]++;
  for (let bucket = 0; bucket < length; bucket++) starts[bucket + 1] += starts[bucket];

  const table = new Uint32Array(length);
  const ends = starts.slice();
  for (let i = 0; i < length; i++) {
    const bucket = bucketOf(i);
    let place = ends[bucket]++;
    for (; place > starts[bucket] && keys[table[place - 1]] > keys[i]; place--) {
      table[place] = table[place - 1];
    }
    table[place] = i;
  }
  return table;
}
