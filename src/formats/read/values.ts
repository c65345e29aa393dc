// From a column to the values that a function takes: skip and take, signs, and words as bits.

import { conflict, counted, inapplicable, invalid, quote } from '../../schema/errors.ts';
import { strayOption } from '../format.ts';
import {
  type Column,
  checkCount,
  type ListRequest,
  type Place,
  picked,
  question,
  UNREADABLE,
} from './contents.ts';
import { statedOrShownWordBits } from './word-bits.ts';

export interface List {
  readonly values: Float64Array;
  /** Whether they came as packed bytes, so that up to 7 at the end may be padding. */
  readonly isPacked: boolean;
  readonly radix?: number;
  readonly wordBits?: number;
  placeOf(index: number): Place;
}

export function listOf(whole: Column, request: ListRequest): List {
  const column = skipped(whole, request);
  const { values, radix } = column;
  const placeOf = (index: number) => (index < values.length && column.placeOf?.(index)) || {};
  const where = (index: number) => {
    const { line, time } = placeOf(index);
    if (line !== undefined) return `Line ${line} has`;
    return time === undefined
      ? `${request.name}[${index}] is`
      : `At time ${time}, ${request.name} is`;
  };
  for (let i = 0; i < values.length; i++) {
    if (values[i] === UNREADABLE)
      throw (
        column.refusal?.(i) ?? invalid(request.name, `${where(i)} no finite number. Correct it.`)
      );
    if (!request.allowsUnknown && Number.isNaN(values[i])) {
      throw invalid(
        request.name,
        `${where(i)} an unknown value (x or z). Only verify and identify take those: correct it, or leave it out with skip, take or when.`,
      );
    }
  }
  const wordBits = statedOrShownWordBits(column, request);
  checkOptions(column, request, wordBits !== undefined);
  if (wordBits !== undefined) {
    const bits = bitsOfWords(column, wordBits, request, where);
    const isPacked = wordBits === 8 && column.packing?.length === undefined;
    return {
      values: bits,
      isPacked,
      radix,
      wordBits,
      placeOf: (index) => placeOf(Math.floor(index / wordBits)),
    };
  }
  for (const [index, word] of column.wide ?? []) {
    if (BigInt(values[index]) === word || String(values[index]) === String(word)) continue;
    const advice =
      request.content === 'table'
        ? 'Separate the entries with commas or line ends'
        : 'If it is a word of bits, set wordBits';
    throw invalid(
      request.name,
      `${where(index)} ${quote(String(word))}, which is past 2^53-1 and would be rounded, not held exactly. ${advice}.`,
    );
  }
  const isPacked = column.isPacked === true && request.options.take === undefined;
  checkCount(values.length - (isPacked ? 7 : 0), request);
  return { values: withSigns(column, request), isPacked, radix, placeOf };
}

function skipped(column: Column, { name, content, options, ignored }: ListRequest): Column {
  const { skip = 0, take } = options;
  if (skip === 0 && take === undefined) return column;
  const parts = content === 'complex' ? 2 : 1;
  const count = Math.floor(column.values.length / parts);
  if (skip >= count)
    throw conflict(
      'skip',
      `skip is ${skip}, but ${name} has ${counted(count, 'value')}. Skip fewer.`,
    );
  if (take !== undefined && skip + take > count) {
    throw conflict(
      'take',
      `take is ${take}, but ${name} has ${counted(count - skip, 'value')}${skip > 0 ? ' after those skipped' : ''}. Take at most ${count - skip}.`,
    );
  }
  const kept = take ?? count - skip;
  if (skip > 0) ignored.add(`The first ${counted(skip, 'value')} of ${name}: skip.`);
  if (skip + kept < count) ignored.add(`What follows ${counted(kept, 'value')} of ${name}: take.`);
  const packing = column.packing && { bitOrder: column.packing.bitOrder };
  return { ...picked(column, parts * kept, (index) => parts * skip + index), packing };
}

