// From the words of a text to a column of values. Their radix and decimal mark are decided here.
import { quote } from '../../schema/errors.ts';
import {
  type Column,
  checkCount,
  type ListRequest,
  question,
  type Radix,
  UNREADABLE,
  type Word,
} from './contents.ts';
import { lineError, lineNumber, type Spans } from './lines.ts';
import {
  BITS_PER_DIGIT,
  describeRefusal,
  isUnknown,
  LONGEST_NUMBER,
  plainDecimalAt,
  prefixOf,
  readComplex,
  readTruth,
  readWord,
} from './numbers.ts';

/** Some of the words of a text: `count` of them, every `stride`th from `first`. */
export interface Words {
  readonly text: string;
  readonly spans: Spans;
  readonly first: number;
  readonly stride: number;
  readonly count: number;
}

/** What a format knows of its words. */
export interface Spelling {
  readonly radix?: Radix;
  /** The radix of words that show none by their digits. */
  readonly usualRadix?: Radix;
  readonly width?: number;
  readonly decimalMark?: 'point' | 'comma';
  /** Whether 1,234 is one and a bit, as it is between semicolons. */
  readonly commaIsDecimal?: boolean;
  /** Rewrites a word in the usual spelling, such as 7u as 7. */
  plain?(word: string): string;
}

/** The span of an address that a memory file leaves out. Its value is unknown. */
export const MISSING = -1;
/** Each word past 53 bits takes some tens of bytes of heap. */
const MOST_WIDE_WORDS = 1_000_000;

const [DIGIT, LETTER, POINT, COMMA, OTHER, BIT] = [1, 2, 4, 8, 16, 32];
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const kinds = [/[2-9]/, /[a-f]/i, /\./, /,/, /[^01]/, /./];
  return 1 << kinds.findIndex((kind) => kind.test(String.fromCharCode(code)));
});
/** A number whose marks may all separate thousands. */
export const GROUPED = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*$/;

export function allWords(text: string, spans: Spans): Words {
  return { text, spans, first: 0, stride: 1, count: spans.length };
}

export function wordAt({ text, spans, first, stride }: Words, index: number): string {
  return spans.wordAt(text, first + index * stride);
}

function offsetOf({ spans, first, stride }: Words, index: number): number {
  return spans.data[2 * (first + index * stride)];
}

/** The start of an error about a word: Line 3 has "1a". */
function lineHas(words: Words, index: number): string {
  return `Line ${lineNumber(words.text, offsetOf(words, index))} has ${quote(wordAt(words, index))}`;
}

export function columnOfWords(words: Words, request: ListRequest, spelling: Spelling = {}): Column {
  const { name, content, options } = request;
  if (content === 'complex' && words.count > 0 && readComplex(wordAt(words, 0))) {
    return complexColumn(words, name);
  }
  const survey = surveyOf(words);
  const radix = options.radix ?? spelling.radix ?? radixOf(words, survey, request, spelling);
  const respell = decimalRespelling(words, survey, request, spelling);
  const { text, spans, first, stride, count } = words;
  const isPlain =
    radix === 10 && !(respell && survey.kinds & POINT) && !(spelling.plain && survey.padded !== -1);
  // Among bare words, 0x1 has an unknown digit in its middle.
  const hasBareX = radix !== 10 && survey.bare > 0 && survey.shortest === survey.longest;
  const values = new Float64Array(count);
  const wide = new Map<number, bigint>();
  const prefixes = {
    radix: undefined as Radix | undefined,
    room: 0,
    isEven: true,
    width: spelling.width,
  };

  const readOdd = (written: string): Word => {
    const spelt = spelling.plain?.(written) ?? written;
    const word = respell?.(spelt) ?? spelt;
    if (hasBareX && word.length === survey.longest && /^[\da-f]*x[\da-fx]*$/i.test(word))
      return Number.NaN;
    const prefixed = radix === 16 && /^0b/i.test(word) ? undefined : prefixOf(word);
    if (prefixed) {
      const room = prefixed.digits.length * BITS_PER_DIGIT[prefixed.radix];
      prefixes.isEven &&= prefixes.room === 0 || prefixes.room === room;
      prefixes.radix = prefixed.radix;
      prefixes.room = Math.max(prefixes.room, room);
      prefixes.width ??= prefixed.width;
    }
    const value = readWord(word, radix);
    return value === UNREADABLE && content !== 'table' ? readTruth(word) : value;
  };

  for (let i = 0, at = 2 * first; i < count; i++, at += 2 * stride) {
    const start = spans.data[at];
    const end = spans.data[at + 1];
    if (isPlain) values[i] = plainDecimalAt(text, start, end);
    else values[i] = radix === 10 ? Number.NaN : digitsAt(text, start, end, radix);
    if (!Number.isNaN(values[i]) || start === MISSING) continue;
    // A range of a memory file repeats one word.
    const isRepeat = i > 0 && end > start && spans.data[at - 2 * stride] === start;
    const value = isRepeat ? (wide.get(i - 1) ?? values[i - 1]) : readOdd(text.slice(start, end));
    values[i] = Math.min(Number(value), typeof value === 'bigint' ? Number.MAX_VALUE : UNREADABLE);
    if (typeof value === 'bigint' && wide.set(i, value).size > MOST_WIDE_WORDS)
      checkCount(Infinity, request);
  }

  const bareRoom = survey.shortest === survey.longest ? survey.longest * BITS_PER_DIGIT[radix] : 0;
  const evenedRoom = prefixes.isEven
    ? prefixes.room
    : Math.max(8, 2 ** Math.ceil(Math.log2(prefixes.room)));
  return {
    values,
    wide: wide.size > 0 ? wide : undefined,
    radix: radix === 10 ? (prefixes.radix ?? 10) : radix,
    width: prefixes.width ?? (radix === 2 && bareRoom > 0 ? bareRoom : undefined),
    // 0xc is twelve, unless it is a word of bits or the caller says that it has a sign.
    room: (content === 'sequence' || options.signed ? evenedRoom : 0) || bareRoom || undefined,
    placeOf: (i) =>
      offsetOf(words, i) === MISSING ? {} : { line: lineNumber(text, offsetOf(words, i)) },
    refusal: (i) =>
      lineError(name, text, offsetOf(words, i), describeRefusal(wordAt(words, i), radix)),
  };
}

