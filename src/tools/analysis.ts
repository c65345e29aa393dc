import type { Interleaver, Resolved } from '../families/family.ts';
import { about, resolvePattern, tableOf } from '../families/generate.ts';
import { type PatternOrReference, select } from '../families/pattern.ts';
import { readQuery, wrongKind } from '../families/reference.ts';
import {
  adjacentPairsKept,
  delays,
  dispersion,
  fixedPoints,
  ringBound,
  worstErrorsPerCodeword,
} from '../math/measures.ts';
import { invert, type Table } from '../math/permutation.ts';
import { spreadOf } from '../math/spreading.ts';
import { directionField, indexBaseField } from '../schema/conventions.ts';
import { conflict } from '../schema/errors.ts';
import { type Inputs, input, integer, optional, type Validated } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { type Numbers, numbersOf } from '../schema/lists.ts';
import { readInput } from '../schema/read.ts';
import { depthsField, smallestDepths, stepsForHistogram } from './depths.ts';
import { asPermutation } from './own-table.ts';

/** Dispersion alone visits every pair. */
export const LONGEST_FOR_DISPERSION = 8192;

const SIZE_RANGE = { minimum: 1, maximum: DEFAULT_LIMITS.tableLength };

export const analysisFields = {
  depths: depthsField,
  burst: optional(
    integer('With `codeword`: the number of successive outputs that a burst spoils.', SIZE_RANGE),
  ),
  codeword: optional(
    integer('With `burst`: the number of successive inputs in a codeword.', SIZE_RANGE),
  ),
  direction: directionField,
};
export const ownAnalysisFields = { indexBase: indexBaseField, ...analysisFields };
const ownAnalysisOptions = input(ownAnalysisFields);

type Options = Validated<typeof analysisFields>;

/**
 * Measures how well a table spreads its entries: a family's table, or your own as `{ table }`.
 *
 * @example
 * analyse(pattern('lte-turbo', { length: 1056 })).minSpreadingDepth;
 * analyse('block?rows=16&columns=64', { burst: 32, codeword: 64 }).worstErrorsPerCodeword; // 2
 * analyse({ table: [2, 4, 1, 3] }, { indexBase: 1 }).spread;
 */
export function analyse(
  subject: PatternOrReference,
  options?: Inputs<typeof analysisFields>,
): ReturnType<typeof analysePattern>;
export function analyse(
  own: { table: Numbers },
  options?: Inputs<typeof ownAnalysisFields>,
): ReturnType<typeof reportOn>;
export function analyse(subject: PatternOrReference | { table: Numbers }, options = {}) {
  if (typeof subject === 'object' && 'table' in subject) {
    const query = readInput(ownAnalysisOptions, options, DEFAULT_LIMITS);
    return reportOn(asPermutation(numbersOf(subject.table, 'table'), query.indexBase), query);
  }
  const { family, given } = select(subject, options);
  if (family.kind !== 'interleaver') throw wrongKind(family, 'Analysis', 'an interleaver');
  const query = readQuery(family, given, analysisFields, DEFAULT_LIMITS);
  return analysePattern(family, resolvePattern(family, query, DEFAULT_LIMITS), query);
}

export function analysePattern(family: Interleaver, resolved: Resolved, options: Options) {
  return { ...about(family, resolved), ...reportOn(tableOf(family, resolved), options) };
}

export function stepsToReport(length: number, depths: number): number {
  const forDispersion = Math.min(length, LONGEST_FOR_DISPERSION) ** 2 / 4;
  return stepsForHistogram(length, depths) + stepsForHistogram(length, 1) + forDispersion + length;
}

/** The options of an analysis and nothing else, checked against the table's length. */
export function resolveAnalysis({ depths, burst, codeword, direction }: Options, length: number) {
  if ((burst === undefined) !== (codeword === undefined)) {
    const [given, missing] = burst === undefined ? ['codeword', 'burst'] : ['burst', 'codeword'];
    throw conflict(
      missing,
      `${given} goes with ${missing}. Send both, such as burst=${burst ?? Math.min(32, length)} and codeword=${codeword ?? Math.min(64, length)}.`,
    );
  }
  if (burst !== undefined && burst > length) {
    throw conflict(
      'burst',
      `A burst of ${burst} is longer than the table. Use burst=${length} or less.`,
    );
  }
  return { depths, burst, codeword, direction };
}

export function reportOn(given: Table, options: Options) {
  const { length } = given;
  const { depths, burst, codeword, direction } = resolveAnalysis(options, length);
  const table = direction === 'deinterleave' ? invert(given) : given;
  const histogram = smallestDepths(table, depths);
  return {
    length,
    minSpreadingDepth: histogram[0]?.depth ?? null,
    ringBound: ringBound(length),
    histogram,
    spread: spreadOf(table),
    adjacentPairsKept: adjacentPairsKept(table),
    fixedPoints: fixedPoints(table),
    dispersion: length > LONGEST_FOR_DISPERSION ? null : dispersion(table),
    ...delays(table),
    ...(burst !== undefined &&
      codeword !== undefined && {
        burst,
        codeword,
        worstErrorsPerCodeword: worstErrorsPerCodeword(table, burst, codeword),
      }),
  };
}
