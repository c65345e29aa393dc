import { InputError } from '../schema/errors.ts';
import { latin1 } from './bytes.ts';
import { listOfBytes, putDigits } from './hex.ts';
import type { ListRequest, Reader } from './read/contents.ts';
import { lineError, linesOf, Spans } from './read/lines.ts';

/** An offset, the bytes, and the bytes again as characters. */
const XXD = /^([\da-f]{7,16}):((?: (?:[\da-f]{2})+)+)(?: {2,}(.*))?$/i;
const HEXDUMP = /^([\da-f]{6,16})(?:((?: {1,2}[\da-f]{2})+) *(?:[|>](.*)[|<])?)?$/i;
const LONGEST_LINE = 2048;

/** What xxd, hexdump -C and od -tx1 print. */
export const hexdump: Reader = {
  id: 'hexdump',
  recognizes({ head }) {
    const [{ text: line } = { text: '' }] = linesOf(head);
    if (line.length > LONGEST_LINE) return false;
    return XXD.test(line) || (HEXDUMP.test(line) && /\|$|^0{6,8}(?: {1,2}\w\w){4}/.test(line));
  },
  read: ({ text }, request) => listOfBytes(text, readDump(text, request)),
};

/** With -b, xxd prints a byte as 8 digits. Then there are as many groups as characters. */
function inHexadecimal(digits: string, characters: string): string {
  const groups = digits.trim().split(' ');
  const isBinary =
    groups.every((group) => /^[01]{8}$/.test(group)) && characters.length <= groups.length;
  return isBinary
    ? groups.map((group) => Number.parseInt(group, 2).toString(16).padStart(2, '0')).join('')
    : digits;
}

function readDump(text: string, { name, limits }: ListRequest) {
  let bytes = new Uint8Array(text.length);
  const starts = new Spans();
  // od counts in octal, with seven digits.
  const radix = /^\s*0{7} /.test(text.slice(0, 64)) ? 8 : 16;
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
      (line.text.length < LONGEST_LINE && (XXD.exec(line.text) ?? HEXDUMP.exec(line.text))) || [];
    if (offset === undefined) throw refusal('is no line of the dump.');
    if (base === -1) base = Number.parseInt(offset, radix);
    const start = Number.parseInt(offset, radix) - base;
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
    size = putDigits(bytes, 2 * size, inHexadecimal(digits, characters)) / 2;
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
  return { bytes: bytes.subarray(0, size), starts };
}
