import type { Limits } from '../../schema/limits.ts';
import type { Budget } from '../budget.ts';
import type { ScoredFault } from '../fault.ts';
import { tableFaults } from '../faults/table/registry.ts';
import { capturedPair } from './capture.ts';
import type { Meant } from './evidence.ts';
import { allFaultsOf, bestOf, explain } from './explanations.ts';
import { Guesses } from './guesses.ts';
import { outputOf } from './hypothesis.ts';
import { searchHypotheses } from './search.ts';

/** A hypothesis about one stage of a chain, with what the stage then gives. */
export interface Prediction {
  readonly faults: readonly ScoredFault[];
  /** The sentences of the faults, with no count of mismatches. */
  readonly detail: string;
  readonly url: string | null;
  /** NaN where the fault leaves a value open, as before a delayed table. */
  readonly output: Float64Array;
}

/**
 * The faults that turn a stage's input into its output, best first. The input is whole blocks. A NaN
 * in the output is a value that could not be recovered, and counts for nothing.
 */
export function tableHypotheses(
  meant: Omit<Meant, 'indexBase'>,
  { input, output }: { input: Float64Array; output: Float64Array },
  limits: Limits,
  budget: Budget,
): Prediction[] {
  const capture = { ...capturedPair(input, output, meant.table), hasGaps: true };
  const inquiry = {
    meant: { ...meant, indexBase: 0 as const },
    capture,
    budget,
    guesses: new Guesses(limits, budget),
  };
  return bestOf(searchHypotheses(inquiry, tableFaults), capture)
    .filter((hypothesis) => allFaultsOf(hypothesis).length > 0)
    .map((hypothesis) => {
      const { detail, url } = explain({ ...hypothesis, wrong: 0 }, inquiry);
      const { at } = outputOf(hypothesis.steps, meant.table);
      return { faults: allFaultsOf(hypothesis), detail, url, output: output.map((_, i) => at(i)) };
    });
}
