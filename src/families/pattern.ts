import type { TProperties } from 'typebox';
import { unpack } from '../math/bits.ts';
import {
  type ChainDirection,
  CONVENTIONS,
  type Direction,
  type IndexBase,
  type Mapping,
} from '../schema/conventions.ts';
import { invalid, quote } from '../schema/errors.ts';
import type { Inputs, Validated } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import type { Interleaver, Resolved, Sequence, Values } from './family.ts';
import { about, bitsOf, knownZerosOf, mapOf, resolvePattern, tableOf } from './generate.ts';
import type { IndexMap } from './kinds.ts';
import { familyOf, parseReference, readQuery, type Selection } from './reference.ts';
import type { Registered } from './registry.ts';

interface About<Id, Parameters, Derived> {
  /** The family's id. */
  readonly family: Id;
  /** The canonical parameters, which give the same pattern again. */
  readonly parameters: Parameters;
  /** What follows from the parameters. */
  readonly derived: Derived;
}

/** An interleaver's table. */
export interface TablePattern<Id = string, Parameters = Values, Derived = Values>
  extends About<Id, Parameters, Derived> {
  readonly length: number;
  readonly direction: Direction;
  readonly indexBase: IndexBase;
  /** For each output position, the input position that it reads: `out[i] = in[indices[i]]`. */
  readonly indices: Uint32Array;
}

/** The bits of a sequence. */
export interface SequencePattern<Id = string, Parameters = Values, Derived = Values>
  extends About<Id, Parameters, Derived> {
  readonly length: number;
  readonly mapping: Mapping;
  /** 0 and 1, or +1 and -1 if `mapping` is `bipolar`. */
  readonly values: Int8Array;
}

/** An index map: a table whose entries may repeat or be missing. */
export interface MapPattern<Id = string, Parameters = Values, Derived = Values>
  extends About<Id, Parameters, Derived> {
  /** The number of entries, and of values that come out. */
  readonly length: number;
  /** The number of values that go in. */
  readonly inputLength: number;
  /** What `apply` does with it. The indices are the same either way. */
  readonly direction: ChainDirection;
  readonly indexBase: IndexBase;
  /** Forward, `out[i] = in[indices[i]]`. The inverse is `out[indices[i]] += in[i]`. */
  readonly indices: Uint32Array;
  /** The input positions that are never sent since they hold a zero bit: filler and shortening. */
  readonly knownZeros: Uint32Array;
}

/** A stream. It has no values of its own: pass it to `apply` or `verify`. */
export interface StreamPattern<Id = string, Parameters = Values, Derived = Values>
  extends About<Id, Parameters, Derived> {
  readonly direction: ChainDirection;
}

export type Pattern = TablePattern | SequencePattern | MapPattern | StreamPattern;

/** A pattern, or a reference to one such as `lte-turbo?length=1056`. */
export type PatternOrReference = Pattern | string;

export type FamilyId = Registered['id'];

type FamilyOf<Id> = Extract<Registered, { id: Id }>;
type Flat<Fields> = { [Name in keyof Fields]: Fields[Name] };

/** What `pattern` takes for a family: its parameters, and the conventions of its kind. */
export type ParametersOf<Id extends FamilyId> = Flat<
  Inputs<FamilyOf<Id>['query']['properties']> & Inputs<(typeof CONVENTIONS)[FamilyOf<Id>['kind']]>
>;

type Canonical<Id extends FamilyId> = ReturnType<FamilyOf<Id>['resolve']>['parameters'];
type DerivedOf<Id extends FamilyId> =
  NonNullable<FamilyOf<Id>['derived']> extends infer Fields extends TProperties
    ? Validated<Fields>
    : never;

/** What `pattern` gives for a family. */
export type PatternOf<Id extends FamilyId> = {
  interleaver: TablePattern<Id, Canonical<Id>, DerivedOf<Id>>;
  sequence: SequencePattern<Id, Canonical<Id>, DerivedOf<Id>>;
  map: MapPattern<Id, Canonical<Id>, DerivedOf<Id>>;
  stream: StreamPattern<Id, Canonical<Id>, DerivedOf<Id>>;
}[FamilyOf<Id>['kind']];

/** The families that need no parameter. */
type Plain = { [Id in FamilyId]: object extends ParametersOf<Id> ? Id : never }[FamilyId];

/** What each pattern was asked for with. A sequence that was given no length takes the data's. */
const selections = new WeakMap<Pattern, Selection>();
const NO_OPTIONS = {};

