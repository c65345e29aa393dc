// Where the data of a text file starts, below its titles and its header.

import { counted, invalid, quote } from '../../schema/errors.ts';
import { hasForeign } from '../bytes.ts';
import { type ListRequest, question, type Source } from './contents.ts';
import {
  cellsOf,
  cellsOfRow,
  contentLines,
  type Delimiter,
  delimiterOf,
  type Line,
  lineNumber,
} from './lines.ts';
import { isDeviceName, isIndexName, isListName } from './names.ts';
import { isNumber, isUnknown, readComplex } from './numbers.ts';

/** The most lines that may stand above the data. */
export const MOST_TITLES = 100;
export const LONGEST_TITLE = 4096;

const MISSING_VALUE = /^(?:[+-]?(?:nan|inf|infinity)|na|n\/a|null|none|#.+[a!?]|x{2,}|z{2,})$/i;
const ROUGH_VALUE = /^(?:about|approx\.?|ca\.?|circa|[~<>\u2248]) ?[+-]?[\d.,]+$/i;
const DATE_OR_TIME = /^\d{1,4}([-/.:])\d{1,2}\1\d{1,4}(?:T|$)/;
/** What pandas writes above an index and columns that have no name. */
const UNNAMED_HEADER = /^(?:"")?(?:[,;\t]"?0"?(?:[,;\t]"?\d+"?)*|[,;\t] ?[xz]);?[\r\n]+"?(\d)/i;
const HEX_WORD = /^[\da-fxz]+$/i;

export interface Start {
  /** The first line of data. */
  readonly first: Line;
  readonly titles: readonly Line[];
  readonly delimiter: Delimiter;
}

export function findStart(source: Source, request: ListRequest, known?: Delimiter): Start {
  const { text } = source;
  const { header, signal } = request.options;
  const lines: Line[] = [];
  for (const line of contentLines(text)) if (lines.push(line) > MOST_TITLES + 8) break;
  let index = header === false ? 0 : firstData(source, lines, request);
  if (header === true && index === 0) index = 1;
  if (index < 0 || index >= lines.length) {
    const { name } = request;
    const start = lines.length > 0 ? `; it starts ${quote(lines[0].text)}` : '';
    const advice = signal === undefined ? `, or a header that calls one column ${name}` : '';
    const ifRaw = hasForeign(lines[0]?.text ?? '')
      ? ' If these are raw bytes, set inputFormat=bin.'
      : '';
    throw invalid(
      name,
      `${name} has no line of numbers${start}. Send a row or a column of them${advice}.${ifRaw}`,
    );
  }
  const delimiter =
    known ?? headerDelimiter(text, lines, index) ?? commonDelimiter(lines.slice(index, index + 8));
  // A note may hide the numbers of a row, as one that holds another delimiter does.
  const highest = header === true ? 1 : 0;
  while (index > highest && isRowLike(text, lines[index - 1], lines[index], delimiter)) index--;
  // Between a header and the data, a line that fills the columns and has a number is data too.
  const width = delimiter === ' ' ? 0 : cellsOfRow(text, lines[index], delimiter).length;
  for (let above = index - 1; above >= 0 && width > 1; above--) {
    const cells = cellsOfRow(text, lines[above], delimiter);
    if (cells.length !== width || isUnnamedHeader(text, lines[above])) break;
    if (cells.some(isNumber)) continue;
    if (cells.some((cell) => isListName(cell, request) || isIndexName(cell) || isDeviceName(cell)))
      index = above + 1;
    break;
  }
  // A lone "" is an empty row among titles, but a missing value just above the data.
  while (index > highest && lines[index - 1].text === '""') index--;
  const titles = lines.slice(0, index).filter((line) => line.text !== '""');
  return { first: lines[index], titles, delimiter };
}

export function reportTitles(
  text: string,
  titles: readonly Line[],
  { ignored }: ListRequest,
): void {
  if (titles.length === 0) return;
  const [{ offset, text: title }] = titles;
  ignored.add(
    `${counted(titles.length, 'line')} above the data, from line ${lineNumber(text, offset)} (${quote(title)}): titles.`,
  );
}

function firstData(source: Source, lines: readonly Line[], request: ListRequest): number {
  let hasHeader = false;
  const looksHex = (from: number) =>
    lines.slice(from).some(({ text }) => text.length < LONGEST_TITLE && isHexLine(text));
  for (const [index, line] of lines.slice(0, MOST_TITLES + 1).entries()) {
    if (line.text.length > LONGEST_TITLE) return index;
    if (line.text === '""' || isUnnamedHeader(source.text, line)) continue;
    // pandas prints the name of a column alone above an index and the values.
    if (/^ +[xz]$/i.test(line.text) && /^0 +\S/.test(lines[index + 1]?.text ?? '')) continue;
    if (/^[xz]$/i.test(line.text)) {
      if (hasHeader || isUnknownValue(source, line, request)) return index;
      continue;
    }
    const delimiter = delimiterOf(line.text);
    const cells = cellsOf(line.text, delimiter);
    if (isData(line.text, cells.filter(Boolean), delimiter, hasHeader, request)) return index;
    if (isHexLine(line.text) && isHexData(line.text, request, () => looksHex(index + 1)))
      return index;
    const areHeadings = !cells.some(isNumber) && (delimiter !== ' ' || cells.length === 1);
    const namesColumn = (cell: string) =>
      isListName(cell, request) || (cells.length > 1 && isIndexName(cell));
    hasHeader ||= areHeadings && cells.some(namesColumn);
  }
  // Rows may start with a date or a name. Then the data is what the last lines have in common.
  const last = Math.min(lines.length - 1, MOST_TITLES);
  if (last < 1) return -1;
  const headed = headerDelimiter(source.text, lines, last);
  const delimiter = headed ?? delimiterOf(lines[last].text);
  const isAlike = (above: number) => isRowLike(source.text, lines[above], lines[last], delimiter);
  return isAlike(last - 1) && (headed || (last >= 2 && isAlike(last - 2))) ? last : -1;
}

/** Below other lines, `,0` may be a row that lacks its index, unless the index starts after it. */
function isUnnamedHeader(text: string, { offset }: Line): boolean {
  const [, next] = UNNAMED_HEADER.exec(text.slice(offset, offset + LONGEST_TITLE)) ?? [];
  if (next === undefined) return false;
  return next === '0' || contentLines(text).next().value?.offset === offset;
}

/** Under a header that names the list or its index, any line with a number is data. A title may have one too. */
function isData(
  line: string,
  cells: string[],
  delimiter: Delimiter,
  hasHeader: boolean,
  request: ListRequest,
): boolean {
  const numbers = cells.filter(isNumber).length;
  const unknowns = cells.filter(isUnknown);
  const words = cells.length - numbers;
  if (words === 0 || numbers > words + 1 || (hasHeader && numbers > 0)) return true;
  if (unknowns.length === words && !line.includes('"')) {
    // x,z is a header, and x,x a row.
    const isTitleWord = (cell: string) =>
      /[a-f]/i.test(cell) && !/\d/.test(cell) && request.content !== 'table';
    if (
      numbers > 0 ||
      (new Set(cells.map((cell) => cell[0])).size === 1 && !cells.some(isTitleWord))
    )
      return true;
  }
  const mayBeRow = numbers > 0 && (delimiter !== ' ' || cells.length === 2);
  return (mayBeRow && (isNumber(cells[0]) || isDamaged([cells[0]]))) || isDamaged(cells);
}

/** A first value that is missing or mistyped must not pass as a title, or all others would shift. */
function isDamaged(cells: string[]): boolean {
  if (cells.length <= 2 && cells.some((cell) => MISSING_VALUE.test(cell))) return true;
  if (ROUGH_VALUE.test(cells.join(' ')) || cells.every(readComplex)) return true;
  const [cell] = cells;
  return (
    cells.length === 1 &&
    /^[^\p{L}\p{Nd}]*\p{Nd}|^[Ool]\d*$/u.test(cell) &&
    !DATE_OR_TIME.test(cell)
  );
}

function isHexLine(line: string): boolean {
  return (
    /[a-f]/i.test(line) &&
    !/\b0x/i.test(line) &&
    line.split(/[\s,;:|"]+/).every((cell) => cell === '' || HEX_WORD.test(cell))
  );
}

/** A line such as `a`, `ff e0` or `dec` may be a header, or words of a hexadecimal file. */
function isHexData(
  line: string,
  { content, options }: ListRequest,
  restIsHex: () => boolean,
): boolean {
  if (options.signal !== undefined && line.includes(options.signal)) return false;
  if (options.radix === 16 || /\d\w*\W+\w+\W+\w|\w{8}/.test(line) || restIsHex()) return true;
  return content === 'table' && /^(?:[a-f]{1,2}|[a-f]+\d[\da-f]*)$/.test(line.trim());
}

/** Whether a first line `x` is a simulator's unknown value, and not the name of the column. */
function isUnknownValue(
  source: Source,
  line: Line,
  { options, length, allowsUnknown }: ListRequest,
): boolean {
  if (options.header === true || options.signal !== undefined || !allowsUnknown) return false;
  let count = 0;
  for (const { text } of contentLines(source.text, line.offset)) {
    if (count++ > 0 && isUnknown(text.trim())) return true;
    // A simulator that prints x prints whole numbers, and no quotes.
    if (count === 2 && /[.,"]|true|false/i.test(text)) return false;
  }
  if (count === length) return true;
  if (/csv/i.test(source.contentType) || /\.csv$/i.test(source.name)) return false;
  throw question(
    `Line ${lineNumber(source.text, line.offset)} has ${quote(line.text)}, which may be an unknown value or the name of the column. Set header.`,
    [{ header: false }, { header: true }],
  );
}

/** The delimiter of a header that fits a row of words and numbers, whose notes may hold others. */
function headerDelimiter(
  text: string,
  lines: readonly Line[],
  index: number,
): Delimiter | undefined {
  if (
    cellsOf(lines[index].text.slice(0, LONGEST_TITLE), delimiterOf(lines[index].text)).every(
      isNumber,
    )
  )
    return undefined;
  return lines
    .slice(0, index)
    .reverse()
    .map(({ text: title }) => ({
      delimiter: delimiterOf(title),
      headings: cellsOf(title, delimiterOf(title)),
    }))
    .find(({ delimiter, headings }) => {
      const cells = cellsOfRow(text, lines[index], delimiter);
      return (
        delimiter !== ' ' &&
        !headings.some(isNumber) &&
        cells.length === headings.length &&
        cells.length > 1 &&
        cells.some(isNumber)
      );
    })?.delimiter;
}

/** The delimiter that all of some rows have, or else the first row's. */
function commonDelimiter(rows: readonly Line[]): Delimiter {
  const found = rows.map(({ text }) => delimiterOf(text));
  const [first] = found;
  // One row may show a delimiter that is only in its note. Every row has the true one.
  const isInAll = (delimiter: Delimiter) => rows.every(({ text }) => text.includes(delimiter));
  if (first === ' ' || isInAll(first)) return first;
  return found.find((delimiter) => delimiter !== ' ' && isInAll(delimiter)) ?? first;
}

/** Whether a line has numbers in all the cells where a row of data has them. */
function isRowLike(text: string, line: Line, row: Line, delimiter: Delimiter): boolean {
  if (row.text.length > LONGEST_TITLE || isUnnamedHeader(text, line)) return false;
  const [cells, model] = [line, row].map((each) => cellsOfRow(text, each, delimiter));
  const isValue = (cell = '') => isNumber(cell) || isUnknown(cell);
  return (
    cells.length === model.length &&
    cells.some(isNumber) &&
    model.some(isNumber) &&
    model.every((cell, column) => !isNumber(cell) || isValue(cells[column]))
  );
}
