import type { Interleaver } from '../../families/family.ts';
import { about, resolvePattern, tableOf } from '../../families/generate.ts';
import { bitLength, nearestMultiples } from '../../math/integers.ts';
import { invert, type Table } from '../../math/permutation.ts';
import type { ByteOrder, Direction, IndexBase } from '../../schema/conventions.ts';
import { conflict, invalid, listed } from '../../schema/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import { Budget } from '../budget.ts';
import { tableFaults } from '../faults/table/registry.ts';
import { withRivals } from '../score.ts';
import {
  compare,
  framesOf,
  type NamedFault,
  repeatField,
  tooShort,
  type Verdict,
  type Warning,
} from '../verdict.ts';
import { capturedPair, capturedTable, type TableCapture } from './capture.ts';
import { mapEntries, tableEntries } from './entries.ts';
import type { Meant } from './evidence.ts';
import { bestOf, explain } from './explanations.ts';
import { Guesses } from './guesses.ts';
import { addressProfile } from './profile.ts';
import { searchHypotheses } from './search.ts';
import { PositionIndex } from './stimulus.ts';
import { type TableFault, tableFault } from './table-fault.ts';

/** A device's table, or its input and output. NaN stands for a simulator's `x` or `z`. */
export type TableLists = Partial<Record<'table' | 'input' | 'output', Float64Array>>;

/** What `verify` says of a table. */
export type TableVerdict = ReturnType<typeof about> & Verdict;

/** The options of a table's verify, beside its conventions. */
export const verifyTableFields = { repeat: repeatField };

/** Another table that the device may have, where the caller knows more than the registry does. */
export interface Alternative {
  readonly indices: Table;
  readonly fault: NamedFault;
  /** The bits that state the fault's parameters. */
  readonly cost: number;
  readonly sentence: string;
  readonly url: string | null;
}

/** A table of no family, or an index map. */
export interface Indices {
  /** Zero-based: out[i] = in[indices[i]]. */
  readonly indices: Table;
  /** For a map: the values in a block of its input. Left out, the indices are a permutation. */
  readonly inputLength?: number;
  /** For a rate matcher: the cells that it reads from k0 on. */
  readonly circularBuffer?: Int32Array;
  /** What a captured table counts from. */
  readonly indexBase?: IndexBase;
  readonly repeat?: boolean;
  /** Called only for a mismatch. */
  alternatives?(): Iterable<Alternative>;
}

const MOST_FRAMES = 65_536;
/** Enough to state two faults and still beat chance. */
const BITS_FOR_DIAGNOSIS = 64;

/** The work that a diagnosis may take: enough for every search, up to about 100,000 values. */
export function budgetFor(values: number): Budget {
  return new Budget(24_000_000 + 16 * values);
}

export function verifyTable(
  family: Interleaver,
  query: { direction: Direction; indexBase: IndexBase; repeat?: boolean; byteOrder?: ByteOrder },
  lists: TableLists,
  limits: Limits,
): TableVerdict {
  const { direction, indexBase, repeat = false, byteOrder } = query;
  const pattern = resolvePattern(family, query, limits);
  const forward = tableOf(family, pattern);
  const meant: Meant = {
    table: tableEntries(forward),
    direction,
    indexBase: lists.table ? indexBase : 0,
    isPermutation: true,
    pattern: { family, parameters: pattern.parameters },
    byteOrder,
  };
  const indices = direction === 'interleave' ? forward : invert(forward);
  return { ...about(family, pattern), ...verdictOn(meant, { indices, repeat }, lists, limits) };
}

/** Verifies a capture against a caller's own table, an index map, or one stage of a chain. */
export function verifyIndices(
  subject: Indices,
  lists: TableLists,
  limits: Limits = DEFAULT_LIMITS,
): Verdict {
  const { indices, inputLength, indexBase = 0 } = subject;
  const meant: Meant = {
    table: mapEntries(indices, inputLength, subject.circularBuffer),
    direction: 'interleave',
    indexBase: lists.table ? indexBase : 0,
    isPermutation: inputLength === undefined,
  };
  return verdictOn(meant, subject, lists, limits);
}

function verdictOn(meant: Meant, subject: Indices, lists: TableLists, limits: Limits): Verdict {
  const { indices, repeat } = subject;
  const { values, input, frames } = framedLists(meant, lists, repeat);
  const expected = expectedOf(indices, meant, frames, input);
  if (input) refusePlainWire(indices, input, expected);
  const { profile, ...comparison } = compare(expected, values);
  const perFrame = repeat ? { frames: framesOf(expected, values, indices.length) } : {};
  const warnings = input ? weakStimulus(input, meant) : [];
  if (!profile) return { ...comparison, explanations: [], profile, warnings, ...perFrame };

  const capture = input
    ? capturedPair(input, values, meant.table, repeat)
    : capturedTable(values, meant.table, repeat ? frames : undefined);
  const budget = budgetFor(Math.max(values.length, expected.length));
  const inquiry = { meant, capture, budget, guesses: new Guesses(limits, budget) };
  const faults = [...tableFaults, ...[...(subject.alternatives?.() ?? [])].map(faultOf)];
  const best = bestOf(searchHypotheses(inquiry, faults), capture);
  const isExplained = best[0]?.wrong === 0;
  return {
    ...comparison,
    explanations: withRivals(best.map((hypothesis) => explain(hypothesis, inquiry))),
    profile: { ...profile, ...(!input && addressProfile(expected, values, meant, repeat)) },
    warnings: [
      ...warnings,
      ...shortness(capture, isExplained),
      ...(isExplained ? [] : budget.warnings()),
    ],
    ...perFrame,
  };
}