function digitsAt(text: string, start: number, end: number, radix: Radix): number {
  if (end === start || (end - start) * BITS_PER_DIGIT[radix] > 53) return Number.NaN;
  let value = 0;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    const digit = code <= 0x39 ? code - 0x30 : code >= 0x41 ? (code | 0x20) - 0x57 : -1;
    if (digit < 0 || digit >= radix) return Number.NaN;
    value = value * radix + digit;
  }
  return value;
}

function complexColumn(words: Words, name: string): Column {
  const values = new Float64Array(2 * words.count);
  for (let i = 0; i < words.count; i++) {
    const word = wordAt(words, i);
    const parts = readComplex(word) ?? [Number(readWord(word)), 0];
    values.set(
      parts.map((part) => (Math.abs(part) === Infinity ? UNREADABLE : part)),
      2 * i,
    );
  }
  const { text } = words;
  return {
    values,
    radix: 10,
    isComplex: true,
    placeOf: (i) => ({ line: lineNumber(text, offsetOf(words, i >> 1)) }),
    refusal: (i) =>
      lineError(name, text, offsetOf(words, i >> 1), describeRefusal(wordAt(words, i >> 1), 10)),
  };
}

/** What the characters of some words show. A bare word has hexadecimal digits and nothing else. */
function surveyOf(words: Words) {
  const { text, spans, first, stride, count } = words;
  let [kinds, bare, binary, lettered, unknown, shortest, longest] = [0, 0, 0, 0, 0, Infinity, 0];
  let [firstLettered, padded] = [-1, -1];
  const binaries = new Set<string>();
  for (let i = 0, at = 2 * first; i < count; i++, at += 2 * stride) {
    const start = spans.data[at];
    const end = spans.data[at + 1];
    if (i > 0 && start === spans.data[at - 2 * stride]) continue;
    let kind = 0;
    for (let j = start; j < end; j++) kind |= KINDS[text.charCodeAt(j)] ?? OTHER;
    kinds |= kind;
    if (end - start > 1 && padded === -1 && !(kind & ~(BIT | DIGIT)) && text[start] === '0')
      padded = i;
    if (kind & (OTHER | POINT | COMMA)) {
      // Only a word that may count is sliced: a sign or a point rules it out.
      if (!(kind & (POINT | COMMA)) && text[start] !== '-' && isUnknown(text.slice(start, end)))
        unknown++;
    } else if (kind !== 0) {
      bare++;
      shortest = Math.min(shortest, end - start);
      longest = Math.max(longest, end - start);
      if (kind === BIT && binary++ < 4096 && binaries.size < 4)
        binaries.add(text.slice(start, end));
      if (
        kind & LETTER &&
        !/^(?:\d+e\d+|0b[01]+)$/i.test(text.slice(start, end)) &&
        lettered++ === 0
      )
        firstLettered = i;
    }
  }
  const isAllBare = bare > 0 && bare + unknown >= count - Math.floor(count / 8);
  return {
    kinds,
    bare,
    binary,
    lettered,
    shortest,
    longest,
    firstLettered,
    padded,
    isAllBare,
    distinctBinaries: binaries.size,
  };
}

