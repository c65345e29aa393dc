// How operations get at their bodies. All reading is in src/formats.
import type { Static, TObject } from 'typebox';
import { latin1 } from '../formats/bytes.ts';
import { isNpy } from '../formats/npy.ts';
import type { Body } from '../formats/read/body.ts';
import type { Content, ReadOptions } from '../formats/read/contents.ts';
import { readSchema } from '../formats/read/options.ts';
import { type ReadContext, type Reading, readLists } from '../formats/read-capture.ts';
import { readObject } from '../formats/read-object.ts';
import { invalid } from '../schema/errors.ts';
import { optional } from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import { isMultipart, withParts } from './multipart.ts';
import type { BodyDescription } from './operation.ts';

export {
  placeFields,
  sequenceReadFields as sequenceUploadFields,
  tableReadFields as tableUploadFields,
} from '../formats/read/options.ts';

/** What an answer gains when its request had a body of lists. */
export const readAnswerFields = { read: optional(readSchema) };

/** What a route expects of the lists in its body. */
export interface Expected extends ReadContext {
  /** What the values stand for. */
  readonly content: Content;
  /** The caller's query, which holds the read options. */
  readonly options: ReadOptions;
  readonly limits: Limits;
}

/** The lists of a body. A value that the file has as `x` or `z` is NaN. */
export type Upload<Lists> = Reading<Lists>;

/** Reads a body that has some of the named lists. A bare list or a file is the first. */
export async function decodeLists<Name extends string>(
  body: Body,
  names: readonly Name[],
  { content, options, ...context }: Expected,
): Promise<Upload<Partial<Record<Name, Float64Array>>>> {
  const split = await withParts(body, [...names, ...(context.fields ?? [])]);
  return readLists(split, names, content, options, context);
}

/** Reads a body that is one list. */
export async function decodeList<Name extends string>(
  body: Body,
  name: Name,
  expected: Expected,
): Promise<Upload<Record<Name, Float64Array>>> {
  const upload = await decodeLists(body, [name], expected);
  if (!upload.lists[name]) throw invalid(name, `${name} is missing. Send a list of numbers.`);
  return upload as Upload<Record<Name, Float64Array>>;
}

/** A body that is an object: JSON or a form, or CSV if its one field is a list of records. */
export function objectBody<Schema extends TObject>(
  description: string,
  schema: Schema,
): BodyDescription<unknown, Static<Schema>> {
  return {
    description,
    schema,
    decode: async (body, _request, limits) =>
      readObject(await withParts(body, Object.keys(schema.properties)), schema, limits),
  };
}

export const rawBody: BodyDescription<unknown, Uint8Array> = {
  description: 'The elements, with no header.',
  decode(body) {
    refuseWrapped(body);
    return body.bytes;
  },
};

const SAMPLE_BYTES = 256;
const DATA_FIELD = /^\s*\{\s*"data"\s*:\s*\[|^data=[-\d[%]/i;
const NUMBERS_LABEL = /^(?:application\/json|text\/csv)/;
const NUMBERS_TEXT = /^(?=.*\d[\s,;\]])[\t-\r -~]+$/s;

/** Refuses a body whose header or digits would be moved about as if they were raw elements. */
function refuseWrapped(body: Body): void {
  const start = latin1(body.bytes, 0, SAMPLE_BYTES);
  if (isNpy(body.bytes)) {
    throw invalid(
      null,
      'The body is a .npy file, whose header is no data. Send array.tobytes(), or post the file to /apply.',
    );
  }
  if (isMultipart(body) && start.startsWith('--')) {
    throw invalid(
      null,
      "The body is a multipart form. Send the bytes alone, as with curl's --data-binary.",
    );
  }
  if (body.contentType.includes('octet-stream')) return;
  if (
    DATA_FIELD.test(start) ||
    (NUMBERS_LABEL.test(body.contentType) && NUMBERS_TEXT.test(start))
  ) {
    throw invalid(
      null,
      'The body is a list of numbers as text. Post it to /apply, or label it application/octet-stream if its characters are the data.',
    );
  }
}
