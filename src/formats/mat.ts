import { unpack } from '../math/bits.ts';
import type { ByteOrder } from '../schema/conventions.ts';
import { invalid, quote } from '../schema/errors.ts';
import { gather, inflated } from './archives.ts';
import { latin1, putText, viewOf } from './bytes.ts';
import type { Format, SequenceSubject, TableSubject } from './format.ts';
import type { Column, ListRequest, StoredSignal } from './read/contents.ts';
import {
  checkComplex,
  columnOfElements,
  ELEMENTS,
  type ElementType,
  interleavedParts,
  shapeOf,
} from './read/elements.ts';
import { describeUse } from './write/comments.ts';

// MathWorks, "MAT-File Format", level 5.
const [MI_INT8, MI_INT32, MI_UINT32, MI_DOUBLE, MI_MATRIX, MI_COMPRESSED] = [1, 5, 6, 9, 14, 15];
const TYPES: Readonly<Record<number, ElementType>> = {
  1: 'int8',
  2: 'uint8',
  3: 'int16',
  4: 'uint16',
  5: 'int32',
  6: 'uint32',
  7: 'float32',
  9: 'float64',
  12: 'int64',
  13: 'uint64',
};
const LEVEL_4_TYPES: readonly ElementType[] = [
  'float64',
  'float32',
  'int32',
  'int16',
  'uint16',
  'uint8',
];
const [MX_STRUCT_CLASS, MX_UINT8_CLASS, MX_UINT64_CLASS, COMPLEX_FLAG] = [2, 9, 15, 0x800];
const MOST_VARIABLES = 1024;
const DEEPEST_STRUCT = 8;
const MX_DOUBLE_CLASS = 6;
const TEXT_BYTES = 116;
const HEADER_BYTES = 128;
const VERSION = 0x0100;
/** The header, then the matrix's tag, flags, dimensions, name, and the tag of its values. */
const VALUES_START = HEADER_BYTES + 8 + 16 + 16 + 16 + 8;

function plan({ length }: { length: number }) {
  const layout = { dtype: 'float64', byteOrder: 'little' } as const;
  return { layout, bytes: VALUES_START + 8 * length };
}

/** One row vector. Its name must have 5 to 8 letters, so that it fills one padded field. */
function matFile(
  subject: TableSubject | SequenceSubject,
  name: 'indices' | 'values',
  values: Uint32Array | Int8Array,
): Uint8Array {
  const file = new Uint8Array(plan(subject).bytes);
  const view = viewOf(file);
  const text = `MATLAB 5.0 MAT-file, ${subject.family} ${describeUse(subject)}`;
  putText(file, 0, text.padEnd(TEXT_BYTES).slice(0, TEXT_BYTES));
  view.setUint16(HEADER_BYTES - 4, VERSION, true);
  putText(file, HEADER_BYTES - 2, 'IM');

  let position = HEADER_BYTES;
  const put = (...words: number[]) => {
    for (const word of words) {
      view.setUint32(position, word, true);
      position += 4;
    }
  };
  put(MI_MATRIX, file.length - HEADER_BYTES - 8);
  put(MI_UINT32, 8, MX_DOUBLE_CLASS, 0);
  put(MI_INT32, 8, 1, values.length);
  put(MI_INT8, name.length);
  position = putText(file, position, name.padEnd(8, '\0'));
  put(MI_DOUBLE, 8 * values.length);

  for (let i = 0; i < values.length; i++) view.setFloat64(VALUES_START + 8 * i, values[i], true);
  return file;
}

export const mat: Format = {
  id: 'mat',
  extension: 'mat',
  summary: 'a MATLAB level 5 file with one row vector of doubles',
  recognizes: (source) => isLevel5(source.first) || (!source.isText && isLevel4(source.first)),
  read({ bytes }, request) {
    const signals: StoredSignal[] = [];
    let count = 0;
    for (const { name, array } of isLevel5(bytes)
      ? level5Variables(bytes, request)
      : level4Variables(bytes)) {
      if (++count > MOST_VARIABLES)
        throw invalid(
          null,
          `The MAT-file has more than ${MOST_VARIABLES} variables. Save the one that holds the ${request.name}.`,
        );
      const isScalar = array?.sizes.every((size) => size <= 1);
      if (array)
        signals.push({
          name,
          role: isScalar ? 'note' : undefined,
          read: (request) => columnOf(array, request),
        });
      else request.ignored.add(`The variable ${quote(name)}: it is no full array of numbers.`);
    }
    return { signals };
  },
  table: { plan, write: (subject, indices) => matFile(subject, 'indices', indices) },
  sequence: {
    plan,
    write: (subject, bits) => matFile(subject, 'values', unpack(bits, subject.mapping)),
  },
};

interface Variable {
  readonly name: string;
  /** Absent if it holds anything but numbers. */
  readonly array?: {
    readonly sizes: readonly number[];
    /** The real parts, and the imaginary ones if there are any. */
    readonly parts: readonly { type?: ElementType; data: Uint8Array }[];
    readonly byteOrder: ByteOrder;
    readonly holdsBytes?: boolean;
  };
}

function damaged() {
  return invalid(null, 'The MAT-file is damaged or cut short. Send the whole file, unchanged.');
}

function columnOf(
  { sizes, parts, byteOrder, holdsBytes }: NonNullable<Variable['array']>,
  request: ListRequest,
): Column {
  checkComplex(parts.length > 1, request);
  const count = sizes.reduce((product, size) => product * size, 1);
  const [real, imaginary] = parts.map(({ type, data }) => {
    if (!type || data.length !== count * ELEMENTS[type][0]) throw damaged();
    const column = columnOfElements(data, type, byteOrder, request);
    // MATLAB stores doubles in the narrowest type that holds them, which says nothing of them.
    return holdsBytes || type !== 'uint8' ? column : { ...column, layout: {} };
  });
  if (!real) throw damaged();
  return {
    ...(imaginary ? interleavedParts(real, imaginary) : real),
    shape: shapeOf(sizes, 'columns', request),
  };
}

