import { colourAt, type Norm, type Vector, widestSublattice } from './sublattice.ts';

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
