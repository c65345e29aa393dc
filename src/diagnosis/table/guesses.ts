import type { Interleaver, Resolved, Values } from '../../families/family.ts';
import { resolveGuess, tableOf } from '../../families/generate.ts';
import type { Table } from '../../math/permutation.ts';
import { InputError } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';

/** What a family guesses for some captures of one length: each pattern once, but not `meant`. */
export function* guessedTables(
  family: Interleaver,
  captures: readonly Uint32Array[],
  limits: Limits,
  meant?: Values,
): Generator<{ pattern: Resolved; table: Table }> {
  const tried = new Set([JSON.stringify(meant)]);
  for (const capture of captures) {
    for (const guess of family.guess?.(capture, meant) ?? []) {
      const pattern = resolveGuess(family, guess, limits);
      const key = JSON.stringify(pattern?.parameters);
      if (pattern?.length !== capture.length || tried.has(key)) continue;
      tried.add(key);
      try {
        yield { pattern, table: tableOf(family, pattern) };
      } catch (error) {
        // A family that searches for its table may give up, which is no fault of the caller's.
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
}
