import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { patternOf, select } from '../families/pattern.ts';
import { decimals } from '../formats/write/digits.ts';
import { input } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { expand, sweepsField } from './expand.ts';

/** One sweep, such as `lte-turbo?length=*`, or several. */
export type Sweeps = string | readonly string[];

export const listRequest = input(
  { sweeps: sweepsField },
  { title: 'SweepList', description: 'Sweeps to list.' },
);

/**
 * Lists the patterns of a sweep, each with its derived values and a digest of its values.
 *
 * @example
 * listSweep('lte-turbo?length=*').patterns.map(({ length, derived }) => [length, derived.f1]);
 */
export function listSweep(sweeps: Sweeps, limits = DEFAULT_LIMITS) {
  const { members, skipped } = expand(readInput(listRequest, { sweeps }, limits).sweeps, limits);
  return { patterns: members.map(({ reference }) => listPattern(reference)), skipped };
}

export function listPattern(reference: string) {
  const made = patternOf(select(reference));
  const values =
    'indices' in made ? made.indices : 'values' in made ? made.values : new Int8Array(0);
  const { family, parameters, derived } = made;
  const digest = digestOf(decimals(values, ',').subarray(0, -1));
  return { reference, family, parameters, derived, length: values.length, sha256: digest };
}

export function digestOf(bytes: Uint8Array): string {
  return bytesToHex(sha256(bytes));
}
