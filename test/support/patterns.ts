import { bitsOf, resolveExample, tableOf } from '../../src/families/generate.ts';
import { pattern } from '../../src/families/pattern.ts';
import { families } from '../../src/families/registry.ts';
import { unpack } from '../../src/math/bits.ts';
import { InputError } from '../../src/schema/errors.ts';

/** A family's table or bits as a plain array, without HTTP. It throws what the service refuses. */
export function valuesOf(id, query) {
  const family = families.find((each) => each.id === id);
  const pattern = resolveExample(family, query);
  return toArray(
    family.kind === 'interleaver' ? tableOf(family, pattern) : unpack(bitsOf(family, pattern)),
  );
}

/** The error for a pattern that the library refuses; undefined for one that it serves. */
export function refusalOf(reference, parameters) {
  try {
    pattern(reference, parameters);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

// Plain loops: `Array.from` is many times slower, and most tests call these two.
function toArray(typed) {
  const values = new Array(typed.length);
  for (let i = 0; i < typed.length; i++) values[i] = typed[i];
  return values;
}

export function range(length) {
  const values = [];
  for (let i = 0; i + 1 <= length; i++) values.push(i);
  return values;
}

export function numbers(text) {
  return text.trim().split(/\s+/).map(Number);
}
