import { quote } from '../../../schema/errors.ts';
import type { Holds } from '../list.ts';

const NUMBER = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|0x[\da-f]{1,13}|0b[01]{1,53})$/i;
const LONGEST_NUMBER = 400;
const SAFE_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);

/** A cell's value, or NaN. Logical values count as bits, as MATLAB and pandas write them. */
export function readNumber(cell: string, holds: Holds): number {
  if (holds === 'sequence' && isPaddedWithZeros(cell)) return Number.NaN;
  const digits = readDigits(cell);
  if (digits !== -1) return digits;
  if (cell.length > LONGEST_NUMBER) return Number.NaN;
  if (NUMBER.test(cell)) {
    const value = Number(cell);
    return Number.isFinite(value) && !(cell.length > SAFE_DIGITS && wouldRound(cell))
      ? value
      : Number.NaN;
  }
  if (/^\u2212\d/.test(cell)) return -readNumber(cell.slice(1), holds);
  if (holds === 'table' || !/^(?:true|false)$/i.test(cell)) return Number.NaN;
  return Number(cell.length === 'true'.length);
}

/** The usual cell, without a regular expression. Gives -1 for any other. */
function readDigits(cell: string): number {
  if (cell.length === 0 || cell.length > SAFE_DIGITS) return -1;
  let value = 0;
  for (let i = 0; i < cell.length; i++) {
    const digit = cell.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

/** Among soft values, 0101 is more likely a run of bits than a hundred and one. */
function isPaddedWithZeros(cell: string): boolean {
  return cell.length > 1 && cell.charCodeAt(0) === ZERO && /^\d+$/.test(cell);
}

/** Whether a whole number has digits that a double loses. */
export function wouldRound(cell: string): boolean {
  if (!/^[+-]?\d+$/.test(cell)) return false;
  const value = Number(cell);
  return !Number.isFinite(value) || (BigInt(value) !== BigInt(cell) && String(value) !== cell);
}

/** As MATLAB and NumPy write one: 1+2i, (1.0e+00-2.0e+00j). */
export function isComplexLiteral(cell: string): boolean {
  return cell.length <= LONGEST_NUMBER && /^\(?[+-]?[\d.][\d.e+-]*[ij]\)?$/.test(cell);
}

/** Why `readNumber` refused a cell, to follow "Line 3 ". */
export function describeRefusal(cell: string): string {
  if (cell === '') return 'has an empty cell. Fill it in, or remove it.';
  const has = `has ${quote(cell)}`;
  if (/^[+-]?\d+$/.test(cell)) {
    return `${has}, which is no run of bits among others, and no number that can be held exactly. Part the values with spaces or commas.`;
  }
  if (isComplexLiteral(cell)) {
    return `${has}, which is a complex number. Send real and imaginary parts in two columns, or a .npy file, with dataType=complex.`;
  }
  if (/^[\da-f]+$/i.test(cell)) {
    return `${has}, which is no decimal number. For hexadecimal words, start the file with the line "// hex". For a title, start its line with #.`;
  }
  return `${has}, which is no finite number. Correct it, or start the line with # if it is a remark.`;
}
