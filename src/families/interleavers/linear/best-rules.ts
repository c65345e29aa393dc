import { floorSum, gcd, mod, modularInverse } from '../../../math/integers.ts';
import type { LinearRule } from '../../../math/tables.ts';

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

/** A table keeps its histogram if it is reversed, inverted, or has K-1-v for each value v. */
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

/** Two floor sums cost about as much as updating a count through this many rotations. */
const LONGEST_SLIDE = 40;

/**
 * A step d has rising (sign 1) or falling (-1) pairs at a depth when d*(increment + sign) =
 * sign*depth mod K. That needs `factor` to divide the depth, and then fixes d mod `period`.
 */
interface Slope {
  readonly sign: number;
  readonly factor: number;
  readonly period: number;
  readonly inverse: number;
}

/**
 * One increment in the search, with the offsets that can still be the best.
 *
 * The pairs a step d apart rise by r = d*increment mod K, or fall by K-r where the value wraps.
 * The offset only decides how many do each. It is held as the rotation n of the table with offset
 * 0, so offset = n*increment mod K, because the counts of neighbouring rotations are related.
 */
class CandidateOffsets {
  readonly #length: number;
  readonly #increment: number;
  readonly #slopes: Slope[];
  #rotations: Uint32Array;

  constructor(length: number, increment: number) {
    this.#length = length;
    this.#increment = increment;
    this.#slopes = [1, -1].map((sign) => {
      const factor = gcd(increment + sign, length);
      const period = length / factor;
      return { sign, factor, period, inverse: modularInverse((increment + sign) / factor, period) };
    });
    // Rotations that add up to `pivot` are each other's mirror images, so half of them will do.
    const pivot = mod(1 - modularInverse(increment, length), length);
    const first = Math.ceil(pivot / 2);
    this.#rotations = new Uint32Array(Math.floor((pivot + length) / 2) - first + 1);
    for (let k = 0; k < this.#rotations.length; k++) this.#rotations[k] = first + k;
  }

  get size(): number {
    return this.#rotations.length;
  }

  rules(): LinearRule[] {
    const increment = this.#increment;
    return Array.from(this.#rotations, (n) => ({
      increment,
      offset: (n * increment) % this.#length,
    }));
  }

  /** Keeps the offsets with the fewest pairs at a depth, and returns that number. */
  narrow(depth: number, scratch: Uint32Array): number {
    const length = this.#length;
    const leastStep = Math.max(1, depth - length + 1);
    let hasPairs = false;
    for (const { sign, factor, period, inverse } of this.#slopes) {
      if (depth % factor !== 0) continue;
      const first = leastStep + mod(sign * (depth / factor) * inverse - leastStep, period);
      for (let step = first; step < Math.min(depth, length); step += period) {
        if (!hasPairs) scratch.fill(0, 0, this.size);
        hasPairs = true;
        this.#addPairs(step, sign * (depth - step), scratch);
      }
    }
    return hasPairs ? this.#keepFewest(scratch) : 0;
  }

  /** Adds, for each offset, the pairs with table[k + step] - table[k] = difference. */
  #addPairs(step: number, difference: number, pairs: Uint32Array): void {
    const length = this.#length;
    const increment = this.#increment;
    const rotations = this.#rotations;
    const rise = difference < 0 ? length + difference : difference;
    let rotation = 0;
    let offset = 0;
    let wrapping = 0;
    for (let k = 0; k < rotations.length; k++) {
      if (k === 0 || rotations[k] - rotation > LONGEST_SLIDE) {
        rotation = rotations[k];
        offset = (rotation * increment) % length;
        // The pair that ends in an entry below r wraps, unless that is one of the first d.
        wrapping =
          rise -
          floorSum(step, length, increment, offset) +
          floorSum(step, length, increment, offset - rise);
      }
      // The first entry moves to the end, where it ends a pair and no longer starts one.
      for (; rotation < rotations[k]; rotation++) {
        wrapping += Number(offset < rise) - Number(offset >= length - rise);
        offset += increment;
        if (offset >= length) offset -= length;
      }
      pairs[k] += difference < 0 ? wrapping : length - step - wrapping;
    }
  }

  #keepFewest(pairs: Uint32Array): number {
    const rotations = this.#rotations;
    let fewest = pairs[0];
    for (let k = 1; k < rotations.length; k++) fewest = Math.min(fewest, pairs[k]);
    let kept = 0;
    for (let k = 0; k < rotations.length; k++) {
      if (pairs[k] === fewest) rotations[kept++] = rotations[k];
    }
    if (kept < rotations.length) this.#rotations = rotations.slice(0, kept);
    return fewest;
  }
}
