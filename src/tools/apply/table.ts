import type { Interleaver } from '../../families/family.ts';
import { about, resolvePattern, tableOf } from '../../families/generate.ts';
import { invert, type Table } from '../../math/permutation.ts';
import { CONVENTIONS, type Direction } from '../../schema/conventions.ts';
import type { Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { asPermutation } from '../own-table.ts';
import { gatherList, type List, wholeBlocks } from './lists.ts';

export const ownTableFields = CONVENTIONS.interleaver;

/** Passes each whole block of the values through a family's table. */
export function applyTable<Data extends List>(
  family: Interleaver,
  query: { direction: Direction },
  values: Data,
  limits: Limits,
) {
  const { direction } = query;
  const pattern = resolvePattern(family, query, limits);
  const { length } = pattern;
  const blocks = wholeBlocks(values.length, length);
  const data = gatherList(values, tableOf(family, pattern, direction), length);
  return { ...about(family, pattern), length, blocks, direction, data };
}

/** The caller's own table, zero-based and in the direction asked for. */
export function ownTableOf(
  entries: Float64Array,
  { direction, indexBase }: Validated<typeof ownTableFields>,
): Table {
  const table = asPermutation(entries, indexBase);
  return direction === 'interleave' ? table : invert(table);
}

/** Passes each whole block of the values through the caller's own table. */
export function applyOwnTable<Data extends List>(
  entries: Float64Array,
  query: Validated<typeof ownTableFields>,
  values: Data,
) {
  const table = ownTableOf(entries, query);
  const { length } = table;
  const blocks = wholeBlocks(values.length, length);
  return { length, blocks, direction: query.direction, data: gatherList(values, table, length) };
}
