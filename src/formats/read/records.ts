// A list of objects from a CSV file with a header row, such as the cells of a network.
import type { TObject } from 'typebox';
import { InputError, invalid, listed, quote } from '../../schema/errors.ts';
import type { Field } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { normalize } from '../../schema/names.ts';
import { readInput } from '../../schema/read.ts';
import { LONGEST_TEXT, MOST_PARTS } from './json.ts';
import {
  cellsOf,
  checkSeparators,
  DELIMITERS,
  type Delimiter,
  lineEnd,
  lineError,
  lineNumber,
  linesOf,
  Spans,
  splitRow,
} from './lines.ts';
import { isUnit } from './names.ts';
import { readWord } from './numbers.ts';
import { MOST_TITLES } from './titles.ts';
import { GROUPED } from './words.ts';

/** Other headings that leave no doubt. One counts only where the field's own name is absent. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  id: ['cellid', 'cell', 'cellname', 'name'],
  lat: ['latitude'],
  lon: ['longitude', 'lng', 'long'],
};
const LONGEST_HEADER = 16_384;
const UNIT = /[([][^([]*[)\]]$/;
const BOTH_MARKS = /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.|(?:\.\d{3})+,)\d+$/;
const SUMMARY = /^(?:(?:grand )?totals?|sum|average|mean):?$/i;

interface Header {
  readonly delimiter: Delimiter;
  readonly width: number;
  /** Each field that the file has, and its column. */
  readonly columns: readonly (readonly [string, number])[];
  /** Where the records start in the text. */
  readonly end: number;
}

interface Row {
  readonly cells: string[];
  readonly offset: number;
}

/** Columns that name no field are left. */
export function readRecords(text: string, name: string, list: Field, limits: Limits): unknown[] {
  const record = list.items ?? {};
  const header = findHeader(text, name, record);
  const rows = readRows(text, name, header, list.maxItems ?? Infinity);
  const fault = (offset: number, detail: string) => lineError(name, text, offset, detail);
  if (
    rows.length > 1 &&
    rows[0].cells.every(isUnit) &&
    new Set(rows[0].cells.filter(Boolean)).size === 1
  )
    rows.shift();
  const used = header.columns.filter(([, column]) => rows.some(({ cells }) => cells[column]));
  const last = rows.at(-1);
  if (last && used.some(([, column]) => SUMMARY.test(last.cells[column] ?? ''))) {
    throw fault(last.offset, 'looks like a row of totals. Remove it, or give it another name.');
  }
  /** The numbers that are large enough to have thousands, by their mark. */
  const marked: Record<string, { cell: string; offset: number; mayGroup: boolean }> = {};

  // A number with both marks shows which of them separates thousands: its first.
  const shown = rows.flatMap(({ cells }) => used.map(([, column]) => cells[column] ?? ''));
  const thousands = shown.find((cell) => BOTH_MARKS.test(cell))?.match(/[.,]/)?.[0];

  function readCell(field: string, cell: string | undefined, offset: number) {
    if (!cell) throw fault(offset, `has no ${field}. Fill it in, or remove the line.`);
    const { type, maximum = Infinity } = record.properties?.[field] ?? {};
    if (type === 'string') return cell;
    const isGrouped = maximum >= 1000 && thousands && GROUPED.exec(cell)?.[1] === thousands;
    const ungrouped = isGrouped
      ? cell.replaceAll(thousands, '')
      : BOTH_MARKS.test(cell)
        ? cell.replace(/[.,](?=.*[.,])/g, '')
        : cell;
    const value = readWord(ungrouped.replace(',', '.'));
    if (typeof value !== 'number' || !Number.isFinite(value))
      throw fault(offset, `has ${quote(cell)} for ${field}. Write a plain number.`);
    const [mark] = /[.,]/.exec(ungrouped) ?? [];
    if (mark && maximum >= 1000) {
      marked[mark] ??= { cell, offset, mayGroup: true };
      marked[mark].mayGroup &&= GROUPED.test(cell) && ungrouped === cell;
    }
    return value;
  }

  const records = rows.map(({ cells, offset }) => {
    if (cells.length > header.width) {
      throw fault(
        offset,
        `has ${cells.length} cells, but the header has ${header.width}. If a value holds a comma, quote it or use semicolons between cells.`,
      );
    }
    const fields = used.map(([field, column]) => [field, readCell(field, cells[column], offset)]);
    try {
      return readInput(record as TObject, Object.fromEntries(fields), limits);
    } catch (error) {
      throw error instanceof InputError
        ? invalid(name, `Line ${lineNumber(text, offset)}: ${error.message}`)
        : error;
    }
  });
  const { '.': point, ',': comma } = marked;
  if (point && comma) {
    throw fault(
      comma.offset,
      `has ${quote(comma.cell)}, but the file has ${quote(point.cell)} too. Use one decimal mark, and no thousands separators.`,
    );
  }
  if (comma?.mayGroup && header.delimiter !== ';') {
    throw fault(
      comma.offset,
      `has ${quote(comma.cell)}, which may have a decimal mark or a thousands separator. Write decimals with a point, and thousands with no separator.`,
    );
  }
  return records;
}

