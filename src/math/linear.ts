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
