import { choicesOf } from '../../families/choices.ts';
import type { Interleaver, Resolved, Values } from '../../families/family.ts';
import { resolveGuess, stepsToGenerate, tableOf } from '../../families/generate.ts';
import type { Table } from '../../math/permutation.ts';
import { UNKNOWN } from '../../math/voting.ts';
import { InputError } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import type { Budget } from '../budget.ts';
import { type Entries, tableEntries } from './entries.ts';

/** A pattern that a device may use. Its table is zero-based, in the direction `interleave`. */
export interface Guess {
  readonly family: Interleaver;
  readonly parameters: Values;
  readonly reference: string;
  readonly table: Entries;
}

/** About what one call of a family's `guess` costs: it votes on some entries. */
const STEPS_PER_GUESS = 4000;

/** A family with a seed makes whole tables to try its seeds, if gaps leave it nothing to vote on. */
function stepsToGuess({ roles }: Interleaver, capture: Table): number {
  const hasGaps = roles?.state && capture.subarray(-8).includes(UNKNOWN);
  return STEPS_PER_GUESS + (hasGaps && capture.length > 65_536 ? 64 * capture.length : 0);
}

export function referenceOf({ id }: Interleaver, parameters: Values): string {
  const pairs = Object.entries(parameters).map(([name, value]) => [name, String(value)]);
  return `${id}?${new URLSearchParams(pairs as [string, string][])}`;
}

/** Asks families what may have made a table, and makes each pattern once. */
export class Guesses {
  private readonly made = new Map<string, Guess | undefined>();
  private readonly limits: Limits;
  private readonly budget: Budget;

  constructor(limits: Limits, budget: Budget) {
    [this.limits, this.budget] = [limits, budget];
  }

  /** The family's patterns that may have made a capture of this length, other than `meant`. */
  of(family: Interleaver, capture: Table, meant?: Values): Guess[] {
    if (!family.guess || !this.budget.spend(stepsToGuess(family, capture))) return [];
    const meantReference = meant && referenceOf(family, meant);
    return family.guess(capture, meant).flatMap((query) => {
      const pattern = resolveGuess(family, query, this.limits);
      if (pattern?.length !== capture.length) return [];
      const reference = referenceOf(family, pattern.parameters);
      if (reference === meantReference) return [];
      if (!this.made.has(reference))
        this.made.set(reference, this.make(family, pattern, reference));
      return this.made.get(reference) ?? [];
    });
  }

  /** A guess that `of` has given. */
  named(reference: string): Guess {
    const guess = this.made.get(reference);
    if (!guess) throw new Error(`${reference} was never guessed`);
    return guess;
  }

  private make(family: Interleaver, pattern: Resolved, reference: string): Guess | undefined {
    if (!this.budget.spend(2 * stepsToGenerate(family, pattern))) return undefined;
    try {
      const table = tableEntries(tableOf(family, pattern));
      return { family, parameters: pattern.parameters, reference, table };
    } catch (error) {
      // A family that searches for its table may give up, which is no fault of the caller's.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

/** The bits that state some parameters of a guess. Its length is known from the capture. */
export function bitsForParameters({ family, table }: Guess, parameters: Values): number {
  const choices = choicesOf(family);
  const bitsPerNumber = Math.log2(table.length);
  return Object.entries(parameters).reduce((bits, [name, value]) => {
    if (value === table.length) return bits;
    if (typeof value === 'object') return bits + value.length * Math.log2(2 + Math.max(...value));
    if (name in choices) return bits + Math.log2(choices[name].length);
    // A length has few divisors, so the sides of a block are cheap.
    const isDivisor = typeof value === 'number' && value > 1 && table.length % value === 0;
    return bits + (isDivisor ? bitsPerNumber / 2 : bitsPerNumber);
  }, 0);
}
