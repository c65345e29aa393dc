import { reverseBits } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { tableLengthField } from '../../schema/conventions.ts';
import { choice, integerChoice } from '../../schema/fields.ts';

// What the rate matchers of LTE and NR share.

/** A cell that holds a dummy or a filler bit, and is passed over. */
export const EMPTY = -1;

export const LTE_COLUMNS = 32;
/** TS 36.212, Table 5.1.4-1. */
export const LTE_COLUMN_ORDER = Array.from({ length: LTE_COLUMNS }, (_, turn) =>
  reverseBits(turn, 5),
);

export const ONE_CODE_BLOCK =
  "It covers one code block. Segmenting a transport block, and sharing the channel's bits among its blocks, are the caller's work.";
export const CLAUSES_UNCONFIRMED =
  "Unconfirmed: the clause numbers. The rule was checked against other implementations, and not against the standard's text.";

export const outputLengthField = tableLengthField('E, the number of bits that are sent.');

export const rvField = integerChoice([0, 1, 2, 3], 'The redundancy version.', { default: 0 });

export const inputOrderField = choice(
  'InputOrder',
  ['streams', 'interleaved'],
  "How the encoder's three streams of D bits are listed: bit k of stream s is at sD+k " +
    '(`streams`) or at 3k+s (`interleaved`).',
  { default: 'streams' },
);

/** How far apart in the input two streams are, and two bits of one stream. */
export function stridesOf(inputOrder: 'streams' | 'interleaved', streamLength: number) {
  return inputOrder === 'streams'
    ? { perStream: streamLength, perBit: 1 }
    : { perStream: 1, perBit: 3 };
}

/** Reads `length` cells that are not empty, from `start` on and round again. One must exist. */
export function readCircular(buffer: Int32Array, start: number, length: number): Table {
  const table = new Uint32Array(length);
  let filled = 0;
  for (let left = buffer.length, at = start % left; left > 0 && filled < length; left--) {
    if (buffer[at] !== EMPTY) table[filled++] = buffer[at];
    if (++at === buffer.length) at = 0;
  }
  return repeatToEnd(table, filled);
}

/** Fills a table with copies of its first `period` entries. */
export function repeatToEnd(table: Table, period: number): Table {
  for (let filled = period; filled > 0 && filled < table.length; filled *= 2) {
    table.copyWithin(filled, 0, filled);
  }
  return table;
}
