import { CsvError, type Info, parse } from 'csv-parse/sync';
import type { TObject } from 'typebox';
import { InputError, invalid, quote } from '../../schema/errors.ts';
import type { Field } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import { findHeader, type Header } from './records-header.ts';
import { checkSeparators, LONGEST_TEXT, lineNumber } from './text/lines.ts';
import { DecimalMarks } from './text/marks.ts';
import { readNumber } from './text/numbers.ts';

const SUMMARY = /^(?:(?:grand )?totals?|sum|average|mean):?$/i;

interface Row {
  readonly cells: string[];
  readonly line: number;
}

/** Reads a CSV file with a header row as a list of objects. Columns that name no field are left. */
export function readRecords(text: string, name: string, list: Field, limits: Limits): unknown[] {
  const record = list.items ?? {};
  const header = findHeader(text, name, record);
  const rows = readRows(text, name, header, list.maxItems ?? Infinity);
  const fault = (line: number, detail: string) => invalid(name, `Line ${line} ${detail}`);
  const used = header.columns.filter(([, column]) => rows.some(({ cells }) => cells[column]));
  const marks = new DecimalMarks();
  const last = rows.at(-1);
  if (last && used.some(([, column]) => SUMMARY.test(last.cells[column] ?? ''))) {
    throw fault(last.line, 'looks like a row of totals. Remove it, or give it another name.');
  }

  function readCell(field: string, cell: string | undefined, line: number) {
    if (!cell) throw fault(line, `has no ${field}. Fill it in, or remove the line.`);
    const { type, maximum = Infinity } = record.properties?.[field] ?? {};
    if (type === 'string') return cell;
    const value = readNumber(cell.replace(',', '.'), 'table');
    if (Number.isNaN(value))
      throw fault(line, `has ${quote(cell)} for ${field}. Write a plain number.`);
    if (maximum >= 1000) marks.note(cell, line);
    return value;
  }

  const records = rows.map(({ cells, line }) => {
    if (cells.slice(header.width).some(Boolean)) {
      throw fault(
        line,
        `has ${cells.length} cells, but the header has ${header.width}. If a value holds a comma, quote it or use semicolons between cells.`,
      );
    }
    const fields = used.map(([field, column]) => [field, readCell(field, cells[column], line)]);
    try {
      return readInput(record as TObject, Object.fromEntries(fields), limits);
    } catch (error) {
      throw error instanceof InputError ? invalid(name, `Line ${line}: ${error.message}`) : error;
    }
  });
  const doubt = marks.doubt({ commaIsDecimal: header.delimiter === ';' });
  if (doubt) throw fault(doubt.place, doubt.detail);
  return records;
}

function readRows(text: string, name: string, { delimiter, end }: Header, most: number): Row[] {
  checkSeparators(text, delimiter, '\n', '\r');
  const rest = text.slice(end).replace(/\r\n?/g, '\n');
  const linesAbove = lineNumber(text, end) - 1;
  const numbered = rest.search(/^#\d+[,;\t|]/m);
  if (numbered !== -1) {
    throw invalid(
      name,
      `Line ${linesAbove + lineNumber(rest, numbered)} starts with #, and may be a comment or a name. Put a name in quotes, or a space after a comment's #.`,
    );
  }
  const rows: Row[] = [];
  const keep = (record: string[], { lines }: Info) => {
    const cells = delimiter === ' ' ? record.filter(Boolean) : record.map((cell) => cell.trim());
    if (cells.some(Boolean) && rows.push({ cells, line: linesAbove + lines }) > most) {
      throw invalid(name, `${name} has more than ${most} rows. Send at most ${most}.`);
    }
    return null;
  };
  try {
    parse(rest, {
      delimiter,
      record_delimiter: '\n',
      comment: '#',
      comment_no_infix: true,
      ltrim: delimiter !== ' ' && delimiter !== '\t',
      max_record_size: LONGEST_TEXT,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? linesAbove + 1) + 1;
    throw invalid(
      name,
      `From line ${line} on, the quotes do not pair up, or a row has over ${LONGEST_TEXT} bytes. Close each quoted cell.`,
    );
  }
  return rows;
}
