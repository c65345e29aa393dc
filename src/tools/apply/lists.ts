import { type Bits, pack } from '../../math/bits.ts';
import { bytesOf, gatherArray, gatherCopy } from '../../math/gather.ts';
import { nearestMultiples } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { packBytes } from '../../math/unpacked-bits.ts';
import { conflict, invalid, listed, quote } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import { type Numbers, numbersOf, sameKindAs } from '../../schema/lists.ts';

// The lists that data comes in. Each kind is worked on as it is, without a copy as doubles.

export type TypedNumbers = Exclude<Numbers, readonly number[]>;
type TypedArray = TypedNumbers | BigInt64Array | BigUint64Array;

/** What a table, a map or a Forney interleaver can move: any array or typed array. */
export type List = readonly unknown[] | TypedArray;

export function isTyped(list: List): list is TypedArray {
  return ArrayBuffer.isView(list);
}

export function requireList(list: List, name = 'data'): void {
  const isList = Array.isArray(list) || (ArrayBuffer.isView(list) && 'length' in list);
  if (!isList) {
    const fact = list === undefined ? 'missing' : quote(list);
    throw invalid(name, `${name} is ${fact}. Send an array or a typed array.`);
  }
  if (list.length === 0) throw invalid(name, `${name} is empty. Send a list of values.`);
}

/** A list for a pattern that computes with its values. It may be the list itself. */
export function typedNumbersOf(list: List): TypedNumbers {
  const isNumbers = isTyped(list) && typeof list[0] === 'number';
  return isNumbers ? (list as TypedNumbers) : numbersOf(list as Numbers, 'data');
}

/** Some bytes as a typed array of the same kind as another. */
export function viewLike<Typed extends TypedArray>(model: Typed, bytes: Uint8Array): Typed {
  const Kind = Object.getPrototypeOf(model).constructor;
  // Node's Buffer is a subclass whose constructor is deprecated.
  const isSubclass = model instanceof Uint8Array && Kind !== Uint8Array;
  const length = bytes.length / model.BYTES_PER_ELEMENT;
  return isSubclass
    ? Kind.from(bytes.buffer, bytes.byteOffset, length)
    : new Kind(bytes.buffer, bytes.byteOffset, length);
}

/** A result in a list of the caller's kind. One that the kind cannot hold is refused. */
export function like<Data extends List>(model: Data, result: TypedNumbers): Data {
  if (Object.getPrototypeOf(model) === Object.getPrototypeOf(result)) return result as Data;
  return sameKindAs(model as Numbers, result) as Data;
}

/** Bits in a list of the caller's kind, which can always hold them. */
export function bitsLike<Data extends List>(model: Data, bits: Int8Array): Data {
  if (!isTyped(model)) return Array.from(bits) as List as Data;
  if (model.BYTES_PER_ELEMENT === 1) return viewLike(model, bytesOf(bits));
  return new (Object.getPrototypeOf(model).constructor)(bits);
}

/** Passes each block of `inputLength` values through a table, into a new list of the same kind. */
export function gatherList<Data extends List>(data: Data, table: Table, inputLength: number): Data {
  if (!isTyped(data)) return gatherArray(data, table, inputLength) as List as Data;
  return viewLike(data, gatherCopy(bytesOf(data), table, data.BYTES_PER_ELEMENT, inputLength));
}

/** Packs values that must be 0 or 1. `advice` ends the error for any other. */
export function packValues(values: TypedNumbers, advice: string): Bits {
  const packed = values.BYTES_PER_ELEMENT === 1 ? packBytes(bytesOf(values)) : undefined;
  if (packed) return packed;
  for (let i = 0; i < values.length; i++) {
    if (values[i] === 0 || values[i] === 1) continue;
    throw conflict('data', `data[${i}] is ${values[i]}, but bits are 0 or 1. ${advice}`);
  }
  return pack(values);
}

/** The same numbers in a byte each if they fit, which is faster to move and to write as JSON. */
export function narrowed(values: TypedNumbers): TypedNumbers {
  for (let i = 0; i < values.length; i++) {
    if (!Object.is((values[i] << 24) >> 24, values[i])) return values;
  }
  return new Int8Array(values);
}

/** The number of blocks in the data, which is never padded or cut. */
export function wholeBlocks(count: number, length: number): number {
  if (count % length === 0) return count / length;
  throw conflict(
    'data',
    `The data has ${count} values, which is no whole number of blocks of ${length}. ` +
      `Send ${listed(nearestMultiples(count, length))} values.`,
  );
}

/** Refuses to make data grow beyond the longest sequence. */
export function limitGrowth(inputs: number, outputs: number, limits: Limits): void {
  if (outputs <= Math.max(inputs, limits.sequenceLength)) return;
  throw conflict(
    'data',
    `The ${inputs} values would become ${outputs}, and the most is ${limits.sequenceLength}. Send fewer at a time.`,
  );
}
