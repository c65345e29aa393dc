import { urlOf } from '../../families/addresses.ts';
import { interleavers } from '../../families/registry.ts';
import { BEYOND_CHANCE } from '../../math/description-length.ts';
import { commonest, scatteredPositions } from '../../math/voting.ts';
import type { Direction, IndexBase } from '../../schema/conventions.ts';
import { conflict, invalid } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import type { Budget } from '../budget.ts';

import { lateBlock } from '../faults/table/late-block.ts';
import { oneBased } from '../faults/table/one-based.ts';
import { bitsForPattern } from '../faults/table/other-table.ts';
import { tableFaults } from '../faults/table/registry.ts';
import { scoreOf } from '../score.ts';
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

/** A guess that is worth holding against the whole capture. */
interface Suspect {
  readonly guess: Guess;
  readonly direction: Direction;
  readonly indexBase: IndexBase;
  readonly agreement: number;
}

const PROBES = 48;
const LEAST_AGREEMENT = 0.4;
const FEWEST_VALUES = 16;

/**
 * The ways in which a capture may depart from a candidate. A candidate states its own table,
 * direction and base, and a guess that passed the quick look needs no long shots.
 */
const DEPARTURES = tableFaults.filter(
  (fault) =>
    !['table', 'inverse'].includes(fault.part) &&
    fault !== oneBased &&
    !fault.hidesOthers &&
    (!fault.isSpeculative || fault === lateBlock),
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
  // The first round takes the capture as it is, and the second allows for a delay or a base address.
  const isSettled = (round: number) =>
    rated.some(({ mismatches, faults }) =>
      round > 1 ? mismatches <= values.length / 20 : mismatches === 0 && faults.length === 0,
    );
  const rounds = Math.max(0, ...readings.map(({ lengths }) => lengths.length));
  for (let round = 0; round < rounds && !isSettled(round); round++) {
    const suspects = readings.flatMap((reading) =>
      [...new Set(reading.lengths[round])].flatMap((length) => search.suspects(reading, length)),
    );
    const best = Math.max(...suspects.map(({ agreement }) => agreement));
    rated.push(
      ...suspects
        .filter(({ agreement }) => agreement >= best - 0.15)
        .flatMap((each) => search.rate(each)),
    );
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

  /** The families' guesses for a table of one length that pass a quick look. */
  suspects({ entries, indexBase }: Reading, length: number): Suspect[] {
    if (length > this.limits.tableLength || !this.budget.spend(8 * length)) return [];
    const table = ruleEntries(length, length, entries.at);
    const forward = {
      interleave: toGuessTable(table, length),
      deinterleave: toGuessTable(inverseOf(table), length),
    };
    return interleavers
      .flatMap((family) =>
        (['interleave', 'deinterleave'] as const).flatMap((direction) =>
          this.guesses.of(family, forward[direction]).map((guess) => ({
            guess,
            direction,
            indexBase,
            agreement: this.agreementOf(guess.table, direction, entries),
          })),
        ),
      )
      .filter(({ agreement }) => agreement >= LEAST_AGREEMENT);
  }

  /** The share of some entries that are the table's at one lag, or of outputs that it gives. */
  private agreementOf(forward: Entries, direction: Direction, entries: Entries): number {
    const { input, values } = this;
    const { length } = forward;
    const table = direction === 'interleave' ? forward : inverseOf(forward);
    const lags = scatteredPositions(entries.length, PROBES).map(
      (i) => (i - table.find(entries.at(i)) + length) % length,
    );
    const [lag] = commonest(lags);
    const share = lags.filter((each) => each === lag).length / lags.length;
    if (!input) return share;
    const positions = scatteredPositions(Math.min(input.length, values.length), 2 * PROBES);
    const right = positions.filter(
      (i) => input[i - (i % length) + table.at(i % length)] === values[i],
    );
    // Half of the bits agree by luck.
    return Math.max(share, (2 * right.length) / positions.length - 1);
  }

  rate({ guess, direction, indexBase }: Suspect): RatedCandidate[] {
    const key = `${guess.reference} ${direction} ${indexBase}`;
    if (this.rated.has(key)) return [];
    this.rated.add(key);
    const { values, input, budget, guesses } = this;
    const { family, parameters, table } = guess;
    if (!budget.spend((input ? 8 : 2) * values.length)) return [];
    const capture = input ? capturedPair(input, values, table) : capturedTable(values, table);
    const bits = bitsForPattern(guess);
    if (table.length !== values.length && capture.evidenceBits < bits + BEYOND_CHANCE) return [];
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
    if (!best) return [];
    const saving = Math.min(best.saving, capture.evidenceBits - scoreOf(best.faults, 0)) - bits;
    if (!isExact && saving < BEYOND_CHANCE) return [];
    // Tables of nearly the same length agree in many of their first entries.
    if (best.missing > 0 && best.wrong > best.predicted / 10) return [];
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
