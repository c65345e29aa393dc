import { cssiTable } from '../../../families/interleavers/cssi/cycle.ts';
import { invert } from '../../../math/permutation.ts';
import { Budget } from '../budget.ts';
import { searchExactly } from './exact.ts';
import { type Measure, overlapByRotation, stepsForOverlap, worstOverlapOf } from './overlap.ts';
import { swapUntilBelow } from './swaps.ts';

export interface SeedChoice {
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
  const rotations = exact.rotations ?? bestEffort(overlaps, consecutive, exact.bound);
  const worstOverlap = worstOverlapOf(overlaps, rotations);
  // Turned so that seed 1 is always among them.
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

function bestEffort(overlaps: Uint32Array, consecutive: number[], bound: number): number[] {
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
