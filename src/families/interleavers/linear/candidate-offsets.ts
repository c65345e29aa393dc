import { floorSum } from '../../../math/floor-sum.ts';
import { gcd, mod, modularInverse } from '../../../math/integers.ts';
import type { LinearRule } from '../../../math/linear.ts';

/** Two floor sums cost about as much as sliding this far. */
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
export class CandidateOffsets {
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
        // Each entry below r is reached by a wrap, unless it is one of the first d.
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
