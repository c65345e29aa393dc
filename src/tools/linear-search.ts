import { urlOf } from '../families/addresses.ts';
import { about } from '../families/generate.ts';
import { bestRules } from '../families/interleavers/linear/best-rules.ts';
import { linear } from '../families/interleavers/linear/linear.ts';
import { ringBound } from '../math/measures.ts';
import { linearTable } from '../math/tables.ts';
import { type Input, input, integer } from '../schema/fields.ts';
import { atMost, DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { depthsField, smallestDepths } from './depths.ts';

export const searchQuery = input({
  length: integer('K, the number of entries.', { minimum: 2, ...atMost('toolLength') }),
  depths: depthsField,
});

/**
 * Finds the increment and offset whose linear table spreads best. The search is exact.
 *
 * @example
 * pattern('linear', searchLinear({ length: 1440 }).parameters);
 */
export function searchLinear(options: Input<typeof searchQuery>) {
  const { length, depths } = readInput(searchQuery, options, DEFAULT_LIMITS);
  const ties = bestRules(length);
  const [best] = ties;
  const parameters = { length, ...best };
  const histogram = smallestDepths(linearTable(length, best), depths);
  return {
    ...about(linear, { parameters, length }),
    parameters,
    length,
    minSpreadingDepth: histogram[0].depth,
    ringBound: ringBound(length),
    best,
    ties,
    histogram,
    url: urlOf(linear, parameters),
  };
}
