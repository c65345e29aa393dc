// The measures of a table that need no histogram. For depths and the spread, see spreading.ts.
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

/** Over all runs of `burst` successive outputs, the most that come from one codeword. */
export function worstErrorsPerCodeword(table: Table, burst: number, codeword: number): number {
  const errors = new Uint32Array(Math.ceil(table.length / codeword));
  let worst = 0;
  for (let i = 0; i < table.length; i++) {
    if (i >= burst) errors[Math.floor(table[i - burst] / codeword)]--;
    worst = Math.max(worst, ++errors[Math.floor(table[i] / codeword)]);
  }
  return worst;
}

/** How far each end's output must lag its input, when both run at one element a step. */
export function delays(table: Table) {
  let interleaverDelay = 0;
  let deinterleaverDelay = 0;
  for (let i = 0; i < table.length; i++) {
    interleaverDelay = Math.max(interleaverDelay, table[i] - i);
    deinterleaverDelay = Math.max(deinterleaverDelay, i - table[i]);
  }
  return { interleaverDelay, deinterleaverDelay };
}
