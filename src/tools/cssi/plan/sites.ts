import { countBelow } from './ascending.ts';
import { type Cell, checkIds, coordinatesOf, hasLatLon } from './cells.ts';
import { metresAlongSurface, onEarth, type Point, projectAroundCentre } from './earth.ts';
import type { Vector } from './sublattice.ts';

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
