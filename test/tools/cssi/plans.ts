import { expect } from 'vitest';
import { colourSites } from '../../../src/tools/cssi/plan/colour-sites.ts';
import { Sites } from '../../../src/tools/cssi/plan/sites.ts';
import { leastReuseDistance, named } from '../../families/interleavers/cssi/literal.ts';
import { range } from '../../support/patterns.ts';
import { seededRandom } from '../../support/random.ts';

export function measure(cells, sites, colouring) {
  return leastReuseDistance(
    sites.cells.flatMap((sectors, site) =>
      sectors.map((index, sector) => ({ ...cells[index], seed: colouring[site][sector] })),
    ),
  );
}

/** Plans for some places, and checks the distances that the plan reports. */
export function plan(places, count) {
  const cells = named(places);
  const sites = new Sites(cells);
  const { colouring, ...claims } = colourSites(sites, count);
  expect([...new Set(colouring.flat())].sort((a, b) => a - b)).toEqual(range(count));
  expect(measure(cells, sites, colouring) / claims.minReuseDistance).toBeCloseTo(1, 8);
  expect(claims.reuseDistanceBound > claims.minReuseDistance).toBe(!claims.distanceIsOptimal);
  return { ...claims, sites, colouring };
}

export function moved(places, angle, scale = 1, shift = 0) {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return places.map(({ x, y }) => ({ x: x * cos - y * sin + shift, y: x * sin + y * cos - shift }));
}

export function scattered(count, seed) {
  const random = seededRandom(seed);
  return range(count).map(() => ({ x: random(), y: random() }));
}
