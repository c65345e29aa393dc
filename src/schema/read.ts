import type { Static, TObject } from 'typebox';
import { Compile } from 'typebox/schema';
import { convert } from './convert.ts';
import { wrongValue } from './describe.ts';
import { InputError } from './errors.ts';
import type { Field } from './fields.ts';
import { type Limits, withLimits } from './limits.ts';

type Reader = (given: unknown) => unknown;

/** Improves the error for a refused input, with knowledge that the schema lacks. */
type Adviser = (error: InputError, given: object, limits: Limits) => InputError;

const advisers = new WeakMap<TObject, Adviser>();
const readers = new WeakMap<Limits, WeakMap<TObject, Reader>>();

/** Converts a query or a parsed body, validates it strictly, and fills in its defaults. */
export function readInput<Schema extends TObject>(
  schema: Schema,
  given: unknown,
  limits: Limits,
): Static<Schema> {
  let compiled = readers.get(limits);
  if (!compiled) {
    compiled = new WeakMap();
    readers.set(limits, compiled);
  }
  let reader = compiled.get(schema);
  if (!reader) {
    reader = compileReader(withLimits(schema, limits) as Field);
    compiled.set(schema, reader);
  }
  try {
    return reader(given) as Static<Schema>;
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

function compileReader(schema: Field): Reader {
  const validator = Compile(schema as object);
  return (given) => {
    const value = convert(schema, given, '');
    if (validator.Check(value)) return value;
    const [, [firstError]] = validator.Errors(value);
    throw explain(schema, value, firstError.instancePath.split('/').slice(1), '');
  };
}

function explain(field: Field, value: unknown, path: string[], name: string): Error {
  if (path.length === 0) return wrongValue(name, field, value);
  const [step, ...rest] = path;
  const member = (value as Record<string, unknown>)[step];
  if (field.items) return explain(field.items, member, rest, `${name}[${step}]`);
  return explain(field.properties?.[step] ?? {}, member, rest, name ? `${name}.${step}` : step);
}
