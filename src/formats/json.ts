import { invalid, quote } from '../schema/errors.ts';
import { findName } from '../schema/names.ts';
import {
  type Column,
  checkRoom,
  type ListRequest,
  type Reader,
  type StoredSignal,
  UNREADABLE,
  type Word,
} from './read/contents.ts';
import {
  CLOSE_LIST,
  COMMA,
  isJson,
  type Member,
  membersOf,
  OPEN_LIST,
  OPEN_OBJECT,
  parsedSlice,
  parseJson,
  QUOTE,
  skipSpace,
  stringEnd,
  syntaxError,
} from './read/json.ts';
import { blankedOut, lineNumber } from './read/lines.ts';
import { fieldName, givenTwice } from './read/names.ts';
import { plainDecimalAt, readTruth, readWord } from './read/numbers.ts';

/** The field that holds the list, in those of this service's answers that a route can use. */
const ANSWER_FIELDS = {
  table: ['indices', 'data'],
  blocks: ['indices', 'values', 'data'],
  sequence: ['values', 'data'],
  real: ['values', 'data'],
  complex: ['data'],
};
/** Comments above an object, and the fence of Markdown. */
const REMARKS = /^(?:\/\/|#|```).*/gm;
const MOST_WIDE_WORDS = 1_000_000;
/** A bare list as MATLAB, NumPy or C would print it, and a log whose lines start with [time]. */
const NOT_JSON =
  /^\s*(?:\{\s*[-+\d{]|\[[^"\]]*\][ \t]*[^\s,\]]|\[[^"]*?(?:[;#%]|\/[/*]|0x|[\w.]\s+[-+\w.]|\]\s*\[))/;
/** A bare list may also end in a comma, or have a plus or zeros before a number. */
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;

export const json: Reader = {
  id: 'json',
  recognizes({ head }) {
    const start = head.slice(0, 4096);
    return /^\s*\{\s*"/.test(start.replace(REMARKS, '')) || (isJson(head) && !NOT_JSON.test(start));
  },
  read(source, request) {
    const hasRemarks = !isJson(source.head);
    const text = hasRemarks ? blankedOut(source.text, REMARKS) : source.text;
    if (hasRemarks) request.ignored.add('The lines around the JSON: comments.');
    const { names, fields = [], options } = request;
    const members = membersOf(text);
    const has = (name: string) => members.find((member) => member.name === name);
    const isAnswer = text.charCodeAt(has('family')?.start ?? 0) === QUOTE && has('parameters');
    const list =
      has('') ?? (isAnswer ? ANSWER_FIELDS[request.content].map(has).find(Boolean) : undefined);
    const signalOf = (member: Member, name: string): StoredSignal => ({
      name,
      read: (request) => columnOf(text, member, request),
    });
    if (list) return { signals: [signalOf(list, list.name)] };

    // Generated clients send null for a field that was left out.
    const given = members.filter(
      ({ start, end }) => text.slice(start, Math.min(end, start + 16)).trim() !== 'null',
    );
    const isList = ({ name }: Member) => findName(name, fields) === undefined;
    const others = given
      .filter((member) => !isList(member))
      .map(({ name, start, end }) => [fieldName(name, fields), parseJson(text, start, end)]);
    const lists = given.filter(isList);
    const { signal, inputSignal, outputSignal, when, inputWhen, outputWhen, clock } = options;
    const choosesSignals = [
      signal,
      inputSignal,
      outputSignal,
      when,
      inputWhen,
      outputWhen,
      clock,
    ].some(Boolean);
    const about = { fields: Object.fromEntries(others) };
    if (choosesSignals && lists.some(({ start }) => text.charCodeAt(start) === OPEN_LIST)) {
      return { ...about, signals: lists.map((member) => signalOf(member, member.name)) };
    }
    const known = members.map(({ name }) => fieldName(name, [...names, ...fields]));
    const twice = known.find((name, i) => known.indexOf(name) !== i);
    if (twice) throw givenTwice(twice);
    return {
      ...about,
      areFields: true,
      signals: lists.map((member) => signalOf(member, fieldName(member.name, names))),
    };
  },
};

/** A list, a matrix, one number (as MATLAB writes a list of one), or a file's text in a string. */
function columnOf(text: string, member: Member, request: ListRequest): Column {
  const { start, end, commas } = member;
  const { name, content } = request;
  if (text.charCodeAt(start) === QUOTE)
    return request.readText(String(parsedSlice(text, start, end)), request);
  checkRoom(commas, request);
  const values = new Float64Array(commas + 1);
  const wide = new Map<number, bigint>();
  let count = 0;
  const refusal = (shown: string) =>
    invalid(name, `${name}[${count}] must be a finite number, but it is ${shown}.`);
  const shape = eachItem(text, member, refusal, (from, to) => {
    let value: Word = plainDecimalAt(text, from, to);
    if (Number.isNaN(value)) {
      const item = text.slice(from, to);
      const isString = text.charCodeAt(from) === QUOTE;
      const word = isString ? String(parsedSlice(text, from, to)).trim() : item;
      if (
        !isString &&
        member.name !== '' &&
        !NUMBER.test(item) &&
        !/^(?:true|false|null)$/.test(item)
      )
        throw syntaxError(text, from);
      value = readWord(word);
      if (value === UNREADABLE && content !== 'table') value = readTruth(word);
      if (value === UNREADABLE || value === -UNREADABLE)
        throw refusal(isString || item.length > 24 ? quote(word) : item);
      if (typeof value === 'bigint' && wide.set(count, value).size > MOST_WIDE_WORDS)
        checkRoom(Infinity, request);
    }
    values[count++] = Math.max(-Number.MAX_VALUE, Math.min(Number(value), Number.MAX_VALUE));
    return true;
  });
  const placeOf = (index: number) => {
    let [left, offset] = [index, start];
    eachItem(text, member, refusal, (from) => {
      offset = from;
      return left-- > 0;
    });
    return { line: lineNumber(text, offset) };
  };
  // A list on one line has no place but its index, and its text can then be let go.
  const hasLines = text.lastIndexOf('\n', end - 1) > start;
  return {
    values: values.subarray(0, count),
    wide: wide.size > 0 ? wide : undefined,
    shape,
    ...(hasLines && { placeOf }),
  };
}

/** Visits the items of a list or of a list of rows, until `visit` returns false. */
function eachItem(
  text: string,
  { start, end }: Member,
  refusal: (shown: string) => Error,
  visit: (from: number, to: number) => boolean,
): Column['shape'] {
  let [depth, rows, columns, inRow, loose] = [0, 0, 0, 0, 0];
  let last = COMMA;
  for (let at = start; at < end; at = skipSpace(text, at)) {
    const code = text.charCodeAt(at);
    if (code === COMMA) {
      if (last === COMMA || last === OPEN_LIST) throw refusal('empty');
      at++;
    } else if (code === CLOSE_LIST) {
      if (depth-- === 2) {
        if (inRow === 0 || (rows++ > 0 && inRow !== columns))
          throw refusal(`in a row of ${inRow}. Send one flat list`);
        columns = inRow;
      }
      at++;
    } else if (last !== COMMA && last !== OPEN_LIST) {
      throw syntaxError(text, at);
    } else if (code === OPEN_LIST) {
      if (++depth > 2) throw refusal('a list. Send one flat list');
      inRow = 0;
      at++;
    } else {
      if (code === OPEN_OBJECT) throw refusal('an object');
      let to = code === QUOTE ? stringEnd(text, at) : at + 1;
      if (code !== QUOTE) {
        for (
          let next = text.charCodeAt(to);
          to < end && next > 0x20 && next !== COMMA && next !== CLOSE_LIST;
        )
          next = text.charCodeAt(++to);
      }
      if (!visit(at, to)) return undefined;
      if (depth === 2) inRow++;
      else loose++;
      at = to;
    }
    last = code;
  }
  if (depth !== 0 || last === COMMA) throw syntaxError(text, end);
  if (loose > 0 && columns > 1) throw refusal('after rows and single numbers. Send one flat list');
  return rows > 0 && loose === 0 ? { rows, columns, order: 'rows' } : undefined;
}
