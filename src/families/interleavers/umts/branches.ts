import type { Table } from '../../../math/permutation.ts';
import { readByColumns } from '../../../math/tables.ts';

export const COLUMNS = 30;

// TS 25.212, 4.2.11: the inter-column permutation.
const COLUMN_ORDER = [
  0, 20, 10, 5, 15, 25, 3, 13, 23, 8, 18, 28, 1, 11, 21, 6, 16, 26, 4, 14, 24, 19, 9, 29, 12, 2, 7,
  22, 27, 17,
];

export function secondInterleaver(length: number): Table {
  return readByColumns({ length, columns: COLUMNS, columnOrder: COLUMN_ORDER });
}

/** Bits are dealt in turn to equal second interleavers, and collected from them in turn. */
export interface Branching {
  readonly length: number;
  readonly branches: number;
  /** How many bits a branch is given in its turn. */
  readonly dealt: number;
  /** How many bits are taken from a branch in its turn. */
  readonly collected: number;
}

/** Where a branch's bit lies in a stream that all branches share, `group` bits at a time. */
function inTurns(bit: number, branch: number, branches: number, group: number): number {
  return (Math.floor(bit / group) * branches + branch) * group + (bit % group);
}

export function branchedTable({ length, branches, dealt, collected }: Branching): Table {
  const withinBranch = secondInterleaver(length / branches);
  const table = new Uint32Array(length);
  for (let branch = 0; branch < branches; branch++) {
    for (let k = 0; k < withinBranch.length; k++) {
      const output = inTurns(k, branch, branches, collected);
      table[output] = inTurns(withinBranch[k], branch, branches, dealt);
    }
  }
  return table;
}

/** The branch that an input bit is dealt to, and its position there. */
export function dealtTo(input: number, { branches, dealt }: Branching) {
  const turn = Math.floor(input / dealt);
  return { branch: turn % branches, bit: Math.floor(turn / branches) * dealt + (input % dealt) };
}
