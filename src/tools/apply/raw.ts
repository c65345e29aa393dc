import type { Interleaver, Sequence } from '../../families/family.ts';
import { bitsOf, resolvePattern, tableOf } from '../../families/generate.ts';
import { type Bits, reorder, xorBytes } from '../../math/bits.ts';
import { type ElementBytes, gatherBits, gatherElements } from '../../math/gather.ts';
import { nearestMultiples } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { negateFloat32, negateInt8 } from '../../math/scramble.ts';
import {
  type BitOrder,
  bitOrderField,
  byteOrderField,
  directionField,
} from '../../schema/conventions.ts';
import { conflict, inapplicable, invalid, listed } from '../../schema/errors.ts';
import { choice, integerChoice, optional, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { fitToData } from '../data-length.ts';

/** Raw elements after a pattern. */
export interface RawResult {
  readonly bytes: Uint8Array;
  /** The number of elements, padding aside. */
  readonly length: number;
  /** For a table: the number of blocks. */
  readonly blocks?: number;
  /** For int8 values under a sequence: how many values of -128 became 127. */
  readonly saturated?: number;
}

export const rawTableFields = {
  direction: directionField,
  elementBits: integerChoice(
    [1, 8, 16, 32, 64, 128],
    'The width of an element: 1 for packed bits, 8 for int8 soft bits, 32 for float32 or ' +
      'an int16 IQ pair, 64 for complex64, 128 for complex128.',
    { default: 8 },
  ),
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
  bitOrder: optional(bitOrderField('For `packed`. Default `msb-first`.')),
  byteOrder: optional(byteOrderField('For `float32` and `complex64`. Default `little`.')),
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
      ? movePacked(data, table, length, bitOrder)
      : gatherElements(data, table, (elementBits / 8) as ElementBytes);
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
  const isZeroFrom = (length: number) => hasZeroPadding(data, length, query.bitOrder);
  const size = query.dataType === 'packed' ? { count, isZeroFrom } : { count };
  const pattern = fitToData(family, query, size, limits);
  return { ...scramble(data, bitsOf(family, pattern), query), length: pattern.length };
}

/** The blocks in a body. Less than a byte may be left over, which only packed bits can do. */
export function countBlocks(bodyBytes: number, length: number, query: TableQuery): number {
  const { elementBits, bitOrder } = query;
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

function movePacked(
  sent: Uint8Array,
  table: Table,
  length: number,
  bitOrder: BitOrder = 'msb-first',
): Uint8Array {
  if (!hasZeroPadding(sent, length, bitOrder)) {
    throw conflict(
      null,
      `Whole blocks of ${table.length} take ${length} of the body's ${8 * sent.length} bits. The ` +
        `rest is not zero, so it is no padding. Send ${length} or ${length + table.length} bits, ` +
        `with zeros to fill the last byte, and check that they are packed ${bitOrder}.`,
    );
  }
  return reorder(gatherBits({ length, bytes: reorder(sent, bitOrder) }, table).bytes, bitOrder);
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
  if (dataType === 'packed') return { bytes: xorBytes(data, reorder(bits.bytes, bitOrder)) };
  if (dataType === 'int8') return negateInt8(data, bits);
  const parts = dataType === 'complex64' ? 2 : 1;
  return { bytes: negateFloat32(data, bits, parts, byteOrder ?? 'little') };
}

/** Whether the bits after the first `length`, all in the last byte, are zero. */
function hasZeroPadding(bytes: Uint8Array, length: number, bitOrder?: BitOrder): boolean {
  const [last] = reorder(bytes.subarray(-1), bitOrder);
  return length % 8 === 0 || (last & (0xff >>> (length % 8))) === 0;
}

function refuseEmpty(bodyBytes: number): void {
  if (bodyBytes === 0) throw invalid(null, 'The body is empty. Send the data as raw bytes.');
}

/** Refuses an option that the caller sent and that would have no effect. */
function refuseOption(name: string, value: string | undefined, setting: string): void {
  if (value !== undefined) throw inapplicable(name, value, setting);
}
