import type { Bits } from './bits.ts';
import { gatherInTiles, gatherLongBlock, TILE_WORDS } from './gather-tile.ts';
import type { Table } from './permutation.ts';

export type ElementBytes = 1 | 2 | 4 | 8 | 16;

/**
 * Does out[i] = in[table[i]] on each of a whole number of blocks. Elements move as integers, since
 * a float's NaN may change on the way. It may overwrite the bytes or the table with the result,
 * because fresh memory costs as much as the gather does.
 */
export function gatherElements(bytes: Uint8Array, table: Table, width: ElementBytes): Uint8Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  const Words = width === 1 ? Uint8Array : width === 2 ? Uint16Array : Int32Array;
  const wordBytes = Words.BYTES_PER_ELEMENT;
  const data = new Words(
    aligned.buffer as ArrayBuffer,
    aligned.byteOffset,
    bytes.length / wordBytes,
  );
  const words = width / wordBytes;
  if (data instanceof Int32Array && table.length * words <= TILE_WORDS) {
    gatherInTiles(data, table, words);
    return aligned;
  }
  if (width === 4 && data.length === table.length) {
    const result = new Int32Array(table.buffer, table.byteOffset, table.length);
    gatherLongBlock(data as Int32Array, result, table);
    return new Uint8Array(table.buffer, table.byteOffset, table.byteLength);
  }
  const block = new Words(table.length * words);
  for (let start = 0; start < data.length; start += block.length) {
    if (width === 4)
      gatherLongBlock(data.subarray(start) as Int32Array, block as Int32Array, table);
    else gatherWords(data, start, block, table, words);
    if (block.length === data.length) return new Uint8Array(block.buffer);
    data.set(block, start);
  }
  return aligned;
}

type Words = Uint8Array | Uint16Array | Int32Array;

function gatherWords(from: Words, start: number, to: Words, table: Table, words: number): void {
  const { length } = table;
  for (let i = 0, target = 0; i < length; i++) {
    const source = start + table[i] * words;
    for (let word = 0; word < words; word++) to[target++] = from[source + word];
  }
}

/** The same on packed blocks, which follow each other with no padding between them. */
export function gatherBits({ length, bytes }: Bits, table: Table): Bits {
  const output = new Uint8Array(bytes.length);
  const blockBits = table.length;
  for (let start = 0; start < length; start += blockBits) {
    for (let i = 0; i < blockBits; i++) {
      const source = start + table[i];
      const target = start + i;
      output[target >>> 3] |=
        ((bytes[source >>> 3] >>> (7 - (source & 7))) & 1) << (7 - (target & 7));
    }
  }
  return { length, bytes: output };
}
