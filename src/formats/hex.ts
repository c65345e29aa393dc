// Bytes as hexadecimal text: a bare run, or what xxd and hexdump -C print.
import { InputError, quote } from '../schema/errors.ts';
import { columnOfBytes } from './bin.ts';
import { latin1 } from './bytes.ts';
import {
  type Column,
  type ListRequest,
  oneList,
  type Reader,
  type Source,
} from './read/contents.ts';
import { contentLines, lineError, lineNumber, linesOf, Spans } from './read/lines.ts';
import { findStart, reportTitles } from './read/titles.ts';

/** An offset, the bytes, and the bytes again as characters. */
const XXD = /^([\da-f]{7,16}):((?: (?:[\da-f]{2})+)+)(?: {2,}(.*))?$/i;
const HEXDUMP = /^([\da-f]{7,16})(?: ((?: {1,2}[\da-f]{2})+) *(?:\|(.*)\|)?)?$/i;
const RUN = /^[\da-f\s:"]*$/i;
/** Longer words are the lines of a run. */
const WIDEST_WORD = 32;
/** A table's entry or a number has fewer digits. */
const SHORTEST_RUN = 14;

export const hex: Reader = {
  id: 'hex',
  recognizes(source, request) {
    if (isDump(source.head)) return true;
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
  read(source, request) {
    const { bytes, starts, spareBits } = isDump(source.head)
      ? readDump(source.text, request)
      : readRun(source, request);
    return oneList((request): Column => {
      // Text of bytes is bits, unless the caller describes other elements.
      const isBits = request.content === 'blocks' && !request.options.dtype;
      const column = columnOfBytes(bytes, isBits ? { ...request, content: 'sequence' } : request);
      const perByte = column.values.length / bytes.length;
      const placeOf = (index: number) => {
        let row = 0;
        while (row + 1 < starts.length && starts.data[2 * row + 2] * perByte <= index) row++;
        return { line: lineNumber(source.text, starts.data[2 * row + 1]) };
      };
      const cut =
        spareBits > 0 && column.isPacked
          ? { values: withoutSpareBits(column.values, request) }
          : {};
      return { ...column, ...cut, radix: 16, placeOf };
    });
  },
};

function isDump(head: string): boolean {
  const [line] = linesOf(head);
  return (
    line !== undefined &&
    line.text.length < 1024 &&
    (XXD.test(line.text) || (HEXDUMP.test(line.text) && /\|$|^0{8} {2}/.test(line.text)))
  );
}

function withoutPrefix(run: string): string {
  return run.replace(/^("?)0x/i, '$1');
}

/** The last digit of an odd number of them is the top half of its byte. */
function withoutSpareBits(bits: Float64Array, { options, bitOrder }: ListRequest): Float64Array {
  if ((options.bitOrder ?? bitOrder) === 'lsb-first') bits.copyWithin(-8, -4);
  return bits.subarray(0, -4);
}

function putDigits(bytes: Uint8Array, count: number, text: string): number {
  let digits = count;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const digit = code >= 0x41 ? (code | 0x20) - 0x57 : code - 0x30;
    if (digit >= 0 && digit < 16 && text[i] !== ':')
      bytes[digits >> 1] |= digits++ & 1 ? digit : digit << 4;
  }
  return digits;
}

/** `starts` holds, for each line, its first byte and its offset in the text. */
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

function readDump(text: string, { name, limits }: ListRequest) {
  let bytes = new Uint8Array(text.length);
  const starts = new Spans();
  let [size, lineSize, repeats, base] = [0, 0, false, -1];
  for (const line of linesOf(text)) {
    const refusal = (detail: string) =>
      lineError(
        name,
        text,
        line.offset,
        `${detail} Send the dump as xxd or hexdump -C prints it, or the bytes themselves.`,
      );
    if (line.text.trim() === '*') {
      repeats = true;
      continue;
    }
    const [, offset, digits = '', characters = ''] =
      (line.text.length < 2048 && (XXD.exec(line.text) ?? HEXDUMP.exec(line.text))) || [];
    if (offset === undefined) throw refusal('is no line of the dump.');
    if (base === -1) base = Number.parseInt(offset, 16);
    const start = Number.parseInt(offset, 16) - base;
    if (start > limits.bodyBytes)
      throw new InputError(
        'too-large',
        null,
        `The dump stands for more than ${limits.bodyBytes} bytes. Send a part of it.`,
      );
    if (repeats ? start < size || (start - size) % lineSize !== 0 : start !== size)
      throw refusal('has an offset that does not follow the line above.');
    if (start + digits.length > bytes.length) {
      const grown = new Uint8Array(2 * (start + digits.length));
      grown.set(bytes);
      bytes = grown;
    }
    // A * stands for more lines like the one above it.
    for (; size < start; size++) bytes[size] = bytes[size - lineSize];
    starts.push(size, line.offset);
    size = putDigits(bytes, 2 * size, digits) / 2;
    [lineSize, repeats] = [size - start, false];
    const shown = latin1(bytes, start, size).replace(/[^ -~]/g, '.');
    if (
      characters.trim() !== '' &&
      characters.trim() !== shown.trim() &&
      [...characters.trim()].sort().join() === [...shown.trim()].sort().join()
    ) {
      throw refusal('has its bytes in another order than its characters, as with xxd -e.');
    }
  }
  if (repeats)
    throw lineError(
      name,
      text,
      text.length - 1,
      'ends the dump with *, so its length is lost. Send the whole dump.',
    );
  return { bytes: bytes.subarray(0, size), starts, spareBits: 0 };
}
