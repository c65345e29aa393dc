import {
  type FamilyId,
  type MapPattern,
  type PatternOf,
  type PatternOrReference,
  type SequencePattern,
  type StreamPattern,
  select,
  type TablePattern,
} from '../families/pattern.ts';
import { queryWithData, readQuery, type Selection } from '../families/reference.ts';
import {
  bitOrderField,
  byteOrderField,
  type ChainDirection,
  type Direction,
  type IndexBase,
} from '../schema/conventions.ts';
import { invalid, listed, quote } from '../schema/errors.ts';
import { type Inputs, input, optional } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { type Numbers, numbersOf } from '../schema/lists.ts';
import { readInput } from '../schema/read.ts';
import { verifyStream } from './chain/verify.ts';
import { verifyMap, verifyMapFields } from './chain/verify-map.ts';
import { verifyOwnTable, verifyOwnTableFields } from './chain/verify-own-table.ts';
import { type SequenceVerdict, verifySequence, verifySequenceFields } from './sequence/verify.ts';
import { type TableVerdict, verifyTable, verifyTableFields } from './table/verify.ts';
import type { Verdict } from './verdict.ts';

/** What went into a device, and what came out. */
export type Pair = { input: Numbers; output: Numbers };

/** What a device produced: its table, its bits, or its input and output. NaN is an `x` or `z`. */
export type Capture = { table: Numbers } | { values: Numbers } | Pair;

/** A capture as the reader gives it. */
export interface CapturedLists {
  readonly lists: Partial<Record<'table' | 'values' | 'input' | 'output', Float64Array>>;
  /** Whether it came as packed bits, so that up to 7 at the end may be padding. */
  readonly isPacked?: boolean;
}

const tableFields = {
  ...verifyTableFields,
  byteOrder: optional(byteOrderField('How the capture was read.')),
};
const mapFields = { ...tableFields, ...verifyMapFields };
const streamFields = {};
const ownTableOptions = input(verifyOwnTableFields);
const sequenceFields = {
  ...verifySequenceFields,
  bitOrder: optional(bitOrderField('How the capture was read.')),
};

type TableOptions = Inputs<typeof tableFields> & { direction?: Direction; indexBase?: IndexBase };
type SequenceOptions = Inputs<typeof sequenceFields>;

/** A reference to a family whose patterns are of one kind. */
type ReferenceTo<Kind> = {
  [Id in FamilyId]: PatternOf<Id> extends Kind ? Id | `${Id}?${string}` : never;
}[FamilyId];

/**
 * Checks a device's table, or its input and output, against a pattern, and explains a mismatch.
 *
 * @example
 * const verdict = verify(pattern('lte-turbo', { length: 1056 }), { table: fromDevice });
 * if (!verdict.match) console.log(verdict.explanations[0]?.detail);
 * @throws {InputError} for an input that a plain wire would pass
 */
export function verify(
  subject: TablePattern | ReferenceTo<TablePattern>,
  capture: { table: Numbers } | Pair,
  options?: TableOptions,
): TableVerdict;
/**
 * Checks captured bits, or a scrambler's input and output, against a sequence.
 *
 * @example
 * verify('prbs?order=7', { values: fromDevice }).bitErrorRate;
 */
export function verify(
  subject: SequencePattern | ReferenceTo<SequencePattern>,
  capture: { values: Numbers } | Pair,
  options?: SequenceOptions,
): SequenceVerdict;
/**
 * Checks a map's entries, or the input and output of a map or a stream.
 *
 * @example
 * verify('forney?standard=dvb', { input, output }, { direction: 'inverse' }).match;
 */
export function verify(
  subject: MapPattern | StreamPattern | ReferenceTo<MapPattern | StreamPattern>,
  capture: { table: Numbers } | Pair,
  options?: Inputs<typeof mapFields> & { direction?: ChainDirection; indexBase?: IndexBase },
): TableVerdict;
/**
 * Checks a device's table, or its input and output, against your own `{ table }`.
 *
 * @example
 * verify({ table: [2, 0, 3, 1] }, { table: fromDevice }).match;
 */
export function verify(
  own: { table: Numbers },
  capture: { table: Numbers } | Pair,
  options?: Inputs<typeof verifyOwnTableFields>,
): Verdict;
/** Checks a capture against a pattern of any kind. */
export function verify(
  subject: PatternOrReference,
  capture: Capture,
  options?: TableOptions & SequenceOptions,
): Verdict;
export function verify(
  subject: PatternOrReference | { table: Numbers },
  capture: Capture,
  options: object = {},
): Verdict {
  if (typeof subject === 'object' && subject !== null && 'table' in subject) {
    const query = readInput(ownTableOptions, options, DEFAULT_LIMITS);
    return verifyOwnTable(
      numbersOf(subject.table, 'table'),
      query,
      listsOf(capture),
      DEFAULT_LIMITS,
    );
  }
  return verifySelection(select(subject, options), { lists: listsOf(capture) }, DEFAULT_LIMITS);
}

/** `verify` for a family and a query that is not validated yet, under some limits. */
export function verifySelection(
  { family, given }: Selection,
  { lists, isPacked }: CapturedLists,
  limits: Limits,
): Verdict {
  if (family.kind === 'interleaver') {
    return verifyTable(family, readQuery(family, given, tableFields, limits), lists, limits);
  }
  if (family.kind === 'map') {
    return verifyMap(family, readQuery(family, given, mapFields, limits), lists, limits);
  }
  if (family.kind === 'stream') {
    return verifyStream(family, readQuery(family, given, streamFields, limits), lists, limits);
  }
  const query = readQuery(family, given, sequenceFields, limits, queryWithData);
  return verifySequence(family, query, { ...lists, isPacked }, limits);
}

const LIST_NAMES = ['table', 'values', 'input', 'output'];

/** Checks the lists that the library was given. */
export function listsOf(capture: Capture): CapturedLists['lists'] {
  const isObject = typeof capture === 'object' && capture !== null && !('length' in capture);
  if (!isObject) {
    throw invalid(
      null,
      `The capture is ${quote(capture)}. Pass { table }, { values } or { input, output }.`,
    );
  }
  const stated = Object.entries(capture).filter(([, list]) => list !== undefined);
  const [stray] = stated.find(([name]) => !LIST_NAMES.includes(name)) ?? [];
  if (stray)
    throw invalid(stray, `A capture has no ${quote(stray)}. It takes ${listed(LIST_NAMES)}.`);
  return Object.fromEntries(stated.map(([name, list]) => [name, numbersOf(list, name)]));
}
