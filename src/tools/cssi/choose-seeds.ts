import { checkSeed, cssiTable, patternIdOf } from '../../families/interleavers/cssi.ts';
import { invert } from '../../math/permutation.ts';
import { type Input, input, integer, list, type Validated } from '../../schema/fields.ts';
import { atMostItems, DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import {
  aboutTool,
  checkCount,
  countField,
  lengthField,
  measureFields,
  resolveMeasure,
} from './fields.ts';
import { type Measure, overlapByRotation } from './overlap.ts';
import { chooseSeeds } from './seed-search.ts';

export const overlapQuery = input({
  length: lengthField,
  seeds: list(integer('A seed, 1 to 2^m-1.', { minimum: 1 }), 'The seeds to compare.', {
    minItems: 1,
    ...atMostItems('seeds'),
  }),
  ...measureFields,
});

export const seedsQuery = input({
  length: lengthField,
  count: countField('How many seeds to choose, at most `length`.'),
  ...measureFields,
});

/**
 * Measures how much each pair of CSSI seeds overlaps. Unrelated tables give about 2*window^2.
 *
 * @example
 * getCssiOverlap({ length: 1000, seeds: [1, 2, 500] }).overlap; // a 3 by 3 matrix
 */
export function getCssiOverlap(options: Input<typeof overlapQuery>) {
  const request = resolveOverlap(readInput(overlapQuery, options, DEFAULT_LIMITS));
  const { length, window, polynomial, seeds } = request;
  const cycle = cssiTable(length, 1, polynomial);
  const overlaps = overlapByRotation(cycle, window);
  const positions = invert(cycle);
  const patternIds = seeds.map((seed) => patternIdOf(length, seed, polynomial));
  const overlap = patternIds.map((row) =>
    patternIds.map((column) => overlaps[Math.abs(positions[row] - positions[column])]),
  );
  return { ...aboutTool(request), seeds, patternIds, overlap };
}

export function resolveOverlap(query: Validated<typeof overlapQuery.properties>) {
  const { length, seeds } = query;
  for (const [index, seed] of seeds.entries()) checkSeed(length, seed, `seeds[${index}]`);
  return { ...resolveMeasure(query), seeds };
}

/**
 * Chooses CSSI seeds whose largest overlap is least, and says whether that is proven.
 *
 * @example
 * chooseCssiSeeds({ length: 1000, count: 7 }).worstOverlap; // 84
 */
export function chooseCssiSeeds(options: Input<typeof seedsQuery>) {
  const request = resolveSeeds(readInput(seedsQuery, options, DEFAULT_LIMITS));
  const { seeds, ...overlap } = chooseSeeds(request, request.count);
  const patternIds = seeds.map((seed) => seed - 1);
  return { ...aboutTool(request), seeds, patternIds, ...overlap };
}

export function resolveSeeds(query: Validated<typeof seedsQuery.properties>) {
  checkCount(query.length, query.count, 'count');
  return { ...resolveMeasure(query), count: query.count };
}

/** Chooses a seed for each colour in use, and gives it to the cells of that colour. */
export function withSeeds<Cell extends { colour: number }>(measure: Measure, coloured: Cell[]) {
  const colours = [...new Set(coloured.map(({ colour }) => colour))].sort((a, b) => a - b);
  const { consecutiveWorstOverlap: _, ...choice } = chooseSeeds(measure, colours.length);
  const cells = coloured.map(({ colour, ...cell }) => {
    const seed = choice.seeds[colours.indexOf(colour)];
    return { ...cell, patternId: seed - 1, seed };
  });
  return { cells, ...choice };
}
