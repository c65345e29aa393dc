import { nearestOf } from '../math/integers.ts';
import { parseNumber } from '../schema/convert.ts';
import { wrongValue } from '../schema/describe.ts';
import { InputError, invalid, listed, quote, suggest } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { type Limits, withLimits } from '../schema/limits.ts';
import { findName } from '../schema/names.ts';
import { readInput } from '../schema/read.ts';
import type { Values } from './family.ts';
import type { Family } from './kinds.ts';
import { families } from './registry.ts';

/** The family's refusal of a value of one parameter, with the caller's other parameters. */
type Trial = (value: unknown) => InputError | undefined;

/**
 * Adds values that work to the error for a parameter that is missing or outside its schema. The
 * schema's range can mislead: few lengths from 40 to 6144 are LTE sizes, and the seeds of CSSI
 * depend on the length. So the family is asked, with the caller's other parameters.
 */
export function withWorkingValues(
  family: Family,
  error: InputError,
  given: object,
  limits: Limits,
): InputError {
  const name = error.parameter ?? '';
  if (error.kind !== 'invalid' || !Object.hasOwn(family.query.properties, name)) return error;
  const field: Field = withLimits(family.query.properties[name], limits);
  const names = Object.keys(family.query.properties);
  const own = Object.entries(given).map(([key, value]) => [findName(key, names), value]);
  const { [name]: sent, ...others } = Object.fromEntries(own.filter(([key]) => key));
  const wanted = parseNumber(String(sent));
  const trial: Trial = (value) => refusal(family, { ...others, [name]: value }, limits);
  const isRefused = (value: unknown) => trial(value)?.parameter === name;

  const elsewhere = families.find(
    ({ standsInFor: lack }) =>
      lack?.family === family.id && lack.parameter === name && lack.value === wanted,
  );
  if (elsewhere) {
    return invalid(name, `${error.message} For ${wanted}, use the family ${elsewhere.id}.`);
  }
  if (field.enum) {
    return suggest(
      error,
      field.enum.filter((each) => !isRefused(each)),
    );
  }
  if (field.type === 'boolean') return error;

  const declared = field.type === 'integer' ? family.choices?.[name] : undefined;
  const sizes = declared && workingFirst(declared.map(Number), trial);
  const tried =
    wanted === undefined || (field.type !== 'integer' && field.type !== 'number')
      ? family.examples.flatMap((example) => (name in example ? String(example[name]) : []))
      : nearestNumbers(wanted, field, sizes);
  const values = [...new Set(tried.flatMap((value) => valuesFor(name, value, trial)))];
  if (values.length === 0) return error;

  const ends = [field.minimum, field.maximum].filter((end) => end !== undefined);
  if (!sizes && ends.length > 0 && !ends.some(isRefused)) return suggest(error, values);
  const range = sizes ? undefined : workingRange(name, field, trial);
  if (range && wanted !== undefined)
    return suggest(wrongValue(name, { ...field, ...range }, wanted), values);

  const cause = causeOf(error, sent, wanted, ends.length > 0);
  const span = spanOf(field, wanted, sizes, isRefused);
  const advice = `${wanted === undefined ? 'Try' : 'Use'} ${listed(values)}.`;
  return suggest(invalid(name, `${cause}${span} ${advice}`), values);
}

/** The narrower range that the other parameters leave, if the values at its ends have no gaps. */
function workingRange(name: string, { minimum, maximum }: Field, trial: Trial) {
  if (minimum === undefined || maximum === undefined) return undefined;
  const top = Math.max(...valuesFor(name, String(maximum), trial).map(Number));
  const works = (value: number) => trial(value)?.parameter !== name;
  const isRange = [minimum, minimum + 1, top - 1, top].every(works) && !works(top + 1);
  return isRange ? { minimum, maximum: top } : undefined;
}

/** What was wrong, without a range in which most values fail. */
function causeOf(error: InputError, sent: unknown, wanted: number | undefined, hasRange: boolean) {
  const name = error.parameter;
  if (sent === undefined || sent === null) return `${name} is missing.`;
  if (!hasRange) return error.message;
  if (wanted !== undefined) return `${name} cannot be ${wanted} here.`;
  return `${name} must be a whole number, but it is ${String(sent).trim() ? quote(sent) : 'blank'}.`;
}

/** What is true of the values that work, where they have gaps. */
function spanOf(
  { minimum }: Field,
  wanted: number | undefined,
  sizes: number[] | undefined,
  isRefused: (value: number) => boolean,
): string {
  if (sizes) return ` It takes ${sizes.length} values from ${sizes[0]} to ${sizes.at(-1)}.`;
  const isTooLow = wanted !== undefined && minimum !== undefined && wanted < minimum;
  return isTooLow && !isRefused(minimum) ? ` Its values start from ${minimum}.` : '';
}

/** The sizes that work, or all of them if another parameter is wrong too. */
function workingFirst(sizes: number[], trial: Trial): number[] {
  const working = sizes.filter((size) => !trial(size));
  return working.length > 0 ? working : sizes;
}

/** The listed sizes, or else the numbers in the schema's range, that are nearest to a number. */
function nearestNumbers(wanted: number, field: Field, sizes?: number[]): string[] {
  const { type, minimum = -Infinity, maximum = Infinity } = field;
  if (sizes) return nearestOf(wanted, sizes).map(String);
  const near = type === 'integer' ? [Math.floor(wanted), Math.ceil(wanted)] : [wanted];
  return near.map((each) => String(Math.min(maximum, Math.max(minimum, each))));
}

/** A value, unless the family refuses it: then those that the family offers in its place. */
function valuesFor(name: string, value: string, trial: Trial): string[] {
  const refused = trial(value);
  if (refused?.parameter !== name) return [value];
  return (refused.choices ?? []).flatMap((choice) => new URLSearchParams(choice).getAll(name));
}

function refusal(family: Family, query: object, limits: Limits): InputError | undefined {
  try {
    family.resolve(readInput(family.query, query, limits) as Values);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
