const LEHMER_MULTIPLIER = 48_271;
const LEHMER_MODULUS = 2 ** 31 - 1;

/** The steps that a search has left, and its random draws. It uses no clock, so answers repeat. */
export class Budget {
  #steps: number;
  #state = 1;

  constructor(steps: number) {
    this.#steps = steps;
  }

  get isSpent(): boolean {
    return this.#steps <= 0;
  }

  spend(steps: number): void {
    this.#steps -= steps;
  }

  /** The next of a fixed series of draws, in 0..count-1. */
  draw(count: number): number {
    this.#state = (this.#state * LEHMER_MULTIPLIER) % LEHMER_MODULUS;
    return this.#state % count;
  }
}
