import { nearestOf } from '../../math/integers.ts';
import { conflict, invalid, listed, suggest } from '../../schema/errors.ts';
import { type Input, input, integer, type Validated } from '../../schema/fields.ts';
import { atMost, DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import { withSeeds } from './choose-seeds.ts';
import {
  aboutTool,
  checkCount,
  countField,
  lengthField,
  measureFields,
  resolveMeasure,
} from './fields.ts';
import { clusterSizes, colourHexagons, sitesWithin } from './plan/lattice.ts';

const CLUSTER_SIZES = clusterSizes(DEFAULT_LIMITS.seeds);

export const reuseQuery = input({
  length: lengthField,
  clusterSize: countField('N = i^2+ij+j^2 (1, 3, 4, 7, 9, 12, ...), the sites in a cluster.'),
  sectors: integer('The cells at each site. A cluster takes clusterSize*sectors seeds.', {
    minimum: 1,
    ...atMost('seeds'),
    default: 1,
  }),
  rings: integer(
    'The rings of sites around the centre. There are sectors*(1+3*rings*(rings+1)) cells, ' +
      'which the limit on cells bounds.',
    { minimum: 0, maximum: mostRings(DEFAULT_LIMITS.cells), default: 2 },
  ),
  ...measureFields,
});

/**
 * Plans CSSI patterns for a hexagonal grid, so that equal ones lie sqrt(clusterSize) apart.
 *
 * @example
 * getCssiReuse({ length: 1000, clusterSize: 7 }).cells; // [{ id: '0-0', x: 0, y: 0, seed, ... }, ...]
 */
export function getCssiReuse(options: Input<typeof reuseQuery>) {
  const request = resolveReuse(readInput(reuseQuery, options, DEFAULT_LIMITS), DEFAULT_LIMITS);
  const { clusterSize, sectors, rings } = request;
  const { sites, minReuseDistance } = colourHexagons(rings, clusterSize);
  const cells = sites.flatMap(({ x, y, colour }, site) =>
    Array.from({ length: sectors }, (_, sector) => ({
      id: `${site}-${sector}`,
      x,
      y,
      sector,
      colour: colour * sectors + sector,
    })),
  );
  return { ...aboutTool(request), ...withSeeds(request, cells), minReuseDistance };
}

export function resolveReuse(query: Validated<typeof reuseQuery.properties>, limits: Limits) {
  const { length, clusterSize, sectors, rings } = query;
  checkCluster(clusterSize, sectors, limits);
  checkCount(length, clusterSize * sectors, 'clusterSize');
  checkRings(rings, sectors, limits);
  return { ...resolveMeasure(query), clusterSize, sectors, rings };
}

function checkCluster(clusterSize: number, sectors: number, limits: Limits): void {
  if (!CLUSTER_SIZES.includes(clusterSize)) {
    const nearest = nearestOf(clusterSize, CLUSTER_SIZES);
    const detail = `No hexagonal cluster has ${clusterSize} sites: the size must be i^2+ij+j^2. Use ${listed(nearest)}.`;
    throw suggest(invalid('clusterSize', detail), nearest);
  }
  if (clusterSize * sectors > limits.seeds) {
    throw conflict(
      'sectors',
      `${clusterSize} sites of ${sectors} sectors take ${clusterSize * sectors} seeds, and the ` +
        `limit is ${limits.seeds}. Use a smaller cluster, or set sectors to at most ` +
        `${Math.floor(limits.seeds / clusterSize)}.`,
    );
  }
}

function checkRings(rings: number, sectors: number, limits: Limits): void {
  const cells = sectors * sitesWithin(rings);
  if (cells <= limits.cells) return;
  const fitting = mostRings(limits.cells / sectors);
  throw conflict(
    'rings',
    `rings=${rings} with sectors=${sectors} gives ${cells} cells, and the limit is ${limits.cells}. ` +
      (fitting < 0 ? 'Use fewer sectors.' : `Set rings to at most ${fitting}.`),
  );
}

function mostRings(sites: number): number {
  let rings = -1;
  while (sitesWithin(rings + 1) <= sites) rings++;
  return rings;
}
