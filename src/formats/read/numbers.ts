// One number, as people, programs and simulators spell it.
import { quote } from '../../schema/errors.ts';
import { type Radix, UNREADABLE, type Word } from './contents.ts';

export const LONGEST_NUMBER = 1100;
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DIGITS = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/i };
const PREFIXES = { 2: '0b', 8: '0o', 10: '', 16: '0x' };
const RADIX_LETTERS: Readonly<Record<string, Radix>> = { b: 2, o: 8, d: 10, h: 16, x: 16 };
/** 0x1f, Verilog's 8'h1f and VHDL's x"1f". */
const PREFIXED = /^(?:0([xbo])|(\d*)'s?([bodh])|([xbo])"(?=.*"$))([\da-fxz?_]+)"?$/i;
/** Verilog's x and z, and VHDL's U, for any digit of a word. */
const UNKNOWN = /^(?=.*[xzXZU])[\da-fA-FxzXZU_]+$/;
const REAL = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
/** As MATLAB and NumPy write one, 1+2i or (1.0e+00-2.0e+00j). */
const COMPLEX = new RegExp(String.raw`^\(?(?:([+-]?${REAL})(?=[+-]))?([+-]?${REAL})[ij]\)?$`, 'i');

export const BITS_PER_DIGIT = { 2: 1, 8: 3, 10: 0, 16: 4 };

/** The usual number, without a slice or a regular expression. NaN for any other. */
export function plainDecimalAt(text: string, start: number, end: number): number {
  const isNegative = text.charCodeAt(start) === MINUS;
  let [value, digits, point] = [0, 0, -1];
  for (let i = isNegative ? start + 1 : start; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = 10 * value + digit;
      digits++;
    } else if (digit === POINT - ZERO && point === -1) point = digits;
    else return Number.NaN;
  }
  if (digits === 0 || digits > SAFE_DIGITS) return Number.NaN;
  // Both numbers are exact, so their quotient is rounded as the decimal would be.
  if (point !== -1) value /= POWERS_OF_TEN[digits - point];
  return isNegative ? -value : value;
}

export function isUnknown(word: string): boolean {
  return word.length <= LONGEST_NUMBER && UNKNOWN.test(word) && !/^0x[\da-f_]+$/i.test(word);
}

/** The radix, digits and stated width of a word that names its own radix. */
export function prefixOf(word: string) {
  const [, c, size, verilog, vhdl, digits] = PREFIXED.exec(word) ?? [];
  if (digits === undefined) return undefined;
  const radix = RADIX_LETTERS[(c ?? verilog ?? vhdl).toLowerCase()];
  return { radix, digits: digits.replaceAll('_', ''), width: size ? Number(size) : undefined };
}

/** Whether a word is like 5'd37, of which Verilog keeps the low bits only. */
function overflows(value: Word, width?: number): boolean {
  return width !== undefined && value >= 2 ** width;
}

/** A word's value: NaN if it has an unknown digit, and UNREADABLE if it is no number. */
export function readWord(word: string, radix: Radix = 10): Word {
  if (word.length > LONGEST_NUMBER) return UNREADABLE;
  if (DIGITS[radix].test(word)) return readDigits(word, radix);
  if (/^[-+\u2212][^-+\u2212]/.test(word)) {
    const size = readWord(word.slice(1), radix);
    return word[0] === '+' || size === UNREADABLE ? size : -size;
  }
  if (radix === 10 && DECIMAL.test(word)) return Math.min(Number(word), UNREADABLE);
  if (radix === 2 && /^[01xz]+$/i.test(word)) return Number.NaN;
  const prefixed = prefixOf(word);
  if (prefixed) {
    if (/[xz?]/i.test(prefixed.digits)) return Number.NaN;
    if (!DIGITS[prefixed.radix].test(prefixed.digits)) return UNREADABLE;
    const value = readDigits(prefixed.digits, prefixed.radix);
    return overflows(value, prefixed.width) ? UNREADABLE : value;
  }
  if (isUnknown(word)) return Number.NaN;
  // Spreadsheets may write a negative number as (5) or 5-, and some keyboards give full-width digits.
  const usual = word
    .replace(/^\(([\d.]+)\)$|^([\d.]+)-$/, '-$1$2')
    .replace(/[\uff0b-\uff19]/g, (mark) => mark.normalize('NFKC'));
  if (usual !== word) return readWord(usual, radix);
  const joined = word.replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
  if (joined !== word) return readWord(joined, radix);
  // Thousands, set apart by anything but a point or a comma.
  if (!/^\d{1,3}(?:['\u2019 \u00a0\u2009\u202f]\d{3})+(?:\.\d+)?$/.test(word)) return UNREADABLE;
  return readWord(word.replace(/[^\d.]/g, ''), radix);
}

function readDigits(digits: string, radix: Radix): Word {
  const value = radix === 10 ? Number(digits) : Number.parseInt(digits, radix);
  return Number.isSafeInteger(value) ? value : BigInt(PREFIXES[radix] + digits);
}

/** A logical value as MATLAB and pandas write it. */
export function readTruth(word: string): number {
  return /^(?:true|false)$/i.test(word) ? Number(word.length === 'true'.length) : UNREADABLE;
}

export function readComplex(word: string): [number, number] | undefined {
  const [, re = '0', im] = (word.length <= LONGEST_NUMBER && COMPLEX.exec(word)) || [];
  return im === undefined ? undefined : [Number(re), Number(im)];
}

/** Whether a cell is a number in any decimal spelling, a prefixed word or a logical value. */
export function isNumber(cell: string): boolean {
  const value = readWord(cell.replace(',', '.'));
  return value === UNREADABLE ? readTruth(cell) !== UNREADABLE : !Number.isNaN(value);
}

/** Why a cell is UNREADABLE, to follow "Line 3 ". */
export function describeRefusal(cell: string, radix: Radix): string {
  if (cell === '') return 'has an empty cell. Fill it in, or remove it.';
  const has = `has ${quote(cell)}`;
  if (readComplex(cell))
    return `${has}, which is a complex number. Only dataType=complex takes those.`;
  const prefixed = cell.length <= LONGEST_NUMBER && prefixOf(cell);
  const hasDigits = prefixed && DIGITS[prefixed.radix].test(prefixed.digits);
  if (hasDigits && overflows(readDigits(prefixed.digits, prefixed.radix), prefixed.width))
    return `${has}, which does not fit its ${prefixed.width} bits, so Verilog cuts it. Widen it.`;
  if (/^#(?:if|el)/.test(cell)) return `${has}, and the preprocessor is not run. Keep one branch.`;
  if (radix !== 10)
    return `${has}, which is no number in radix ${radix}. Correct it, or set radix.`;
  return `${has}, which is no finite number. Correct it, or start the line with # if it is a remark.`;
}
