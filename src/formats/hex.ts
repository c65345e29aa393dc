// Bytes as a run of hexadecimal digits.
import { quote } from '../schema/errors.ts';
import { columnOfBytes, isTableOf } from './bin.ts';
import {
  type Column,
  type ListRequest,
  oneList,
  type Reader,
  type Source,
} from './read/contents.ts';
import { columnOfElements } from './read/elements.ts';
import { contentLines, lineError, lineNumber, Spans } from './read/lines.ts';
import { findStart, reportTitles } from './read/titles.ts';

const RUN = /^[\da-f\s:"]*$/i;
/** Longer words are the lines of a run. */
const WIDEST_WORD = 32;
/** A table's entry or a number has fewer digits. */
const SHORTEST_RUN = 14;

export const hex: Reader = {
  id: 'hex',
  recognizes(source, request) {
    const { content, options } = request;
    const mayBeBits =
      (content === 'sequence' || content === 'blocks') &&
      !options.signed &&
      (options.radix ?? 16) === 16;
    if (!mayBeBits || !/^(?:0x)?[\da-f:"]{2,}\s*$/im.test(source.head)) return false;
    const lines = [...contentLines(source.head, findStart(source, request).first.offset)];
    const run = lines.map(({ text }) => withoutPrefix(text.trim())).join('\n');
    const words = run.split(/\s+/);
    const digits = run.replace(/[\s:"]/g, '').length;
    const letters = run.replace(/[^a-f]/gi, '').length;
    if (
      !RUN.test(run) ||
      (letters < digits / 16 && options.radix !== 16) ||
      /^\d+e\d+$/i.test(run) ||
      digits === 0
    )
      return false;
    if (content === 'blocks') return words[0].length >= SHORTEST_RUN;
    const [width, last] = [words[0].length, words[words.length - 1].length];
    const endsShort =
      last < width &&
      last % 2 === 0 &&
      width >= 8 &&
      words.slice(0, -1).every((word) => word.length === width);
    return (
      words.length === 1 || width > WIDEST_WORD || endsShort || /^[\da-f]{2}:[\da-f]{2}:/i.test(run)
    );
  },
  read: (source, request) => listOfBytes(source.text, readRun(source, request)),
};

/** `starts` holds, for each line, its first byte and its offset in the text. */
export function listOfBytes(
  text: string,
  { bytes, starts, spareBits = 0 }: { bytes: Uint8Array; starts: Spans; spareBits?: number },
) {
  return oneList((request): Column => {
    // Text of bytes is bits, unless the caller describes other elements.
    const isBits = request.content === 'blocks' && !request.options.dtype;
    const isOfBytes =
      request.content === 'table' && !request.options.dtype && isTableOf('uint8', bytes, 'little');
    const column = isOfBytes
      ? columnOfElements(bytes, 'uint8', 'little', request)
      : columnOfBytes(bytes, isBits ? { ...request, content: 'sequence' } : request);
    const perByte = column.values.length / bytes.length;
    const placeOf = (index: number) => {
      let row = 0;
      while (row + 1 < starts.length && starts.data[2 * row + 2] * perByte <= index) row++;
      return { line: lineNumber(text, starts.data[2 * row + 1]) };
    };
    const cut =
      spareBits > 0 && column.isPacked ? { values: withoutSpareBits(column.values, request) } : {};
    return { ...column, ...cut, radix: 16, placeOf };
  });
}

function withoutPrefix(run: string): string {
  return run.replace(/^("?)0x/i, '$1');
}

/** The last digit of an odd number of them is the top half of its byte. */
function withoutSpareBits(bits: Float64Array, { options, bitOrder }: ListRequest): Float64Array {
  if ((options.bitOrder ?? bitOrder) === 'lsb-first') bits.copyWithin(-8, -4);
  return bits.subarray(0, -4);
}

/** Adds the digits of some text to the `count` that the bytes have, and returns how many they then have. */
export function putDigits(bytes: Uint8Array, count: number, text: string): number {
  let digits = count;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const digit = code >= 0x41 ? (code | 0x20) - 0x57 : code - 0x30;
    if (digit >= 0 && digit < 16 && text[i] !== ':')
      bytes[digits >> 1] |= digits++ & 1 ? digit : digit << 4;
  }
  return digits;
}

function readRun(source: Source, request: ListRequest) {
  const { text } = source;
  const { first, titles } = findStart(source, request);
  reportTitles(text, titles, request);
  const [bytes, starts] = [new Uint8Array(text.length), new Spans()];
  let digits = 0;
  for (const line of contentLines(text, first.offset)) {
    const run = line.text.replace(/\b0x|,/gi, '');
    if (!RUN.test(run))
      throw lineError(
        request.name,
        text,
        line.offset,
        `has ${quote(line.text)}, which is no run of hexadecimal digits. Correct it.`,
      );
    starts.push(digits >> 1, line.offset);
    digits = putDigits(bytes, digits, run);
  }
  return { bytes: bytes.subarray(0, (digits + 1) >> 1), starts, spareBits: 4 * (digits & 1) };
}
