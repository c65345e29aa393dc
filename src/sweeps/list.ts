import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { stepsToGenerate } from '../families/generate.ts';
import { patternOf, select } from '../families/pattern.ts';
import { decimals } from '../formats/write/digits.ts';
import { input } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { expand, sumOf, sweepsField } from './expand.ts';

/** Hashing a value's digits takes about 50 ns. */
const STEPS_PER_DIGEST = 5;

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
  const { tasks, skipped } = planList(sweeps, limits);
  return { patterns: tasks.map(listPattern), skipped };
}

/** The work as a task for each pattern, so that the command can share it between cores. */
export function planList(sweeps: Sweeps, limits: Limits) {
  const { members, skipped } = expand(readInput(listRequest, { sweeps }, limits).sweeps, limits);
  const steps = sumOf(
    members,
    (member) => stepsToGenerate(member.family, member) + STEPS_PER_DIGEST * member.length,
  );
  return { tasks: members.map(({ reference }) => reference), skipped, steps };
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