type Survey = ReturnType<typeof surveyOf>;

/** The radix that the digits show. Where they leave a doubt, it is a question. */
function radixOf(
  words: Words,
  survey: Survey,
  request: ListRequest,
  { usualRadix = 10 }: Spelling,
): Radix {
  const { bare, binary, lettered, longest, padded, distinctBinaries } = survey;
  if (!survey.isAllBare) return usualRadix;
  const isEven = survey.shortest === longest;
  const isSequence = request.content === 'sequence';
  const ask = (index: number, detail: string, ...radixes: Radix[]) =>
    question(
      `${lineHas(words, index)}, ${detail}`,
      radixes.map((radix) => ({ radix })),
    );

  if (binary === bare && longest > 1) {
    // With a third entry, a decimal or hexadecimal table has the digit 2.
    if (request.content === 'table' && distinctBinaries >= (isEven ? 3 : 4)) return 2;
    if (
      isEven &&
      (isSequence ||
        (padded !== -1 && request.content !== 'table' && (distinctBinaries > 2 || longest > 3)))
    )
      return 2;
    if (isSequence && request.options.wordBits === longest) return 2;
    if (usualRadix === 16)
      throw ask(0, 'and the words may be binary or hexadecimal. Set radix.', 2, 16);
  }
  if (usualRadix !== 10) return usualRadix;
  // One odd word among many is more likely a slip than the sign of another radix.
  if (lettered >= bare / 8 && ((isEven && longest > 1) || lettered >= 3)) return 16;
  if (
    isSequence &&
    padded !== -1 &&
    binary >= bare / 2 &&
    (longest >= 8 || binary >= 8) &&
    longest > 2
  )
    return 2;
  if (lettered > 0 && longest <= LONGEST_NUMBER) {
    throw ask(
      survey.firstLettered,
      'which is no decimal number. Correct it, or set radix=16 if all the words are hexadecimal.',
      16,
    );
  }
  if (isSequence && padded !== -1 && request.options.mapping !== 'bipolar') {
    throw ask(padded, 'which may be a hexadecimal word or a soft value. Set radix.', 16, 10);
  }
  return 10;
}

/** How to rewrite a number so that it has a decimal point and no thousands, if any needs it. */
function decimalRespelling(words: Words, survey: Survey, request: ListRequest, spelling: Spelling) {
  if (!(survey.kinds & (POINT | COMMA))) return undefined;
  const mark =
    request.options.decimalMark ??
    spelling.decimalMark ??
    decimalMarkOf(words, survey, request, spelling);
  if (mark === 'point' && !(survey.kinds & COMMA)) return undefined;
  const [thousands, isGrouped] =
    mark === 'point'
      ? [',', /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/]
      : ['.', /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/];
  return (word: string) => {
    if (word.includes(thousands) && !isGrouped.test(word)) return '?';
    return word.replaceAll(thousands, '').replace(',', '.');
  };
}

/** Either mark may separate thousands: 1,234 in any list, and 1.234 in a table of whole numbers. */
function decimalMarkOf(
  words: Words,
  { kinds, bare }: Survey,
  { content }: ListRequest,
  spelling: Spelling,
) {
  const isWhole = content === 'table' && bare > 0;
  if (!(kinds & COMMA) && !isWhole) return 'point';
  const seen: Record<string, { index: number; mayGroup: boolean; isRound: boolean }> = {};
  for (let index = 0; index < words.count; index++) {
    const word = wordAt(words, index);
    const mark = word[Math.max(word.lastIndexOf('.'), word.lastIndexOf(','))];
    if (mark === undefined || /[^-+\u2212\d.,e]/i.test(word)) continue;
    seen[mark] ??= { index, mayGroup: true, isRound: true };
    seen[mark].mayGroup &&= GROUPED.test(word);
    seen[mark].isRound &&= /^[^.,]*[.,]000$/.test(word);
  }
  const { '.': point, ',': comma } = seen;
  const choices = [{ decimalMark: 'point' }, { decimalMark: 'comma' }];
  if (point && comma) {
    throw question(
      `${lineHas(words, comma.index)}, but the file has ${quote(wordAt(words, point.index))} too. Use one decimal mark, or set decimalMark.`,
      choices,
    );
  }
  const only = comma ?? point;
  const [decimal, other] = comma ? (['comma', 'point'] as const) : (['point', 'comma'] as const);
  if (!only?.mayGroup || (!isWhole && spelling.commaIsDecimal)) return decimal;
  if (content === 'table' && !only.isRound) return other;
  throw question(
    `${lineHas(words, only.index)}, which may have a decimal mark or a thousands separator. Set decimalMark.`,
    choices,
  );
}
