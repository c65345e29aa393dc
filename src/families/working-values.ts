import { nearestOf } from '../math/integers.ts';
import { InputError, invalid, listed, quote, suggest } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { type Limits, withLimits } from '../schema/limits.ts';
import { findName } from '../schema/names.ts';
import { parseNumber } from '../schema/numbers.ts';
import { readInput } from '../schema/read.ts';
import type { Values } from './family.ts';
import type { Family } from './kinds.ts';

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

  const refusalOf = (value: unknown) => refusal(family, { ...others, [name]: value }, limits);
  if (field.enum)
    return suggest(
      error,
      field.enum.filter((each) => refusalOf(each)?.parameter !== name),
    );
  if (field.type !== 'integer') return error;

  const wanted = parseNumber(String(sent));
  const sizes = family.choices?.[name]?.map(Number);
  const tried = nearestToTry(
    family,
    name,
    field,
    wanted,
    sizes?.filter((size) => !refusalOf(size)),
  );
  const working = tried.flatMap((value) => {
    const refused = refusalOf(value);
    if (!refused) return value;
    const offered = (refused.choices ?? []).map((choice) => new URLSearchParams(choice).get(name));
    return offered.filter((each) => each !== null).map(Number);
  });
  const values = [...new Set(working)];
  if (values.length === 0) return error;
  const advice = `${wanted === undefined ? 'Try' : 'Use'} ${listed(values)}.`;
  const isRangeTrue =
    !sizes && [field.minimum, field.maximum].every((end) => end === undefined || !refusalOf(end));
  const cause =
    sent === undefined ? `${name} is missing.` : `${name} cannot be ${wanted ?? quote(sent)} here.`;
  const isNumber = sent === undefined || wanted !== undefined;
  const detail = isRangeTrue ? error.message : `${isNumber ? cause : error.message} ${advice}`;
  return suggest(invalid(name, detail), values);
}

/** The listed sizes or whole numbers nearest to a number; without one, the examples' values. */
function nearestToTry(
  { examples }: Family,
  name: string,
  { minimum = -Infinity, maximum = Infinity }: Field,
  wanted: number | undefined,
  sizes: number[] = [],
): number[] {
  if (wanted === undefined)
    return examples.flatMap((example) => (name in example ? Number(example[name]) : []));
  if (sizes.length > 0) return nearestOf(wanted, sizes);
  return [Math.floor(wanted), Math.ceil(wanted)].map((each) =>
    Math.min(maximum, Math.max(minimum, each)),
  );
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
