import type { Static, TObject } from 'typebox';
import type { Layout } from '../formats/format.ts';
import type { Body } from '../formats/read/body.ts';
import { readList, readLists, readObject } from '../formats/read/index.ts';
import type { Holds } from '../formats/read/list.ts';
import { refuseWrapped } from '../formats/read/wrapped.ts';
import { bitOrderField, byteOrderField, dtypeField } from '../schema/conventions.ts';
import { integerChoice, optional } from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import type { BodyDescription } from './operation.ts';

const RAW_ONLY = 'Only for a body of raw bytes';

/** Query parameters of a route that is posted a table. */
export const tableUploadFields = {
  dtype: optional(dtypeField(`${RAW_ONLY}: the type of its elements. Default \`uint32\`.`)),
  byteOrder: optional(byteOrderField(`${RAW_ONLY}. Default \`little\`.`)),
};

/** Query parameters of a route that is posted a sequence. */
export const sequenceUploadFields = {
  elementBits: optional(
    integerChoice([1, 8], `${RAW_ONLY}: packed bits (1, the default) or int8 (8).`),
  ),
  bitOrder: optional(bitOrderField(`${RAW_ONLY} that holds packed bits. Default \`msb-first\`.`)),
};

/** What an answer gains when its request had a file. */
export const readAnswerFields = {};

/** What a verdict's `firstMismatch` gains: where in the file the value stood. */
export const placeFields = {};

/** What a route expects of the lists in its body. */
export interface Expected {
  /** What the values stand for. */
  readonly content: Holds;
  /** The caller's query, which holds the read options. */
  readonly options: Layout;
  readonly limits: Limits;
  /** The length of the pattern, where the query states it. */
  readonly length?: number;
  /** The order of packed bits, unless the options give one. */
  readonly bitOrder?: 'lsb-first';
}

/** The lists of a body. A value that the file has as `x` or `z` is NaN. */
export interface Upload<Lists> {
  readonly lists: Lists;
  /** Whether they came as packed bits, so that up to 7 at the end may be padding. */
  readonly isPacked: boolean;
  /** Adds `read` to an answer, and the line or time to its `firstMismatch`. */
  annotate<Answer extends object>(answer: Answer): Answer;
}

function listOptions({ content, options, limits }: Expected) {
  const { dtype, byteOrder, elementBits, bitOrder } = options;
  return { holds: content, layout: { dtype, byteOrder, elementBits, bitOrder }, limits };
}

/** Reads a body that has some of the named lists. A bare list or a file is the first. */
export async function decodeLists<Name extends string>(
  body: Body,
  names: readonly Name[],
  expected: Expected,
): Promise<Upload<Partial<Record<Name, Float64Array>>>> {
  const read = readLists(body, names, listOptions(expected));
  const lists: Partial<Record<Name, Float64Array>> = {};
  for (const name of names) lists[name] = read[name]?.values;
  return {
    lists,
    isPacked: names.some((name) => read[name]?.isPacked),
    annotate: (answer) => answer,
  };
}

/** Reads a body that is one list. */
export async function decodeList<Name extends string>(
  body: Body,
  name: Name,
  expected: Expected,
): Promise<Upload<Record<Name, Float64Array>>> {
  const { values, isPacked } = readList(body, name, listOptions(expected));
  const lists = { [name]: values } as Record<Name, Float64Array>;
  return { lists, isPacked, annotate: (answer) => answer };
}

/** A body that is an object: JSON or a form, or CSV if its one field is a list of records. */
export function objectBody<Schema extends TObject>(
  description: string,
  schema: Schema,
): BodyDescription<unknown, Static<Schema>> {
  return {
    description,
    schema,
    decode: (body, _request, limits) => readObject(body, schema, limits),
  };
}

export const rawBody: BodyDescription<unknown, Uint8Array> = {
  description: 'The elements, with no header.',
  decode(body) {
    refuseWrapped(body);
    return body.bytes;
  },
};
