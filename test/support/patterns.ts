import { bitsOf, resolveExample, tableOf } from '../../src/families/generate.ts';
import { families } from '../../src/families/registry.ts';
import { unpack } from '../../src/math/bits.ts';

/** A family's table or bits as a plain array, without HTTP. It throws what the service refuses. */
export function valuesOf(id, query) {
  const family = families.find((each) => each.id === id);
  const pattern = resolveExample(family, query);
  return Array.from(
    family.kind === 'interleaver' ? tableOf(family, pattern) : unpack(bitsOf(family, pattern)),
  );
}

export function range(length) {
  return Array.from({ length }, (_, index) => index);
}

export function numbers(text) {
  return text.trim().split(/\s+/).map(Number);
}
