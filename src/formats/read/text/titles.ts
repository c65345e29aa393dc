import { invalid, quote } from '../../../schema/errors.ts';
import { normalize } from '../../../schema/names.ts';
import type { Holds, Wanted } from '../list.ts';
import { cellsOf, delimiterOf } from './cells.ts';
import { isIndexHeading } from './index-column.ts';
import { contentLines, type Line, MOST_TITLES } from './lines.ts';
import { isComplexLiteral, readNumber } from './numbers.ts';

/** Headings that say "this is the list", whatever the route calls its field. */
const LIST_HEADINGS = ['value', 'values', 'data', 'table', 'indices', 'bit', 'bits'];
export const LONGEST_TITLE = 4096;

const MISSING_VALUE = /^(?:[+-]?(?:nan|inf|infinity)|na|n\/a|null|none|#.+[a!?]|x{2,}|z{2,})$/i;
const ROUGH_VALUE = /^(?:about|approx\.?|ca\.?|circa|[~<>\u2248]) ?[+-]?[\d.,]+$/i;
const DATE_OR_TIME = /^\d{1,4}([-/.:])\d{1,2}\1\d{1,4}(?:T|$)/;
/** What pandas writes above an index and a column that has no name. */
const UNNAMED_HEADER = /^[,;\t]0\r?\n\d/;

export function isListHeading(cell: string, { names }: Wanted): boolean {
  const heading = normalize(cell);
  return LIST_HEADINGS.includes(heading) || names.includes(heading);
}

/** The first line of data, and the titles and headers above it. */
export function findData(file: string, wanted: Wanted): { first: Line; titles: string[] } {
  const titles: string[] = [];
  let hasHeader = false;
  /** A lone "" is an empty row among titles, but a missing value just above the data. */
  let empty: Line | undefined;
  for (const line of contentLines(file)) {
    if (line.text === '""') {
      empty ??= line;
      continue;
    }
    const isUnnamedHeader = UNNAMED_HEADER.test(file.slice(line.offset, line.offset + 5));
    if (!isUnnamedHeader && isData(line.text, hasHeader, wanted.holds)) {
      return { first: empty ?? line, titles };
    }
    empty = undefined;
    const delimiter = delimiterOf(line.text);
    const cells = cellsOf(line.text, delimiter);
    const areHeadings = !cells.some(isNumeric) && (delimiter !== ' ' || cells.length === 1);
    const namesColumn = (cell: string) =>
      isListHeading(cell, wanted) || (cells.length > 1 && isIndexHeading(cell));
    hasHeader ||= areHeadings && cells.some(namesColumn);
    if (titles.push(line.text) > MOST_TITLES) break;
  }
  const [name] = wanted.names;
  const start = titles.length > 0 ? `; it starts ${quote(titles[0])}` : '';
  throw invalid(
    name,
    `${name} has no line of numbers${start}. Send a row or a column of them, or a header that calls one column ${name}.`,
  );
}

/** Under a header that names the list or its index, any line with a number is data. A title may have one too. */
function isData(line: string, hasHeader: boolean, holds: Holds): boolean {
  if (line.length > LONGEST_TITLE) return true;
  const delimiter = delimiterOf(line);
  const cells = cellsOf(line, delimiter).filter(Boolean);
  const numbers = cells.filter(isNumeric).length;
  const words = cells.length - numbers;
  if (words === 0 || numbers > words + 1 || (hasHeader && numbers > 0)) return true;
  const mayBeRow = numbers > 0 && (delimiter !== ' ' || cells.length === 2);
  if (mayBeRow && (isNumeric(cells[0]) || isDamagedValue([cells[0]], holds))) return true;
  return isDamagedValue(cells, holds);
}

function isNumeric(cell: string): boolean {
  return /^[01_]*[01]$/.test(cell) || !Number.isNaN(readNumber(cell.replace(',', '.'), 'blocks'));
}

/** A first value that is missing or mistyped must not pass as a title, or all others would shift. */
function isDamagedValue(cells: string[], holds: Holds): boolean {
  if (cells.length <= 2 && cells.some((cell) => MISSING_VALUE.test(cell))) return true;
  if (ROUGH_VALUE.test(cells.join(' ')) || cells.every(isComplexLiteral)) return true;
  if (cells.length > 1) return false;
  const [cell] = cells;
  if (/^[^\p{L}\p{Nd}]*\p{Nd}|^[Ool]\d*$/u.test(cell)) return !DATE_OR_TIME.test(cell);
  // A simulator's unknown bit, or a word of a hexadecimal dump.
  if (holds === 'sequence') return /^[xz][01xz]*$/i.test(cell);
  return holds === 'table' && /^(?:[a-f]{1,2}|[a-f]+\d[\da-f]*)$/.test(cell);
}
