import type { Static, TObject } from 'typebox';
import { invalid, listed } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { fieldValue, isForm, readForm, withoutFormEncoding } from './form.ts';
import type { Body } from './read/body.ts';
import { isJson, MOST_PARTS, parseJson } from './read/json.ts';
import { checkSeparators } from './read/lines.ts';
import { fieldName } from './read/names.ts';
import { readRecords } from './read/records.ts';
import { emptyBody, openSource } from './read/source.ts';
import { refuseUnserved } from './unserved.ts';
import { isWorkbook, sheetsOf } from './xlsx.ts';

/** What may end a value, in each spelling that JSON and forms have for it. */
const SEPARATORS = [',', '&', '%2C', '%2c', '\\u002C', '\\u002c'];

/** Reads a body that is an object. If its one field is a list of records, a CSV file or a workbook does too. */
export function readObject<Schema extends TObject>(
  body: Body,
  schema: Schema,
  limits: Limits,
): Static<Schema> {
  return readInput(schema, objectIn(body, schema as Field, limits), limits);
}

/** Parses a body of JSON whose strings may be whole files. Nothing is converted or validated. */
export function readJson(body: Body, limits: Limits): unknown {
  const text = textOf(body, limits);
  if (!isJson(text)) throw invalid(null, 'The body is not JSON. Send an object.');
  return parseJson(text, 0, text.length, Infinity);
}

function objectIn(body: Body, { properties = {} }: Field, limits: Limits): unknown {
  const names = Object.keys(properties);
  const inField = (name: string, text: string) =>
    properties[name].items?.properties && !isJson(text)
      ? readRecords(text, name, properties[name], limits)
      : fieldValue(text);
  if (body.parts) {
    const parts = Object.entries(body.parts).map(
      ([spelling, part]) => [fieldName(spelling, names), part] as const,
    );
    return Object.fromEntries(
      parts.map(([name, part]) => [name, inField(name, textOf(part, limits))]),
    );
  }

  const text = withoutFormEncoding(textOf(body, limits));
  checkSeparators(text, MOST_PARTS, ...SEPARATORS);
  if (isForm(text, names)) {
    const fields = Object.entries(readForm(text, names));
    return Object.fromEntries(
      fields.map(([name, values]) => [
        name,
        values.length === 1 ? inField(name, values[0]) : values,
      ]),
    );
  }
  const listName = names.length === 1 && properties[names[0]].items ? names[0] : undefined;
  if (isJson(text)) {
    const parsed = parseJson(text);
    return listName && Array.isArray(parsed) ? { [listName]: parsed } : parsed;
  }
  if (listName) return { [listName]: inField(listName, text) };
  throw invalid(
    null,
    `The body is not JSON or a form. Send an object with ${listed(names, 'and')}.`,
  );
}

function textOf(body: Body, { bodyBytes }: Limits): string {
  if (body.bytes.length === 0) throw emptyBody();
  // No label can make these raw bytes, since no route that takes an object takes those.
  const source = openSource(body, { mostBytes: bodyBytes, said: 'text' });
  refuseUnserved(source);
  if (source.isText) return source.text;
  if (!isWorkbook(source))
    throw invalid(null, 'The body is not text. Send JSON, or CSV for a list.');
  const sheets = sheetsOf(source.bytes, bodyBytes);
  if (sheets.length === 1) return sheets[0].text;
  throw invalid(
    null,
    `The workbook has ${sheets.length} sheets with cells. Keep one, or save it as CSV.`,
  );
}