function isLevel5(bytes: Uint8Array): boolean {
  return /^MATLAB 5\.0 MAT-file/.test(latin1(bytes, 0, 32));
}

/** The data elements of level 5. One of up to 4 bytes shares its 8 with its tag. */
function* elementsOf(
  bytes: Uint8Array,
  isLittle: boolean,
): Generator<{ type: number; data: Uint8Array }, undefined> {
  const view = viewOf(bytes);
  for (let at = 0; at + 8 <= bytes.length; ) {
    const tag = view.getUint32(at, isLittle);
    const isSmall = tag >>> 16 !== 0;
    const [start, size] = isSmall
      ? [at + 4, tag >>> 16]
      : [at + 8, view.getUint32(at + 4, isLittle)];
    if (start + size > bytes.length) throw damaged();
    yield { type: tag & 0xffff, data: bytes.subarray(start, start + size) };
    at = isSmall ? at + 8 : start + (tag === MI_COMPRESSED ? size : 8 * Math.ceil(size / 8));
  }
}

function* level5Variables(file: Uint8Array, { limits }: ListRequest): Generator<Variable> {
  const isLittle = latin1(file, HEADER_BYTES - 2, HEADER_BYTES) === 'IM';
  let room = limits.bodyBytes;
  for (const element of elementsOf(file.subarray(HEADER_BYTES), isLittle)) {
    const unpacked =
      element.type === MI_COMPRESSED
        ? gather(inflated([element.data], 'zlib'), room, limits.bodyBytes)
        : undefined;
    room -= unpacked?.length ?? 0;
    const [matrix] = unpacked ? elementsOf(unpacked, isLittle) : [element];
    if (matrix?.type !== MI_MATRIX) throw damaged();
    yield* matrixVariables(matrix.data, isLittle, []);
  }
}

/** A matrix, or each field of a struct under a name such as result.table. */
function* matrixVariables(
  matrix: Uint8Array,
  isLittle: boolean,
  path: readonly string[],
): Generator<Variable> {
  const elements = elementsOf(matrix, isLittle);
  const next = () => elements.next().value?.data ?? new Uint8Array(0);
  const integers = (data: Uint8Array) =>
    Array.from({ length: Math.min(data.length >> 2, 64) }, (_, i) =>
      viewOf(data).getUint32(4 * i, isLittle),
    );
  const [[flags = 0], sizes, own] = [integers(next()), integers(next()), latin1(next(), 0, 64)];
  const names = path.length > 0 ? path : [own];
  const name = names.join('.');
  const kind = flags & 0xff;
  if (
    kind === MX_STRUCT_CLASS &&
    sizes.every((size) => size === 1) &&
    names.length < DEEPEST_STRUCT
  ) {
    const [[width], fields] = [integers(next()), next()];
    for (let at = 0; width > 0 && at < fields.length; at += width) {
      yield* matrixVariables(next(), isLittle, [
        ...names,
        latin1(fields, at, at + Math.min(width, 64)).split('\0')[0],
      ]);
    }
  } else if (kind >= MX_DOUBLE_CLASS && kind <= MX_UINT64_CLASS) {
    const parts = Array.from({ length: flags & COMPLEX_FLAG ? 2 : 1 }, () => {
      const { type = 0, data = new Uint8Array(0) } = elements.next().value ?? {};
      return { type: TYPES[type], data };
    });
    yield {
      name,
      array: {
        sizes,
        parts,
        byteOrder: isLittle ? 'little' : 'big',
        holdsBytes: kind === MX_UINT8_CLASS,
      },
    };
  } else yield { name };
}

/** Level 4 has no signature, only a header for each matrix: its type, its size and its name. */
function level4Header(bytes: Uint8Array) {
  if (bytes.length < 22) return undefined;
  const isLittle = viewOf(bytes).getUint32(0, true) < 1000;
  const [code, rows, columns, imaginary, nameSize] = [0, 4, 8, 12, 16].map((at) =>
    viewOf(bytes).getUint32(at, isLittle),
  );
  const digits = code - (isLittle ? 0 : 1000);
  const type = LEVEL_4_TYPES[Math.floor(digits / 10)];
  const name = latin1(bytes, 20, 20 + Math.min(nameSize, 65));
  if (
    !type ||
    digits % 10 > 2 ||
    imaginary > 1 ||
    name.length !== nameSize ||
    !/^[a-z]\w*\0$/i.test(name)
  )
    return undefined;
  const byteOrder: ByteOrder = isLittle ? 'little' : 'big';
  return {
    name: name.slice(0, -1),
    type,
    isFull: digits % 10 === 0,
    sizes: [rows, columns],
    imaginary,
    byteOrder,
    start: 20 + nameSize,
  };
}

function isLevel4(bytes: Uint8Array): boolean {
  return level4Header(bytes) !== undefined;
}

function* level4Variables(file: Uint8Array): Generator<Variable> {
  for (let rest = file; rest.length > 0; ) {
    const header = level4Header(rest);
    if (!header) throw damaged();
    const { name, type, isFull, sizes, imaginary, byteOrder, start } = header;
    const size = sizes[0] * sizes[1] * ELEMENTS[type][0];
    const parts = Array.from({ length: 1 + imaginary }, (_, i) => ({
      type,
      data: rest.subarray(start + i * size, start + (i + 1) * size),
    }));
    yield { name, array: isFull ? { sizes, parts, byteOrder } : undefined };
    rest = rest.subarray(start + parts.length * size);
  }
}
