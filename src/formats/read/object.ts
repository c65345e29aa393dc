import { invalid, listed } from '../../schema/errors.ts';
import type { Field } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import type { Body } from './body.ts';
import { textOf } from './content.ts';
import { isForm, readForm, withoutFormEncoding } from './form.ts';
import { isJson, parseJson } from './json.ts';
import { isMultipart, readParts } from './multipart.ts';
import { readRecords } from './records.ts';
import { checkSeparators } from './text/lines.ts';

/** What may end a value, in each spelling that JSON and forms have for it. */
const SEPARATORS = [',', '&', '%2C', '%2c', '\\u002C', '\\u002c'];

/** A body as an object that is yet to be converted and validated. */
export function objectIn(body: Body, schema: Field, limits: Limits): unknown {
  const { properties = {} } = schema;
  const names = Object.keys(properties);
  const inField = (name: string, text: string) => {
    checkSeparators(text, ',');
    if (isJson(text)) return parseJson(text, 'object');
    return properties[name].items?.properties
      ? readRecords(text, name, properties[name], limits)
      : text;
  };
  if (isMultipart(body)) {
    const parts = Object.entries(readParts(body, names));
    return Object.fromEntries(parts.map(([name, part]) => [name, inField(name, neededText(part))]));
  }

  const text = withoutFormEncoding(neededText(body));
  checkSeparators(text, ...SEPARATORS);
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
    const parsed = parseJson(text, 'object');
    return listName && Array.isArray(parsed) ? { [listName]: parsed } : parsed;
  }
  if (listName) return { [listName]: inField(listName, text) };
  throw invalid(
    null,
    `The body is not JSON or a form. Send an object with ${listed(names, 'and')}.`,
  );
}

function neededText({ bytes }: Body): string {
  // No label can make these raw bytes, since no route that takes an object takes those.
  const text = textOf({ bytes, contentType: '' });
  if (text === undefined)
    throw invalid(null, 'The body is not text. Send JSON, or CSV for a list.');
  return text;
}
