import { expect, test } from 'vitest';
import { clusterSizes, colourHexagons } from '../../../src/tools/cssi/plan/lattice.ts';
import { getCssiReuse } from '../../../src/tools/cssi/reuse.ts';
import {
  hexagonalSites,
  leastReuseDistance,
  literalWorstOverlap,
} from '../../families/interleavers/cssi/literal.ts';
import { expectProblem, useService } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/interleavers/cssi/reuse';

const placesOf = (cells) => cells.map(({ x, y }) => `${x},${y}`).sort();

test('the cluster sizes are the numbers i^2+ij+j^2', () => {
  expect(clusterSizes(37)).toEqual([1, 3, 4, 7, 9, 12, 13, 16, 19, 21, 25, 27, 28, 31, 36, 37]);
});

test.each(clusterSizes(128))(
  'a cluster of %i puts equal patterns its square root apart',
  (size) => {
    for (let rings = 0; rings <= 10; rings++) {
      const { sites, minReuseDistance } = colourHexagons(rings, size);
      const measured = leastReuseDistance(
        sites.map(({ x, y, colour }) => ({ x, y, seed: colour })),
      );
      expect(minReuseDistance?.toFixed(9)).toBe(measured?.toFixed(9));
    }
    const { sites, minReuseDistance } = colourHexagons(10, size);
    expect(minReuseDistance).toBe(Math.sqrt(size));
    expect(new Set(sites.map(({ colour }) => colour)).size).toBe(size);
  },
);

test('the default is two rings of one sector, with the seeds that /seeds chooses', async () => {
  const plan = await service.json(`${PATH}?length=1000&clusterSize=7`);
  const { seeds } = await service.json('/v1/interleavers/cssi/seeds?length=1000&count=7');
  expect(placesOf(plan.cells)).toEqual(placesOf(hexagonalSites(2)));
  expect(plan).toMatchObject({ seeds, minReuseDistance: Math.sqrt(7), worstOverlap: 84 });
  expect(new Set(plan.cells.map(({ seed }) => seed))).toEqual(new Set(seeds));
});

test('each sector has its own pattern', async () => {
  const plan = await service.json(`${PATH}?length=200&clusterSize=4&sectors=3&rings=3&window=4`);
  const { cells } = plan;
  expect(new Set(cells.map(({ id }) => id)).size).toBe(3 * 37);
  expect(new Set(cells.map(({ x, y, sector }) => `${x},${y},${sector}`)).size).toBe(3 * 37);
  expect(cells.every(({ seed, patternId }) => seed === patternId + 1)).toBe(true);
  expect(leastReuseDistance(cells)).toBeCloseTo(2, 12);
  expect(plan.seeds).toHaveLength(12);
  expect(plan.worstOverlap).toBe(literalWorstOverlap(plan.parameters, plan.seeds));
});

test('a grid that is smaller than the cluster reuses nothing', async () => {
  const plan = await service.json(`${PATH}?length=1000&clusterSize=19&rings=1`);
  expect(plan).toMatchObject({ minReuseDistance: null, worstOverlap: 84 });
  expect(plan.seeds).toHaveLength(7);
});

test.each([
  ['clusterSize=1&rings=57', 9919],
  ['clusterSize=1&rings=32&sectors=3', 9507],
  ['clusterSize=64&sectors=2&rings=5', 182],
])('%s lies within the limits', (query, cells) => {
  const options = Object.fromEntries(new URLSearchParams(query));
  expect(getCssiReuse({ length: 128, ...options }).cells).toHaveLength(cells);
});

test.each([
  ['length=1000&clusterSize=5', 400, 'clusterSize', /i\^2\+ij\+j\^2. Use 4 or 7/],
  ['length=1000&clusterSize=128', 400, 'clusterSize', /Use 127\./],
  ['length=1000&clusterSize=43&sectors=3', 422, 'sectors', /129 seeds.*at most 2/],
  ['length=20&clusterSize=7&sectors=3', 422, 'clusterSize', /21 patterns.*only 20/],
  ['length=1000&clusterSize=7&rings=58', 400, 'rings', /0 to 57/],
  ['length=1000&clusterSize=7&rings=33&sectors=3', 422, 'rings', /10101 cells.*at most 32/],
])('%s is refused', async (query, status, parameter, detail) => {
  expectProblem(await service.http.get(`${PATH}?${query}`), status, { parameter, detail });
});
