import type { Bits } from './bits.ts';
import { gatherInTiles, gatherLongBlock, TILE_CELLS } from './gather-tile.ts';
import type { Table } from './permutation.ts';

// Each function does out[i] = in[table[i]] on each of a whole number of blocks. Elements move as
// integers, since a float's NaN may change on the way.

type Cells = Uint8Array | Int32Array;

/** The bytes behind a typed array. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Elements of `width` bytes as 32-bit words if they are whole words, and otherwise as bytes. */
export function cellsOf(bytes: Uint8Array, width: number): Cells {
  if (width % 4 !== 0) return bytesOf(bytes);
  const { buffer, byteOffset } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(buffer, byteOffset, bytes.length / 4);
}

/** Gathers elements of `width` bytes into new memory. A block has `inputLength` of them. */
export function gatherCopy(
  bytes: Uint8Array,
  table: Table,
  width: number,
  inputLength = table.length,
): Uint8Array {
  const output = new Uint8Array((bytes.length / inputLength) * table.length);
  const from = cellsOf(bytes, width);
  gather(from, cellsOf(output, width), table, inputLength, width / from.BYTES_PER_ELEMENT);
  return output;
}

/**
 * As `gatherCopy`, for a permutation. It may overwrite the bytes or the table with the result,
 * because fresh memory costs as much as the gather does.
 */
export function gatherElements(bytes: Uint8Array, table: Table, width: number): Uint8Array {
  const data = cellsOf(bytes, width);
  const cells = width / data.BYTES_PER_ELEMENT;
  if (table.length * cells <= TILE_CELLS) {
    gatherInTiles(data, data, table, table.length, cells);
    return bytesOf(data);
  }
  if (width !== 4 || data.length !== table.length) return gatherCopy(bytes, table, width);
  gather(data, cellsOf(bytesOf(table), width), table, table.length, cells);
  return bytesOf(table);
}

function gather(from: Cells, to: Cells, table: Table, inputLength: number, cells: number): void {
  const [blockIn, blockOut] = [inputLength * cells, table.length * cells];
  if (Math.max(blockIn, blockOut) <= TILE_CELLS) {
    gatherInTiles(from, to, table, inputLength, cells);
    return;
  }
  for (let start = 0, at = 0; at < to.length; start += blockIn, at += blockOut) {
    if (cells === 1 && from instanceof Int32Array && to instanceof Int32Array) {
      gatherLongBlock(from.subarray(start), to.subarray(at), table);
    } else gatherCells(from.subarray(start), to.subarray(at), table, cells);
  }
}

function gatherCells(from: Cells, to: Cells, table: Table, cells: number): void {
  const { length } = table;
  for (let i = 0, target = 0; i < length; i++) {
    const source = table[i] * cells;
    for (let cell = 0; cell < cells; cell++) to[target++] = from[source + cell];
  }
}

/** Gathers values of any type. */
export function gatherArray<Value>(
  values: readonly Value[],
  table: Table,
  inputLength: number,
): Value[] {
  const output = new Array<Value>((values.length / inputLength) * table.length);
  for (let start = 0, at = 0; start < values.length; start += inputLength) {
    for (let i = 0; i < table.length; i++) output[at++] = values[start + table[i]];
  }
  return output;
}

/** Gathers packed blocks, which follow each other with no padding between them. */
export function gatherBits(
  { length, bytes }: Bits,
  table: Table,
  inputLength = table.length,
): Bits {
  const outputLength = (length / inputLength) * table.length;
  const output = new Uint8Array(Math.ceil(outputLength / 8));
  let target = 0;
  let pending = 0;
  for (let start = 0; start < length; start += inputLength) {
    for (let i = 0; i < table.length; i++) {
      const source = start + table[i];
      pending = (pending << 1) | ((bytes[source >>> 3] >>> (7 - (source & 7))) & 1);
      if ((++target & 7) === 0) output[(target >>> 3) - 1] = pending;
    }
  }
  if (target % 8 !== 0) output[target >>> 3] = pending << (8 - (target % 8));
  return { length: outputLength, bytes: output };
}

/** The table that moves `size` successive values wherever this one moves one. */
export function inGroups(table: Table, size: number): Table {
  if (size === 1) return table;
  const wide = new Uint32Array(table.length * size);
  for (let i = 0, at = 0; i < table.length; i++) {
    for (let part = 0; part < size; part++) wide[at++] = table[i] * size + part;
  }
  return wide;
}

/** The adjoint of the gather: out[table[i]] += in[i] on each block, in new memory. */
export function scatterAdd(
  values: ArrayLike<number>,
  table: Table,
  inputLength: number,
): Float64Array {
  const sums = new Float64Array((values.length / table.length) * inputLength);
  for (let start = 0, at = 0; start < sums.length; start += inputLength) {
    for (let i = 0; i < table.length; i++) sums[start + table[i]] += values[at++];
  }
  return sums;
}
