// A list of cells as sites: its checks, and the distances between sites on a plane or on the Earth.
// A gap, here and in the planner, is the square of the straight line between two sites.

import { conflict, invalid, listed, quote } from '../../../schema/errors.ts';
import type { Vector } from './lattice.ts';

/** The places that a list of cells names. Their order is the same however the list is ordered. */
export class Sites {
  /** For each site, the positions in the list of its cells, by id. */
  readonly cells: number[][] = [];
  /** Where each lies on a flat map. */
  readonly onMap: readonly Vector[];
  readonly #isGeographic: boolean;
  readonly #places: Float64Array;

  constructor(cells: readonly Cell[]) {
    checkIds(cells);
    const isGeographic = hasLatLon(cells);
    const points = cells.map((cell, index): Point => {
      const [first, second] = coordinatesOf(cell, index, isGeographic);
      return isGeographic ? onEarth(first, second) : [first, second, 0];
    });

    // The longest axis goes first, which keeps the strips of `within` and `nearestGap` narrow.
    const [u, v, w] = [0, 1, 2].sort((a, b) => extentOf(points, b) - extentOf(points, a));
    const byPlace = (a: number, b: number) =>
      points[a][u] - points[b][u] || points[a][v] - points[b][v] || points[a][w] - points[b][w];
    const order = [...cells.keys()].sort((a, b) => byPlace(a, b) || byId(cells[a].id, cells[b].id));
    order.forEach((cell, rank) => {
      if (rank === 0 || byPlace(order[rank - 1], cell) !== 0) this.cells.push([]);
      this.cells[this.cells.length - 1].push(cell);
    });

    const places = this.cells.map(([cell]) => points[cell]);
    this.onMap = isGeographic ? projectAroundCentre(places) : places.map(([x, y]) => [x, y]);
    this.#isGeographic = isGeographic;
    this.#places = new Float64Array(places.flatMap((place) => [place[u], place[v], place[w]]));
  }

  /** The square of the straight line between two sites. It ranks pairs as their distance does. */
  gap(first: number, second: number): number {
    const places = this.#places;
    const x = places[3 * first] - places[3 * second];
    const y = places[3 * first + 1] - places[3 * second + 1];
    const z = places[3 * first + 2] - places[3 * second + 2];
    return x * x + y * y + z * z;
  }

  /** The distance that a gap stands for. */
  distance(gap: number): number {
    return this.#isGeographic ? metresAlongSurface(Math.sqrt(gap)) : Math.sqrt(gap);
  }

