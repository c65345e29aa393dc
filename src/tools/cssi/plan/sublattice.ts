import { mod } from '../../../math/integers.ts';

export type Vector = readonly [number, number];

/** The squared length of so many steps along each of a grid's two axes. */
export type Norm = (first: number, second: number) => number;

/**
 * The grid points that share a colour with the origin: the sums of (period, 0) and (shift, rows).
 * Every regular colouring with period*rows colours has this form (Hermite's normal form).
 */
export interface Sublattice {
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
