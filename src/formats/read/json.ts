import { conflict, invalid, quote, shorten } from '../../schema/errors.ts';
import { LONGEST_TEXT, lineNumber } from './text/lines.ts';

export const DEEPEST = 16;
/** Each string, list and object costs the parser some tens of bytes of heap; a number does not. */
const MOST_PARTS = 1_000_000;
const [QUOTE, BACKSLASH, COMMA, COLON, SPACE] = Buffer.from('"\\,: ');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('[]{}');

/** Whether text is meant as JSON. A title such as [Capture] is not. */
export function isJson(text: string): boolean {
  return /^\s*'?(?:\{|\[(?![a-z])|\[(?:true|false|null|nan|inf))/i.test(text);
}

/**
 * Parses JSON, once a scan has shown that the result fits the heap. For `lists`, the rows of a
 * column, [[1], [2]], become their numbers beforehand, since millions of rows would not fit.
 */
export function parseJson(text: string, kind: 'lists' | 'object'): unknown {
  const bytes = Buffer.from(text);
  const source = scan(bytes, kind === 'lists') ? bytes.toString() : text;
  try {
    return JSON.parse(source);
  } catch (error) {
    throw syntaxError(source, (error as Error).message);
  }
}

/** Refuses what is too deep, has too many parts or repeats a name. Returns whether it changed the bytes. */
function scan(bytes: Buffer, holdsLists: boolean): boolean {
  const open: number[] = [];
  /** The names so far of the object at each depth. */
  const names: Set<string>[] = [];
  let parts = 0;
  let hasChanged = false;
  /** Where a list in a list began, for as long as it has at most one plain member. */
  let row = -1;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === COMMA) {
      row = -1;
    } else if (byte === CLOSE_LIST && row !== -1 && bytes[i - 1] !== OPEN_LIST) {
      bytes[row] = bytes[i] = SPACE;
      hasChanged = true;
      row = -1;
      parts--;
      open.pop();
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      row = -1;
      open.pop();
    } else if (byte === QUOTE || byte === OPEN_LIST || byte === OPEN_OBJECT) {
      row = holdsLists && byte === OPEN_LIST && open.at(-1) === OPEN_LIST ? i : -1;
      if (byte === QUOTE) {
        const start = i;
        i = endOfString(bytes, start, holdsLists ? Infinity : LONGEST_TEXT);
        if (open.at(-1) === OPEN_OBJECT) noteName(bytes, start, i, names[open.length]);
      } else if (open.push(byte) > DEEPEST) {
        throw invalid(null, `The JSON is nested more than ${DEEPEST} deep. Send it flatter.`);
      }
      if (byte === OPEN_OBJECT) names[open.length] = new Set();
      if (++parts > MOST_PARTS) {
        throw invalid(
          null,
          `The JSON has more than ${MOST_PARTS} strings, lists and objects. Send long lists as plain numbers.`,
        );
      }
    }
  }
  return hasChanged;
}

/** JSON.parse would keep the last of two members with one name, and drop the other in silence. */
function noteName(bytes: Buffer, start: number, end: number, names: Set<string>): void {
  let next = end + 1;
  while (bytes[next] <= SPACE) next++;
  if (bytes[next] !== COLON) return;
  const name = bytes.toString('utf8', start + 1, end);
  if (names.has(name))
    throw conflict(shorten(name), `${quote(name)} is given twice. Send it once.`);
  names.add(name);
}

function endOfString(bytes: Buffer, start: number, longest: number): number {
  let i = start + 1;
  while (i < bytes.length && bytes[i] !== QUOTE) i += bytes[i] === BACKSLASH ? 2 : 1;
  if (i - start - 1 <= longest) return i;
  throw invalid(null, `The JSON has a string of more than ${longest} bytes. Send shorter text.`);
}

function syntaxError(text: string, message: string) {
  const offset = faultOffset(text, message);
  const rest = text.slice(offset, offset + 20).trim();
  const place = `at line ${lineNumber(text, offset)}, ${rest ? `near ${quote(rest)}` : 'where it ends too soon'}`;
  const advice = /^(?:nan|inf)/i.test(rest)
    ? 'JSON has no NaN or Infinity: send finite numbers.'
    : 'Check its brackets and commas, and that the shell left its double quotes in.';
  return invalid(null, `The body is not valid JSON ${place}. ${advice}`);
}

/** V8 gives a position, or the text from 10 characters before the fault, or neither at the end. */
function faultOffset(text: string, message: string): number {
  const [, token, cut, context] = /^Unexpected token '(.)', (\.{3})?"(.*)"/s.exec(message) ?? [];
  if (token) return cut ? text.indexOf(context) + 10 : text.indexOf(token);
  return Number(/at position (\d+)/.exec(message)?.[1] ?? text.length);
}
