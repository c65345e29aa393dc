// Regular colourings of a lattice, and of the hexagonal grid in particular.
import { mod } from '../../../math/integers.ts';

export type Vector = readonly [number, number];

/** The squared length of so many steps along each of a grid's two axes. */
export type Norm = (first: number, second: number) => number;

/**
 * The grid points that share a colour with the origin: the sums of (period, 0) and (shift, rows).
 * Every regular colouring with period*rows colours has this form (Hermite's normal form).
 */
interface Sublattice {
  readonly period: number;
  readonly shift: number;
  readonly rows: number;
  /** The squared distance between its nearest points. */
  readonly gap: number;
}

/** The regular colouring with exactly so many colours that keeps equal ones furthest apart. */
export function widestSublattice(colours: number, norm: Norm): Sublattice {
  let widest = { period: colours, shift: 0, rows: 1, gap: -1 };
  for (let rows = 1; rows <= colours; rows++) {
    if (colours % rows !== 0) continue;
    const period = colours / rows;
    for (let shift = 0; shift < period; shift++) {
      const gap = shortest([period, 0], [shift, rows], norm);
      if (gap > widest.gap) widest = { period, shift, rows, gap };
    }
  }
  return widest;
}

export function colourAt({ period, shift, rows }: Sublattice, [first, second]: Vector): number {
  return mod(second, rows) * period + mod(first - Math.floor(second / rows) * shift, period);
}

/** Lagrange's reduction: Euclid's algorithm for two vectors. */
function shortest(a: Vector, b: Vector, norm: Norm): number {
  const dot = (norm(a[0] + b[0], a[1] + b[1]) - norm(...a) - norm(...b)) / 2;
  const times = Math.round(dot / norm(...a));
  const rest: Vector = [b[0] - times * a[0], b[1] - times * a[1]];
  return norm(...rest) < norm(...a) ? shortest(rest, a, norm) : norm(...a);
}

/** Steps along two axes at 60 degrees. */
const hexagonalNorm: Norm = (i, j) => i * i + i * j + j * j;

const AROUND_A_RING: Vector[] = [
  [-1, 1],
  [-1, 0],
  [0, -1],
  [1, -1],
  [1, 0],
  [0, 1],
];

export function sitesWithin(rings: number): number {
  return 1 + 3 * rings * (rings + 1);
}

/** The numbers i^2+ij+j^2 from 1 to `largest`, ascending. */
export function clusterSizes(largest: number): number[] {
  const sizes = new Set<number>();
  for (let i = 1; i * i <= largest; i++) {
    for (let j = 0; j <= i; j++) sizes.add(hexagonalNorm(i, j));
  }
  return [...sizes].filter((size) => size <= largest).sort((a, b) => a - b);
}

/** A grid of spacing 1, from its centre outwards, each ring anticlockwise from the x axis. */
export function colourHexagons(rings: number, clusterSize: number) {
  const points: Vector[] = [[0, 0]];
  for (let ring = 1; ring <= rings; ring++) {
    let [i, j] = [ring, 0];
    for (const [di, dj] of AROUND_A_RING) {
      for (let step = 0; step < ring; step++, i += di, j += dj) points.push([i, j]);
    }
  }
  const sublattice = widestSublattice(clusterSize, hexagonalNorm);
  const sites = points.map(([i, j]) => ({
    x: i + j / 2,
    y: (j * Math.sqrt(3)) / 2,
    colour: colourAt(sublattice, [i, j]),
  }));
  // A step of (i, j) fits in the grid if it takes at most 2*rings moves, and no other step
  // between equal colours takes fewer than the shortest does.
  const isReused = new Set(sites.map(({ colour }) => colour)).size < sites.length;
  return { sites, minReuseDistance: isReused ? Math.sqrt(sublattice.gap) : null };
}
