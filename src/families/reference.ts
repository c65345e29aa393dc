import type { TObject, TProperties } from 'typebox';
import { CONVENTIONS, sequenceLengthField } from '../schema/conventions.ts';
import { conflict, invalid, quote } from '../schema/errors.ts';
import { input, optional, type Validated } from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import { findName, nearestName } from '../schema/names.ts';
import { readInput, withAdvice } from '../schema/read.ts';
import { pathOf } from './addresses.ts';
import type { Family } from './kinds.ts';
import { families } from './registry.ts';
import { withWorkingValues } from './working-values.ts';

/** A family, and a query for it that is not validated yet. */
export interface Selection {
  readonly family: Family;
  readonly given: Readonly<Record<string, unknown>>;
}

/** The family with an id, in any letter case. `parameter` is the field that named it. */
export function familyOf(id: string, parameter: string | null = null): Family {
  const ids = families.map((family) => family.id);
  const found = findName(id, ids);
  if (found !== undefined) return families[ids.indexOf(found)];
  const nearest = nearestName(id, ids) ?? ids[0];
  throw invalid(parameter, `There is no family ${quote(id)}. Did you mean ${nearest}?`);
}

/** Whether a word is meant as a reference, rather than as a file's name. */
export function isReference(word: string): boolean {
  const ids = families.map(({ id }) => id);
  return /^\/v1\/|^[\w-]+\?/.test(word) || findName(word, ids) !== undefined;
}

/** Reads `lte-turbo?length=1056`, or the root-relative URL of that pattern. Nothing is fetched. */
export function parseReference(reference: string, parameter: string | null = null): Selection {
  const [, path, query = ''] = /^([^?]*)(?:\?(.*))?$/s.exec(reference.trim()) ?? [];
  // Identify links a stream by its apply route, as a stream has no other.
  const [, kind, id = path] = /^\/v1\/(\w+)s\/([^/]+)(?:\/apply)?\/?$/.exec(path) ?? [];
  if (id.includes('/')) {
    throw invalid(
      parameter,
      `${quote(reference)} is no reference. Write one like lte-turbo?length=1056 or ` +
        '/v1/interleavers/lte-turbo?length=1056, with no host.',
    );
  }
  const family = familyOf(id, parameter);
  if (kind !== undefined && kind !== family.kind) {
    throw invalid(parameter, `${family.id} is no ${kind}. Its URL is ${pathOf(family)}.`);
  }
  const given = new Map<string, unknown>();
  for (const [name, value] of new URLSearchParams(query)) {
    given.set(name, given.has(name) ? [given.get(name), value].flat() : value);
  }
  return { family, given: Object.fromEntries(given) };
}

/** The error for a family that an operation does not take. */
export function wrongKind({ id, kind }: Family, operation: string, wanted: string): Error {
  const article = kind === 'interleaver' ? 'an' : 'a';
  return conflict(null, `${operation} takes ${wanted}, but ${id} is ${article} ${kind}.`);
}

/** The schema of a family's parameters and an operation's own. The type names only the latter. */
export function familyQuery<Own extends TProperties>(family: Family, own: Own): TObject<Own> {
  const shared = Object.keys(own).find((name) => name in family.query.properties);
  if (shared) throw new Error(`${family.id} and one of its routes both have a parameter ${shared}`);
  return advised(family, input({ ...family.query.properties, ...own })) as TObject<Own>;
}

/** As `familyQuery`, for an operation that is given data: a sequence's length may be left out. */
export function queryWithData<Own extends TProperties>(family: Family, own: Own): TObject<Own> {
  const schema = familyQuery(family, own);
  if (family.kind !== 'sequence') return schema;
  const length = optional(sequenceLengthField("The number of bits. Default: the data's."));
  return advised(family, input({ ...schema.properties, [family.roles.length]: length }));
}

function advised<Schema extends TObject>(family: Family, schema: Schema): Schema {
  return withAdvice(schema, (error, given, limits) =>
    withWorkingValues(family, error, given, limits),
  );
}

const schemas = new WeakMap<TProperties, Map<Family, TObject>>();

/**
 * Validates a library call: the family's parameters, its kind's conventions, and the operation's
 * own `fields`. `schemaOf` is `familyQuery` or `queryWithData`, and the same for the same fields.
 */
export function readQuery<Each extends Family, Own extends TProperties>(
  family: Each,
  given: object,
  fields: Own,
  limits: Limits,
  schemaOf = familyQuery,
): Validated<(typeof CONVENTIONS)[Each['kind']]> & Validated<Own> {
  const byFamily = schemas.get(fields) ?? new Map<Family, TObject>();
  const schema =
    byFamily.get(family) ?? schemaOf(family, { ...CONVENTIONS[family.kind], ...fields });
  schemas.set(fields, byFamily.set(family, schema));
  return readInput(schema, given, limits) as never;
}
