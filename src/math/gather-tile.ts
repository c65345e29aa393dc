import type { Table } from './permutation.ts';

/** The most 32-bit words that a block may have, to be gathered here. */
export const TILE_WORDS = 16_384;

// V8 compiles the address and length of a constant array into the loop. That makes the gather
// three times as fast as on arrays that are passed in, even with a copy each way.
const input = new Int32Array(TILE_WORDS);
const output = new Int32Array(TILE_WORDS);
const sources = new Int32Array(TILE_WORDS);

/** Gathers short blocks in place, as many at a time as fit a tile. An element has `words` words. */
export function gatherInTiles(data: Int32Array, table: Table, words: number): void {
  const blockWords = table.length * words;
  const tileWords = Math.min(data.length, TILE_WORDS - (TILE_WORDS % blockWords));
  for (let start = 0, target = 0; start < tileWords; start += blockWords) {
    for (const source of table) {
      for (let word = 0; word < words; word++) sources[target++] = start + source * words + word;
    }
  }
  for (let start = 0; start < data.length; start += tileWords) {
    const tile = data.subarray(start, start + tileWords);
    input.set(tile);
    gatherTile(tile.length);
    tile.set(output.subarray(0, tile.length));
  }
}

/** It may run up to three words past the count, which nothing reads. */
function gatherTile(count: number): void {
  for (let i = 0; i < count; i += 4) {
    output[i] = input[sources[i]];
    output[i + 1] = input[sources[i + 1]];
    output[i + 2] = input[sources[i + 2]];
    output[i + 3] = input[sources[i + 3]];
  }
}

/** Gathers one block of words that is longer than a tile. `to` may be the table's own memory. */
export function gatherLongBlock(from: Int32Array, to: Int32Array, table: Table): void {
  const entries = new Int32Array(table.buffer, table.byteOffset, table.length);
  for (let start = 0; start < entries.length; start += TILE_WORDS) {
    const part = entries.subarray(start, start + TILE_WORDS);
    sources.set(part);
    gatherTileFrom(from, part.length);
    to.set(output.subarray(0, part.length), start);
  }
}

/** As `gatherTile`, which is faster for having a constant input too. */
function gatherTileFrom(from: Int32Array, count: number): void {
  for (let i = 0; i < count; i += 4) {
    output[i] = from[sources[i]];
    output[i + 1] = from[sources[i + 1]];
    output[i + 2] = from[sources[i + 2]];
    output[i + 3] = from[sources[i + 3]];
  }
}
