// Chooses the seeds whose worst overlap is least: exhaustively if the budget allows, else by tabu search.
import { cssiTable } from '../../families/interleavers/cssi.ts';
import { invert } from '../../math/permutation.ts';
import { Budget } from './budget.ts';
import { type Measure, overlapByRotation, stepsForOverlap, worstOverlapOf } from './overlap.ts';

interface SeedChoice {
  /** Ascending, from 1 to the length. */
  readonly seeds: number[];
  /** This and the next two are null for one seed. */
  readonly worstOverlap: number | null;
  readonly consecutiveWorstOverlap: number | null;
  readonly worstOverlapBound: number | null;
  readonly overlapIsOptimal: boolean;
}

const EXACT_STEPS = 20_000_000;
const MOST_SWAP_STEPS = 150_000_000;
const SWAP_STEPS_PER_PATTERN = 60_000;

/** The `count` seeds with the least worst overlap that a bounded search finds. */
export function chooseSeeds({ length, window, polynomial }: Measure, count: number): SeedChoice {
  if (count === 1) {
    const noPairs = { worstOverlap: null, consecutiveWorstOverlap: null, worstOverlapBound: null };
    return { seeds: [1], ...noPairs, overlapIsOptimal: true };
  }
  const cycle = cssiTable(length, 1, polynomial);
  const overlaps = overlapByRotation(cycle, window);
  const consecutive = Array.from(invert(cycle).subarray(0, count));

  const exact = searchExactly(overlaps, count, new Budget(EXACT_STEPS));
  const rotations = exact.rotations ?? searchLocally(overlaps, consecutive, exact.bound);
  const worstOverlap = worstOverlapOf(overlaps, rotations);
  // Rotated so that seed 1 is always among them.
  const first = Math.min(...rotations);
  return {
    seeds: rotations.map((rotation) => cycle[rotation - first] + 1).sort((a, b) => a - b),
    worstOverlap,
    consecutiveWorstOverlap: worstOverlapOf(overlaps, consecutive),
    worstOverlapBound: exact.bound,
    overlapIsOptimal: worstOverlap === exact.bound,
  };
}

export function stepsToChooseSeeds(measure: Measure): number {
  return stepsForOverlap(measure) + EXACT_STEPS + swapSteps(measure.length) / 4;
}

function swapSteps(length: number): number {
  return Math.min(MOST_SWAP_STEPS, length * SWAP_STEPS_PER_PATTERN);
}

function searchLocally(overlaps: Uint32Array, consecutive: number[], bound: number): number[] {
  const budget = new Budget(swapSteps(overlaps.length));
  let [best] = [chooseGreedily(overlaps, consecutive.length), consecutive].sort(
    (a, b) => worstOverlapOf(overlaps, a) - worstOverlapOf(overlaps, b),
  );
  while (!budget.isSpent) {
    const worst = worstOverlapOf(overlaps, best);
    if (worst === bound) break;
    best = swapUntilBelow(overlaps, best, worst, budget) ?? best;
  }
  return best;
}

/** Adds, each time, the pattern whose worst overlap with those before it is least. */
function chooseGreedily(overlaps: Uint32Array, count: number): number[] {
  const worstWithChosen = new Uint32Array(overlaps.length);
  const chosen = [0];
  while (chosen.length < count) {
    const latest = chosen[chosen.length - 1];
    worstWithChosen[latest] = 0xffffffff;
    let next = 0;
    for (let each = 0; each < overlaps.length; each++) {
      worstWithChosen[each] = Math.max(worstWithChosen[each], overlaps[Math.abs(each - latest)]);
      if (worstWithChosen[each] < worstWithChosen[next]) next = each;
    }
    chosen.push(next);
  }
  return chosen;
}

interface ExactResult {
  /** No choice has a smaller worst overlap. */
  readonly bound: number;
  /** A choice that reaches the bound, if one was found before the budget was spent. */
  readonly rotations?: number[];
}

/**
 * Allows the rotations between patterns one by one, least overlap first. The first set of `count`
 * patterns that fits is the best. Two of its members lie the newest rotation apart. Rotating a
 * whole set changes no overlap, so one of those two can be fixed at 0.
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

/** The tabu tenure: for how many moves a pattern that was dropped stays out. */
const LEAST_TENURE = 4;
const TENURE_RANGE = 8;

/**
 * Looks for `count` patterns whose overlaps all lie below `limit`, starting from an earlier choice.
 * Each move takes in the pattern that conflicts with the fewest members, and drops those members.
 */
function swapUntilBelow(
  overlaps: Uint32Array,
  start: readonly number[],
  limit: number,
  budget: Budget,
): number[] | undefined {
  const { length } = overlaps;
  const conflicting: number[] = [];
  for (let rotation = 1; rotation < length; rotation++) {
    if (overlaps[rotation] >= limit) conflicting.push(rotation);
  }
  const conflicts = new Int32Array(length);
  const tabuUntil = new Int32Array(length);
  const members = new Set<number>();
  let move = 0;

  const countConflicts = (member: number, change: number) => {
    budget.spend(conflicting.length);
    for (let i = 0; i < conflicting.length; i++) {
      const other = member + conflicting[i];
      conflicts[other < length ? other : other - length] += change;
    }
  };

  const add = (candidate: number) => {
    for (const member of members) {
      if (overlaps[Math.abs(member - candidate)] < limit) continue;
      members.delete(member);
      countConflicts(member, -1);
      tabuUntil[member] = move + LEAST_TENURE + budget.draw(TENURE_RANGE);
    }
    members.add(candidate);
    countConflicts(candidate, 1);
    tabuUntil[candidate] = 2 ** 31 - 1;
  };

  start.forEach(add);
  for (; members.size < start.length; move++) {
    if (budget.isSpent) return undefined;
    budget.spend(length + 4 * members.size + 50);
    const candidate = leastConflicting(conflicts, tabuUntil, move, budget.draw(length));
    if (candidate !== -1) add(candidate);
  }
  return [...members];
}

/** A tie goes to the first from `from` on, wrapping around. -1 if all are tabu. */
function leastConflicting(
  conflicts: Int32Array,
  tabuUntil: Int32Array,
  move: number,
  from: number,
) {
  const { length } = conflicts;
  let best = -1;
  let fewest = length;
  for (let turn = from; turn < from + length; turn++) {
    const candidate = turn < length ? turn : turn - length;
    if (conflicts[candidate] < fewest && tabuUntil[candidate] <= move) {
      best = candidate;
      fewest = conflicts[candidate];
    }
  }
  return best;
}
