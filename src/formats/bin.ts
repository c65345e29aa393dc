import { type Bits, reorder, unpack } from '../math/bits.ts';
import { nearestMultiples } from '../math/integers.ts';
import type { BitOrder, ByteOrder, Dtype } from '../schema/conventions.ts';
import { conflict, invalid, listed } from '../schema/errors.ts';
import { viewOf } from './bytes.ts';
import {
  type Format,
  largestIndex,
  type SequenceSubject,
  type TableSubject,
  type Writer,
} from './format.ts';
import { type Column, checkRoom, type ListRequest, oneList, question } from './read/contents.ts';
import { columnOfElements, ELEMENTS, type ElementType } from './read/elements.ts';

const ARRAYS = {
  uint16: Uint16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float64: Float64Array,
};
const NATIVE_ORDER: ByteOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] ? 'little' : 'big';
const LARGEST_UINT16 = 0xffff;
/** From this many on, bytes that are all bits or all signs are no packed bits by chance. */
const FEWEST_TELLING_BYTES = 16;
const FEWEST_TELLING_ENTRIES = 5;
/** A capture may have this share of wrong entries and still show its type. */
const MOST_STRAYS = 1 / 8;

export const binaryTable: Writer<
  TableSubject,
  Uint32Array,
  { dtype: Dtype; byteOrder: ByteOrder }
> = {
  plan(subject, { dtype = 'uint32', byteOrder = 'little' }) {
    const largest = largestIndex(subject);
    if (dtype === 'uint16' && largest > LARGEST_UINT16) {
      throw conflict(
        'dtype',
        `uint16 holds up to ${LARGEST_UINT16}, but this table reaches ${largest}. Use uint32.`,
      );
    }
    return {
      layout: { dtype, byteOrder },
      bytes: subject.length * ARRAYS[dtype].BYTES_PER_ELEMENT,
    };
  },
  write(_subject, indices, { dtype, byteOrder }) {
    const elements = new ARRAYS[dtype](indices);
    if (byteOrder === NATIVE_ORDER) return new Uint8Array(elements.buffer);
    // Reversing the elements and then all bytes leaves each element in place, with its bytes swapped.
    return new Uint8Array(elements.reverse().buffer).reverse();
  },
};

export const binarySequence: Writer<SequenceSubject, Bits> = {
  plan(
    { length, mapping, usualBitOrder = 'msb-first' },
    { elementBits = mapping === 'bipolar' ? 8 : 1, bitOrder = usualBitOrder },
  ) {
    if (elementBits === 8) return { layout: { elementBits }, bytes: length };
    if (mapping === 'bipolar') {
      throw conflict(
        'elementBits',
        'Bipolar values are int8 and cannot be packed. Use elementBits=8, or mapping=binary.',
      );
    }
    return { layout: { elementBits, bitOrder }, bytes: Math.ceil(length / 8) };
  },
  write({ mapping }, bits, { elementBits, bitOrder }) {
    if (elementBits === 8) return new Uint8Array(unpack(bits, mapping).buffer);
    return reorder(bits.bytes, bitOrder);
  },
};

export const bin: Format = {
  id: 'bin',
  extension: 'bin',
  summary: 'the bare elements',
  table: binaryTable,
  sequence: binarySequence,
  read(source, { options }) {
    const isDescribed =
      (options.inputFormat ??
        options.dtype ??
        options.byteOrder ??
        options.elementBits ??
        options.bitOrder) !== undefined;
    // With another label, they may have been through curl -d, which drops zeros and line ends.
    if (!isDescribed && !/^$|octet-stream|gzip/.test(source.contentType)) {
      const curl = source.contentType.includes('urlencoded')
        ? ", and with curl's --data-binary"
        : '';
      throw invalid(
        null,
        `The body is not text. Send raw bytes with Content-Type: application/octet-stream${curl}.`,
      );
    }
    return oneList((request) => columnOfBytes(source.bytes, request));
  },
};

/** Bare bytes as the elements of a table, or as packed bits or int8 values of a sequence. */
export function columnOfBytes(bytes: Uint8Array, request: ListRequest): Column {
  const { content, options } = request;
  if (content === 'table' || (content === 'blocks' && options.wordBits !== 8)) {
    const { dtype = 'uint32', byteOrder = 'little' } = options;
    if (content === 'table' && !options.dtype) refuseOtherType(bytes, byteOrder);
    const [width] = ELEMENTS[dtype];
    if (bytes.length % width === 0) return columnOfElements(bytes, dtype, byteOrder, request);
    throw conflict(
      'dtype',
      `The body has ${bytes.length} bytes, which is no whole number of ${dtype} values. Send ${listed(nearestMultiples(bytes.length, width))} bytes, or set dtype.`,
    );
  }
  const holdsBits = content === 'sequence' || content === 'blocks';
  const mayBePacked =
    holdsBits && !options.signed && (options.bitOrder || options.wordBits || !isByteAValue(bytes));
  const { elementBits = mayBePacked ? 1 : 8 } = options;
  if (elementBits === 8)
    return { ...columnOfElements(bytes, 'int8', 'little', request), isSigned: true };
  if (!holdsBits)
    throw conflict(
      'elementBits',
      'Packed bits go with dataType=bits. For int8, set elementBits=8.',
    );
  return columnOfBits(
    bytes,
    8 * bytes.length,
    options.bitOrder ?? request.bitOrder ?? 'msb-first',
    request,
  );
}

export function columnOfBits(
  bytes: Uint8Array,
  length: number,
  bitOrder: BitOrder,
  request: ListRequest,
): Column {
  checkRoom(length - 7, request);
  const values = new Float64Array(unpack({ length, bytes: reorder(bytes, bitOrder) }));
  return { values, isPacked: true, layout: { elementBits: 1, bitOrder } };
}

function isByteAValue(bytes: Uint8Array): boolean {
  if (bytes.length < FEWEST_TELLING_BYTES || !bytes.includes(1)) return false;
  const other = bytes.includes(0) ? 0 : 0xff;
  return bytes.includes(other) && bytes.every((byte) => byte === 1 || byte === other);
}

/** Refuses bytes that the default type would garble, since they are a table of another type. */
function refuseOtherType(bytes: Uint8Array, byteOrder: ByteOrder): void {
  const types = ['uint16', 'float64', 'int64', 'float32', 'uint8'] as const;
  const type = types.find((each) => isTableOf(each, bytes, byteOrder));
  const detail = `The bytes are a table of ${type} values, not of uint32.`;
  if (type === 'uint16' || type === 'float64')
    throw question(`${detail} Set dtype=${type}.`, [{ dtype: type }]);
  if (type) throw conflict('dtype', `${detail} Send it as .npy, as text, or as uint32.`);
}

export function isTableOf(type: ElementType, bytes: Uint8Array, byteOrder: ByteOrder): boolean {
  const [width, get] = ELEMENTS[type];
  const length = bytes.length / width;
  if (!Number.isInteger(length) || length < FEWEST_TELLING_ENTRIES) return false;
  const view = viewOf(bytes);
  const seen = new Uint8Array(length + 1);
  let strays = 0;
  for (let i = 0; i < length; i++) {
    const entry = Number(get(view, i * width, byteOrder === 'little'));
    if (Number.isInteger(entry) && entry >= 0 && entry <= length && !seen[entry]) seen[entry] = 1;
    else if (++strays > length * MOST_STRAYS) return false;
  }
  return true;
}