function faultOf(
  { indices, fault, cost, sentence, url }: Alternative,
  variant: number,
): TableFault {
  return tableFault({
    name: fault.name,
    part: 'table',
    model: ({ range }) => tableEntries(indices, range),
    search: () => [{ ...fault.parameters, variant }],
    link: () => url ?? undefined,
    cost: () => cost,
    phrase: () => sentence,
    sentence: () => sentence,
  });
}

/** The captured values, and the input if they are an output. */
export function checkedLists({ table, input, output }: TableLists) {
  if (table && (input || output))
    throw conflict('table', 'Send table, or input and output, not both.');
  const values = table ?? output;
  if (!values || !(table || input)) {
    const missing = input ? 'output' : output ? 'input' : 'table';
    throw invalid(missing, `${missing} is missing. Send table, or input and output.`);
  }
  const unknown = input?.findIndex((value) => !Number.isFinite(value)) ?? -1;
  if (unknown !== -1) {
    throw invalid(
      'input',
      `input[${unknown}] is x, z or no finite number, so the right output is not known. Send only the values that were valid.`,
    );
  }
  return { values, input };
}

/** Counts a capture's frames. With `repeat`, an input is used over and over. */
function framedLists({ table: { length, range } }: Meant, lists: TableLists, repeat = false) {
  const { values, input } = checkedLists(lists);
  if (input && input.length % range !== 0) {
    throw conflict(
      'input',
      `input has ${input.length} values, which is no whole number of blocks of ${range}. Send ${listed(nearestMultiples(input.length, range))}.`,
    );
  }
  const blocks = input ? input.length / range : 1;
  const frames = repeat ? Math.max(blocks, Math.ceil(values.length / length)) : blocks;
  if (repeat && frames > MOST_FRAMES) {
    throw conflict(
      'repeat',
      `The capture has ${frames} frames, and an answer lists at most ${MOST_FRAMES}. Send the first ${MOST_FRAMES * length} values.`,
    );
  }
  if (!input || frames === blocks) return { values, input, frames };
  if (frames * range > DEFAULT_LIMITS.sequenceLength) {
    throw conflict(
      'repeat',
      `The output has ${frames} frames, which take ${frames * range} input values. Send at most ${Math.floor(DEFAULT_LIMITS.sequenceLength / range)} frames.`,
    );
  }
  const looped = new Float64Array(frames * range).map((_, i) => input[i % input.length]);
  return { values, input: looped, frames };
}

function expectedOf(
  indices: Table,
  meant: Meant,
  frames: number,
  input?: Float64Array,
): Float64Array {
  const { length, range } = meant.table;
  const expected = new Float64Array(frames * length);
  for (let frame = 0, at = 0; frame < frames; frame++) {
    if (input) for (let i = 0; i < length; i++) expected[at++] = input[frame * range + indices[i]];
    else for (let i = 0; i < length; i++) expected[at++] = indices[i] + meant.indexBase;
  }
  return expected;
}

function refusePlainWire(indices: Table, input: Float64Array, expected: Float64Array): void {
  const isUnchanged =
    input.length === expected.length && expected.every((value, i) => value === input[i]);
  if (!isUnchanged || indices.every((entry, i) => entry === i)) return;
  const fact = input.every((value) => value === input[0])
    ? `Every input value is ${input[0]}, so any table would match`
    : 'The table leaves this input as it is, so a plain wire would match';
  throw conflict(
    'input',
    `${fact}. Give the device values that differ, such as a ramp: 0, 1, 2 and so on.`,
  );
}

function weakStimulus(input: Float64Array, { table: { range } }: Meant): Warning[] {
  const { ambiguous } = new PositionIndex(input, range, input.length / range);
  if (ambiguous === 0) return [];
  const detail =
    `${ambiguous} of the ${range} input positions hold the same values as another, so a table that ` +
    `exchanges those would pass too. Send a ramp, or for a one-bit input ${bitLength(range - 1)} ` +
    'blocks, of which block k holds bit k of each position. POST /v1/sweeps/export with vectors=true makes a stimulus.';
  return [{ name: 'weak-stimulus', detail }];
}

function shortness(
  { values, input, expectedLength, valueBits }: TableCapture,
  isExplained: boolean,
): Warning[] {
  // A table has no more to give than its entries, but an input can have more blocks.
  const most = input && !isExplained ? Infinity : expectedLength;
  const needed = Math.min(most, Math.ceil(BITS_FOR_DIAGNOSIS / Math.max(valueBits, 0.01)));
  return values.length < needed ? [tooShort(values.length, needed, 'values')] : [];
}
