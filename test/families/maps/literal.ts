import { range, valuesOf } from '../../support/patterns.ts';

// The rules as the standards word them: matrices with null cells, and a loop that skips those.

// TS 36.212, Tables 5.1.4-1 and 5.1.4-2.
// biome-ignore format: a table
const TURBO_COLUMNS = [0, 16, 8, 24, 4, 20, 12, 28, 2, 18, 10, 26, 6, 22, 14, 30, 1, 17, 9, 25, 5, 21, 13, 29, 3, 19, 11, 27, 7, 23, 15, 31];
// biome-ignore format: a table
const CONV_COLUMNS = [1, 17, 9, 25, 5, 21, 13, 29, 3, 19, 11, 27, 7, 23, 15, 31, 0, 16, 8, 24, 4, 20, 12, 28, 2, 18, 10, 26, 6, 22, 14, 30];

/** Undefined if every cell is null. */
function select(buffer, k0, length) {
  if (buffer.every((cell) => cell === null)) return undefined;
  const sent = [];
  for (let j = 0; sent.length < length; j++) {
    const cell = buffer[(k0 + j) % buffer.length];
    if (cell !== null) sent.push(cell);
  }
  return sent;
}

function paddedStreams(size, inputOrder, fillerBits = 0) {
  const dummies = Array(32 * Math.ceil(size / 32) - size).fill(null);
  const index = (s, k) => (inputOrder === 'streams' ? s * size + k : 3 * k + s);
  return range(3).map((s) => [
    ...dummies,
    ...range(size).map((k) => (s < 2 && k < fillerBits ? null : index(s, k))),
  ]);
}

function byColumns(y, columns, shift = 0) {
  const rows = range(y.length / 32);
  return columns.flatMap((column) => rows.map((row) => y[(column + 32 * row + shift) % y.length]));
}

export function lteTurbo({ blockSize, length, rv, fillerBits, bufferSize, inputOrder }) {
  const [v0, v1, v2] = paddedStreams(blockSize + 4, inputOrder, fillerBits).map((y, s) =>
    byColumns(y, TURBO_COLUMNS, s === 2 ? 1 : 0),
  );
  const w = [...v0, ...v1.flatMap((cell, k) => [cell, v2[k]])].slice(0, bufferSize);
  const rows = v0.length / 32;
  return select(w, rows * (2 * Math.ceil(w.length / (8 * rows)) * rv + 2), length);
}

export function lteConv({ blockSize, length, inputOrder }) {
  const w = paddedStreams(blockSize, inputOrder).flatMap((y) => byColumns(y, CONV_COLUMNS));
  return select(w, 0, length);
}

export function nrLdpc({ baseGraph, liftingSize: Z, length, rv, fillerBits, ...rest }) {
  const [N, K, starts] =
    baseGraph === 1 ? [66 * Z, 22 * Z, [0, 17, 33, 56]] : [50 * Z, 10 * Z, [0, 13, 25, 43]];
  const isFiller = (k) => k >= K - fillerBits && k < K;
  const d = range(N).map((n) => (isFiller(n + 2 * Z) ? null : n));
  const { bufferSize = N, bitsPerSymbol: Q } = rest;
  const e = select(d.slice(0, bufferSize), Math.floor((starts[rv] * bufferSize) / N) * Z, length);
  return e && range(length / Q).flatMap((j) => range(Q).map((i) => e[(i * length) / Q + j]));
}

export function nrPolar({ infoBits: K, length: E, nMax, channelInterleaver }) {
  const top = Math.ceil(Math.log2(E));
  const n1 = E <= (9 / 8) * 2 ** (top - 1) && K / E < 9 / 16 ? top - 1 : top;
  const N = 2 ** Math.max(Math.min(n1, Math.ceil(Math.log2(8 * K)), nMax), 5);
  if (K > Math.min(E, N)) return undefined;
  const y = valuesOf('nr-polar', { stage: 'subblock', length: N });
  const e = range(E).map((k) => (E >= N ? y[k % N] : K / E <= 7 / 16 ? y[k + N - E] : y[k]));
  if (!channelInterleaver) return e;
  return valuesOf('nr-polar', { stage: 'channel', length: E }).map((source) => e[source]);
}

export function puncture({ mask, inputLength }) {
  const kept = range(inputLength).filter((i) => mask[i % mask.length] === '1');
  return kept.length > 0 ? kept : undefined;
}
