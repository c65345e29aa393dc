import { unpack } from '../math/bits.ts';
import type { Format } from './format.ts';
import { bytesPerIndex, decimals } from './write/digits.ts';

/** Rows as CSV (RFC 4180). Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvText(rows: readonly (readonly (string | number | boolean | null)[])[]): string {
  const cellText = (cell: string | number | boolean | null) => {
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(cellText).join(',')}\n`).join('');
}

export const csv: Format = {
  id: 'csv',
  extension: 'csv',
  summary: 'one value a line, with no header',
  table: {
    plan: ({ length, inputLength = length }) => ({
      layout: {},
      bytes: length * bytesPerIndex(inputLength),
    }),
    write: (_subject, indices) => decimals(indices, '\n'),
  },
  sequence: {
    plan: ({ length }) => ({ layout: {}, bytes: length * '-1\n'.length }),
    write: ({ mapping }, bits) => decimals(unpack(bits, mapping), '\n'),
  },
};
