import { InputError, invalid } from '../../schema/errors.ts';
import type { Layout } from '../format.ts';
import type { Body } from './body.ts';
import { textOf } from './content.ts';
import { isForm, readForm, withoutFormEncoding } from './form.ts';
import { isJson } from './json.ts';
import { readJsonLists } from './json-lists.ts';
import { type Lists, type NumberList, only, type Wanted } from './list.ts';
import { isMultipart, readParts } from './multipart.ts';
import { isNpy, readNpy } from './npy.ts';
import { checkLayout, hasLayout, readRaw } from './raw.ts';
import { readTextLists } from './text/lists.ts';

/** Finds out what kind of body this is, and hands it to that kind's reader. */
export function listsIn(body: Body, wanted: Wanted, layout: Layout): Record<string, NumberList> {
  const [first] = wanted.names;
  if (isMultipart(body)) {
    const parts = readParts(body, wanted.names);
    return mapValues(parts, (part, name) => listsIn(part, only(name, wanted), layout)[name]);
  }
  if (isNpy(body.bytes)) return { [first]: readNpy(body.bytes, wanted, layout) };
  const text = textOf(body, hasLayout(layout));
  if (text === undefined) return { [first]: readRaw(body.bytes, wanted, layout) };
  checkLayout(layout, {}, 'a body of text, but only to application/octet-stream');
  const lists = isForm(text, wanted.names) ? inForm(text, wanted) : inFile(text, body, wanted);
  return mapValues(lists, (values) => ({ values, isPacked: false }));
}

function inForm(text: string, wanted: Wanted): Lists {
  return mapValues(readForm(text, wanted.names), (values, name) => {
    const list = values.length === 1 ? values[0] : `[${values.join(',')}]`;
    return inText(list, only(name, wanted))[name];
  });
}

function inText(text: string, wanted: Wanted): Lists {
  return isJson(text) ? readJsonLists(text, wanted) : readTextLists(text, wanted);
}

/** Adds the likeliest cause to an error, where the way that the file was sent suggests one. */
function inFile(text: string, { contentType }: Body, wanted: Wanted): Lists {
  const unwrapped = withoutFormEncoding(text);
  try {
    return inText(unwrapped, wanted);
  } catch (error) {
    if (!(error instanceof InputError) || error.kind !== 'invalid' || isJson(unwrapped))
      throw error;
    const explained = (advice: string) => invalid(error.parameter, `${error.message} ${advice}`);
    if (contentType.includes('octet-stream')) {
      const option = ['table', 'blocks'].includes(wanted.holds) ? 'dtype' : 'elementBits';
      throw explained(`The body looks like text; if it is raw bytes, set ${option}.`);
    }
    if (contentType.includes('urlencoded') && !/[\r\n]/.test(text)) {
      throw explained(
        "If it was a file of several lines, curl's -d has joined them: use --data-binary.",
      );
    }
    throw error;
  }
}

function mapValues<From, To>(
  record: Record<string, From>,
  map: (value: From, name: string) => To | undefined,
): Record<string, To> {
  const entries = Object.entries(record).map(([name, value]) => [name, map(value, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
