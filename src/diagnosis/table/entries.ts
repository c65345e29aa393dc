import type { Table } from '../../math/permutation.ts';
import { UNKNOWN } from '../../math/voting.ts';

/**
 * A table or a device's output, read on demand, so that a wrong hypothesis costs only a few reads
 * at any size.
 */
export interface Entries {
  readonly length: number;
  /** The inputs in one block. A right entry is less than this. */
  readonly range: number;
  /** NaN where the value is not known, and outside 0..length-1. */
  at(position: number): number;
  /** Where a value is likely to stand, or NaN. It is a hint for votes, and may be wrong. */
  find(value: number): number;
  /** For the entries of a rate matcher: those of its circular buffer, in the order of its cells. */
  readonly buffer?: Entries;
}

const NOWHERE = () => Number.NaN;

/** How many values are not known. */
export function countGaps(values: Float64Array): number {
  return values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
}

/** Captured values. Nothing looks them up. */
export function listEntries(values: Float64Array, range: number): Entries {
  const { length } = values;
  return {
    length,
    range,
    at: (i) => (i >= 0 && i < length ? values[i] : Number.NaN),
    find: NOWHERE,
  };
}

export function tableEntries(table: ArrayLike<number>, range = table.length): Entries {
  const { length } = table;
  return ruleEntries(length, range, (i) => table[i]);
}

/** A map's entries. `cells` is its circular buffer, in which an empty cell is negative. */
export function mapEntries(table: Table, range?: number, cells?: Int32Array): Entries {
  const sent = cells?.filter((cell) => cell >= 0);
  return Object.assign(tableEntries(table, range), sent && { buffer: tableEntries(sent, range) });
}

/** Entries that follow a rule, which is only asked for positions in range. */
export function ruleEntries(length: number, range: number, rule: (i: number) => number): Entries {
  const entries: Entries = {
    length,
    range,
    at: (i) => (i >= 0 && i < length ? rule(i) : Number.NaN),
    find: (value) => inverseOf(entries).at(value),
  };
  return entries;
}

const inverses = new WeakMap<Entries, Entries>();

/** The inverse table, made when it is first read. Of equal entries the last wins, as in a RAM. */
export function inverseOf(entries: Entries): Entries {
  const known = inverses.get(entries);
  if (known) return known;
  const length = Math.max(entries.length, entries.range);
  let positions: Int32Array | undefined;
  const inverse: Entries = {
    length,
    range: entries.range,
    at(value) {
      positions ??= positionsOf(entries, length);
      return positions[value] > 0 ? positions[value] - 1 : Number.NaN;
    },
    find: entries.at,
  };
  inverses.set(entries, inverse).set(inverse, entries);
  return inverse;
}

/** For each value below `length`: its position plus one, or 0. */
function positionsOf(entries: Entries, length: number): Int32Array {
  const positions = new Int32Array(length);
  for (let i = 0; i < entries.length; i++) {
    const value = entries.at(i);
    if (value >>> 0 === value && value < length) positions[value] = i + 1;
  }
  return positions;
}

/** Each value changed. `undo` takes a changed value back, as far as that is possible. */
export function changeValues(
  entries: Entries,
  change: (value: number) => number,
  undo?: (value: number) => number,
): Entries {
  const { length, range, at, find } = entries;
  return {
    length,
    range,
    at(i) {
      const value = at(i);
      return Number.isNaN(value) ? value : change(value);
    },
    find: undo ? (value) => find(undo(value)) : find,
  };
}

/** Position i holds what stood at `from(i)`, and what stood at p is now at `to(p)`. */
export function movePositions(
  entries: Entries,
  from: (position: number) => number,
  to: (position: number) => number = NOWHERE,
  length = entries.length,
): Entries {
  const { range, at, find } = entries;
  return {
    length,
    range,
    at: (i) => (i >= 0 && i < length ? at(from(i)) : Number.NaN),
    find(value) {
      const position = find(value);
      return Number.isNaN(position) ? position : to(position);
    },
  };
}

/** The first `period` entries over and over, `length` in all. */
export function repeatFirst(entries: Entries, period: number, length = entries.length): Entries {
  return movePositions(
    entries,
    (i) => i % period,
    (i) => i,
    length,
  );
}

/** The first `length` entries as a family's `guess` takes them. */
export function toGuessTable(entries: Entries, length: number): Table {
  const table = new Uint32Array(length).fill(UNKNOWN);
  for (let i = Math.min(length, entries.length) - 1; i >= 0; i--) {
    const value = entries.at(i);
    if (value >>> 0 === value && value < length) table[i] = value;
  }
  return table;
}
