// The lines of a text file, and the cells of a line.
import { type InputError, invalid } from '../../schema/errors.ts';

export interface Line {
  readonly text: string;
  /** Where it starts in the file. Its number is counted only when it is needed. */
  readonly offset: number;
}

/** A space stands for any run of white space. */
export const DELIMITERS = [',', ';', '\t', '|', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const [LF, CR, SPACE, QUOTE, COMMA, SLASH, NINE, NO_BREAK_SPACE] = [
  10, 13, 32, 34, 44, 47, 57, 0xa0,
];
const SAMPLE_LENGTH = 1024;
const LONGEST_HEADER = 1 << 18;

// A spreadsheet's #N/A or #DIV/0! is a missing value, and no comment.
const HASH = '#(?!N/A|[A-Z/0]{3,5}[!?])';
const COMMENT_LINE = new RegExp(
  String.raw`^\s*(?:${HASH}|[%!]|\x60{3}|//|-- |; [a-z]{2}|;[a-z]{2}[^;]*$)`,
  'i',
);
const TRAILING_COMMENT = new RegExp(String.raw`\s(?:${HASH}|%.)|//`, 'i');
/** What a simulator prints of its own around a testbench's values, and pandas below a series. */
const SIMULATOR_LINE =
  /^(?:(?:VCD|FST|LXT2?) info|(?:Name: [^,]*, )?dtype: \w+$|[^$]{0,200}\$(?:finish|stop)\b)/;
/** Blank, or a spreadsheet's empty row. A lone "" is a missing value, and stays. */
const BLANK = /^[\s,;|]*$|^""[,;\t][",;\t]*$/;

/** Where each word of a text starts and ends, in pairs. */
export class Spans {
  data = new Int32Array(64);
  length = 0;

  push(start: number, end: number): void {
    if (2 * this.length === this.data.length) {
      const grown = new Int32Array(2 * this.data.length);
      grown.set(this.data);
      this.data = grown;
    }
    this.data[2 * this.length] = start;
    this.data[2 * this.length++ + 1] = end;
  }

  wordAt(text: string, index: number): string {
    return text.slice(this.data[2 * index], this.data[2 * index + 1]);
  }
}

export function lineEnd(text: string, from: number): number {
  let end = from;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === LF || code === CR) break;
  }
  return end;
}

/** The lines that are not empty. */
export function* linesOf(text: string, from = 0): Generator<Line, undefined> {
  for (let offset = from, end = from; offset < text.length; offset = end + 1) {
    end = lineEnd(text, offset);
    if (end > offset) yield { text: text.slice(offset, end), offset };
  }
}

export function isComment(line: string): boolean {
  return COMMENT_LINE.test(line) || SIMULATOR_LINE.test(line);
}

export function isBlank(line: string): boolean {
  return BLANK.test(line);
}

export function withoutTrailingComment(line: string): string {
  const comment = line.search(TRAILING_COMMENT);
  return comment === -1 ? line : line.slice(0, comment);
}

/** Whether a line is only numbers and what stands between them, and starts with a number. */
export function isBareLine(text: string, start: number, end: number): boolean {
  if (text.charCodeAt(start) <= COMMA) return false;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code > NINE || code === SLASH || (code < COMMA && code > SPACE)) return false;
  }
  return true;
}

/** The lines that hold something, without their comments. */
export function* contentLines(text: string, from = 0): Generator<Line, undefined> {
  for (const line of linesOf(text, from)) {
    if (isBareLine(text, line.offset, line.offset + line.text.length)) yield line;
    else if (!isComment(line.text)) {
      const content = withoutTrailingComment(line.text);
      if (!isBlank(content)) yield { text: content, offset: line.offset };
    }
  }
}

export function lineNumber(text: string, offset: number): number {
  let number = 1;
  for (let i = 0; i < offset; i++) {
    const code = text.charCodeAt(i);
    if (code === LF || (code === CR && text.charCodeAt(i + 1) !== LF)) number++;
  }
  return number;
}

/** An error that starts "Line 3 " and goes on with the detail. */
export function lineError(name: string, text: string, offset: number, detail: string): InputError {
  return invalid(name, `Line ${lineNumber(text, offset)} ${detail}`);
}

/** The text with spaces in place of each match, so that all else keeps its line and offset. */
export function blankedOut(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) =>
    match.replace(/[^\r\n]+/g, (run) => ' '.repeat(run.length)),
  );
}

