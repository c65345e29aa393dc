import { firstFault, type Table } from '../math/permutation.ts';
import { UNKNOWN } from '../math/voting.ts';
import type { IndexBase } from '../schema/conventions.ts';
import { conflict, invalid } from '../schema/errors.ts';

/** Posted numbers as a zero-based table. The error for anything else names the entry at fault. */
export function asPermutation(values: Float64Array, indexBase: IndexBase): Table {
  const { length } = values;
  const table = zeroBased(values, indexBase);
  const position = firstFault(table);
  if (position === -1) return table;

  const value = values[position];
  const fault = `table[${position}] is ${value}`;
  const rule = `A table of length ${length} holds each of ${indexBase} to ${length - 1 + indexBase} once.`;
  if (!Number.isInteger(value)) throw invalid('table', `${fault}, not a whole number. ${rule}`);
  if (table[position] < length) {
    const repeated = values.indexOf(value);
    const missing = firstMissing(table) + indexBase;
    throw conflict(
      'table',
      `${fault}, as table[${repeated}] is, and ${missing} is missing. ${rule}`,
    );
  }
  const otherBase = 1 - indexBase;
  const advice =
    firstFault(zeroBased(values, otherBase)) === -1
      ? `This table counts from ${otherBase}: send indexBase=${otherBase}.`
      : rule;
  throw conflict('table', `${fault}, which is out of range. ${advice}`);
}

/** A value that is no index becomes `UNKNOWN`, so that it cannot wrap round into range. */
function zeroBased(values: Float64Array, indexBase: number): Table {
  const { length } = values;
  const table = new Uint32Array(length);
  for (let i = 0; i < length; i++) {
    const index = values[i] - indexBase;
    table[i] = Number.isInteger(values[i]) && index >= 0 && index < length ? index : UNKNOWN;
  }
  return table;
}

function firstMissing(table: Table): number {
  const isPresent = new Uint8Array(table.length);
  for (const entry of table) if (entry !== UNKNOWN) isPresent[entry] = 1;
  return isPresent.indexOf(0);
}
