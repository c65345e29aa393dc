import type { Bits } from '../math/bits.ts';
import { firstFault, invert, type Table } from '../math/permutation.ts';
import type { Direction, IndexBase } from '../schema/conventions.ts';
import { conflict, InputError } from '../schema/errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import type { Interleaver, Resolved, Sequence, Values } from './family.ts';
import type { Family, IndexMap } from './kinds.ts';

/** Resolves a validated query, and holds the size that results against the limits. */
export function resolvePattern(family: Family, query: object, limits: Limits): Resolved {
  const pattern = family.resolve(query as Values);
  const isTable = family.kind === 'interleaver' || family.kind === 'map';
  const limit = isTable ? limits.tableLength : limits.sequenceLength;
  const inputLength = family.kind === 'map' ? family.inputLength(pattern.parameters) : 0;
  const size = Math.max(pattern.length, inputLength);
  if (size > limit) {
    throw conflict(
      null,
      `These parameters give ${size} entries. Choose ones that give at most ${limit}.`,
    );
  }
  return pattern;
}

export function resolveExample(family: Family, query: Values): Resolved {
  return resolvePattern(family, readInput(family.query, query, DEFAULT_LIMITS), DEFAULT_LIMITS);
}

/** The pattern of a guessed query, or undefined if the family refuses it. */
export function resolveGuess(family: Family, guess: Values, limits: Limits): Resolved | undefined {
  try {
    return resolvePattern(family, readInput(family.query, guess, limits), limits);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function stepsToGenerate(family: Family, { parameters, length }: Resolved): number {
  return length + (family.steps?.(parameters) ?? 0);
}

/** A pattern's table. A fault in a family fails here, and never reaches a caller as a table. */
export function tableOf(
  family: Interleaver,
  { parameters, length }: Resolved,
  direction: Direction = 'interleave',
  indexBase: IndexBase = 0,
): Table {
  const generated = family.generate(parameters);
  if (generated.length !== length || firstFault(generated) !== -1) {
    throw new Error(`${family.id} made no permutation for ${JSON.stringify(parameters)}`);
  }
  const table = direction === 'interleave' ? generated : invert(generated);
  if (indexBase === 1) for (let i = 0; i < length; i++) table[i]++;
  return table;
}

/** An index map's entries. As with a table, a fault in the family fails here. */
export function mapOf(family: IndexMap, { parameters, length }: Resolved): Table {
  const indices = family.generate(parameters);
  const inputLength = family.inputLength(parameters);
  let isInRange = indices.length === length;
  for (let i = 0; i < length && isInRange; i++) isInRange = indices[i] < inputLength;
  if (!isInRange) throw new Error(`${family.id} made no map for ${JSON.stringify(parameters)}`);
  return indices;
}

export function knownZerosOf(family: IndexMap, { parameters }: Resolved): Table {
  return family.knownZeros?.(parameters) ?? new Uint32Array(0);
}

export function bitsOf(family: Sequence, { parameters, length }: Resolved): Bits {
  const bits = family.generate(parameters);
  if (bits.length !== length) {
    throw new Error(`${family.id} made the wrong length for ${JSON.stringify(parameters)}`);
  }
  return bits;
}

/** The fields that open every JSON answer about a family. */
export function about(family: Family, { parameters }: Resolved) {
  return { family: family.id, parameters, derived: family.derive?.(parameters) ?? {} };
}
