import { bitLength } from './integers.ts';
import type { Table } from './permutation.ts';

export interface DepthCount {
  readonly depth: number;
  /** How many pairs of positions have that depth. */
  readonly count: number;
}

/** Past `pairs` pairs, the largest depths are dropped, but never the first `exempt`. */
interface PairBudget {
  readonly pairs: number;
  readonly exempt: number;
}

export interface Histogram {
  /** Smallest depth first. */
  readonly histogram: DepthCount[];
  /** Whether the budget left fewer depths than were wanted. Those left are the most that fit. */
  readonly isCut: boolean;
}

const NO_BUDGET: PairBudget = { pairs: Infinity, exempt: 0 };

/** The `wanted` smallest values of (i'-i) + |table[i'] - table[i]| over all pairs i < i'. */
export function depthHistogram(table: Table, wanted: number, budget = NO_BUDGET): Histogram {
  const counter = new DistanceCounter(2 * table.length, wanted, budget);
  sweep(table, 'sum', counter);
  return counter.result();
}

/** The least, over pairs, of the larger of the two distances; null if there is no pair. */
export function spreadOf(table: Table): number | null {
  const counter = new DistanceCounter(table.length, 1, NO_BUDGET);
  sweep(table, 'larger', counter);
  return counter.result().histogram[0]?.depth ?? null;
}

/** Counts the smallest distances seen so far. */
class DistanceCounter {
  /** No larger distance can be among the smallest. It only shrinks, so no count misses a pair. */
  reach: number;
  readonly #counts: Uint32Array;
  readonly #kept: number[] = [];
  readonly #wanted: number;
  readonly #budget: PairBudget;
  #pairs = 0;
  #isOverBudget = false;

  constructor(reach: number, wanted: number, budget: PairBudget) {
    this.reach = reach;
    this.#counts = new Uint32Array(reach + 1);
    this.#wanted = wanted;
    this.#budget = budget;
  }

  add(distance: number): void {
    this.#pairs++;
    if (this.#counts[distance]++ > 0) return;
    const kept = this.#kept;
    kept.splice(kept.findLastIndex((each) => each < distance) + 1, 0, distance);
    if (kept.length > this.#wanted) this.#dropLargest();
    if (kept.length === this.#wanted) this.reach = kept[kept.length - 1];
  }

  keepToBudget(): void {
    while (this.#pairs > this.#budget.pairs && this.#kept.length > this.#budget.exempt) {
      this.#dropLargest();
      this.#isOverBudget = true;
    }
  }

  result(): Histogram {
    return {
      histogram: this.#kept.map((depth) => ({ depth, count: this.#counts[depth] })),
      isCut: this.#isOverBudget && this.#kept.length < this.#wanted,
    };
  }

  #dropLargest(): void {
    const [largest] = this.#kept.splice(-1);
    this.#pairs -= this.#counts[largest];
    this.reach = largest - 1;
  }
}

/**
 * Counts every pair that is within the counter's reach, in one pass.
 *
 * Earlier positions are chained, newest first, in bands of values about half the reach wide, so a
 * position meets only those in a box of the reach's size. Points with k distinct distances number
 * at most (k+1)^2, which bounds what a box holds whatever the table is.
 */
function sweep(table: Table, measure: 'sum' | 'larger', counter: DistanceCounter): void {
  const { length } = table;
  const isSum = measure === 'sum';
  const previous = new Int32Array(length);
  let newest = new Int32Array(0);
  let shift = -1;

  const chain = (position: number) => {
    const band = table[position] >> shift;
    previous[position] = newest[band];
    newest[band] = position;
  };

  for (let position = 0; position < length; position++) {
    const fittingShift = Math.max(bitLength(counter.reach) - 2, 0);
    if (fittingShift !== shift) {
      shift = fittingShift;
      newest = new Int32Array((length >> shift) + 1).fill(-1);
      for (let i = Math.max(position - counter.reach, 0); i < position; i++) chain(i);
    }
    const value = table[position];
    const lastBand = Math.min(value + counter.reach, length) >> shift;
    for (let band = Math.max(value - counter.reach, 0) >> shift; band <= lastBand; band++) {
      const gap = isSum ? Math.max((band << shift) - value, value - ((band + 1) << shift), 0) : 0;
      const oldest = Math.max(position - counter.reach + gap, 0);
      for (let other = newest[band]; other >= oldest; other = previous[other]) {
        const rise = Math.abs(value - table[other]);
        const distance = isSum ? position - other + rise : Math.max(position - other, rise);
        if (distance <= counter.reach) counter.add(distance);
      }
    }
    chain(position);
    counter.keepToBudget();
  }
}
