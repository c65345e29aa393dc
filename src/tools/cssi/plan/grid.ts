import type { ClosePairs, Colouring } from './close-pairs.ts';
import { colourAt, type Norm, type Vector, widestSublattice } from './lattice.ts';
import type { Sites } from './sites.ts';

/** A second axis must lie at least this far from the first: the sine of 30 degrees. */
const LEAST_SINE = 0.5;

/**
 * Reads the sites as a grid, which may be rotated, bent, uneven or have holes, and gives that grid's
 * best regular colouring. A search seldom finds those. Off a grid it is valid, but poor.
 */
export function colourAsGrid(
  sites: Sites,
  pairs: ClosePairs,
  colours: number,
): Colouring | undefined {
  const axes = findAxes(sites);
  if (!axes) return undefined;
  const [[ax, ay], [bx, by]] = axes;
  const norm: Norm = (i, j) => (i * ax + j * bx) ** 2 + (i * ay + j * by) ** 2;
  const sectors = Math.max(...sites.cells.map(({ length }) => length));
  const sublattice = Array.from({ length: Math.floor(colours / sectors) }, (_, index) =>
    widestSublattice(index + 1, norm),
  ).reduce((a, b) => (b.gap > a.gap ? b : a));
  return walkGrid(sites, pairs, axes).map((point, site) =>
    sites.cells[site].map((_, sector) => colourAt(sublattice, point) * sectors + sector),
  );
}

function cross(a: Vector, b: Vector): number {
  return a[0] * b[1] - a[1] * b[0];
}

function stepBetween({ onMap }: Sites, from: number, to: number): Vector {
  return [onMap[to][0] - onMap[from][0], onMap[to][1] - onMap[from][1]];
}

/** The two shortest steps that lead from a site in the middle in different directions. */
function findAxes(sites: Sites): [Vector, Vector] | undefined {
  const { onMap } = sites;
  const [x, y] = [0, 1].map((axis) => onMap.reduce((sum, at) => sum + at[axis], 0) / onMap.length);
  const offCentre = onMap.map((at) => Math.hypot(at[0] - x, at[1] - y));
  const middle = offCentre.indexOf(Math.min(...offCentre));
  const [first, ...others] = onMap
    .map((_, site) => stepBetween(sites, middle, site))
    .filter((step) => Math.hypot(...step) > 0)
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  const second = others.find(
    (step) =>
      Math.abs(cross(first, step)) > LEAST_SINE * Math.hypot(...first) * Math.hypot(...step),
  );
  return second && [first, second];
}

/** Places each site from a neighbour, shortest steps first, so that errors do not add up. */
function walkGrid(sites: Sites, pairs: ClosePairs, [a, b]: [Vector, Vector]): Vector[] {
  const points = sites.cells.map((): Vector => [0, 0]);
  const pieces = sites.cells.map((_, site) => [site]);
  for (let pair = 0; pair < pairs.length && pieces[0].length < pieces.length; pair++) {
    let [fixed, moved] = [pairs.first[pair], pairs.second[pair]];
    if (pieces[fixed] === pieces[moved]) continue;
    if (pieces[fixed].length < pieces[moved].length) [fixed, moved] = [moved, fixed];
    const step = stepBetween(sites, fixed, moved);
    const [di, dj] = [cross(step, b), cross(a, step)].map(
      (area, axis) => points[fixed][axis] + Math.round(area / cross(a, b)) - points[moved][axis],
    );
    for (const site of pieces[moved]) {
      points[site] = [points[site][0] + di, points[site][1] + dj];
      pieces[site] = pieces[fixed];
      pieces[fixed].push(site);
    }
  }
  return points;
}