  /** The sites whose gap to one is below a limit, itself included. */
  within(limit: number, site: number): number[] {
    const near: number[] = [];
    for (let step = -1; step <= 1; step += 2) {
      let other = step === 1 ? site + 1 : site;
      for (; other >= 0 && other < this.cells.length; other += step) {
        if (this.#gapAlongOrder(site, other) >= limit) break;
        if (this.gap(site, other) < limit) near.push(other);
      }
    }
    return near;
  }

  /** The least gap from a site to any other in an ascending list. */
  nearestGap(site: number, others: readonly number[]): number {
    const next = countBelow(others, site);
    let nearest = Infinity;
    for (let step = -1; step <= 1; step += 2) {
      for (let i = step === 1 ? next : next - 1; i >= 0 && i < others.length; i += step) {
        if (this.#gapAlongOrder(site, others[i]) >= nearest) break;
        if (others[i] !== site) nearest = Math.min(nearest, this.gap(site, others[i]));
      }
    }
    return nearest;
  }

  /** Never more than the gap, and growing as two sites lie further apart in the order. */
  #gapAlongOrder(first: number, second: number): number {
    const difference = this.#places[3 * first] - this.#places[3 * second];
    return difference * difference;
  }
}

function extentOf(points: readonly Point[], axis: number): number {
  const values = points.map((point) => point[axis]);
  return Math.max(...values) - Math.min(...values);
}

/** Shorter ids first, so that sector 2 comes before sector 10. */
function byId(first: string, second: string): number {
  return first.length - second.length || (first < second ? -1 : 1);
}

/** How many members of an ascending list are below a value. */
export function countBelow(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface Cell {
  readonly id: string;
  readonly x?: number;
  readonly y?: number;
  readonly lat?: number;
  readonly lon?: number;
}

/** Smaller coordinates count as 0, since the square of their difference would vanish. */
const SMALLEST_COORDINATE = 1e-100;
const FLAT = ['x', 'y'] as const;
const GEOGRAPHIC = ['lat', 'lon'] as const;

/** The first cell decides whether a list is in lat/lon. */
function hasLatLon(cells: readonly Cell[]): boolean {
  return GEOGRAPHIC.some((axis) => cells[0][axis] !== undefined);
}

/** Refuses a list whose largest site has more sectors than there are patterns. */
export function checkSectors(
  cells: readonly Cell[],
  sites: readonly number[][],
  count: number,
): void {
  const largest = sites.reduce((a, b) => (b.length > a.length ? b : a));
  if (largest.length <= count) return;
  const named = largest.slice(0, 3).map((index) => quote(cells[index].id));
  if (largest.length > named.length) named.push(`${largest.length - named.length} more`);
  throw conflict(
    'count',
    `The cells ${listed(named, 'and')} lie at one place, so they are sectors and each needs its ` +
      `own pattern. That takes a count of at least ${largest.length}, not ${count}.`,
  );
}

function checkIds(cells: readonly Cell[]): void {
  const firstUse = new Map<string, number>();
  cells.forEach(({ id }, index) => {
    if (firstUse.has(id)) {
      throw conflict(
        `cells[${index}].id`,
        `cells[${firstUse.get(id)}] and cells[${index}] both have the id ${quote(id)}. Give each ` +
          'cell its own, also the sectors of one site.',
      );
    }
    firstUse.set(id, index);
  });
}

function coordinatesOf(cell: Cell, index: number, isGeographic: boolean): number[] {
  const [axes, otherAxes] = isGeographic ? [GEOGRAPHIC, FLAT] : [FLAT, GEOGRAPHIC];
  const advice = 'Give every cell x and y, or every cell lat and lon.';
  const stray = otherAxes.find((axis) => cell[axis] !== undefined);
  if (stray) {
    throw conflict(
      `cells[${index}].${stray}`,
      `cells[${index}] (${quote(cell.id)}) has ${stray}, but the list starts with ` +
        `${listed(axes, 'and')}. ${advice}`,
    );
  }
  return axes.map((axis) => {
    const value = cell[axis];
    if (value !== undefined) return Math.abs(value) < SMALLEST_COORDINATE ? 0 : value;
    throw invalid(
      `cells[${index}].${axis}`,
      `cells[${index}] (${quote(cell.id)}) has no ${axis}. ${advice}`,
    );
  });
}

type Point = readonly [number, number, number];

/** The mean radius of the WGS 84 ellipsoid, (2a+b)/3. */
const RADIUS_METRES = 6_371_008.8;
const DEGREE = Math.PI / 180;

/** A place on the unit sphere. In 3D, the date line and the poles need no special case. */
function onEarth(lat: number, lon: number): Point {
  // One place gets one point, whichever of its longitudes was written.
  if (Math.abs(lat) === 90) return [0, 0, Math.sign(lat)];
  const [phi, lambda] = [lat * DEGREE, (lon === -180 ? 180 : lon) * DEGREE];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** The great-circle distance between two points of the unit sphere that a chord joins. */
function metresAlongSurface(chord: number): number {
  return 2 * RADIUS_METRES * Math.asin(Math.min(1, chord / 2));
}

/** Metres east and north of the points' centre: the azimuthal equidistant projection. */
function projectAroundCentre(points: readonly Point[]): Vector[] {
  const [x, y, z] = [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0));
  const [phi, lambda] = [Math.atan2(z, Math.hypot(x, y)), Math.atan2(y, x)];
  return points.map((point) => {
    const outward = point[0] * Math.cos(lambda) + point[1] * Math.sin(lambda);
    const east = point[1] * Math.cos(lambda) - point[0] * Math.sin(lambda);
    const north = point[2] * Math.cos(phi) - outward * Math.sin(phi);
    const up = point[2] * Math.sin(phi) + outward * Math.cos(phi);
    const metres = RADIUS_METRES * Math.atan2(Math.hypot(east, north), up);
    const angle = Math.atan2(north, east);
    return [metres * Math.cos(angle), metres * Math.sin(angle)];
  });
}