/** Refuses an option of the caller's that the file does not bear out. */
function checkOptions(column: Column, { options, content }: ListRequest, areWords: boolean): void {
  const { layout, packing, radix } = column;
  const actual: Record<string, unknown> = { ...layout };
  if (areWords)
    Object.assign(actual, { bitOrder: packing?.bitOrder ?? options.bitOrder, elementBits: 1 });
  const stray = strayOption(options, actual);
  const subject = layout?.dtype
    ? `a file of ${layout.byteOrder}-endian ${layout.dtype}`
    : layout
      ? 'these bytes'
      : 'a file of text, but only to raw bytes';
  if (stray) throw inapplicable(stray, options[stray], subject);
  if (options.radix !== undefined && radix === undefined)
    throw inapplicable('radix', options.radix, 'a file that fixes how its numbers are written');
  if (
    options.wordBits !== undefined &&
    !areWords &&
    !options.signed &&
    !(column.isPacked && options.wordBits === 8)
  ) {
    throw inapplicable(
      'wordBits',
      options.wordBits,
      content === 'sequence' || content === 'blocks'
        ? 'bits that are unpacked already'
        : 'numbers without signed=true',
    );
  }
}

function bitsOfWords(
  column: Column,
  wordBits: number,
  request: ListRequest,
  where: (index: number) => string,
) {
  const { values, wide, packing } = column;
  checkCount(values.length * wordBits - 7, request);
  const isLowFirst =
    (packing?.bitOrder ?? request.options.bitOrder ?? request.bitOrder) === 'lsb-first';
  const bits = new Float64Array(values.length * wordBits);
  const [step, range] = [isLowFirst ? 1 : -1, 2 ** wordBits];
  for (let i = 0; i < values.length; i++) {
    let word = values[i];
    let at = i * wordBits + (isLowFirst ? 0 : wordBits - 1);
    const exact = wide?.get(i);
    if (Number.isNaN(word)) bits.fill(word, i * wordBits, (i + 1) * wordBits);
    else if (!Number.isInteger(word) || (exact ?? word) >= range || word < -range / 2) {
      throw conflict(
        'wordBits',
        `${where(i)} ${quote(String(exact ?? word))}, which is no word of ${wordBits} bits. Correct it, or set wordBits to the width of the words.`,
      );
    } else if (exact === undefined) {
      for (let bit = 0; bit < wordBits; bit++, at += step, word = Math.floor(word / 2))
        bits[at] = word & 1;
    } else {
      const digits = BigInt.asUintN(wordBits, exact).toString(2);
      for (let bit = digits.length - 1; bit >= 0; bit--, at += step)
        bits[at] = digits.charCodeAt(bit) & 1;
    }
  }
  return bits.subarray(0, packing?.length);
}

/** Reads words as two's complement where the caller or the file says so, and asks where they may be. */
function withSigns(column: Column, request: ListRequest): Float64Array {
  const { name, content, options } = request;
  const { values, room } = column;
  const isStated = options.signed ?? column.isSigned === true;
  const isWorded = !column.layout && (column.width ?? room ?? 0) > 1;
  // The words of a sequence that are no bits are soft values, and those have signs.
  const mayBeSigned = isWorded && content !== 'table' && content !== 'blocks';
  if (options.signed === false || !(isStated || mayBeSigned)) return values;
  let [least, most] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] > most) most = values[i];
    if (values[i] < least) least = values[i];
  }
  if (least < 0 || (most <= 1 && !options.signed)) return values;
  const width = signWidth(column, most, request);
  if (most < 2 ** (width - 1)) return values;
  if (!isStated && content !== 'sequence') {
    throw question(
      `${name} has words of ${width} bits whose top bit is set, so they may be negative. Set signed.`,
      [{ signed: true }, { signed: false }],
    );
  }
  return values.map((value) => (value >= 2 ** (width - 1) ? value - 2 ** width : value));
}

/** The width of signed words that reach `most`. Three hexadecimal digits may hold 9 to 12 bits. */
function signWidth(column: Column, most: number, { name, content, options }: ListRequest): number {
  const { room, layout } = column;
  const used = most.toString(2).length;
  const stated = options.wordBits ?? column.width ?? (Number(layout?.elementBits) || undefined);
  if (stated !== undefined && used > stated) {
    throw conflict(
      'wordBits',
      `${name} reaches ${most}, which is no word of ${stated} bits. Set wordBits to ${used} or more.`,
    );
  }
  if (stated !== undefined) return stated;
  if (room !== undefined && (!options.signed || used === room || used <= room - 4)) return room;
  const mapping = content === 'sequence' && !options.mapping ? 'bipolar' : undefined;
  throw question(
    `${name} reaches ${most}, and the file does not say which bit is the sign. Set wordBits to the width of the words.`,
    [used, room ?? used + 1].map((wordBits) => ({ wordBits, mapping })),
  );
}
