import type { Interleaver, Resolved } from '../families/family.ts';
import { about, resolvePattern, tableOf } from '../families/generate.ts';
import { type Branching, COLUMNS, dealtTo } from '../families/interleavers/umts/branches.ts';
import { edch4pam, edchBranching } from '../families/interleavers/umts/edch-4pam.ts';
import { hsdsch, hsdschBranching } from '../families/interleavers/umts/hsdsch.ts';
import { adjacentPairsKept } from '../math/measures.ts';
import type { Table } from '../math/permutation.ts';
import { type IndexBase, indexBaseField } from '../schema/conventions.ts';
import { type Inputs, input } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';

/** Coded bits arrive as systematic, parity 1, parity 2. */
const BITS_PER_CODE_STEP = 3;
/** Each branch fills its own bits of a symbol, the first branch the most reliable ones. */
const RELIABILITY_BY_BRANCH = ['R', 'RU', 'RMU'];

export const edchLayoutQuery = input({ ...edch4pam.query.properties, indexBase: indexBaseField });
export const hsdschLayoutQuery = input({ ...hsdsch.query.properties, indexBase: indexBaseField });

/**
 * Shows where the 4PAM E-DCH interleaver puts each bit, and how reliably it is sent.
 *
 * @example
 * getEdch4pamLayout({ length: 60, scheme: 'baseline' }).inputReliability; // 'RURURU...'
 */
export function getEdch4pamLayout(options: Inputs<typeof edchLayoutQuery.properties>) {
  const query = readInput(edchLayoutQuery, options, DEFAULT_LIMITS);
  const pattern = resolvePattern(edch4pam, query, DEFAULT_LIMITS);
  return layoutOf(
    edch4pam,
    pattern,
    edchBranching({ length: pattern.length, scheme: query.scheme }),
    query.indexBase,
  );
}

/**
 * Shows where the HS-DSCH interleaver puts each bit, and how reliably it is sent.
 *
 * @example
 * getHsdschLayout({ modulation: '16qam' }).bitsPerSymbol; // 4
 */
export function getHsdschLayout(options: Inputs<typeof hsdschLayoutQuery.properties>) {
  const query = readInput(hsdschLayoutQuery, options, DEFAULT_LIMITS);
  return layoutOf(hsdsch, hsdsch.resolve(query), hsdschBranching(query), query.indexBase);
}

function layoutOf(
  family: Interleaver,
  pattern: Resolved,
  branching: Branching,
  indexBase: IndexBase,
) {
  const table = tableOf(family, pattern);
  const reliability = inputReliability(branching);
  return {
    ...about(family, pattern),
    length: pattern.length,
    indexBase,
    bitsPerSymbol: bitsPerSymbol(branching),
    ...placement(table, branching, indexBase),
    inputReliability: reliability,
    longestReliabilityRun: longestRun(reliability),
    adjacentPairsKept: adjacentPairsKept(table),
    systematicParityPairsKept: adjacentPairsKept(table, BITS_PER_CODE_STEP),
  };
}

/** One turn of every branch makes a symbol. */
function bitsPerSymbol({ branches, collected }: Branching): number {
  return branches * collected;
}

/** By output position: the bit's branch, row and column, and its place in a symbol. */
function placement(table: Table, branching: Branching, indexBase: IndexBase) {
  const byOutput = (read: (input: number, output: number) => number) =>
    table.map((input, output) => read(input, output) + indexBase);
  const symbolSize = bitsPerSymbol(branching);
  return {
    indices: byOutput((input) => input),
    branch: byOutput((input) => dealtTo(input, branching).branch),
    row: byOutput((input) => Math.floor(dealtTo(input, branching).bit / COLUMNS)),
    column: byOutput((input) => dealtTo(input, branching).bit % COLUMNS),
    symbol: byOutput((_input, output) => Math.floor(output / symbolSize)),
    bitInSymbol: byOutput((_input, output) => output % symbolSize),
  };
}

/** A letter for each input position. */
function inputReliability(branching: Branching): string {
  const { length, branches, dealt } = branching;
  const oneRound = [...RELIABILITY_BY_BRANCH[branches - 1]].map((letter) => letter.repeat(dealt));
  return oneRound.join('').repeat(length / (branches * dealt));
}

export function longestRun(letters: string): number {
  let longest = 0;
  let start = 0;
  for (let i = 0; i < letters.length; i++) {
    if (letters[i] !== letters[start]) start = i;
    longest = Math.max(longest, i - start + 1);
  }
  return longest;
}