/**
 * Makes a table, a sequence, a map or a stream from a reference.
 *
 * @example
 * pattern('lte-turbo?length=1056').indices; // Uint32Array [0, 83, 298, ...]
 * @throws {InputError} with a message that names a value that works
 */
export function pattern<Id extends FamilyId>(
  reference: (Id & Plain) | `${Id}?${string}` | `/v1/${string}/${Id}?${string}`,
): PatternOf<Id>;
/** Makes a pattern from a reference that is known only at run time. */
export function pattern<Text extends string>(
  reference: Text & (string extends Text ? unknown : never),
): Pattern;
/**
 * Makes a table, a sequence, a map or a stream from a family's id and its parameters.
 *
 * @example
 * pattern('lte-turbo', { length: 1056 }).indices; // Uint32Array [0, 83, 298, ...]
 * pattern('prbs', { order: 7 }).values; // Int8Array [1, 1, 1, 1, 1, 1, 1, 0, ...]
 * @throws {InputError} with a message that names a value that works
 */
export function pattern<Id extends FamilyId>(id: Id, parameters: ParametersOf<Id>): PatternOf<Id>;
export function pattern(reference: string, parameters: object = {}): object {
  return patternOf(select(reference, parameters));
}

/** The pattern of a selection. */
export function patternOf(selection: Selection, limits = DEFAULT_LIMITS): Pattern {
  const made = make(selection, limits);
  selections.set(made, selection);
  return made;
}

function make({ family, given }: Selection, limits: Limits): Pattern {
  switch (family.kind) {
    case 'interleaver': {
      const query = readQuery(family, given, NO_OPTIONS, limits);
      return tablePattern(family, resolvePattern(family, query, limits), query);
    }
    case 'sequence': {
      const query = readQuery(family, given, NO_OPTIONS, limits);
      return sequencePattern(family, resolvePattern(family, query, limits), query);
    }
    case 'map': {
      const query = readQuery(family, given, NO_OPTIONS, limits);
      return mapPattern(family, resolvePattern(family, query, limits), query);
    }
    case 'stream': {
      const query = readQuery(family, given, NO_OPTIONS, limits);
      const { direction } = query;
      return Object.assign(about(family, resolvePattern(family, query, limits)), { direction });
    }
  }
}

export function tablePattern(
  family: Interleaver,
  resolved: Resolved,
  { direction, indexBase }: Validated<typeof CONVENTIONS.interleaver>,
): TablePattern {
  const { length } = resolved;
  const indices = tableOf(family, resolved, direction, indexBase);
  // Not a spread: one that is followed by more fields costs as much as making a small table.
  return Object.assign(about(family, resolved), { length, direction, indexBase, indices });
}

export function sequencePattern(
  family: Sequence,
  resolved: Resolved,
  { mapping }: Validated<typeof CONVENTIONS.sequence>,
): SequencePattern {
  const values = unpack(bitsOf(family, resolved), mapping);
  return Object.assign(about(family, resolved), { length: resolved.length, mapping, values });
}

export function mapPattern(
  family: IndexMap,
  resolved: Resolved,
  { direction, indexBase }: Validated<typeof CONVENTIONS.map>,
): MapPattern {
  const counted = (positions: Uint32Array) =>
    indexBase === 0 ? positions : positions.map((position) => position + 1);
  return Object.assign(about(family, resolved), {
    length: resolved.length,
    inputLength: family.inputLength(resolved.parameters),
    direction,
    indexBase,
    indices: counted(mapOf(family, resolved)),
    knownZeros: counted(knownZerosOf(family, resolved)),
  });
}

/** The family and query behind a pattern or a reference, with a call's options added. */
export function select(subject: PatternOrReference, options: object = {}): Selection {
  const { family, given } =
    typeof subject === 'string'
      ? parseReference(subject)
      : (selections.get(subject) ?? selectCopy(subject));
  const stated = Object.entries(options).filter(([, value]) => value !== undefined);
  return { family, given: { ...given, ...Object.fromEntries(stated) } };
}

/** For a pattern that was cloned, or that came from the service as JSON. */
function selectCopy(copy: Pattern): Selection {
  if (typeof copy?.family !== 'string') {
    throw invalid(
      null,
      `Expected what pattern() gives, or a reference such as lte-turbo?length=1056, but got ${quote(copy)}.`,
    );
  }
  const family = familyOf(copy.family);
  const conventions = Object.entries(copy).filter(([name]) => name in CONVENTIONS[family.kind]);
  return { family, given: { ...copy.parameters, ...Object.fromEntries(conventions) } };
}