/** What separates the cells of a line. Where a comma stands beside another delimiter, it is decimal. */
export function delimiterOf(line: string): Delimiter {
  const sample = line
    .trim()
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, '0');
  if (/;\s*[^\s;]/.test(sample)) return ';';
  if (sample.includes('|')) return '|';
  if (/,\s|\s,|,$|^,/.test(sample)) return ',';
  if (sample.includes('\t')) return '\t';
  if (sample.endsWith(';') && !/[\s,]/.test(sample)) return ';';
  // A column of notes may hold spaces too.
  return sample.includes(',') && !/[\d.] +[-+.\d]/.test(sample.replace(DATE_AND_TIME, '0'))
    ? ','
    : ' ';
}

const DATE_AND_TIME = /\d[-/.]\d{1,4} \d\d?:\d\d/g;

const isSpace = (code: number) => code <= SPACE || code === NO_BREAK_SPACE;

/**
 * Adds the cells of a row to `spans`, trimmed and unquoted, but for empty ones at its end. A quoted
 * cell may run on over later lines (RFC 4180), so it returns where the row ended.
 */
export function splitRow(
  text: string,
  from: number,
  to: number,
  delimiter: Delimiter,
  spans: Spans,
): number {
  const code = delimiter.charCodeAt(0);
  const bySpace = code === SPACE;
  let [limit, empties] = [to, 0];
  for (let at = from; at < limit; at++) {
    let next = text.charCodeAt(at);
    while (at < limit && isSpace(next) && (bySpace || next !== code)) next = text.charCodeAt(++at);
    let start = at;
    let end = next === QUOTE && at < limit ? closingQuote(text, at, code) : -1;
    if (end !== -1) [start, at] = [at + 1, end + 1];
    if (at > limit) limit = lineEnd(text, at);
    if (bySpace) while (at < limit && text.charCodeAt(at) > SPACE) at++;
    else while (at < limit && text.charCodeAt(at) !== code) at++;
    if (end === -1) end = at;
    else while (start < end && isSpace(text.charCodeAt(start))) start++;
    while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
    if (end === start) empties++;
    else {
      for (; empties > 0; empties--) spans.push(start, start);
      spans.push(start, end);
    }
  }
  return limit;
}

/** The quote that ends a cell, or -1 if the opening one is only a character of it. */
function closingQuote(text: string, opening: number, delimiter: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at !== -1 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  if (at === -1) return -1;
  let after = at + 1;
  while (delimiter !== SPACE && text.charCodeAt(after) === SPACE) after++;
  const next = text.charCodeAt(after);
  return after === text.length || next === delimiter || next <= SPACE ? at : -1;
}

/** The cells of a short line, such as a header. */
export function cellsOf(line: string, delimiter: Delimiter): string[] {
  const spans = new Spans();
  splitRow(line, 0, Math.min(line.length, LONGEST_HEADER), delimiter, spans);
  return Array.from({ length: spans.length }, (_, i) => spans.wordAt(line, i));
}

/** The cells of the short row that starts at a line. A note may hold # or //, and run on over lines. */
export function cellsOfRow(
  text: string,
  { offset, text: content }: Line,
  delimiter: Delimiter,
): string[] {
  if (delimiter === ' ') return cellsOf(content, delimiter);
  const [row, spans] = [text.slice(offset, offset + 8 * SAMPLE_LENGTH), new Spans()];
  splitRow(row, 0, lineEnd(row, 0), delimiter, spans);
  return Array.from({ length: spans.length }, (_, i) => spans.wordAt(row, i));
}

/** Adds the words of some text to `spans`. White space and commas separate them. */
export function splitWords(text: string, from: number, to: number, spans: Spans): void {
  for (let at = from, start = from; at <= to; at++) {
    const code = at < to ? text.charCodeAt(at) : SPACE;
    if (code > SPACE && code !== COMMA) continue;
    if (at > start) spans.push(start, at);
    start = at + 1;
  }
}

/** Limits a body of objects or records to a number of values, since each takes heap. */
export function checkSeparators(text: string, most: number, ...separators: string[]): void {
  let count = 0;
  for (const separator of separators) {
    for (let at = text.indexOf(separator); at !== -1; at = text.indexOf(separator, at + 1)) {
      if (++count <= most) continue;
      throw invalid(
        null,
        `The body has more than ${most} values or lines. Send only what the route takes.`,
      );
    }
  }
}
