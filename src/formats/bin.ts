import { type Bits, reorder, unpack } from '../math/bits.ts';
import type { ByteOrder, Dtype } from '../schema/conventions.ts';
import { conflict } from '../schema/errors.ts';
import {
  type Format,
  largestIndex,
  type SequenceSubject,
  type TableSubject,
  type Writer,
} from './format.ts';

const ARRAYS = {
  uint16: Uint16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float64: Float64Array,
};
const NATIVE_ORDER: ByteOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] ? 'little' : 'big';
const LARGEST_UINT16 = 0xffff;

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
};
