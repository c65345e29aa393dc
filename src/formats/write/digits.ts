import { putText } from '../bytes.ts';

// For 0..9999, the digits as one little-endian word, so that one store writes them all. They are
// looked up because a branch on the number of digits is mispredicted all through a good table.
const PADDED = new Int32Array(10_000);
const UNPADDED = new Int32Array(10_000);
const DIGITS = new Uint8Array(10_000);
PADDED[0] = 0x30303030;
for (let value = 0; value < 10_000; value++) {
  const tens = (value / 10) | 0;
  DIGITS[value] = value < 10 ? 1 : DIGITS[tens] + 1;
  PADDED[value] = (PADDED[tens] >>> 8) | ((0x30 + (value % 10)) << 24);
  UNPADDED[value] = PADDED[value] >>> (32 - 8 * DIGITS[value]);
}

/** A value with any of these bits may have more than two groups of four digits. */
const TOO_WIDE = -1 << 26;

const [MINUS, ZERO] = [0x2d, 0x30];

/** The most that an entry of a table takes as text, with its separator. */
export function bytesPerIndex(length: number): number {
  return String(length).length + 1;
}

/** The size of some values as decimal text, each followed by one separator. */
export function decimalSize(values: Uint32Array | Int8Array): number {
  return values instanceof Int8Array ? smallSize(values) : unsignedSize(values);
}

/** Writes each value and a separator into a buffer, and returns the position after the last. */
export function writeDecimals(
  values: Uint32Array | Int8Array,
  separator: string,
  target: Uint8Array,
  start: number,
): number {
  const write = values instanceof Int8Array ? writeSmall : writeUnsigned;
  return write(values as never, separator.charCodeAt(0), target, start);
}

/** Values as decimal text, each followed by the separator. */
export function decimals(values: Uint32Array | Int8Array, separator: string): Uint8Array {
  const text = new Uint8Array(decimalSize(values));
  writeDecimals(values, separator, text, 0);
  return text;
}

// In both loops, `| 0` keeps V8 in 32-bit integers, which is three times as fast.
function unsignedSize(values: Uint32Array): number {
  let size = values.length | 0;
  for (let i = 0, count = values.length | 0; i < count; i++) {
    const value = values[i] | 0;
    if (value & TOO_WIDE) size = (size + String(values[i]).length) | 0;
    else size = (size + (value < 10_000 ? DIGITS[value] : 4 + DIGITS[(value / 10_000) | 0])) | 0;
  }
  return size;
}

function writeUnsigned(values: Uint32Array, separator: number, target: Uint8Array, start: number) {
  const view = new DataView(target.buffer, target.byteOffset, target.length);
  // A short number is stored as a whole word too, which must not pass the end.
  const lastWord = (target.length - 4) | 0;
  let position = start | 0;
  for (let i = 0, count = values.length | 0; i < count; i++) {
    const value = values[i] | 0;
    if (value & TOO_WIDE || position > lastWord) {
      position = putText(target, position, String(values[i])) | 0;
    } else if (value < 10_000) {
      view.setInt32(position, UNPADDED[value], true);
      position = (position + DIGITS[value]) | 0;
    } else {
      const high = (value / 10_000) | 0;
      view.setInt32(position, UNPADDED[high], true);
      position = (position + DIGITS[high] + 4) | 0;
      view.setInt32(position - 4, PADDED[(value - high * 10_000) | 0], true);
    }
    view.setUint8(position, separator);
    position = (position + 1) | 0;
  }
  return position;
}

function smallSize(values: Int8Array): number {
  let size = values.length;
  for (let i = 0, count = values.length | 0; i < count; i++) {
    size += (values[i] >>> 31) + DIGITS[Math.abs(values[i])];
  }
  return size;
}

function writeSmall(values: Int8Array, separator: number, target: Uint8Array, start: number) {
  let position = start;
  for (let i = 0, count = values.length | 0; i < count; i++) {
    // The digit overwrites the minus unless the value is negative.
    target[position] = MINUS;
    position += values[i] >>> 31;
    const magnitude = Math.abs(values[i]);
    if (magnitude < 10) target[position++] = ZERO + magnitude;
    else position = putText(target, position, String(magnitude));
    target[position++] = separator;
  }
  return position;
}
