import type { Static, TObject } from 'typebox';
import { convert } from './convert.ts';
import { wrongValue } from './describe.ts';
import { InputError } from './errors.ts';
import type { Field } from './fields.ts';
import { type Limits, withLimits } from './limits.ts';

/** Improves the error for a refused input, with knowledge that the schema lacks. */
type Adviser = (error: InputError, given: object, limits: Limits) => InputError;

const advisers = new WeakMap<TObject, Adviser>();
const limitedSchemas = new WeakMap<Limits, WeakMap<TObject, Field>>();

/** Converts a query or a parsed body, validates it strictly, and fills in its defaults. */
export function readInput<Schema extends TObject>(
  schema: Schema,
  given: unknown,
  limits: Limits,
): Static<Schema> {
  const limited = limitedSchemas.get(limits) ?? new WeakMap<TObject, Field>();
  let field = limited.get(schema);
  if (!field) {
    field = withLimits(schema, limits) as Field;
    limitedSchemas.set(limits, limited.set(schema, field));
  }
  try {
    const value = convert(field, given, '');
    checkBounds(field, value, '');
    return value as Static<Schema>;
  } catch (error) {
    const advise = error instanceof InputError ? advisers.get(schema) : undefined;
    throw advise?.(error as InputError, given as object, limits) ?? error;
  }
}

/** The schema, whose errors now go through `advise`. */
export function withAdvice<Schema extends TObject>(schema: Schema, advise: Adviser): Schema {
  advisers.set(schema, advise);
  return schema;
}

/**
 * Conversion has settled each value's type, so only its bounds are left. A general validator would
 * add a fifth to the time that a command takes to start.
 */
function checkBounds(field: Field, value: unknown, name: string): void {
  if (!isWithin(field, value)) throw wrongValue(name, field, value);
  const { items, properties } = field;
  if (items) {
    for (const [index, item] of (value as unknown[]).entries())
      checkBounds(items, item, `${name}[${index}]`);
  }
  for (const key in properties) {
    const member = (value as Record<string, unknown>)[key];
    if (member !== undefined) checkBounds(properties[key], member, name ? `${name}.${key}` : key);
  }
}

function isWithin(field: Field, value: unknown): boolean {
  const { minimum = -Infinity, maximum = Infinity, minItems = 0, maxLength = Infinity } = field;
  if (field.enum) return field.enum.includes(value as string | number);
  if (typeof value === 'number') return value >= minimum && value <= maximum;
  // JSON Schema counts code points, of which there are no more than UTF-16 units.
  if (typeof value === 'string')
    return value.length <= maxLength || [...value.slice(0, 2 * maxLength + 2)].length <= maxLength;
  return !Array.isArray(value) || value.length >= minItems;
}
