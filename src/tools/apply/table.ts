import type { Interleaver } from '../../families/family.ts';
import { about, resolvePattern, tableOf } from '../../families/generate.ts';
import { gatherElements } from '../../math/gather.ts';
import { nearestMultiples } from '../../math/integers.ts';
import type { Direction } from '../../schema/conventions.ts';
import { conflict, listed } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';

/** Passes each whole block of the values through a table. It may overwrite them. */
export function applyTable(
  family: Interleaver,
  query: { direction: Direction },
  values: Float64Array,
  limits: Limits,
) {
  const { direction } = query;
  const pattern = resolvePattern(family, query, limits);
  const { length } = pattern;
  if (values.length % length !== 0) {
    throw conflict(
      'data',
      `The data has ${values.length} values, which is no whole number of blocks of ${length}. ` +
        `Send ${listed(nearestMultiples(values.length, length))} values.`,
    );
  }
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const moved = gatherElements(bytes, tableOf(family, pattern, direction), 8);
  const data = new Float64Array(moved.buffer, moved.byteOffset, values.length);
  const blocks = values.length / length;
  return { ...about(family, pattern), length, blocks, direction, data };
}
