import { endianness } from 'node:os';
import { type Bits, reorder, unpack } from '../../math/bits.ts';
import type { ByteOrder, Dtype } from '../../schema/conventions.ts';
import { conflict } from '../../schema/errors.ts';
import type { Format, SequenceSubject, TableSubject, Writer } from './format.ts';

const ARRAYS = {
  uint16: Uint16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float64: Float64Array,
};
const SWAPS = { uint16: 'swap16', uint32: 'swap32', int32: 'swap32', float64: 'swap64' } as const;
const NATIVE_ORDER: ByteOrder = endianness() === 'LE' ? 'little' : 'big';
const LARGEST_UINT16 = 0xffff;

export const binaryTable: Writer<
  TableSubject,
  Uint32Array,
  { dtype: Dtype; byteOrder: ByteOrder }
> = {
  plan({ length, indexBase }, { dtype = 'uint32', byteOrder = 'little' }) {
    const largest = length - 1 + indexBase;
    if (dtype === 'uint16' && largest > LARGEST_UINT16) {
      throw conflict(
        'dtype',
        `uint16 holds up to ${LARGEST_UINT16}, but this table reaches ${largest}. Use uint32.`,
      );
    }
    return { layout: { dtype, byteOrder }, bytes: length * ARRAYS[dtype].BYTES_PER_ELEMENT };
  },
  write(_subject, indices, { dtype, byteOrder }) {
    const bytes = Buffer.from(new ARRAYS[dtype](indices).buffer);
    return byteOrder === NATIVE_ORDER ? bytes : bytes[SWAPS[dtype]]();
  },
};

export const binarySequence: Writer<SequenceSubject, Bits> = {
  plan(
    { length, mapping },
    { elementBits = mapping === 'bipolar' ? 8 : 1, bitOrder = 'msb-first' },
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
