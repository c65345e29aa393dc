import { unpack } from '../math/bits.ts';
import { quote } from '../schema/errors.ts';
import type { Format } from './format.ts';
import { type ListRequest, question, type Source, type StoredContents } from './read/contents.ts';
import { readGrid } from './read/grid.ts';
import {
  cellsOf,
  cellsOfRow,
  contentLines,
  type Delimiter,
  isComment,
  type Line,
  lineEnd,
  lineNumber,
  linesOf,
} from './read/lines.ts';
import { FEWEST_INDEXED_ROWS } from './read/matrix.ts';
import {
  complexPartOf,
  controlOf,
  isIndexName,
  isListName,
  isTimeName,
  isUnit,
} from './read/names.ts';
import { isNumber } from './read/numbers.ts';
import { contentsOfSheet } from './read/sheet.ts';
import { findStart, LONGEST_TITLE, reportTitles, type Start } from './read/titles.ts';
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
  read: (source, request) => readDelimited(source, request),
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

/** Reads rows and columns of text, as a person or a program saved them. */
export function readDelimited(
  source: Source,
  request: ListRequest,
  known?: Delimiter,
): StoredContents {
  const { text } = source;
  const start = findStart(source, request, known);
  const { first, titles } = start;
  const above = [...titles, ...commentAbove(text, start)];
  const hasHeadings = cellsOf(above.at(-1)?.text ?? '', ',').length > 1;
  const delimiter =
    start.delimiter === ',' && !hasHeadings && hasDecimalCommas(text, start, request)
      ? ' '
      : start.delimiter;
  const header = headerOf(above, first, cellsOfRow(text, first, delimiter), delimiter, request);
  const headings = header && cellsOf(header.text, delimiter);
  reportTitles(
    text,
    titles.filter((title) => title !== header),
    request,
  );

  const width = headings && headings.length > 1 ? headings.length : undefined;
  const last = titles.at(-1);
  const from = last ? lineEnd(text, last.offset) : 0;
  const startsWithText =
    width !== undefined &&
    !isNumber(cellsOf(first.text.slice(0, LONGEST_TITLE), delimiter)[0] ?? '');
  const isBelowEmptyRow = text.slice(from, first.offset).includes('""');
  const grid = readGrid(
    text,
    { from: isBelowEmptyRow ? first.offset : from, delimiter, width, startsWithText },
    request,
  );
  // Words with spaces between may as well be a title, such as "Interleaver table".
  const isTelling = (name: string) =>
    isIndexName(name) ||
    isTimeName(name) ||
    /^(?:in|out)put$/i.test(name) ||
    controlOf({ name }) ||
    complexPartOf(name);
  const { signal, inputSignal, header: isStated } = request.options;
  const mayBeTitle =
    delimiter === ' ' && !(signal ?? inputSignal ?? isStated) && !headings?.some(isTelling);
  return contentsOfSheet({ grid, delimiter, headings, mayBeTitle }, request);
}

