import { type Input, input, list, optional, real, text } from '../../schema/fields.ts';
import { atMostItems, DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import { resolveSeeds, withSeeds } from './choose-seeds.ts';
import { aboutTool, countField, lengthField, measureFields } from './fields.ts';
import { colourSites } from './plan/colour-sites.ts';
import { type Cell, checkSectors, Sites } from './plan/sites.ts';

export const LONGEST_ID = 200;

const cellField = input(
  {
    id: text('A name that no other cell has.', { maxLength: LONGEST_ID }),
    x: optional(real('With `y`, its place on a plane, in any one unit.')),
    y: optional(real('With `x`, its place on a plane, in any one unit.')),
    lat: optional(
      real('Degrees north. With `lon`, in place of `x` and `y`.', { minimum: -90, maximum: 90 }),
    ),
    lon: optional(
      real('Degrees east. With `lat`, in place of `x` and `y`.', { minimum: -180, maximum: 180 }),
    ),
  },
  { title: 'Cell', description: 'A cell. Cells at exactly one place are the sectors of a site.' },
);

export const planBody = input(
  { cells: list(cellField, 'The cells, in any order.', { minItems: 1, ...atMostItems('cells') }) },
  { title: 'CellList', description: 'The cells of a network.' },
);

export const planQuery = input({
  length: lengthField,
  count: countField('How many patterns to use: at least the sectors of the largest site.'),
  ...measureFields,
});

const planOptions = input({ ...planQuery.properties, ...planBody.properties });

/**
 * Assigns CSSI seeds to a list of cells, so that cells with the same one lie far apart.
 *
 * @example
 * planCssiCells({ length: 1000, count: 2, cells: [{ id: 'a', x: 0, y: 0 }, { id: 'b', x: 1, y: 0 }] });
 */
export function planCssiCells(options: Input<typeof planOptions>) {
  const { cells, ...query } = readInput(planOptions, options, DEFAULT_LIMITS);
  const request = resolveSeeds(query);
  const sites = new Sites(cells);
  checkSectors(cells, sites.cells, request.count);
  const { colouring, ...distance } = colourSites(sites, request.count);
  const plan = withSeeds(request, inListOrder(cells, sites, colouring));
  return { ...aboutTool(request), ...plan, ...distance };
}

function inListOrder(cells: readonly Cell[], sites: Sites, colouring: number[][]) {
  return sites.cells
    .flatMap((sectors, site) => sectors.map((index, sector) => ({ index, site, sector })))
    .sort((a, b) => a.index - b.index)
    .map(({ index, site, sector }) => {
      const [east, north] = sites.onMap[site].map((metres) => Math.round(metres * 1000) / 1000);
      const { id, x = east, y = north, lat, lon } = cells[index];
      return { id, x, y, lat, lon, sector, colour: colouring[site][sector] };
    });
}
