// Whether the values of a sequence are words of several bits, and of how many.
import { findPolynomials } from '../../math/berlekamp-massey.ts';
import { type Column, type ListRequest, question, type Settings } from './contents.ts';

/** From this many on, words show their width, and bytes that are all signs are so by no chance. */
const FEWEST_TELLING_WORDS = 16;
const USUAL_WIDTHS = [8, 16, 32, 64];
const TESTED_BITS = 512;

/** The bits in each value, or undefined if each value is one bit or one soft value. */
export function statedOrShownWordBits(column: Column, request: ListRequest): number | undefined {
  const { content, options } = request;
  if (column.packing) return 8;
  if (column.isPacked || (content !== 'sequence' && content !== 'blocks')) return undefined;
  const areNumbers =
    options.signed === true && (content === 'blocks' || options.mapping === 'bipolar');
  if (options.wordBits !== undefined) return areNumbers ? undefined : options.wordBits;
  if (content === 'blocks') return undefined;
  if (
    options.elementBits === 1 &&
    (column.layout?.dtype ?? 'uint8') === 'uint8' &&
    column.radix !== 10
  )
    return 8;
  if (options.signed || options.mapping === 'bipolar' || options.elementBits !== undefined)
    return undefined;
  return shownWordBits(column, request);
}

function shownWordBits(column: Column, request: ListRequest): number | undefined {
  const { values, room } = column;
  const { name } = request;
  let [most, least, aboveOne] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === 0 || value === 1 || Number.isNaN(value)) continue;
    if (!Number.isInteger(value)) return undefined;
    if (value > most) most = value;
    if (value < least) least = value;
    aboveOne++;
  }
  const used = Math.max(most, -least - 1).toString(2).length;
  // Apply takes soft values as real numbers, and has no mapping.
  const isData = name === 'data';
  const soft = isData ? { dataType: 'real' } : { mapping: 'bipolar' };
  if (least < 0) {
    const bitOrder = registerOrder(values, used + 1);
    if (!bitOrder) return undefined;
    throw question(
      `${name} may be soft values, but as signed words of ${used + 1} bits they follow a shift register. Set wordBits=${used + 1}, or mapping=bipolar for soft values.`,
      [
        {
          wordBits: used + 1,
          bitOrder:
            bitOrder === (request.options.bitOrder ?? request.bitOrder ?? 'msb-first')
              ? undefined
              : bitOrder,
        },
        soft,
      ],
    );
  }
  const width = column.width ?? room;
  // A stray value among bits is for the caller to name.
  if (aboveOne === 0 || column.isSigned || (width === undefined && aboveOne <= values.length / 4))
    return undefined;
  const isLong = values.length >= FEWEST_TELLING_WORDS;
  if (
    width !== undefined &&
    isLong &&
    most === 2 ** width - 1 &&
    values.includes(1) &&
    !values.some((value) => value === 0 || (value > 1 && value < most))
  )
    return undefined;
  if (isTable(values)) {
    throw question(
      `${name} holds each of 0 to ${most} once, as a table does. If they are words of a sequence, set wordBits.`,
      [{ wordBits: column.width ?? used }],
    );
  }
  if (width !== undefined && looksSigned(values, width))
    throw signedQuestion(name, width, { signed: true, dataType: isData ? 'real' : undefined });
  if (width !== undefined && (column.width !== undefined || used === width || !isLong))
    return width;
  const widths = new Set([
    ...(isLong ? [used] : []),
    width ?? USUAL_WIDTHS.find((usual) => usual >= used) ?? used,
  ]);
  const bytes =
    column.layout?.dtype === 'uint8'
      ? ' Set elementBits=1 if they are packed bits, or 8 if each is a value.'
      : ' If they are words of several bits, set wordBits. Soft values for bit 1 must be negative.';
  throw question(`${name} has whole numbers up to ${most}, and none is negative.${bytes}`, [
    ...[...widths].map((wordBits) => ({ wordBits })),
    soft,
  ]);
}

function isTable(values: Float64Array): boolean {
  const seen = new Uint8Array(values.length);
  return values.length >= 8 && values.every((value) => value < seen.length && seen[value]++ === 0);
}

/** Soft values in two's complement repeat their sign in the next bit, or have two levels only. */
export function looksSigned(words: ArrayLike<number>, width: number): boolean {
  const count = Math.min(words.length, 4096);
  if (count < FEWEST_TELLING_WORDS || width < 3 || width > 32) return false;
  let [negatives, extended, evenEnds] = [0, 0, 0];
  const levels = new Set<number>();
  for (let i = 0; i < count; i++) {
    const top = words[i] >>> (width - 2);
    negatives += top >> 1;
    extended += Number(top === 0 || top === 3);
    evenEnds += Number((words[i] & 3) === 0 || (words[i] & 3) === 3);
    if (levels.size < 3) levels.add(words[i]);
  }
  if (negatives < count / 8 || negatives > count - count / 8) return false;
  const [first, second] = levels;
  if (levels.size === 2) return first + second === 2 ** width;
  return count >= 32 && extended >= 0.9 * count && evenEnds <= 0.7 * count;
}

export function signedQuestion(name: string, width: number, signed: Settings) {
  return question(
    `${name} has words of ${width} bits that may be signed values, or ${width} bits each. Set signed=true, or wordBits=${width}.`,
    [signed, { wordBits: width }],
  );
}

/** The order in which the bits of some varied words follow a shift register, if there is one. */
function registerOrder(words: Float64Array, width: number) {
  const tested = words.subarray(0, Math.ceil(TESTED_BITS / width));
  if (
    width < 3 ||
    width > 32 ||
    tested.length * width < TESTED_BITS / 2 ||
    tested.some(Number.isNaN)
  )
    return undefined;
  if (new Set(tested).size <= Math.min(tested.length / 2, 2 ** (width - 1))) return undefined;
  return (['msb-first', 'lsb-first'] as const).find((order) => {
    const bits = Uint8Array.from({ length: tested.length * width }, (_, i) => {
      const place = order === 'lsb-first' ? i % width : width - 1 - (i % width);
      return (tested[Math.floor(i / width)] >> place) & 1;
    });
    const [polynomial] = findPolynomials(bits.subarray(0, TESTED_BITS / 2));
    return polynomial !== undefined && obeys(bits, polynomial);
  });
}

/** Whether all the bits follow a polynomial, with its taps counted from either end. */
function obeys(bits: Uint8Array, polynomial: bigint): boolean {
  const taps = Array.from(polynomial.toString(2), Number);
  const holds = (order: number[]) =>
    bits
      .subarray(taps.length)
      .every((_, start) => order.reduce((sum, tap, i) => sum ^ (tap & bits[start + i]), 0) === 0);
  return holds(taps) || holds(taps.toReversed());
}
