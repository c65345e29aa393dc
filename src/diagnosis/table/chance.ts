/** Unrelated data passes a test with this margin about once in a million times. */
const MARGIN_NATS = 14;
/** An exact fit is a fact, so it only has to be worth more than what was spent on finding it. */
const EXACT_MARGIN_NATS = 1;

export interface Fit {
  readonly compared: number;
  readonly mismatches: number;
  /** How often one value would agree by luck. */
  readonly chance: number;
  /** The natural logarithm of how many hypotheses like this one could have been chosen. */
  readonly freedom: number;
}

/** Whether a fit is too good to be luck, by the Chernoff bound, and good enough to be of use. */
export function beatsChance({ compared, mismatches, chance, freedom }: Fit): boolean {
  const share = 1 - mismatches / compared;
  if (share < (1 + chance) / 2) return false;
  const term = (actual: number, expected: number) =>
    actual === 0 ? 0 : actual * Math.log(actual / expected);
  const surprise = compared * (term(share, chance) + term(1 - share, 1 - chance));
  return surprise >= freedom + (mismatches === 0 ? EXACT_MARGIN_NATS : MARGIN_NATS);
}
