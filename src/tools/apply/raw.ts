import type { Interleaver, Sequence } from '../../families/family.ts';
import { resolvePattern, tableOf } from '../../families/generate.ts';
import { type Bits, reorder } from '../../math/bits.ts';
import { gatherBits, gatherElements } from '../../math/gather.ts';
import { nearestMultiples } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { negateFloat32, negateInt8, xorPacked } from '../../math/scramble.ts';
import {
  type BitOrder,
  bitOrderField,
  byteOrderField,
  directionField,
} from '../../schema/conventions.ts';
import { conflict, inapplicable, invalid, listed } from '../../schema/errors.ts';
import { choice, integerChoice, optional, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { keyStream, restartEveryField } from './restart.ts';

/** Raw elements after a pattern. */
export interface RawResult {
  readonly bytes: Uint8Array;
  /** The number of elements, padding aside. */
  readonly length: number;
  /** For a table or a map: the number of blocks. */
  readonly blocks?: number;
  /** For integer soft values: how many results did not fit, and became the nearest that does. */
  readonly saturated?: number;
  /** For a stream of bits: the `history` with which a next call carries on. */
  readonly history?: string;
}

export const ELEMENT_WIDTHS = [1, 8, 16, 32, 64, 128] as const;
export const ABOUT_WIDTHS =
  'The width of an element: 1 for packed bits, 8 for int8 soft bits, 32 for float32 or ' +
  'an int16 IQ pair, 64 for complex64, 128 for complex128.';

export const rawTableFields = {
  direction: directionField,
  elementBits: integerChoice(ELEMENT_WIDTHS, ABOUT_WIDTHS, { default: 8 }),
  bitOrder: optional(bitOrderField('For `elementBits=1`. Default `msb-first`.')),
};

export const rawSequenceFields = {
  dataType: choice(
    'RawDataType',
    ['packed', 'int8', 'float32', 'complex64'],
    '`packed` bits are XORed with the sequence. The others are multiplied by 1-2w; in ' +
      '`int8`, -128 times -1 is 127.',
    { default: 'packed' },
  ),
  bitOrder: optional(
    bitOrderField(
      "For `packed`. Default `msb-first`, unless the family's standard packs `lsb-first`.",
    ),
  ),
  byteOrder: optional(byteOrderField('For `float32` and `complex64`. Default `little`.')),
  restartEvery: restartEveryField,
};

type TableQuery = Validated<typeof rawTableFields>;
type SequenceQuery = Validated<typeof rawSequenceFields>;

const ELEMENT_BITS = { packed: 1, int8: 8, float32: 32, complex64: 64 };

/** Passes each whole block of raw elements through a table. It may overwrite the bytes. */
export function applyTableRaw(
  family: Interleaver,
  query: TableQuery,
  data: Uint8Array,
  limits: Limits,
): RawResult {
  const { direction, elementBits, bitOrder } = query;
  const pattern = resolvePattern(family, query, limits);
  const blocks = countBlocks(data.length, pattern.length, query);
  const table = tableOf(family, pattern, direction);
  const length = blocks * pattern.length;
  const bytes =
    elementBits === 1
      ? movePacked(data, table, pattern.length, blocks, bitOrder)
      : gatherElements(data, table, elementBits / 8);
  return { bytes, length, blocks };
}

/** Scrambles or descrambles raw elements. */
export function applySequenceRaw(
  family: Sequence,
  query: SequenceQuery,
  data: Uint8Array,
  limits: Limits,
): RawResult {
  const count = countElements(data.length, query);
  const { bitOrder = family.bitOrder } = query;
  const isZeroFrom = (length: number) => hasZeroPadding(data, length, bitOrder);
  const size = query.dataType === 'packed' ? { count, isZeroFrom } : { count };
  const { bits, length } = keyStream(family, query, size, limits);
  return { ...scramble(data, bits, { ...query, bitOrder }), length };
}

/** The blocks in a body. Less than a byte may be left over, which only packed bits can do. */
export function countBlocks(
  bodyBytes: number,
  length: number,
  { elementBits, bitOrder }: { elementBits: number; bitOrder?: BitOrder },
): number {
  if (elementBits !== 1) refuseOption('bitOrder', bitOrder, `elementBits=${elementBits}`);
  refuseEmpty(bodyBytes);
  const blockBits = length * elementBits;
  if ((8 * bodyBytes) % blockBits < 8) return Math.floor((8 * bodyBytes) / blockBits);
  const sizes = nearestMultiples(8 * bodyBytes, blockBits).map((bits) => Math.ceil(bits / 8));
  const block = elementBits === 1 ? `${length} bits` : `${length} elements of ${elementBits} bits`;
  const gaps = blockBits % 8 === 0 ? '' : ' Only the last block is padded to a byte.';
  throw conflict(
    null,
    `The body has ${bodyBytes} bytes, which is no whole number of blocks of ${block}. ` +
      `Send ${listed(sizes)} bytes.${gaps}`,
  );
}

/** Passes packed blocks of `inputLength` bits through a table or a map. */
export function movePacked(
  sent: Uint8Array,
  table: Table,
  inputLength: number,
  blocks: number,
  bitOrder: BitOrder = 'msb-first',
): Uint8Array {
  const length = blocks * inputLength;
  if (!hasZeroPadding(sent, length, bitOrder)) {
    throw conflict(
      null,
      `Whole blocks of ${inputLength} take ${length} of the body's ${8 * sent.length} bits. The ` +
        `rest is not zero, so it is no padding. Send ${length} or ${length + inputLength} bits, ` +
        `with zeros to fill the last byte, and check that they are packed ${bitOrder}.`,
    );
  }
  const moved = gatherBits({ length, bytes: reorder(sent, bitOrder) }, table, inputLength);
  return reorder(moved.bytes, bitOrder);
}

export function countElements(bodyBytes: number, query: SequenceQuery): number {
  const { dataType, bitOrder, byteOrder } = query;
  if (dataType !== 'packed') refuseOption('bitOrder', bitOrder, `dataType=${dataType}`);
  if (ELEMENT_BITS[dataType] <= 8) refuseOption('byteOrder', byteOrder, `dataType=${dataType}`);
  refuseEmpty(bodyBytes);
  const width = ELEMENT_BITS[dataType] / 8;
  if (bodyBytes % width === 0) return bodyBytes / width;
  throw conflict(
    'dataType',
    `The body has ${bodyBytes} bytes, which is no whole number of ${dataType} values. Send ` +
      `${listed(nearestMultiples(bodyBytes, width))} bytes.`,
  );
}

function scramble(data: Uint8Array, bits: Bits, { dataType, bitOrder, byteOrder }: SequenceQuery) {
  if (dataType === 'packed') return { bytes: xorPacked(data, reorder(bits.bytes, bitOrder)) };
  if (dataType === 'int8') return negateInt8(data, bits);
  const parts = dataType === 'complex64' ? 2 : 1;
  return { bytes: negateFloat32(data, bits, parts, byteOrder ?? 'little') };
}

/** Whether the bits after the first `length`, all in the last byte, are zero. */
export function hasZeroPadding(bytes: Uint8Array, length: number, bitOrder?: BitOrder): boolean {
  const [last] = reorder(bytes.subarray(-1), bitOrder);
  return length % 8 === 0 || (last & (0xff >>> (length % 8))) === 0;
}

function refuseEmpty(bodyBytes: number): void {
  if (bodyBytes === 0) throw invalid(null, 'The body is empty. Send the data as raw bytes.');
}

/** Refuses an option that the caller sent and that would have no effect. */
export function refuseOption(name: string, value: unknown, setting: string): void {
  if (value !== undefined) throw inapplicable(name, value, setting);
}

/** Refuses to make a body grow beyond the largest that may be sent. */
export function limitRawGrowth(bodyBytes: number, answerBytes: number, limits: Limits): number {
  if (answerBytes <= Math.max(bodyBytes, limits.bodyBytes)) return answerBytes;
  throw conflict(
    null,
    `The ${bodyBytes} bytes would become ${answerBytes}, and the most is ${limits.bodyBytes}. Send fewer at a time.`,
  );
}
