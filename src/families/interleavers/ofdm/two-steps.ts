import type { Table } from '../../../math/permutation.ts';

interface TwoSteps {
  readonly length: number;
  readonly columns: number;
  readonly bitsPerSubcarrier: number;
  /** How many positions earlier, cyclically, every bit then comes out. */
  readonly rotation?: number;
}

/** s, the bits on one axis of the constellation. A column must hold whole groups of s. */
export function bitsPerAxis(bitsPerSubcarrier: number): number {
  return Math.max(bitsPerSubcarrier / 2, 1);
}

/**
 * The OFDM bit interleaver of IEEE 802.11 and 802.16. The first step writes by rows and reads by
 * columns. The second rotates each group of s bits by its column's number, so that neighbours
 * alternate between more and less reliable bits. The standards say where input bit k goes, which is
 * the inverse of this table.
 */
export function twoStepTable({
  length,
  columns,
  bitsPerSubcarrier,
  rotation = 0,
}: TwoSteps): Table {
  const s = bitsPerAxis(bitsPerSubcarrier);
  const rows = length / columns;
  const shift = length - (rotation % length);
  const table = new Uint32Array(length);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const i = rows * column + row;
      const j = i - (i % s) + ((i + length - column) % s);
      table[(j + shift) % length] = row * columns + column;
    }
  }
  return table;
}
