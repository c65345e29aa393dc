import type { Budget } from '../budget.ts';

export interface ExactResult {
  /** No choice has a smaller worst overlap. */
  readonly bound: number;
  /** A choice that reaches the bound, if one was found before the budget was spent. */
  readonly rotations?: number[];
}

/**
 * Allows the rotations between patterns one by one, least overlap first. The first set of `count`
 * patterns that fits is the best. It has two members that the newest rotation parts, and since a
 * whole set can be turned at no cost, one of those two may be taken to be 0.
 */
export function searchExactly(overlaps: Uint32Array, count: number, budget: Budget): ExactResult {
  const { length } = overlaps;
  const isAllowed = new Uint8Array(length);
  const allowed: number[] = [];

  const fitting = (member: number, candidates: number[], from: number) => {
    budget.spend(candidates.length - from + 8);
    const kept: number[] = [];
    for (let i = from; i < candidates.length; i++) {
      if (isAllowed[Math.abs(candidates[i] - member)] === 1) kept.push(candidates[i]);
    }
    return kept;
  };

  const complete = (candidates: number[], missing: number): number[] | undefined => {
    if (missing === 0) return [];
    for (let i = 0; i + missing <= candidates.length && !budget.isSpent; i++) {
      const rest = complete(fitting(candidates[i], candidates, i + 1), missing - 1);
      if (rest) return [candidates[i], ...rest];
    }
    return undefined;
  };

  // Rotating by d and by length-d overlap alike.
  const rotations = Array.from({ length: length >> 1 }, (_, index) => index + 1);
  for (const rotation of rotations.sort((a, b) => overlaps[a] - overlaps[b])) {
    for (const each of new Set([rotation, length - rotation])) {
      isAllowed[each] = 1;
      allowed.push(each);
    }
    const others = complete(fitting(rotation, allowed, 0), count - 2);
    if (others) return { bound: overlaps[rotation], rotations: [0, rotation, ...others] };
    if (budget.isSpent) return { bound: overlaps[rotation] };
  }
  throw new Error(`Length ${length} has no ${count} patterns`);
}