function readRows(
  text: string,
  name: string,
  { delimiter, end: from }: Header,
  most: number,
): Row[] {
  checkSeparators(text, MOST_PARTS, delimiter, '\n', '\r');
  const rows: Row[] = [];
  const spans = new Spans();
  for (let offset = from, end = from; offset < text.length; offset = end + 1) {
    end = lineEnd(text, offset);
    const line = text.slice(offset, end);
    if (/^#\d+[,;\t|]/.test(line)) {
      throw lineError(
        name,
        text,
        offset,
        "starts with #, and may be a comment or a name. Put a name in quotes, or a space after a comment's #.",
      );
    }
    if (/^ *#|^`{3}/.test(line)) continue;
    spans.length = 0;
    end = splitRow(text, offset, end, delimiter, spans);
    const cells = Array.from({ length: spans.length }, (_, i) => spans.wordAt(text, i));
    const isUnclosed = cells.some(
      (cell, i) => /^"[^"]*$/.test(cell) && text[spans.data[2 * i] - 1] !== '"',
    );
    if (isUnclosed || end - offset > LONGEST_TEXT) {
      throw invalid(
        name,
        `From line ${lineNumber(text, offset)} on, the quotes do not pair up, or a row has over ${LONGEST_TEXT} bytes. Close each quoted cell.`,
      );
    }
    const unquoted = cells.map((cell, i) =>
      text[spans.data[2 * i] - 1] === '"'
        ? cell.replaceAll('""', '"').replace(/\r\n?/g, '\n')
        : cell,
    );
    if (cells.length > 0 && rows.push({ cells: unquoted, offset }) > most)
      throw invalid(name, `${name} has more than ${most} rows. Send at most ${most}.`);
  }
  return rows;
}

/** The first line that names the fields of a record. The lines above it are titles. */
function findHeader(text: string, name: string, record: Field): Header {
  const { properties = {}, required = [] } = record;
  const fields = Object.keys(properties);
  let titles = 0;
  for (const { text: line, offset: index } of linesOf(text)) {
    if (titles++ > MOST_TITLES || line.length > LONGEST_HEADER) break;
    const fault = (detail: string) => lineError(name, text, index, detail);
    for (const delimiter of DELIMITERS) {
      // numpy.savetxt writes its header as a comment. Other comments may name the fields in prose.
      if (delimiter === ' ' && /[,;|]/.test(line)) continue;
      const headings = cellsOf(line.replace(/^# *(?=\w)/, ''), delimiter);
      const columns = matchColumns(headings, fields, fault);
      const isHeader = required.every((field) => columns.some(([found]) => found === field));
      if (
        !isHeader ||
        columns.length < 2 ||
        (delimiter === ' ' && line.startsWith('#') && columns.length < headings.length)
      )
        continue;
      return { delimiter, width: headings.length, columns, end: index + line.length };
    }
  }
  const others = fields.filter((field) => !required.includes(field));
  throw invalid(
    name,
    `The file has no header row that names its columns; line 1 is ${quote(/^.*/.exec(text)?.[0])}. ` +
      `Add one with ${listed(required, 'and')}, and those of ${listed(others, 'and')} that it has.`,
  );
}

function matchColumns(headings: string[], fields: string[], fault: (detail: string) => Error) {
  const plain = headings.map((heading) => normalize(heading.replace(UNIT, '').replaceAll(' ', '')));
  const columns = fields.flatMap((field) => {
    const spelling = [normalize(field), ...(SYNONYMS[field] ?? [])].find((each) =>
      plain.includes(each),
    );
    return spelling === undefined ? [] : [[field, plain.indexOf(spelling)] as const];
  });
  if (columns.length < 2) return columns;
  const [twice] = columns.find(([, column]) => plain.lastIndexOf(plain[column]) !== column) ?? [];
  if (twice) throw fault(`has two columns for ${twice}. Keep one.`);
  const [x, y] = ['x', 'y'].map((axis) => UNIT.exec(headings[plain.indexOf(axis)] ?? '')?.[0]);
  if (x !== y && x && y) throw fault(`gives x in ${quote(x)} and y in ${quote(y)}. Use one unit.`);
  return columns;
}
