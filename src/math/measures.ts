import type { Table } from './permutation.ts';

/** The most that the least depth can be when distances wrap around, as on a ring. */
export function ringBound(length: number): number {
  return Math.floor(Math.sqrt(2 * length));
}

/** Counts the input positions i that come out next to i+1, among the multiples of `every`. */
export function adjacentPairsKept(table: Table, every = 1): number {
  let kept = 0;
  for (let k = 1; k < table.length; k++) {
    const areAdjacent = Math.abs(table[k] - table[k - 1]) === 1;
    if (areAdjacent && Math.min(table[k], table[k - 1]) % every === 0) kept++;
  }
  return kept;
}

export function fixedPoints(table: Table): number {
  let count = 0;
  for (let k = 0; k < table.length; k++) if (table[k] === k) count++;
  return count;
}

/** Distinct (position difference, signed value difference) per pair. It visits every pair. */
export function dispersion(table: Table): number | null {
  const { length } = table;
  if (length < 2) return null;
  const lastSeenAtStep = new Uint32Array(2 * length);
  let distinct = 0;
  for (let step = 1; step < length; step++) {
    for (let k = step; k < length; k++) {
      const difference = length + table[k] - table[k - step];
      distinct += Number(lastSeenAtStep[difference] !== step);
      lastSeenAtStep[difference] = step;
    }
  }
  return distinct / ((length * (length - 1)) / 2);
}
