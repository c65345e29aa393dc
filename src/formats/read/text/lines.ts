import { type InputError, invalid } from '../../../schema/errors.ts';

/** A line that holds something, without its comment. */
export interface Line {
  readonly text: string;
  /** Where it starts in the file. Its number is counted only for an error. */
  readonly offset: number;
}

/** The most lines that may stand above the data. */
export const MOST_TITLES = 100;

/** A body that holds an object or records is held to this, since each part takes heap. */
const MOST_SEPARATORS = 1_000_000;
/** The most bytes in one string or row of such a body. */
export const LONGEST_TEXT = 65_536;

// A spreadsheet's #N/A or #DIV/0! is a missing value, and no comment.
const HASH = '#(?!N/A|[A-Z/0]{3,5}[!?])';
const COMMENT_LINE = new RegExp(String.raw`^\s*(?:${HASH}|[%!]|//|-- |;\s*[a-z]{2})`, 'i');
const TRAILING_COMMENT = new RegExp(String.raw`\s(?:${HASH}|%.)|//`, 'i');
/** Blank, or a spreadsheet's empty row. A lone "" is a missing value, and stays. */
const BLANK = /^[\s,;|]*$|^""[,;\t][",;\t]*$/;
const [LF, CR, SPACE, HYPHEN, SLASH, NINE] = Buffer.from('\n\r -/9');

export function* contentLines(file: string, from = 0): Generator<Line, undefined> {
  for (let offset = from, end = from; offset < file.length; offset = ++end) {
    let isBareNumber = true;
    for (; end < file.length; end++) {
      const code = file.charCodeAt(end);
      if (code <= SPACE && (code === LF || code === CR)) break;
      if (code < HYPHEN || code > NINE || code === SLASH) isBareNumber = false;
    }
    if (end === offset) continue;
    const line = file.slice(offset, end);
    const text = isBareNumber ? line : withoutComment(line);
    if (text) yield { text, offset };
  }
}

function withoutComment(line: string): string {
  if (COMMENT_LINE.test(line)) return '';
  const comment = line.search(TRAILING_COMMENT);
  const text = comment === -1 ? line : line.slice(0, comment);
  return BLANK.test(text) ? '' : text;
}

export function lineNumber(file: string, offset: number): number {
  let number = 1;
  for (let i = 0; i < offset; i++) {
    const code = file.charCodeAt(i);
    if (code === LF || (code === CR && file.charCodeAt(i + 1) !== LF)) number++;
  }
  return number;
}

/** Makes an error that starts "Line 3 " and goes on with the detail. */
export type LineFault = (offset: number, detail: string) => InputError;

export function lineFaults(file: string, name: string): LineFault {
  return (offset, detail) => invalid(name, `Line ${lineNumber(file, offset)} ${detail}`);
}

export function checkSeparators(text: string, ...separators: string[]): void {
  let count = 0;
  for (const separator of separators) {
    for (let at = text.indexOf(separator); at !== -1; at = text.indexOf(separator, at + 1)) {
      if (++count <= MOST_SEPARATORS) continue;
      throw invalid(
        null,
        `The body has more than ${MOST_SEPARATORS} values or lines. Send only what the route takes.`,
      );
    }
  }
}
