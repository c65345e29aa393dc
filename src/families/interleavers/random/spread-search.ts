// The search for an S-random table. Its tables must be the same in every release, and any change to
// the draws or to the counting of misses and steps would change them.
import { MersenneTwister } from '../../../math/mersenne-twister.ts';
import { identity, type Table } from '../../../math/permutation.ts';

/** Misses in a row before earlier entries are drawn too, and before the attempt is given up. */
const MISSES_BEFORE_EXCHANGE = 64;
const MISSES_BEFORE_RESTART_PER_ENTRY = 16;

/** A comparison of neighbours is one step. A draw costs more: it reads anywhere in the table. */
const STEPS_PER_DRAW = 8;

/** The most steps that a search spends. */
export function budgetFor(length: number): number {
  return 20_000_000 + 180 * length;
}

/** Fills a table from its start. The values that are not placed yet wait in the rest of it. */
class Attempt {
  readonly table: Table;
  placed = 0;
  steps = 0;
  readonly #spread: number;
  readonly #random: MersenneTwister;
  /** For each band of `spread` values, the last position that took one; -spread if none has. */
  readonly #lastInBand: Int32Array;

  constructor(length: number, spread: number, random: MersenneTwister) {
    this.table = identity(length);
    this.#spread = spread;
    this.#random = random;
    this.#lastInBand = new Int32Array(Math.ceil(length / spread) + 2).fill(-spread);
  }

  /** Places one more entry, unless too many draws in a row miss or the steps run out. */
  advance(budget: number): boolean {
    const { table, placed } = this;
    const lastSettled = placed - this.#spread;
    const mostMisses = MISSES_BEFORE_RESTART_PER_ENTRY * table.length;
    for (let misses = 0; misses < mostMisses && this.steps < budget; misses++) {
      const waiting = this.#draw(placed, table.length - 1);
      if (this.#fitsNext(table[waiting])) return this.#place(waiting);
      if (misses < MISSES_BEFORE_EXCHANGE || lastSettled < 0) continue;
      // Near the end, no waiting value may fit. One then takes the place of an entry that does.
      const earlier = this.#draw(0, lastSettled);
      const helps = this.#fitsNext(table[earlier]);
      // After many misses any exchange is taken, since it gives a new value to try.
      if ((helps || misses >= table.length) && this.#fitsAt(earlier, table[waiting])) {
        this.#exchange(earlier, waiting);
        if (helps) return this.#place(waiting);
      }
    }
    return false;
  }

  #draw(first: number, last: number): number {
    this.steps += STEPS_PER_DRAW;
    return first + this.#random.upTo(last - first);
  }

  /** Of the last spread-1 entries, a band holds at most one, and only three bands are near. */
  #fitsNext(value: number): boolean {
    const band = this.#bandOf(value);
    for (let near = band - 1; near <= band + 1; near++) {
      const position = this.#lastInBand[near];
      if (this.placed - position < this.#spread && this.#isTooClose(position, value)) return false;
    }
    return true;
  }

  #fitsAt(position: number, value: number): boolean {
    const end = position + this.#spread;
    for (let near = Math.max(0, position - this.#spread + 1); near < end; near++) {
      this.steps++;
      if (near !== position && this.#isTooClose(near, value)) return false;
    }
    return true;
  }

  #isTooClose(position: number, value: number): boolean {
    return Math.abs(this.table[position] - value) < this.#spread;
  }

  #bandOf(value: number): number {
    return Math.floor(value / this.#spread) + 1;
  }

  #place(waiting: number): true {
    this.#exchange(this.placed, waiting);
    this.#lastInBand[this.#bandOf(this.table[this.placed])] = this.placed++;
    return true;
  }

  #exchange(first: number, second: number): void {
    const value = this.table[first];
    this.table[first] = this.table[second];
    this.table[second] = value;
  }
}

/**
 * A random table in which entries fewer than `spread` apart differ by at least `spread`, or
 * undefined if the budget runs out first.
 */
export function searchSpread(length: number, spread: number, seed: number): Table | undefined {
  const random = new MersenneTwister(seed);
  for (let left = budgetFor(length); left > 0; ) {
    const attempt = new Attempt(length, spread, random);
    while (attempt.advance(left)) {
      if (attempt.placed === length) return attempt.table;
    }
    left -= attempt.steps;
  }
  return undefined;
}
