import { describeField, wrongValue } from './describe.ts';
import { conflict, invalid, listed, quote, shorten } from './errors.ts';
import type { Field } from './fields.ts';
import { findName, nearestName } from './names.ts';

const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/**
 * Turns values as people spell them into the schema's names and types, and fills in defaults.
 * It never rounds or drops anything. Ranges are left to `readInput`.
 */
export function convert(field: Field, value: unknown, name: string): unknown {
  if (field.type === 'object') return convertObject(field, value, name);
  if (field.type === 'array') return convertList(field, value, name);
  if (Array.isArray(value) && value.length > 0) return convertRepeats(field, value, name);
  const converted = convertScalar(field, value);
  if (converted === undefined) throw wrongValue(name, field, value);
  return converted;
}

function convertScalar(field: Field, value: unknown): unknown {
  if (typeof value === 'object') return undefined;
  const text = String(value);
  if (field['x-verbatim']) return text;
  if (field.type === 'integer') return parseInteger(text);
  if (field.type === 'number') return parseNumber(text);
  if (field.type === 'boolean') return BOOLEANS.get(text.trim().toLowerCase());
  return field.enum ? findName(text, field.enum) : text.trim() || undefined;
}

function convertRepeats(field: Field, values: unknown[], name: string): unknown {
  const [first, ...others] = values.map((value) => convert(field, value, name));
  const different = others.find((other) => other !== first);
  if (different === undefined) return first;
  throw conflict(name, `${name} is given as ${quote(first)} and as ${quote(different)}. Send one.`);
}

function convertList(field: Field, value: unknown, name: string): unknown[] {
  // MATLAB writes a list of one as its only member.
  const parts: unknown[] = Array.isArray(value) ? value : [value];
  const items = parts.flatMap((part) => (typeof part === 'string' ? splitList(part) : [part]));
  if (items.length > (field.maxItems ?? Infinity)) throw wrongValue(name, field, items);
  return items.map((item, index) => convert(field.items ?? {}, item, `${name}[${index}]`));
}

/** Reads 1,2,3, and [1, 2, 3] as Python prints a list. A reference is not split at its commas. */
function splitList(text: string): string[] {
  if (text.includes('?')) return [text];
  return text.replace(/^\s*\[(.*)\]\s*$/s, '$1').split(',');
}

function convertObject(schema: Field, value: unknown, path: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw wrongValue(path, schema, value);
  }
  const { properties = {}, required } = schema;
  const prefix = path && `${path}.`;
  const given = byFieldName(properties, value as Record<string, unknown>, prefix);
  const converted: Record<string, unknown> = {};
  for (const name in properties) {
    const field = properties[name];
    // Generated clients send null for a field that was left out.
    const sent = given[name] ?? undefined;
    if (sent !== undefined) converted[name] = convert(field, sent, prefix + name);
    else if (field.default !== undefined) converted[name] = field.default;
    else if (required?.includes(name)) {
      throw invalid(prefix + name, `${prefix}${name} is missing. Send ${describeField(field)}.`);
    }
  }
  return converted;
}

function byFieldName(
  properties: Record<string, Field>,
  given: Record<string, unknown>,
  prefix: string,
): Record<string, unknown> {
  const spellings = Object.keys(given);
  if (spellings.every((spelling) => Object.hasOwn(properties, spelling))) return given;
  const names = Object.keys(properties);
  const renamed: Record<string, unknown> = {};
  for (const spelling of spellings) {
    const name = findName(spelling, names);
    if (name === undefined) throw unknownName(spelling, names, prefix);
    renamed[name] = name in renamed ? [renamed[name], given[spelling]].flat() : given[spelling];
  }
  return renamed;
}

function unknownName(spelling: string, names: string[], prefix: string) {
  const nearest = nearestName(spelling, names, 0.5);
  const guess = nearest ? `Did you mean ${nearest}? ` : '';
  const advice =
    names.length === 0
      ? 'This route takes none.'
      : `${guess}The known ones are ${listed(names, 'and')}.`;
  const name = prefix + shorten(spelling);
  return invalid(name, `There is no parameter ${quote(name)}. ${advice}`);
}

// A plus in a query arrives as a space, so 1e+06 is also "1e 06".
const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+\- ]?\d+))?$/i;
const HEX_OR_BINARY = /^(?:0x[0-9a-f]+|0b[01]+)$/i;
const PLAIN_INTEGER = /^\d{1,15}$/;

/** Reads 1440, 1440.0, 1.44e3, 0x5A0 or 0b101. Anything else, or past 2^53-1, is undefined. */
export function parseNumber(text: string): number | undefined {
  const trimmed = text.trim();
  if (!DECIMAL.test(trimmed) && !HEX_OR_BINARY.test(trimmed)) return undefined;
  const value = Number(trimmed.replace(' ', '+'));
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value + 0 : undefined;
}

/** As `parseNumber`, for whole numbers. It checks the digits, as a double may round 1.0...01. */
export function parseInteger(text: string): number | undefined {
  if (PLAIN_INTEGER.test(text)) return Number(text);
  const [, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text.trim()) ?? [];
  const afterPoint = (whole + fraction).slice(Math.max(0, whole.length + Number(exponent)));
  return /[1-9]/.test(afterPoint) ? undefined : parseNumber(text);
}
