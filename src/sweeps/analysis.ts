import { wrongKind } from '../families/reference.ts';
import { csvText } from '../formats/csv.ts';
import { type Inputs, input, type Validated } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { analyse, analysisFields, stepsToReport } from '../tools/analysis.ts';
import { expand, refuseLongerThanDeadline, sumOf, sweepsField } from './expand.ts';
import type { Sweeps } from './list.ts';

type Options = Inputs<typeof analysisFields>;
type Cell = string | number | boolean | null;

export const analysisRequest = input(
  { sweeps: sweepsField, ...analysisFields },
  { title: 'SweepAnalysisRequest', description: 'Sweeps of tables to measure.' },
);

/**
 * Measures every table of a sweep.
 *
 * @example
 * analyseSweep('ieee80222?stage=bit&length=*&option=a|optimal').rows.map((row) => row.minSpreadingDepth);
 */
export function analyseSweep(sweeps: Sweeps, options: Options = {}, limits = DEFAULT_LIMITS) {
  const { tasks, skipped } = planAnalysis(
    readInput(analysisRequest, { sweeps, ...options }, limits),
    limits,
  );
  return { rows: tasks.map(analyseRow), skipped };
}

/** The work as a task for each table, so that the command can share it between cores. */
export function planAnalysis(
  { sweeps, ...options }: Validated<typeof analysisRequest.properties>,
  limits: Limits,
) {
  const { members, skipped } = expand(sweeps, limits);
  const other = members.find(({ family }) => family.kind !== 'interleaver');
  if (other) throw wrongKind(other.family, 'Analysis', 'interleavers');
  const steps = sumOf(members, ({ length }) => stepsToReport(length, options.depths));
  refuseLongerThanDeadline(steps, limits);
  return { tasks: members.map(({ reference }) => ({ reference, options })), skipped, steps };
}

export function analyseRow({ reference, options }: { reference: string; options: Options }) {
  return { reference, ...analyse(reference, options) };
}

/** Rows of a sweep as CSV. A histogram is written as `depth:count`, separated by spaces. */
export function rowsAsCsv(rows: readonly object[]): string {
  const records = rows.map(
    (row) => new Map(Object.entries(row).flatMap(([name, value]) => cellsOf(name, value))),
  );
  const names = [...new Set(records.flatMap((record) => [...record.keys()]))];
  return csvText([
    names,
    ...records.map((record) => names.map((name) => record.get(name) ?? null)),
  ]);
}

function cellsOf(name: string, value: unknown): [string, Cell][] {
  if (Array.isArray(value)) {
    const words = value.map((each) =>
      typeof each === 'object' ? Object.values(each).join(':') : each,
    );
    return [[name, words.join(' ')]];
  }
  if (typeof value !== 'object' || value === null)
    return value === undefined ? [] : [[name, value as Cell]];
  return Object.entries(value).flatMap(([key, member]) => cellsOf(`${name}.${key}`, member));
}
