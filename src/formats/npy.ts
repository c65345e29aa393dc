import { unpack } from '../math/bits.ts';
import { invalid, quote } from '../schema/errors.ts';
import { binaryTable } from './bin.ts';
import { latin1, putText, viewOf } from './bytes.ts';
import type { Format } from './format.ts';
import { type Column, type ListRequest, oneList } from './read/contents.ts';
import {
  checkComplex,
  columnOfElements,
  ELEMENTS,
  type ElementType,
  shapeOf,
} from './read/elements.ts';

const NPY_MAGIC = '\x93NUMPY';

const TYPE_CODES = { uint16: 'u2', uint32: 'u4', int32: 'i4', float64: 'f8' };
const KINDS: Readonly<Record<string, string>> = {
  b: 'uint',
  i: 'int',
  u: 'uint',
  f: 'float',
  c: 'float',
};
const LONGEST_HEADER = 4096;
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
  recognizes: ({ first }) => isNpy(first),
  read: ({ bytes }, { name }) => oneList(arrayOf(bytes, name).read),
  table,
  sequence: {
    plan: ({ length }) => ({ layout: { elementBits: 8 }, bytes: HEADER_BYTES + length }),
    write: ({ length, mapping }, bits) =>
      npyFile('|i1', length, new Uint8Array(unpack(bits, mapping).buffer)),
  },
};

export function isNpy(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, NPY_MAGIC.length) === NPY_MAGIC;
}

/** The array of a .npy file of any version. */
export function arrayOf(file: Uint8Array, name: string) {
  const isShort = file[NPY_MAGIC.length] === 1;
  const start = isShort ? TEXT_START : TEXT_START + 2;
  if (!isNpy(file) || file.length < start)
    throw invalid(name, 'The file has no header of a .npy file. Save an array with numpy.save.');
  const end = start + (isShort ? viewOf(file).getUint16(8, true) : viewOf(file).getUint32(8, true));
  const header = latin1(file, start, Math.min(end, LONGEST_HEADER));
  const [, order, kind = '', size = ''] = /'descr': *'([<>|=])([a-zA-Z])(\d*)'/.exec(header) ?? [];
  const sizes = /'shape': *\(([\dL, ]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
  const parts = kind === 'c' ? 2 : 1;
  const type = `${KINDS[kind]}${(8 * Number(size)) / parts}` as ElementType;
  const count = sizes.reduce((product, each) => product * each, 1);
  const isNumeric = type in ELEMENTS && header.includes("'shape'");
  const read = (request: ListRequest): Column => {
    if (!isNumeric)
      throw invalid(
        name,
        `The .npy file holds ${kind ? `elements of type ${quote(kind + size)}` : 'records'}. Save one array of booleans, integers or floats.`,
      );
    checkComplex(parts === 2, request);
    const elements = file.subarray(end);
    if (elements.length !== count * Number(size)) {
      throw invalid(
        name,
        `The .npy file should have ${count * Number(size)} bytes of data, and has ${elements.length}. Send it whole and unchanged.`,
      );
    }
    const shape = shapeOf(
      sizes,
      /'fortran_order': *True/.test(header) ? 'columns' : 'rows',
      request,
    );
    return {
      ...columnOfElements(elements, type, order === '>' ? 'big' : 'little', request),
      shape,
      isComplex: parts === 2,
    };
  };
  return { isNumeric, role: count === 1 ? ('note' as const) : undefined, read };
}
