import { gcd, mod, modularInverse } from '../../../math/integers.ts';
import type { LinearRule } from '../../../math/linear.ts';
import { CandidateOffsets } from './candidate-offsets.ts';

/** The cost of `bestRules`. See `Plan.steps`. */
export function stepsToSearch(length: number): number {
  return 500 * length;
}

/**
 * Every linear rule of a length with the fewest pairs at depth 2, then at depth 3, and so on
 * through the whole histogram. They are sorted by increment, then offset.
 */
export function bestRules(length: number): LinearRule[] {
  const { increments, leastDepth } = deepestIncrements(length);
  let candidates = increments.map((increment) => new CandidateOffsets(length, increment));
  const scratch = new Uint32Array(length);
  const isDecided = () => candidates.length === 1 && candidates[0].size === 1;
  for (let depth = leastDepth; depth <= 2 * (length - 1) && !isDecided(); depth++) {
    const pairs = candidates.map((offsets) => offsets.narrow(depth, scratch));
    const fewest = Math.min(...pairs);
    candidates = candidates.filter((_offsets, c) => pairs[c] === fewest);
  }
  const winners = candidates
    .flatMap((offsets) => offsets.rules())
    .flatMap((rule) => mirrorImages(length, rule));
  const byRank = new Map(winners.map((rule) => [rule.increment * length + rule.offset, rule]));
  return [...byRank].sort(([a], [b]) => a - b).map(([, rule]) => rule);
}

/** A table read backwards, with its values turned over, or inverted has the same histogram. */
function mirrorImages(length: number, rule: LinearRule): LinearRule[] {
  const inverse = modularInverse(rule.increment, length);
  return [rule, { increment: inverse, offset: mod(-rule.offset * inverse, length) }]
    .flatMap(({ increment, offset }) => [
      { increment, offset },
      { increment: length - increment, offset: mod(offset - increment, length) },
    ])
    .flatMap(({ increment, offset }) => [
      { increment, offset },
      { increment: length - increment, offset: length - 1 - offset },
    ]);
}

/**
 * The increments with the greatest least depth, one for each set of mirror images. A depth below
 * K occurs at every offset, so up to K the least depth depends on the increment alone.
 */
function deepestIncrements(length: number): { increments: number[]; leastDepth: number } {
  let leastDepth = 0;
  let deepest: number[] = [];
  for (let increment = 1; increment <= length / 2; increment++) {
    if (gcd(increment, length) !== 1) continue;
    let depth = length;
    let rise = 0;
    for (let step = 1; step < depth && depth >= leastDepth; step++) {
      rise += increment;
      if (rise >= length) rise -= length;
      depth = Math.min(depth, step + Math.min(rise, length - rise));
    }
    if (depth > leastDepth) [leastDepth, deepest] = [depth, []];
    if (depth === leastDepth) deepest.push(increment);
  }
  const increments = deepest.filter((increment) => {
    const inverse = modularInverse(increment, length);
    return increment <= Math.min(inverse, length - inverse);
  });
  return { increments, leastDepth };
}
