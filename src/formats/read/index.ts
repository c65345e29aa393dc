import type { Static, TObject } from 'typebox';
import { invalid } from '../../schema/errors.ts';
import type { Field } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import type { Body } from './body.ts';
import { type ListOptions, mostValues, type NumberList } from './list.ts';
import { listsIn } from './lists.ts';
import { objectIn } from './object.ts';

export type { ListOptions, NumberList };

/** Reads a body whose fields are lists of numbers. A bare list or a file is the first field. */
export function readLists<Name extends string>(
  body: Body,
  names: readonly Name[],
  { holds, layout, limits }: ListOptions,
): Partial<Record<Name, NumberList>> {
  const lists = listsIn(body, { names, holds, mostValues: mostValues(holds, limits) }, layout);
  // A generated Java client sends an empty list for a field that was left out.
  const empty = names.filter((name) => lists[name]?.values.length === 0);
  for (const name of empty) delete lists[name];
  if (empty.length > 0 && !names.some((name) => lists[name])) {
    throw invalid(empty[0], `${empty[0]} is empty. Send a list of numbers.`);
  }
  return lists as Partial<Record<Name, NumberList>>;
}

/** Reads a body that is one list of numbers. */
export function readList(body: Body, name: string, options: ListOptions): NumberList {
  const list = readLists(body, [name], options)[name];
  if (!list) throw invalid(name, `${name} is missing. Send a list of numbers.`);
  return list;
}

/** Reads a body that is an object. If its one field is a list of records, a CSV file does too. */
export function readObject<Schema extends TObject>(
  body: Body,
  schema: Schema,
  limits: Limits,
): Static<Schema> {
  return readInput(schema, objectIn(body, schema as Field, limits), limits);
}
