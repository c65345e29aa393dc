import { unpack } from '../../math/bits.ts';
import { bitLength } from '../../math/integers.ts';
import { putText, utf8 } from '../bytes.ts';
import { type Format, largestIndex, type SequenceSubject, type TableSubject } from '../format.ts';
import { describeSubject, HEADER_BYTES } from './comments.ts';

/** The contents of an FPGA's memory: a word for each value. */
export interface Memory {
  readonly comments: readonly string[];
  readonly words: Uint32Array | Uint8Array;
  /** The bits in a word. */
  readonly width: number;
}

interface MemoryFile {
  /** The bytes of a word's line, beside the word's own digits. */
  lineBytes(depth: number): number;
  write(memory: Memory): Uint8Array;
}

const HEX_DIGITS = utf8('0123456789abcdef');

/** The writers of a memory file. Words are as narrow as the values allow; bipolar ones are int8. */
export function memoryWriters(file: MemoryFile): Required<Pick<Format, 'table' | 'sequence'>> {
  const plan = (depth: number, width: number) => ({
    layout: { elementBits: width },
    bytes: HEADER_BYTES + depth * (hexDigits(width) + file.lineBytes(depth)),
  });
  const write = (
    subject: TableSubject | SequenceSubject,
    words: Memory['words'],
    width: number,
  ) => {
    const signed =
      'mapping' in subject && subject.mapping === 'bipolar' ? ", two's complement" : '';
    const size = `${words.length} words of ${width} ${width === 1 ? 'bit' : 'bits'}${signed}`;
    return file.write({ comments: [...describeSubject(subject), size], words, width });
  };
  return {
    table: {
      plan: (subject) => plan(subject.length, indexWidth(subject)),
      write: (subject, indices) => write(subject, indices, indexWidth(subject)),
    },
    sequence: {
      plan: (subject) => plan(subject.length, valueWidth(subject)),
      write: (subject, bits) =>
        write(subject, new Uint8Array(unpack(bits, subject.mapping).buffer), valueWidth(subject)),
    },
  };
}

/** What the comments of a file that was written here say of its words. */
export function statedWords(head: string): { width?: number; isSigned?: boolean } {
  const [, width, signed] =
    /^(?:\/\/|;|--) \d+ words of (\d{1,3}) bits?(, two's complement)?\s*$/m.exec(head) ?? [];
  return {
    width: width ? Number(width) : undefined,
    isSigned: signed !== undefined || / 8 bits, two's complement/.test(head),
  };
}

function indexWidth(subject: TableSubject): number {
  return Math.max(1, bitLength(largestIndex(subject)));
}

function valueWidth({ mapping }: SequenceSubject): number {
  return mapping === 'bipolar' ? 8 : 1;
}

export function hexDigits(width: number): number {
  return Math.max(1, Math.ceil(width / 4));
}

/**
 * A file with one line for each word. In the template of a line, a run of W stands for the word in
 * hexadecimal, and a run of A for its address.
 */
export function hexLines(head: string, line: string, { words }: Memory, tail = ''): Uint8Array {
  const end = head.length + words.length * line.length;
  const file = new Uint8Array(end + tail.length);
  let filled = putText(file, 0, head + line);
  for (; filled < end; filled += filled - head.length) file.copyWithin(filled, head.length, filled);
  putText(file, end, tail);
  const [word, address] = ['W', 'A'].map((mark) => ({
    last: line.lastIndexOf(mark),
    digits: line.split(mark).length - 1,
  }));
  for (let i = 0, start = head.length; i < words.length; i++, start += line.length) {
    writeHex(file, start + word.last, word.digits, words[i]);
    writeHex(file, start + address.last, address.digits, i);
  }
  return file;
}

function writeHex(file: Uint8Array, last: number, digits: number, value: number): void {
  for (let digit = 0; digit < digits; digit++) {
    file[last - digit] = HEX_DIGITS[(value >>> (4 * digit)) & 15];
  }
}
