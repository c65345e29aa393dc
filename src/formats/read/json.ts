// JSON, within bounds. Long lists of numbers go straight into typed arrays, and never onto the heap.
import { invalid, quote } from '../../schema/errors.ts';
import { lineNumber } from './lines.ts';
import { givenTwice } from './names.ts';

export const DEEPEST = 16;
/** The most bytes in one string or row of a body that holds an object or records. */
export const LONGEST_TEXT = 65_536;
/** Each string, list and object costs JSON.parse some tens of bytes of heap; a number does not. */
export const MOST_PARTS = 1_000_000;

export const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Array.from('"\\,:[]{}', (mark) => mark.charCodeAt(0));

/** Whether text is meant as JSON. A title such as [Capture] is not. */
export function isJson(text: string): boolean {
  return /^\s*'?(?:\{|\[(?![a-z])|\[(?:true|false|null|nan|inf))/i.test(text);
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) <= 0x20) at++;
  return at;
}

/** Parses a stretch of JSON, once a scan has shown that the result fits the heap. */
export function parseJson(
  text: string,
  start = 0,
  end = text.length,
  longestString = LONGEST_TEXT,
): unknown {
  const { parts, commas } = valueEnd(text, start, 0, longestString);
  if (Math.max(parts, commas) > MOST_PARTS) {
    throw invalid(
      null,
      `The JSON has more than ${MOST_PARTS} values. Send only what the route takes.`,
    );
  }
  return parsedSlice(text, start, end);
}

export function parsedSlice(text: string, start: number, end: number): unknown {
  const slice = text.slice(start, end);
  try {
    return JSON.parse(slice);
  } catch (error) {
    throw syntaxError(text, start + faultOffset(slice, (error as Error).message));
  }
}

/** Finds the end of a value and counts its parts. It refuses what is too deep, or repeats a name. */
export function valueEnd(text: string, start: number, depth: number, longestString = Infinity) {
  /** For each open object, its names so far. */
  const open: (Set<string> | undefined)[] = [];
  let [at, parts, commas] = [skipSpace(text, start), 0, 0];
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COMMA) {
      if (open.length === 0) break;
      commas++;
    } else if (code === QUOTE) {
      const end = stringEnd(text, at);
      if (end - at - 2 > longestString)
        throw invalid(
          null,
          `The JSON has a string of more than ${longestString} bytes. Send shorter text.`,
        );
      const names = open.at(-1);
      if (names && parts <= MOST_PARTS && text.charCodeAt(skipSpace(text, end)) === COLON)
        noteName(text, at, end, names);
      at = end - 1;
      parts++;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (open.push(code === OPEN_OBJECT ? new Set() : undefined) + depth > DEEPEST) {
        throw invalid(null, `The JSON is nested more than ${DEEPEST} deep. Send it flatter.`);
      }
      parts++;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      if (open.length === 0) break;
      open.pop();
      if (open.length === 0) return { end: at + 1, parts, commas };
    }
  }
  return { end: Math.min(at, text.length), parts, commas };
}

/** JSON.parse would keep the last of two members with one name, and drop the other in silence. */
function noteName(text: string, start: number, end: number, names: Set<string>): string {
  const name = String(parsedSlice(text, start, end));
  if (names.has(name)) throw givenTwice(name);
  names.add(name);
  return name;
}

export function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE)
    at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return Math.min(at + 1, text.length);
}

/** Where a value stands in the text. */
export interface Member {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly commas: number;
}

const MOST_MEMBERS = 1024;

/** The members of the object that a text is, not yet parsed. A bare list is one member with no name. */
export function membersOf(text: string): Member[] {
  const members: Member[] = [];
  const names = new Set<string>();
  let at = skipSpace(text, 0);
  const accept = (code: number) => {
    const isThere = text.charCodeAt(at) === code;
    if (isThere) at = skipSpace(text, at + 1);
    return isThere;
  };
  const add = (name: string, depth: number) => {
    const { end, commas } = valueEnd(text, at, depth);
    if (members.push({ name, start: at, end, commas }) > MOST_MEMBERS) {
      throw invalid(
        null,
        `The JSON has more than ${MOST_MEMBERS} fields. Send a list of numbers in one.`,
      );
    }
    at = skipSpace(text, end);
  };
  if (text.charCodeAt(at) === OPEN_LIST) add('', 0);
  else if (!accept(OPEN_OBJECT)) throw syntaxError(text, at);
  else if (!accept(CLOSE_OBJECT)) {
    do {
      if (text.charCodeAt(at) !== QUOTE) throw syntaxError(text, at);
      const end = stringEnd(text, at);
      const name = noteName(text, at, end, names);
      at = skipSpace(text, end);
      if (!accept(COLON)) throw syntaxError(text, at);
      add(name, 1);
    } while (accept(COMMA) && text.charCodeAt(at) !== CLOSE_OBJECT);
    if (!accept(CLOSE_OBJECT)) throw syntaxError(text, at);
  }
  if (at < text.length) throw syntaxError(text, at);
  return members;
}

export function syntaxError(text: string, offset: number) {
  const rest = text.slice(offset, offset + 20).trim();
  const place = `at line ${lineNumber(text, offset)}, ${rest ? `near ${quote(rest)}` : 'where it ends too soon'}`;
  const advice = /^-?(?:nan|inf)/i.test(rest)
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
