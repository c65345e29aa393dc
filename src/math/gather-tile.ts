import type { Table } from './permutation.ts';

/** The most cells that a block may have, on either side, to be gathered here. */
export const TILE_CELLS = 65_536;
/** Short blocks are gathered this many cells at a time, which the processor's first cache holds. */
const BATCH_CELLS = 2048;
const UNROLL = 8;

// V8 compiles the address and length of a constant array into the loop. That makes the gather
// three times as fast as on arrays that are passed in, even with a copy each way.
const inputWords = new Int32Array(TILE_CELLS);
const outputWords = new Int32Array(TILE_CELLS + UNROLL);
const inputBytes = new Uint8Array(inputWords.buffer);
const outputBytes = new Uint8Array(outputWords.buffer);
const outputPairs = new Uint16Array(outputWords.buffer);
const sources = new Uint16Array(TILE_CELLS + UNROLL);
const sourcePairs = new Int32Array(sources.buffer);

/**
 * Gathers short blocks of `inputLength` elements, each of `cells` bytes or words. `to` may be
 * `from` if the blocks keep their length.
 */
export function gatherInTiles<Cells extends Uint8Array | Int32Array>(
  from: Cells,
  to: Cells,
  table: Table,
  inputLength: number,
  cells: number,
): void {
  const [blockIn, blockOut] = [inputLength * cells, table.length * cells];
  const batch = Math.min(
    from.length / blockIn,
    Math.ceil(BATCH_CELLS / Math.max(blockIn, blockOut)),
  );
  if (batch === 1 && cells === 1) sources.set(table);
  else listSources(table, batch * blockIn, blockIn, cells);
  const { input, output, gather } = tileFor(from);
  const wholeBatch = output.subarray(0, batch * blockOut);
  for (let start = 0, at = 0; at < to.length; start += batch * blockIn, at += wholeBatch.length) {
    const count = Math.min(wholeBatch.length, to.length - at);
    input.set(from.subarray(start, start + batch * blockIn));
    gather(count);
    to.set(count === wholeBatch.length ? wholeBatch : output.subarray(0, count), at);
  }
}

function listSources(table: Table, end: number, blockIn: number, cells: number): void {
  for (let start = 0, target = 0; start < end; start += blockIn) {
    for (let i = 0; i < table.length; i++) {
      for (let cell = 0; cell < cells; cell++) sources[target++] = start + table[i] * cells + cell;
    }
  }
}

/**
 * Gathers from a window that slides: each step of `table.length` cells in the output moves it as
 * far along the input. `to` is a whole number of steps, and the window is at most a tile.
 */
export function gatherSliding<Cells extends Uint8Array | Int32Array>(
  from: Cells,
  to: Cells,
  table: Table,
  window: number,
): void {
  sources.set(table);
  const { input, output, gather } = tileFor(from);
  const step = output.subarray(0, table.length);
  for (let at = 0; at < to.length; at += table.length) {
    input.set(from.subarray(at, at + window));
    gather(table.length);
    to.set(step, at);
  }
}

function tileFor(cells: Uint8Array | Int32Array) {
  return cells instanceof Uint8Array
    ? { input: inputBytes, output: outputBytes, gather: gatherBytes }
    : { input: inputWords, output: outputWords, gather: gatherWords };
}

// These two may run a few cells past the count, which nothing reads. Their masks change no value:
// they let V8 drop its checks of range and overflow, which are a third of the time.

function gatherWords(count: number): void {
  for (let done = 0; done < count; done += UNROLL) {
    const i = done & 0xffff;
    outputWords[i] = inputWords[sources[i]];
    outputWords[i + 1] = inputWords[sources[i + 1]];
    outputWords[i + 2] = inputWords[sources[i + 2]];
    outputWords[i + 3] = inputWords[sources[i + 3]];
    outputWords[i + 4] = inputWords[sources[i + 4]];
    outputWords[i + 5] = inputWords[sources[i + 5]];
    outputWords[i + 6] = inputWords[sources[i + 6]];
    outputWords[i + 7] = inputWords[sources[i + 7]];
  }
}

/** Two bytes at a time. The halves of both words swap together, so byte order does not matter. */
function gatherBytes(count: number): void {
  for (let done = 0; done < count; done += UNROLL) {
    const i = (done >>> 1) & 0x7fff;
    const a = sourcePairs[i];
    const b = sourcePairs[i + 1];
    const c = sourcePairs[i + 2];
    const d = sourcePairs[i + 3];
    outputPairs[i] = inputBytes[a & 0xffff] | (inputBytes[a >>> 16] << 8);
    outputPairs[i + 1] = inputBytes[b & 0xffff] | (inputBytes[b >>> 16] << 8);
    outputPairs[i + 2] = inputBytes[c & 0xffff] | (inputBytes[c >>> 16] << 8);
    outputPairs[i + 3] = inputBytes[d & 0xffff] | (inputBytes[d >>> 16] << 8);
  }
}

const PART = 4096;
const longSources = new Int32Array(PART);

/** Gathers one block of words that is longer than a tile. `to` may be the table's own memory. */
export function gatherLongBlock(from: Int32Array, to: Int32Array, table: Table): void {
  const entries = new Int32Array(table.buffer, table.byteOffset, table.length);
  for (let start = 0; start < entries.length; start += PART) {
    const part = entries.subarray(start, start + PART);
    longSources.set(part);
    gatherPart(from, part.length);
    to.set(outputWords.subarray(0, part.length), start);
  }
}

function gatherPart(from: Int32Array, count: number): void {
  for (let i = 0; i < count; i += 4) {
    outputWords[i] = from[longSources[i]];
    outputWords[i + 1] = from[longSources[i + 1]];
    outputWords[i + 2] = from[longSources[i + 2]];
    outputWords[i + 3] = from[longSources[i + 3]];
  }
}
