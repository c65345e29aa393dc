import { urlOf } from '../../families/addresses.ts';
import { interleavers } from '../../families/registry.ts';
import { BEYOND_CHANCE } from '../../math/description-length.ts';
import { commonest, scatteredPositions } from '../../math/voting.ts';
import type { Direction, IndexBase } from '../../schema/conventions.ts';
import { conflict, invalid } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import type { Budget } from '../budget.ts';
import { bitsForPattern } from '../faults/table/other-table.ts';
import { tableFaults } from '../faults/table/registry.ts';
import { tooShort, type Warning } from '../verdict.ts';
import { hasLists, type RatedCandidate, rankCandidates, type TableCandidate } from './candidate.ts';
import { capturedPair, capturedTable } from './capture.ts';
import { type Entries, inverseOf, ruleEntries, toGuessTable } from './entries.ts';
import { allFaultsOf, bestOf } from './explanations.ts';
import { type Guess, Guesses } from './guesses.ts';
import { forneyCandidates } from './identify-forney.ts';
import { type Reading, readingsOfPair, readingsOfTable } from './readings.ts';
import { searchHypotheses } from './search.ts';
import { budgetFor, checkedLists, type TableLists } from './verify.ts';

/** What `identify` says of a table, or of an input and its output. */
export interface TableIdentification {
  /** Best first. Empty if nothing fits. */
  readonly candidates: readonly TableCandidate[];
  readonly warnings: readonly Warning[];
}

const PROBES = 48;
const FEWEST_VALUES = 16;

/** A candidate states its own table, direction and base, so those are no faults of it. */
const DEPARTURES = tableFaults.filter(
  ({ part, name }) => part !== 'table' && part !== 'inverse' && name !== 'one-based',
);

/** Finds the patterns that give a table or part of one, or that turn an input into an output. */
export function identifyTable(lists: TableLists, limits: Limits): TableIdentification {
  const { values, input } = checkedLists(lists);
  const fraction = input
    ? -1
    : values.findIndex((value) => !Number.isInteger(value) && !Number.isNaN(value));
  if (fraction !== -1) {
    throw invalid(
      'table',
      `table[${fraction}] is ${values[fraction]}, but a table holds whole numbers.`,
    );
  }
  if (input?.every((value) => value === input[0])) {
    throw conflict(
      'input',
      `Every input value is ${input[0]}, so any table would fit. Give the device values that differ, such as a ramp.`,
    );
  }
  const budget = budgetFor(2 * values.length);
  const search = new Identification(values, input, limits, budget);
  const readings = input ? readingsOfPair(input, values) : readingsOfTable(values, interleavers);
  const rated = forneyCandidates(values, input, limits);
  const isFound = () => rated.some(({ mismatches }) => mismatches === 0);
  for (let round = 0; readings.some(({ lengths }) => round < lengths.length); round++) {
    for (const reading of readings) {
      for (const length of new Set(reading.lengths[round]))
        rated.push(...search.fit(reading, length));
    }
    // The second round is where a delay or a base address is allowed for.
    if (isFound() || (round > 0 && rated.length > 0)) break;
  }
  const candidates = rankCandidates(rated);
  return {
    candidates,
    warnings: [
      ...warningsFor(candidates, values.length, Boolean(input)),
      ...(isFound() ? [] : budget.warnings()),
    ],
  };
}

function warningsFor([best]: readonly TableCandidate[], count: number, isPair: boolean): Warning[] {
  if (!best) return count < FEWEST_VALUES ? [tooShort(count, FEWEST_VALUES, 'values')] : [];
  if (isPair || !best.faults.some(({ parameters }) => 'missing' in parameters)) return [];
  const detail =
    'This is part of a table, and tables of other lengths may start in the same way. Send the whole table to be sure of its length.';
  return [{ name: 'partial-table', detail }];
}

/** Has the families guess from each reading, and holds their guesses against the capture. */
class Identification {
  private readonly values: Float64Array;
  private readonly input?: Float64Array;
  private readonly limits: Limits;
  private readonly budget: Budget;
  private readonly guesses: Guesses;
  private readonly rated = new Set<string>();

  constructor(
    values: Float64Array,
    input: Float64Array | undefined,
    limits: Limits,
    budget: Budget,
  ) {
    [this.values, this.input, this.limits, this.budget] = [values, input, limits, budget];
    this.guesses = new Guesses(limits, budget);
  }

  fit({ entries, indexBase }: Reading, length: number): RatedCandidate[] {
    if (length > this.limits.tableLength || !this.budget.spend(4 * length)) return [];
    const table = ruleEntries(length, length, entries.at);
    const forward = {
      interleave: toGuessTable(table, length),
      deinterleave: toGuessTable(inverseOf(table), length),
    };
    return interleavers.flatMap((family) =>
      (['interleave', 'deinterleave'] as const).flatMap((direction) =>
        this.guesses.of(family, forward[direction]).flatMap((guess) => {
          const key = `${guess.reference} ${direction} ${indexBase}`;
          const directed = direction === 'interleave' ? guess.table : inverseOf(guess.table);
          if (this.rated.has(key) || !this.mayFit(directed, entries)) return [];
          this.rated.add(key);
          return this.rate(guess, direction, indexBase);
        }),
      ),
    );
  }

  /** A quick look: the entries are the table's at one lag, or it gives the output for the input. */
  private mayFit(table: Entries, entries: Entries): boolean {
    const { input, values } = this;
    const { length } = table;
    const lags = scatteredPositions(entries.length, PROBES).map(
      (i) => (i - table.find(entries.at(i)) + length) % length,
    );
    if (commonest(lags, 1, 0.4 * lags.length).length > 0) return true;
    if (!input) return false;
    const positions = scatteredPositions(Math.min(input.length, values.length), PROBES);
    const right = positions.filter(
      (i) => input[i - (i % length) + table.at(i % length)] === values[i],
    );
    return right.length > 0.8 * positions.length;
  }

  private rate(guess: Guess, direction: Direction, indexBase: IndexBase): RatedCandidate[] {
    const { values, input, budget, guesses } = this;
    const { family, parameters, table } = guess;
    if (!budget.spend(values.length)) return [];
    const capture = input ? capturedPair(input, values, table) : capturedTable(values, table);
    const meant = { table, direction, indexBase, isPermutation: true };
    const hypotheses = searchHypotheses({ meant, capture, budget, guesses }, DEPARTURES);
    // A whole table that is exactly a family's is a fact, however short it is.
    const [plain] = hypotheses;
    const isExact =
      plain.mismatches === 0 &&
      plain.missing === 0 &&
      capture.chance * table.length < 2 &&
      !hasLists(parameters);
    const [best] = isExact ? [plain] : bestOf(hypotheses, capture);
    const bits = bitsForPattern(guess);
    if (!best || (!isExact && best.saving - bits < BEYOND_CHANCE)) return [];
    const url = urlOf(family, { ...parameters, direction, indexBase });
    return [
      {
        family,
        parameters,
        direction,
        indexBase,
        url,
        faults: allFaultsOf(best),
        mismatches: best.mismatches,
        score: bits + best.score,
      },
    ];
  }
}