/** numpy.savetxt writes its header as a comment. */
function commentAbove(text: string, { first, titles, delimiter }: Start): Line[] {
  const start = Math.max(0, first.offset - LONGEST_TITLE);
  const line =
    titles.length === 0 ? [...linesOf(text.slice(start, first.offset))].at(-1) : undefined;
  if (!line || !isComment(line.text)) return [];
  const names = line.text.replace(/^\s*[#%] ?/, '');
  const cells = cellsOf(names, delimiter);
  const areNames = cells.length > 1 && cells.every((cell) => /^[a-z_][\w.[\]:]*$/i.test(cell));
  return areNames && cells.length === cellsOf(first.text.slice(0, LONGEST_TITLE), delimiter).length
    ? [{ text: names, offset: start + line.offset }]
    : [];
}

/** The last line above the data that has a heading for each column. */
function headerOf(
  above: readonly Line[],
  first: Line,
  row: readonly string[],
  delimiter: Delimiter,
  request: ListRequest,
): Line | undefined {
  if (first.text.length > LONGEST_TITLE) return undefined;
  const width = cellsOf(first.text, delimiter).length;

  // A row may end early, as where a note is empty, if it or its header shows that.
  const mayBeWider = (cells: string[]) =>
    delimiter !== ' ' &&
    (first.text.endsWith(delimiter) || cells.some((cell) => isListName(cell, request)));
  const fitting = above.filter(({ text }) => {
    const cells = cellsOf(text, delimiter);
    return (
      cells.length > 1 &&
      (cells.length === width ||
        cells.length === row.length ||
        (cells.length > width && mayBeWider(cells)))
    );
  });
  const header =
    fitting.findLast(({ text }) => !cellsOf(text, delimiter).every(isUnit)) ?? fitting.at(-1);
  const last = above.at(-1);
  return (
    header ?? (width === 1 && last && cellsOf(last.text, delimiter).length === 1 ? last : undefined)
  );
}

const WHOLE_AND_FRACTION = /^([+-]?\d+)(?:,(\d+(?:e[+-]?\d+)?))?$/i;
/** So many rows of +1,5 and -1,5 are no second column that happens to be constant. */
const FEWEST_TELLING_ROWS = 8;

/**
 * Whether lines such as 0,5 are a column with decimal commas, and not two columns. It takes a sign
 * that only decimals give, and asks about a file that may be either.
 */
function hasDecimalCommas(file: string, { first, titles }: Start, request: ListRequest): boolean {
  const { content, options } = request;
  const [, start, firstFraction] = WHOLE_AND_FRACTION.exec(first.text.trim()) ?? [];
  if (start === undefined || options.decimalMark)
    return start !== undefined && options.decimalMark === 'comma';
  const title = titles.at(-1)?.text ?? '';
  if (content !== 'table' && isListName(title, request)) return true;
  if (options.matrixOrder || /^\d/.test(options.signal ?? options.inputSignal ?? '')) return false;
  let [rows, belowOne, counts] = [0, 0, start === '0' || start === '1'];
  let [isConstant, areBits, hasSign, hasNegative, hadNoComma] = [true, true, false, false, false];
  // As %.2f prints them. A second column would vary in its digits.
  let isFixed = firstFraction?.length > 1;
  for (const { text } of contentLines(file, first.offset)) {
    const [, whole, fraction] = WHOLE_AND_FRACTION.exec(text.trim()) ?? [];
    if (whole === undefined) return false;
    counts &&= Number(whole) === Number(start) + rows;
    isConstant &&= fraction === firstFraction;
    isFixed &&= fraction?.length === firstFraction.length;
    areBits &&= fraction === '0' || fraction === '1';
    // The last line may lack a comma because a list of pairs ends there.
    hasSign ||=
      hadNoComma || whole === '-0' || (fraction !== undefined && /^0\d|e/i.test(fraction));
    hasNegative ||= whole.startsWith('-');
    hadNoComma = fraction === undefined;
    if (whole === '0' && Number(fraction) > 1) belowOne++;
    rows++;
  }
  const isIndexed =
    content === 'table' || (rows >= FEWEST_INDEXED_ROWS && (areBits || !isConstant));
  if (rows === 1 || (counts && isIndexed)) return false;
  if (hasSign || content === 'complex') return hasSign;
  if (isConstant && (firstFraction === '0' || (hasNegative && rows >= FEWEST_TELLING_ROWS)))
    return true;
  if (content === 'table') return false;
  if (belowOne > 1 || (isFixed && hasNegative && rows >= FEWEST_TELLING_ROWS)) return true;
  const sides = request.names.includes('output') ? [{ inputSignal: 1, outputSignal: 2 }] : [];
  throw question(
    `Line ${lineNumber(file, first.offset)} has ${quote(first.text)}, which may be one number with a decimal comma, or two. Set decimalMark=comma, or signal to the number of a column.`,
    [{ decimalMark: 'comma' }, { signal: 1 }, { signal: 2 }, ...sides],
  );
}
