import type { Table } from '../math/permutation.ts';
import { type DepthCount, depthHistogram } from '../math/spreading.ts';
import { conflict } from '../schema/errors.ts';
import { integer } from '../schema/fields.ts';

export const DEFAULT_DEPTHS = 10;
export const DEPTHS_RANGE = { minimum: 1, maximum: 100 };
export const STEP_LIMIT = 100_000_000;
// Not toLocaleString, whose first call takes longer than making a table.
const STATED_LIMIT = String(STEP_LIMIT).replace(/\B(?=(\d{3})+$)/g, ',');

export const depthsField = integer(
  `How many of the smallest depths the histogram holds. Each pair that it counts is a step: past ` +
    `${STATED_LIMIT} steps, more than ${DEFAULT_DEPTHS} depths are a 422 that names the most that fit.`,
  { ...DEPTHS_RANGE, default: DEFAULT_DEPTHS },
);

/** A square lattice is the costly case: each entry has about depths^2 / 2 pairs to count. */
export function stepsForHistogram(length: number, depths: number): number {
  return length * Math.min(length, 10 + depths ** 2 / 2);
}

export function smallestDepths(table: Table, depths: number): DepthCount[] {
  const budget = { pairs: STEP_LIMIT, exempt: DEFAULT_DEPTHS };
  const { histogram, isCut } = depthHistogram(table, depths, budget);
  if (!isCut) return histogram;
  throw conflict(
    'depths',
    `depths=${depths} would take more than ${STATED_LIMIT} steps on this table, one for each ` +
      `pair counted. Use depths=${histogram.length} or fewer.`,
  );
}
