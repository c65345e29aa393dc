import type {
  Static,
  TBoolean,
  TInteger,
  TNumber,
  TObject,
  TOptional,
  TProperties,
  TSchema,
  TString,
  TUnsafe,
} from 'typebox';
// As a namespace, so that the build keeps only the few builders that are used.
import * as Type from 'typebox/type';

/** The parts of JSON Schema that this service's schemas use. */
export interface Field {
  readonly type?: 'integer' | 'number' | 'boolean' | 'string' | 'array' | 'object';
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly (string | number)[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly maxLength?: number;
  readonly 'x-verbatim'?: boolean;
  readonly items?: Field;
  readonly properties?: Readonly<Record<string, Field>>;
  readonly required?: readonly string[];
}

interface Range {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly default?: number;
}

/** A field's type, marked if it has a default, so that `Input` can make it optional. */
type Defaulted<Schema, Options> = Options extends { default: unknown }
  ? Schema & { default: unknown }
  : Schema;

type Omissible<Properties> = {
  [Name in keyof Properties]: Properties[Name] extends TOptional<TSchema> | { default: unknown }
    ? Name
    : never;
}[keyof Properties];

/** What a caller may send for some fields: those with a default can be left out. */
export type Inputs<Properties> = {
  readonly [Name in Exclude<keyof Properties, Omissible<Properties>>]: Input<Properties[Name]>;
} & { readonly [Name in Omissible<Properties>]?: Input<Properties[Name]> };

/** What a caller may send for a schema. */
export type Input<Schema> = Schema extends { properties: infer Properties }
  ? { [Name in keyof Inputs<Properties>]: Inputs<Properties>[Name] }
  : Schema extends { items: infer Item }
    ? readonly Input<Item>[]
    : Schema extends TSchema
      ? Static<Schema>
      : never;

/** The values of some fields once they are read, with their defaults. */
export type Validated<Properties extends TProperties> = Static<TObject<Properties>>;

export function integer<Options extends Range = Range>(description: string, range?: Options) {
  const isWide = (range?.maximum ?? 0) > 2 ** 31 - 1;
  const schema = Type.Integer({ description, ...range, ...(isWide && { format: 'int64' }) });
  return schema as Defaulted<TInteger, Options>;
}

export function real<Options extends Range = Range>(description: string, range?: Options) {
  return Type.Number({ description, format: 'double', ...range }) as Defaulted<TNumber, Options>;
}

export function flag<Options extends { default?: boolean } = object>(
  description: string,
  options?: Options,
) {
  return Type.Boolean({ description, ...options }) as Defaulted<TBoolean, Options>;
}

export function text<Options extends { default?: string; maxLength?: number } = object>(
  description: string,
  options?: Options,
) {
  return Type.String({ description, ...options }) as Defaulted<TString, Options>;
}

/** Text that is taken as it is, even if it is empty or has spaces around it. */
export function verbatim(description: string, options: { maxLength?: number } = {}) {
  return Type.String({ description, ...options, 'x-verbatim': true });
}

/** One of some words. `title` names its type in generated clients, and so is unique to it. */
export function choice<
  const Values extends readonly string[],
  Options extends { default?: Values[number] } = object,
>(title: string, values: Values, description: string, options?: Options) {
  const schema = Type.Unsafe({ type: 'string', title, enum: values, description, ...options });
  return schema as Defaulted<TUnsafe<Values[number]>, Options>;
}

export function integerChoice<
  const Values extends readonly number[],
  Options extends { default?: Values[number] } = object,
>(values: Values, description: string, options?: Options) {
  const schema = Type.Unsafe({ type: 'integer', enum: values, description, ...options });
  return schema as Defaulted<TUnsafe<Values[number]>, Options>;
}

export function list<Item extends TSchema>(
  item: Item,
  description: string,
  size: { minItems?: number; maxItems?: number } = {},
) {
  return Type.Array(item, { description, ...size });
}

export function integers(description: string) {
  return list(Type.Integer(), description);
}

export function texts(description: string, size: { minItems?: number; maxItems?: number } = {}) {
  return list(Type.String(), description, size);
}

export function reals(description: string) {
  return list(Type.Number({ format: 'double' }), description);
}

export const optional = Type.Optional;

/** OpenAPI 3.0's spelling of "or null", for answers. */
export function nullable<Schema extends TSchema>(schema: Schema) {
  return Type.Unsafe<Static<Schema> | null>({ ...schema, nullable: true });
}

/**
 * What a caller sends. A field with a default may be left out, and is there once it is read.
 * A `title` makes it a named component of the OpenAPI document.
 */
export function input<Properties extends TProperties>(
  properties: Properties,
  options: { title?: string; description?: string } = {},
): TObject<Properties> {
  const schema = Type.Object(properties, options);
  const { required = [], properties: fields = {} } = schema as Field;
  const needed = required.filter((name) => fields[name].default === undefined);
  return Object.assign(schema, { required: needed.length > 0 ? needed : undefined });
}

/** An object in an answer, as a named component of the OpenAPI document. */
export function model<Properties extends TProperties>(
  title: string,
  description: string,
  properties: Properties,
): TObject<Properties> {
  return Type.Object(properties, { title, description });
}

/** An object whose fields depend on the family. */
export function freeForm(description: string) {
  return Type.Unsafe<object>({ type: 'object', description, additionalProperties: true });
}
