import { about, knownZerosOf, mapOf, resolvePattern } from '../../families/generate.ts';
import type { IndexMap } from '../../families/kinds.ts';
import { scatterAdd } from '../../math/gather.ts';
import type { Table } from '../../math/permutation.ts';
import { chainDirectionField } from '../../schema/conventions.ts';
import { conflict, inapplicable } from '../../schema/errors.ts';
import { real, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { gatherList, limitGrowth, type TypedNumbers, wholeBlocks } from './lists.ts';

export const mapFields = {
  direction: chainDirectionField,
  knownValue: real(
    'For `inverse`: the value for the positions in `knownZeros`, such as the soft value of a certain zero.',
    { default: 0 },
  ),
};
export type MapQuery = Validated<typeof mapFields>;

/** A map's entries, counted from 0, and what else it takes to undo it. */
export interface MapEntries {
  readonly indices: Table;
  readonly inputLength: number;
  readonly knownZeros: Table;
}

export function entriesOf(family: IndexMap, query: object, limits: Limits): MapEntries {
  const pattern = resolvePattern(family, query, limits);
  return {
    indices: mapOf(family, pattern),
    inputLength: family.inputLength(pattern.parameters),
    knownZeros: knownZerosOf(family, pattern),
  };
}

/** The values that a block has before and after a map, in the direction asked for. */
export function blockSizes(inputLength: number, length: number, query: MapQuery) {
  if (query.direction === 'inverse') return { blockIn: length, blockOut: inputLength };
  if (query.knownValue !== 0) {
    throw inapplicable('knownValue', query.knownValue, 'direction=forward');
  }
  return { blockIn: inputLength, blockOut: length };
}

/** The blocks that some values make. It refuses a part of a block, and too large a result. */
export function countMapBlocks(map: MapEntries, query: MapQuery, count: number, limits: Limits) {
  const { blockIn, blockOut } = blockSizes(map.inputLength, map.indices.length, query);
  const blocks = wholeBlocks(count, blockIn);
  limitGrowth(count, blocks * blockOut, limits);
  return blocks;
}

/** Soft combining: adds each value into the position that it came from. */
export function combine(
  values: TypedNumbers,
  { indices, inputLength, knownZeros }: MapEntries,
  knownValue: number,
): Float64Array {
  const sums = scatterAdd(values, indices, inputLength);
  for (let start = 0; knownValue !== 0 && start < sums.length; start += inputLength) {
    for (const position of knownZeros) sums[start + position] = knownValue;
  }
  return sums;
}

/** JSON has no infinity, and finite values can add up to one. */
export function requireFinite(sums: Float64Array): Float64Array {
  for (let i = 0; i < sums.length; i++) {
    if (Number.isFinite(sums[i])) continue;
    throw conflict('data', `The sum at position ${i} is ${sums[i]}. Scale the soft values down.`);
  }
  return sums;
}

/** Passes each whole block of the values through a map, or adds them back into their places. */
export function applyMap(family: IndexMap, query: MapQuery, values: TypedNumbers, limits: Limits) {
  const { direction, knownValue } = query;
  const map = entriesOf(family, query, limits);
  const { indices, inputLength, knownZeros } = map;
  const blocks = countMapBlocks(map, query, values.length, limits);
  const data =
    direction === 'forward'
      ? gatherList(values, indices, inputLength)
      : requireFinite(combine(values, map, knownValue));
  const facts = { length: indices.length, inputLength, blocks, direction, knownZeros, data };
  return { ...about(family, resolvePattern(family, query, limits)), ...facts };
}
