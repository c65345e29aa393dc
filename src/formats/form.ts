import { findName } from '../schema/names.ts';
import { utf8 } from './bytes.ts';
import type { ListRequest, Reader } from './read/contents.ts';
import { isJson, MOST_PARTS, parseJson } from './read/json.ts';
import { checkSeparators } from './read/lines.ts';
import { fieldName } from './read/names.ts';

/** PHP's way to repeat a field, which MATLAB offers too. */
const LIST_SUFFIX = /\[\]$/;
const [PERCENT, PLUS, SPACE, LOWER_E, POINT, ZERO, NINE] = utf8('%+ e.09');

/** application/x-www-form-urlencoded: data=1,2,3, data=[1 2 3] or data=1&data=2. */
export const form: Reader = {
  id: 'form',
  recognizes: ({ head }, { names, fields = [] }) => isForm(head, [...names, ...fields]),
  read({ text }, { names, fields = [] }) {
    const all = Object.entries(readForm(text, [...names, ...fields]));
    const others = all
      .filter(([name]) => fields.includes(name))
      .map(([name, values]) => [name, values.length === 1 ? fieldValue(values[0]) : values]);
    const lists = all.filter(([name]) => names.includes(name));
    return {
      areFields: true,
      fields: Object.fromEntries(others),
      signals: lists.map(([name, values]) => ({
        name,
        read: (request: ListRequest) =>
          request.readText(values.length === 1 ? values[0] : `[${values.join(',')}]`, request),
      })),
    };
  },
};

/** A field that is no list of numbers: JSON, or else plain text. */
export function fieldValue(text: string): unknown {
  checkSeparators(text, MOST_PARTS, ',');
  return isJson(text) ? parseJson(text) : text;
}

/** Whether text is a form, and not a file that starts with a title such as length=1440. */
export function isForm(text: string, names: readonly string[]): boolean {
  const [opening, first] = /^([\w-]{1,64})(?:\[\]|%5B%5D)?=/i.exec(text) ?? [];
  if (opening === undefined) return false;
  const isOneLine = !/[\r\n]/.test(text.trimEnd());
  // A log may start with data=5, and a script with data=[1 2];
  const isFile = isOneLine ? /\];\s*$/.test(text.slice(-16)) : text.includes(`\n${opening}`);
  if (isFile) return false;
  return findName(first, names) !== undefined || (isOneLine && text[opening.length] !== '[');
}

/** The values of each field, in their order. Pairs are taken one by one, as there may be millions. */
export function readForm(text: string, names: readonly string[]): Record<string, string[]> {
  const fields: Record<string, string[]> = {};
  let [lastSpelling, name] = ['', ''];
  for (const [, spelling, value = ''] of text.matchAll(/([^&=]+)(?:=([^&]*))?/g)) {
    if (spelling !== lastSpelling)
      name = fieldName(percentDecoded(spelling).replace(LIST_SUFFIX, ''), names);
    lastSpelling = spelling;
    fields[name] ??= [];
    fields[name].push(percentDecoded(value));
  }
  return fields;
}

/** JSON that a client percent-encoded whole, as if it were the name of a form's field. */
export function isEncodedJson(head: string): boolean {
  return /^%[57]B/i.test(head);
}

export function withoutFormEncoding(text: string): string {
  return isEncodedJson(text) ? percentDecoded(text.replace(/=$/, '')) : text;
}

/** A plus is a space, but in an exponent: curl -d sends 1e+06 as it was typed. A stray % stays. */
function percentDecoded(text: string): string {
  if (!/[%+]/.test(text)) return text;
  const bytes = utf8(text);
  const isDigit = (byte: number) => (byte >= ZERO && byte <= NINE) || byte === POINT;
  const hexDigit = (byte: number) =>
    '0123456789abcdef'.indexOf(String.fromCharCode(byte > NINE ? byte | SPACE : byte));
  let size = 0;
  for (let i = 0; i < bytes.length; i++, size++) {
    const isEscape =
      bytes[i] === PERCENT && hexDigit(bytes[i + 1]) >= 0 && hexDigit(bytes[i + 2]) >= 0;
    const isExponent = (bytes[size - 1] | SPACE) === LOWER_E && isDigit(bytes[size - 2]);
    if (isEscape) bytes[size] = 16 * hexDigit(bytes[++i]) + hexDigit(bytes[++i]);
    else bytes[size] = bytes[i] === PLUS && !isExponent ? SPACE : bytes[i];
  }
  return new TextDecoder().decode(bytes.subarray(0, size));
}
