import { conflict, invalid, quote } from '../../schema/errors.ts';
import { latin1 } from '../bytes.ts';
import type { Layout } from '../format.ts';
import { NPY_MAGIC } from '../npy.ts';
import { asBuffer } from './decode.ts';
import { ELEMENTS, type ElementType } from './elements.ts';
import type { NumberList, Wanted } from './list.ts';
import { checkLayout, readElements, readPacked } from './raw.ts';

const TYPES = new Map<string, ElementType>([
  ['b1', 'uint8'],
  ['i1', 'int8'],
  ['u1', 'uint8'],
  ['i2', 'int16'],
  ['u2', 'uint16'],
  ['i4', 'int32'],
  ['u4', 'uint32'],
  ['i8', 'int64'],
  ['u8', 'uint64'],
  ['f4', 'float32'],
  ['f8', 'float64'],
  ['c8', 'float32'],
  ['c16', 'float64'],
]);
const LONGEST_HEADER = 1024;

export function isNpy(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, NPY_MAGIC.length) === NPY_MAGIC;
}

/** Reads a .npy file of any version that holds one row or one column of numbers. */
export function readNpy(bytes: Uint8Array, wanted: Wanted, layout: Layout): NumberList {
  const [name] = wanted.names;
  const { code, byteOrder, shape, elements } = readHeader(asBuffer(bytes), name);
  const type = TYPES.get(code);
  const parts = code.startsWith('c') ? 2 : 1;
  if (!type || (parts === 2 && wanted.holds !== 'complex')) {
    const advice = type ? 'Only dataType=complex takes those' : 'Save integers, float32 or float64';
    throw invalid(name, `The .npy file holds elements of type ${quote(code)}. ${advice}.`);
  }
  if (shape.filter((size) => size !== 1).length > 1) {
    throw invalid(
      name,
      `The .npy file has the shape ${quote(shape.join(' x '))}. Save one list: array.ravel().`,
    );
  }
  const [width] = ELEMENTS[type];
  const size = shape.reduce((product, each) => product * each, parts * width);
  if (elements.length !== size) {
    throw invalid(
      name,
      `The .npy file should have ${size} bytes of data, and has ${elements.length}. Send it whole; with curl, use --data-binary.`,
    );
  }
  if (code === 'u1' && layout.elementBits === 1) return readPacked(elements, wanted, layout);
  checkLayout(
    layout,
    { dtype: type, byteOrder, elementBits: 8 * width },
    `a .npy file of ${byteOrder}-endian ${type}`,
  );
  if (
    code === 'u1' &&
    wanted.holds === 'sequence' &&
    !layout.elementBits &&
    elements.some((byte) => byte > 1)
  ) {
    throw conflict(
      'elementBits',
      'The .npy file holds bytes that are not all 0 or 1. Set elementBits=1 if they are packed bits, or 8 if each is a value.',
    );
  }
  return readElements(elements, type, byteOrder, wanted);
}

function readHeader(file: Buffer, name: string) {
  const sizeAt = NPY_MAGIC.length + 2;
  const sizeBytes = file[NPY_MAGIC.length] === 1 ? 2 : 4;
  const start = sizeAt + sizeBytes;
  const end = file.length < start ? start : start + file.readUIntLE(sizeAt, sizeBytes);
  const header = file.toString('latin1', start, Math.min(end, LONGEST_HEADER));
  const [, order, code] = /'descr': *'([<>|])(\w+)'/.exec(header) ?? [];
  const [, sizes] = /'shape': *\(([\dL, ]*)\)/.exec(header) ?? [];
  if (code === undefined || sizes === undefined) {
    throw invalid(
      name,
      "The .npy file's header names no plain type and shape. Save an array of numbers with numpy.save.",
    );
  }
  const byteOrder = order === '>' ? 'big' : 'little';
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  return { code, byteOrder, shape, elements: file.subarray(end) } as const;
}
