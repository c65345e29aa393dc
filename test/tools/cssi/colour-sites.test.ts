import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/tools/cssi/budget.ts';
import { ClosePairs, Graph } from '../../../src/tools/cssi/plan/close-pairs.ts';
import { widenByRepair } from '../../../src/tools/cssi/plan/repair.ts';
import { Sites } from '../../../src/tools/cssi/plan/sites.ts';
import {
  bestReuseDistance,
  hexagonalSites,
  named,
} from '../../families/interleavers/cssi/literal.ts';
import { range } from '../../support/patterns.ts';
import { checkProperty, seededRandom, shuffled } from '../../support/random.ts';
import { measure, moved, plan, scattered } from './plans.ts';

const withSectors = (places, sectors) => places.flatMap((place) => Array(sectors).fill(place));

/** Lays metres out on the globe, around the point to which a rotation takes the north pole. */
function onGlobe(places, lat, lon) {
  const degree = Math.PI / 180;
  const [sin, cos] = [Math.sin(lat * degree), Math.cos(lat * degree)];
  return places.map(({ x, y }) => {
    const [east, north] = [x / 6_371_008.8, y / 6_371_008.8];
    const [outward, up] = [cos - north * sin, sin + north * cos];
    return {
      lat: Math.atan2(up, Math.hypot(outward, east)) / degree,
      lon: ((lon + Math.atan2(east, outward) / degree + 540) % 360) - 180,
    };
  });
}

describe('a hexagonal list', () => {
  test('of 61 sites reaches sqrt(7) in any order, turned, scaled and shifted', () => {
    const scales = fc.constantFrom(1e-6, 1, 500, 1e9);
    checkProperty(
      fc.property(fc.nat(), fc.nat(359), scales, (seed, degrees, scale) => {
        const places = moved(hexagonalSites(4), (degrees * Math.PI) / 180, scale, 1000 * scale);
        const { minReuseDistance, distanceIsOptimal } = plan(shuffled(places, seed), 7);
        expect(minReuseDistance / scale).toBeCloseTo(Math.sqrt(7), 9);
        expect(distanceIsOptimal).toBe(true);
      }),
    );
  });

  test.each([1, 3, 4, 7, 9, 12, 13, 16, 19, 21])('reaches sqrt(%i), also with sectors', (size) => {
    for (const [rings, sectors] of [
      [4, 1],
      [4, 3],
      [7, 1],
    ]) {
      const places = shuffled(withSectors(moved(hexagonalSites(rings), 0.4), sectors), size);
      expect(plan(places, size * sectors).minReuseDistance).toBeGreaterThan(Math.sqrt(size) - 1e-9);
    }
  });

  test.each([
    ['in Paris', 48.85, 2.35],
    ['across the date line', -16.8, 180],
    ['beside the north pole', 89.995, 40],
    ['on the south pole', -90, 0],
  ])('%s reaches sqrt(7) spacings, in metres', (_where, lat, lon) => {
    const places = withSectors(onGlobe(moved(hexagonalSites(4), 1, 500), lat, lon), 3);
    const { minReuseDistance, sites } = plan(shuffled(places, 1), 21);
    expect(minReuseDistance).toBeCloseTo(500 * Math.sqrt(7), 2);
    expect(Math.max(...sites.onMap.map((at) => Math.hypot(...at)))).toBeCloseTo(2000, 2);
  });

  test.each([7, 13, 19])('with holes and uneven places stays near sqrt(%i)', (size) => {
    const random = seededRandom(size);
    const places = hexagonalSites(9)
      .filter(() => random() > 0.1)
      .map(({ x, y }) => ({ x: x + 0.05 * random(), y: y + 0.05 * random() }));
    expect(plan(places, size).minReuseDistance).toBeGreaterThan(
      Math.sqrt(size) - 0.05 * Math.SQRT2,
    );
  });
});

test('small lists are proven, and agree with brute force', () => {
  const site = fc.record({ x: fc.nat(30), y: fc.nat(30), sectors: fc.constantFrom(1, 1, 1, 2, 3) });
  const lists = fc.uniqueArray(site, {
    minLength: 6,
    maxLength: 11,
    selector: ({ x, y }) => `${x},${y}`,
  });
  checkProperty(
    fc.property(lists, fc.integer({ min: 1, max: 5 }), (sites, count) => {
      const places = sites
        .flatMap(({ x, y, sectors }) => withSectors([{ x, y }], Math.min(sectors, count)))
        .slice(0, 12);
      const { minReuseDistance, distanceIsOptimal } = plan(places, count);
      expect(minReuseDistance).toBeCloseTo(bestReuseDistance(places, count), 9);
      expect(distanceIsOptimal).toBe(true);
    }),
    200,
  );
});

test('a ring of five cannot alternate, though no three of it are close', () => {
  const places = range(5).map((turn) => moved([{ x: 1, y: 0 }], (turn * 2 * Math.PI) / 5)[0]);
  const { minReuseDistance, distanceIsOptimal } = plan(places, 2);
  expect(minReuseDistance).toBeCloseTo(2 * Math.sin(Math.PI / 5), 12);
  expect(distanceIsOptimal).toBe(true);
});

test('a plan that is not proven says so, and its bound holds the true optimum', () => {
  // On a ring of 101, one of 22 patterns has 5 cells, two of which lie at most 20 steps apart.
  const places = range(101).map((turn) => moved([{ x: 1, y: 0 }], (turn * 2 * Math.PI) / 101)[0]);
  const chord = (steps) => 2 * Math.sin((steps * Math.PI) / 101);
  const { minReuseDistance, reuseDistanceBound, distanceIsOptimal } = plan(places, 22);
  expect(distanceIsOptimal).toBe(false);
  expect(minReuseDistance).toBeCloseTo(chord(20), 9);
  expect(reuseDistanceBound).toBeGreaterThan(chord(20));
});

test('the tabu search alone reaches the best plan from the worst start, and more steps do no harm', () => {
  const cells = named(scattered(80, 5));
  const sites = new Sites(cells);
  const pairs = new ClosePairs(sites, 5);
  const reached = [1e3, 1e4, 1e5, 1e6].map((steps) => {
    const start = sites.cells.map(() => [0]);
    const colouring = widenByRepair(
      new Graph(pairs, 80),
      start,
      5,
      pairs.length,
      new Budget(steps),
    );
    return measure(cells, sites, colouring);
  });
  expect(reached).toEqual(reached.toSorted((a, b) => a - b));
  expect(reached[0]).toBeLessThan(reached[3]);
  expect(reached[3]).toBeCloseTo(plan(cells, 5).reuseDistanceBound, 12);
});

test('a crowded town does not leave the villages around it sharing a pattern', () => {
  const villages = range(4).map((index) => ({ x: 1000 + 10 * index, y: 0 }));
  const { colouring } = plan([...scattered(30, 1), ...villages], 4);
  expect(new Set(colouring.slice(-4).flat()).size).toBe(4);
});
