import { invalid, quote } from './errors.ts';

/** An array or a typed array of numbers. */
export type Numbers =
  | readonly number[]
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

/** Checks a list that the library was given. It may be returned as it is, so do not change it. */
export function numbersOf(list: Numbers, name: string): Float64Array {
  const isList = Array.isArray(list) || (ArrayBuffer.isView(list) && 'length' in list);
  if (!isList) {
    const fact = list === undefined ? 'missing' : quote(list);
    throw invalid(name, `${name} is ${fact}. Send an array or a typed array of numbers.`);
  }
  if (list.length === 0) throw invalid(name, `${name} is empty. Send a list of numbers.`);
  if (list instanceof Float64Array) return list;
  const wrong = list.findIndex((value) => typeof value !== 'number');
  if (wrong === -1) return new Float64Array(list);
  throw invalid(
    `${name}[${wrong}]`,
    `${name}[${wrong}] is ${quote(list[wrong])}, but must be a number.`,
  );
}

/** The values in a list of the same kind as `model`. One that the kind cannot hold is refused. */
export function sameKindAs<List extends Numbers>(model: List, values: ArrayLike<number>): List {
  if (Array.isArray(model)) return Array.from(values) as Numbers as List;
  const result: List = Object.getPrototypeOf(model).constructor.from(values);
  if (result instanceof Float32Array || result instanceof Float64Array) return result;
  const changed = result.findIndex((value, i) => value !== values[i]);
  if (changed === -1) return result;
  throw invalid(
    'data',
    `The result has ${values[changed]} at ${changed}, which a ${model.constructor.name} cannot hold. Pass an array or a Float64Array.`,
  );
}
