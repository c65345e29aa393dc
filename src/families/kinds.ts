import type { Static, TObject, TProperties } from 'typebox';
import type { Bits } from '../math/bits.ts';
import type { Table } from '../math/permutation.ts';
import type { BitOrder, ChainDirection } from '../schema/conventions.ts';
import type { Definition, Interleaver, Resolved, Sequence, Values } from './family.ts';

/** A family of any kind. */
export type Family = Interleaver | Sequence | IndexMap | Stream;

/** A gather table whose entries may repeat or be missing, as in rate matching. */
export interface IndexMap<
  Id = string,
  Query extends TObject = TObject,
  Parameters = Values,
  Derived = TProperties,
> extends Definition<Id, Query, Parameters, Derived> {
  readonly kind: 'map';
  /** Checks that the values go together and makes them canonical. `length` counts the entries. */
  resolve(query: Static<Query>): Resolved<Parameters>;
  /** The number of values that go in. Every entry is less than it. */
  inputLength(parameters: Parameters): number;
  /** Returns a new array, which the caller may change. */
  generate(parameters: Parameters): Table;
  /** For a map that reads a circular buffer from k0 on: each cell's entry, negative if it is empty. */
  circularBuffer?(parameters: Parameters): Int32Array;
  /** The input positions that are never sent since they hold a zero bit, in rising order. */
  knownZeros?(parameters: Parameters): Table;
}

interface StreamBase<Id, Query extends TObject, Parameters, Derived>
  extends Definition<Id, Query, Parameters, Derived> {
  readonly kind: 'stream';
  /**
   * Checks that the values go together and makes them canonical. `length` is the number of values
   * that the stream appends to any input, such as a tail.
   */
  resolve(query: Static<Query>): Resolved<Parameters>;
  /**
   * A few queries that may have turned this input into this output, where `meant` did not. The
   * caller tries each one, so a guess may be wrong or invalid.
   */
  guess(sides: Sides, meant: Parameters, direction: ChainDirection): Values[];
}

/** What went into a stream, and what came out. */
export interface Sides {
  readonly input: ArrayLike<number>;
  readonly output: ArrayLike<number>;
  /** False for an output that was not captured, and so holds the value that was meant. */
  isKnown(position: number): boolean;
}

/** A stream that computes bits from bits. */
export interface BitStream<
  Id = string,
  Query extends TObject = TObject,
  Parameters = Values,
  Derived = TProperties,
> extends StreamBase<Id, Query, Parameters, Derived> {
  readonly takes: 'bits';
  /** The output bits for each input bit, if not one. */
  outputsPerBit?(parameters: Parameters): number;
  /** How its standard packs bits into bytes, if not most significant bit first. */
  bitOrderOf?(parameters: Parameters): BitOrder;
  forward(parameters: Parameters, input: Bits): Bits;
  /** Absent if it cannot be undone. */
  inverse?(parameters: Parameters, input: Bits): Bits;
  /**
   * For one with no inverse, so that `verify` can see past it in a chain: the likeliest input for
   * an output in which NaN is a bit that is not known. Undefined if that is too much work.
   */
  decode?(parameters: Parameters, output: Float64Array, mostSteps: number): Uint8Array | undefined;
  /** The `history` with which a next call carries on, given the two sides of `forward`. */
  nextHistory(parameters: Parameters, clear: Bits, line: Bits): string | undefined;
}

/** A stream that delays symbols of any kind, and never changes them. */
export interface SymbolStream<
  Id = string,
  Query extends TObject = TObject,
  Parameters = Values,
  Derived = TProperties,
> extends StreamBase<Id, Query, Parameters, Derived> {
  readonly takes: 'symbols';
  /** What the output holds where no input has arrived. */
  fill(parameters: Parameters): number;
  /** By how many symbols the two directions together delay the data. */
  latency(parameters: Parameters): number;
  /** The bits in one of its standard's symbols, if it has a standard. */
  symbolBits(parameters: Parameters): number | undefined;
  /** One delay for each branch: out[n] = in[n - delays[n mod delays.length]]. */
  delays(parameters: Parameters, direction: ChainDirection): number[];
}

/** It transforms data, and has no table or sequence of its own. */
export type Stream = BitStream | SymbolStream;

/** Declares a family of index maps. Its id and parameters keep their types in the registry. */
export function indexMap<
  const Id extends string,
  Query extends TObject,
  Parameters extends Values,
  Derived extends TProperties = Record<never, never>,
>(
  definition: Omit<IndexMap<Id, Query, Parameters, Derived>, 'kind'>,
): IndexMap<Id, Query, Parameters, Derived> {
  return { kind: 'map', ...definition };
}

/** Declares a family of streams that compute bits. */
export function bitStream<
  const Id extends string,
  Query extends TObject,
  Parameters extends Values,
  Derived extends TProperties = Record<never, never>,
>(
  definition: Omit<BitStream<Id, Query, Parameters, Derived>, 'kind' | 'takes'>,
): BitStream<Id, Query, Parameters, Derived> {
  return { kind: 'stream', takes: 'bits', ...definition };
}

/** Declares a family of streams that move symbols. */
export function symbolStream<
  const Id extends string,
  Query extends TObject,
  Parameters extends Values,
  Derived extends TProperties = Record<never, never>,
>(
  definition: Omit<SymbolStream<Id, Query, Parameters, Derived>, 'kind' | 'takes'>,
): SymbolStream<Id, Query, Parameters, Derived> {
  return { kind: 'stream', takes: 'symbols', ...definition };
}
