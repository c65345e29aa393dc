// Binary numbers, as raw files, NumPy and MATLAB store them.
import type { ByteOrder } from '../../schema/conventions.ts';
import { invalid } from '../../schema/errors.ts';
import { viewOf } from '../bytes.ts';
import {
  type Column,
  checkRoom,
  type ListRequest,
  type Shape,
  UNREADABLE,
  type Word,
} from './contents.ts';

type Getter = (view: DataView, offset: number, isLittle: boolean) => Word;

/** The width in bytes of each type of element, and how to read one. */
export const ELEMENTS = {
  int8: [1, (view, offset) => view.getInt8(offset)],
  uint8: [1, (view, offset) => view.getUint8(offset)],
  int16: [2, (view, offset, isLittle) => view.getInt16(offset, isLittle)],
  uint16: [2, (view, offset, isLittle) => view.getUint16(offset, isLittle)],
  int32: [4, (view, offset, isLittle) => view.getInt32(offset, isLittle)],
  uint32: [4, (view, offset, isLittle) => view.getUint32(offset, isLittle)],
  int64: [8, (view, offset, isLittle) => view.getBigInt64(offset, isLittle)],
  uint64: [8, (view, offset, isLittle) => view.getBigUint64(offset, isLittle)],
  float16: [2, (view, offset, isLittle) => halfFloat(view.getUint16(offset, isLittle))],
  float32: [4, (view, offset, isLittle) => view.getFloat32(offset, isLittle)],
  float64: [8, (view, offset, isLittle) => view.getFloat64(offset, isLittle)],
} satisfies Record<string, [number, Getter]>;

export type ElementType = keyof typeof ELEMENTS;

const MOST_WIDE_WORDS = 1_000_000;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return exponent === 31 ? Number.NaN : bits >> 15 ? -size : size;
}

/** `bytes` is a whole number of elements. */
export function columnOfElements(
  bytes: Uint8Array,
  type: ElementType,
  byteOrder: ByteOrder,
  request: ListRequest,
): Column {
  const [width, get] = ELEMENTS[type];
  checkRoom(bytes.length / width, request);
  const view = viewOf(bytes);
  const values = new Float64Array(bytes.length / width);
  const wide = new Map<number, bigint>();
  for (let i = 0; i < values.length; i++) {
    const element = get(view, i * width, byteOrder === 'little');
    const value = Number(element);
    values[i] = Number.isFinite(value) ? value : UNREADABLE;
    if (typeof element !== 'bigint' || Number.isSafeInteger(value)) continue;
    if (wide.set(i, element).size > MOST_WIDE_WORDS) checkRoom(Infinity, request);
  }
  const { name } = request;
  return {
    values,
    wide: wide.size > 0 ? wide : undefined,
    layout: { dtype: type, byteOrder, elementBits: 8 * width },
    refusal: (index) =>
      invalid(
        name,
        `${name}[${index}], as ${byteOrder}-endian ${type}, is NaN or infinite. Send finite numbers.`,
      ),
  };
}

/** The rows and columns of an array. One of more dimensions has no order that is plain. */
export function shapeOf(
  sizes: readonly number[],
  order: Shape['order'],
  { name }: ListRequest,
): Shape | undefined {
  const long = sizes.filter((size) => size !== 1);
  if (long.length > 2) {
    throw invalid(
      name,
      `The array has the shape ${long.slice(0, 8).join(' x ')}. Save one list: array.ravel() in NumPy, array(:) in MATLAB.`,
    );
  }
  return long.length === 2 ? { rows: long[0], columns: long[1], order } : undefined;
}

/** Refuses complex numbers where the route takes real ones. */
export function checkComplex(isComplex: boolean, { name, content }: ListRequest): void {
  if (isComplex && content !== 'complex')
    throw invalid(name, `${name} holds complex numbers. Only dataType=complex takes those.`);
}

/** Real and imaginary parts as re, im, re, ... */
export function interleavedParts(real: Column, imaginary: Column): Column {
  const values = new Float64Array(2 * real.values.length);
  for (let i = 0; i < real.values.length; i++) {
    values[2 * i] = real.values[i];
    values[2 * i + 1] = imaginary.values[i];
  }
  const refusal = (index: number) =>
    [real, imaginary][index & 1].refusal?.(index >> 1) ??
    invalid(null, 'A part of a complex value is no finite number. Correct it.');
  const placeOf = (index: number) => [real, imaginary][index & 1].placeOf?.(index >> 1) ?? {};
  return { ...imaginary, ...real, values, wide: undefined, isComplex: true, refusal, placeOf };
}
