import { invalid, quote } from '../../schema/errors.ts';
import { addList, fieldName } from './field-names.ts';
import { parseJson } from './json.ts';
import { checkCount, type Lists, only, type Wanted } from './list.ts';
import { readBracketed } from './text/bracketed.ts';
import { readTextLists } from './text/lists.ts';
import { readNumber, wouldRound } from './text/numbers.ts';

/** The field that holds the list, in those of this service's answers that a route can use. */
const ANSWER_FIELDS = {
  table: ['indices', 'data'],
  blocks: ['indices', 'values', 'data'],
  sequence: ['values', 'data'],
  real: ['values', 'data'],
  complex: ['data'],
};

export function readJsonLists(text: string, wanted: Wanted): Lists {
  const [first] = wanted.names;
  if (isBracketedText(text)) return { [first]: readBracketed(text, wanted) };
  const parsed = parseJson(text, 'lists') as Record<string, unknown>;
  const fields = Array.isArray(parsed)
    ? { [first]: parsed }
    : (fromAnswer(parsed, wanted) ?? parsed);
  const lists: Lists = {};
  for (const spelling of Object.keys(fields)) {
    const name = fieldName(spelling, wanted.names);
    // Generated clients send null for a field that was left out.
    if (fields[spelling] === null) continue;
    const values = toNumbers(fields[spelling], only(name, wanted));
    if (values.some((value) => Math.abs(value) > Number.MAX_SAFE_INTEGER))
      refuseRounded(text, name);
    addList(lists, name, values);
  }
  return lists;
}

/** One pair of brackets with nothing nested, as JSON, MATLAB and NumPy all print a list. */
function isBracketedText(text: string): boolean {
  const trimmed = text.trim();
  return trimmed.startsWith('[') && trimmed.endsWith(']') && !/[[\]{}"]/.test(trimmed.slice(1, -1));
}

function fromAnswer(answer: Record<string, unknown>, { holds, names: [first] }: Wanted) {
  if (typeof answer.family !== 'string' || answer.parameters === undefined) return undefined;
  const field = ANSWER_FIELDS[holds].find((name) => name in answer);
  return field === undefined ? undefined : { [first]: answer[field] };
}

function toNumbers(value: unknown, wanted: Wanted): Float64Array {
  const [name] = wanted.names;
  if (typeof value === 'string') return readTextLists(value, wanted)[name];
  // MATLAB writes a list of one as its only member.
  const items = withoutRows(Array.isArray(value) ? value : [value], wanted);
  checkCount(items.length, wanted);
  const values = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === 'number') values[i] = item;
    else
      values[i] =
        typeof item === 'object' ? Number.NaN : readNumber(String(item).trim(), wanted.holds);
    if (Number.isFinite(values[i])) continue;
    const advice = Array.isArray(item)
      ? ' The order of a matrix is not plain: send one flat list.'
      : '';
    throw invalid(
      name,
      `${name}[${i}] must be a finite number, but it is ${quote(item)}.${advice}`,
    );
  }
  return values;
}

/** The members of a matrix of one row, or of complex values that are sent as [re, im] pairs. */
function withoutRows(items: unknown[], { holds }: Wanted): unknown[] {
  if (items.length === 1 && Array.isArray(items[0])) return items[0];
  const isPair = (item: unknown) => Array.isArray(item) && item.length === 2;
  return holds === 'complex' && items.every(isPair) ? items.flat() : items;
}

function refuseRounded(text: string, name: string): void {
  for (const [digits] of text.matchAll(/(?<![\d.])\d{16,309}(?![\d.e])/gi)) {
    if (!wouldRound(digits)) continue;
    throw invalid(
      name,
      `${name} has ${quote(digits)}, which is past 2^53-1 and would be rounded. Send such words as raw bytes.`,
    );
  }
}
