import type { Static, TObject, TProperties } from 'typebox';
import type { Bits } from '../math/bits.ts';
import type { Table } from '../math/permutation.ts';

export type Value = string | number | boolean | readonly number[];

/** Parameters by name, as JSON holds them. */
export type Values = Readonly<Record<string, Value>>;

/** What is known of a pattern before its values are made. As a query, `parameters` give it again. */
export interface Resolved<Parameters = Values> {
  readonly parameters: Parameters;
  readonly length: number;
}

export const STATUSES = ['standard', 'proposal', 'generic'] as const;
export type Status = (typeof STATUSES)[number];

/** What some parameters mean, so that no tool has to guess it from their names. */
export interface Roles<Name = string> {
  /** Sets the number of values. A sequence takes it from the data, if the caller leaves it out. */
  readonly length?: Name;
  /** Sets the number of values in another way, in place of `length`. */
  readonly size?: Name;
  /** Skips that many bits of a sequence. */
  readonly offset?: Name;
  /** Inverts every bit of a sequence. */
  readonly invert?: Name;
  /** Loads the register: a string of bits, or a number. */
  readonly state?: Name;
  /** Is the register's polynomial. */
  readonly polynomial?: Name;
}

/** What a family of any kind declares. */
export interface Definition<Id, Query extends TObject, Parameters, Derived> {
  readonly id: Id;
  readonly summary: string;
  /** The document and clause. */
  readonly source: string;
  readonly status: Status;
  /** Where one value of a parameter, or `*` for any, has another status than the family's. */
  readonly statusExceptions?: readonly { parameter: string; value: string; status: Status }[];
  /** The standards that use it, for the index by standard: `Wi-Fi`, `LTE`, `DVB`. */
  readonly standards?: readonly string[];
  /** What a user must know. Start one with "Assumption:", "Erratum:" or "Unconfirmed:" if so. */
  readonly notes: readonly string[];
  /** The published values or outside implementations that the tests hold it against. */
  readonly checkedAgainst: string;
  readonly query: Query;
  readonly roles?: Roles;
  /** For a parameter with a finite list of values that its schema does not list: those values. */
  readonly choices?: Readonly<Record<string, readonly Value[]>>;
  /** The value that another family lacks and this one serves. That family's error points here. */
  readonly standsInFor?: { family: string; parameter: string; value: number };
  /** Working queries. The first is the one that the OpenAPI document and the explorer show. */
  readonly examples: readonly Values[];
  /** The fields that `derive` gives. */
  readonly derived?: Derived;
  /** What follows from the parameters. */
  derive?(parameters: Parameters): Values;
  /** The cost of making the values, where it is more than a step each. See `Plan.steps`. */
  steps?(parameters: Parameters): number;
}

/** table[i] = (f1*i + f2*i^2 + offsets[i mod offsets.length]) mod length. */
export interface PolynomialRule {
  readonly f1: number;
  readonly f2: number;
  readonly offsets: readonly number[];
}

export interface Interleaver<
  Id = string,
  Query extends TObject = TObject,
  Parameters = Values,
  Derived = TProperties,
> extends Definition<Id, Query, Parameters, Derived> {
  readonly kind: 'interleaver';
  /** Checks that the values go together and makes them canonical. It runs on every request. */
  resolve(query: Static<Query>): Resolved<Parameters>;
  /** For a table that is a polynomial, so that `verify` can find a sum that overflows. */
  rule?(parameters: Parameters): PolynomialRule | undefined;
  /** Returns a new array, which the caller may change. */
  generate(parameters: Parameters): Table;
  /**
   * A few queries that may have made a captured table: zero-based, of the full length, with some
   * entries wrong or `UNKNOWN`. `meant` is what the device should have used, if that is known.
   * The caller tries each one, so a guess may be wrong or invalid.
   */
  guess?(capture: Uint32Array, meant?: Parameters): Values[];
}

export interface Sequence<
  Id = string,
  Query extends TObject = TObject,
  Parameters = Values,
  Derived = TProperties,
> extends Definition<Id, Query, Parameters, Derived> {
  readonly kind: 'sequence';
  readonly roles: Roles & { readonly length: string };
  /** How its standard packs bits into bytes, if not most significant bit first. */
  readonly bitOrder?: 'lsb-first';
  /** For a sequence that changes with each OFDMA symbol: the most subcarriers that one has. */
  readonly largestSymbol?: number;
  /** Checks that the values go together and makes them canonical. It runs on every request. */
  resolve(query: Static<Query>): Resolved<Parameters>;
  /** After how many bits it repeats. With it, `verify` tells a shift by the shorter way round. */
  period?(parameters: Parameters): number | undefined;
  /** Returns new bytes, which the caller may change. A greater length only adds bits at the end. */
  generate(parameters: Parameters): Bits;
  /**
   * A few queries that may have made captured bits (one a byte, some wrong). The caller sets the
   * length, tries each one, and asks again with the bits inverted.
   */
  guess?(capture: Uint8Array, meant?: Parameters): Values[];
}

/** Declares a family of permutations. Its id and parameters keep their types in the registry. */
export function interleaver<
  const Id extends string,
  Query extends TObject,
  Parameters extends Values,
  Derived extends TProperties = Record<never, never>,
>(
  definition: Omit<Interleaver<Id, Query, Parameters, Derived>, 'kind'>,
): Interleaver<Id, Query, Parameters, Derived> {
  return { kind: 'interleaver', ...definition };
}

/** Declares a family of bit sequences. */
export function sequence<
  const Id extends string,
  Query extends TObject,
  Parameters extends Values,
  Derived extends TProperties = Record<never, never>,
>(
  definition: Omit<Sequence<Id, Query, Parameters, Derived>, 'kind'>,
): Sequence<Id, Query, Parameters, Derived> {
  return { kind: 'sequence', ...definition };
}

/** The order in which to name families that fit equally well. */
export function standardsFirst<Each extends { status: Status }>(families: readonly Each[]): Each[] {
  return STATUSES.flatMap((status) => families.filter((each) => each.status === status));
}
