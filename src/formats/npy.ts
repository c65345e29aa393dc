import { unpack } from '../math/bits.ts';
import { binaryTable } from './bin.ts';
import { putText } from './bytes.ts';
import type { Format } from './format.ts';

export const NPY_MAGIC = '\x93NUMPY';

const TYPE_CODES = { uint16: 'u2', uint32: 'u4', int32: 'i4', float64: 'f8' };
/** numpy.save leaves room for a shape of 21 digits and pads to 64, which makes this for any list. */
const HEADER_BYTES = 128;
const TEXT_START = 10;

function npyFile(descr: string, length: number, elements: Uint8Array): Uint8Array {
  const text = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${length},), }`;
  const size = HEADER_BYTES - TEXT_START;
  const file = new Uint8Array(HEADER_BYTES + elements.length);
  putText(file, 0, `${NPY_MAGIC}\x01\0${String.fromCharCode(size)}\0${text.padEnd(size - 1)}\n`);
  file.set(elements, HEADER_BYTES);
  return file;
}

const table: typeof binaryTable = {
  plan(subject, options) {
    const { layout, bytes } = binaryTable.plan(subject, options);
    return { layout, bytes: HEADER_BYTES + bytes };
  },
  write(subject, indices, layout) {
    const descr = (layout.byteOrder === 'little' ? '<' : '>') + TYPE_CODES[layout.dtype];
    return npyFile(descr, subject.length, binaryTable.write(subject, indices, layout));
  },
};

export const npy: Format = {
  id: 'npy',
  extension: 'npy',
  summary: 'a NumPy array, as `numpy.save` writes it',
  table,
  sequence: {
    plan: ({ length }) => ({ layout: { elementBits: 8 }, bytes: HEADER_BYTES + length }),
    write: ({ length, mapping }, bits) =>
      npyFile('|i1', length, new Uint8Array(unpack(bits, mapping).buffer)),
  },
};
