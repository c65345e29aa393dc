import { type InputError, invalid, listed, quote } from './errors.ts';
import type { Field } from './fields.ts';

/** What a field accepts, in words: "a whole number from 1 to 64". */
export function describeField(field: Field): string {
  if (field.enum) return listed(field.enum);
  switch (field.type) {
    case 'integer':
      return `a whole number${describeRange(field.minimum, field.maximum)}`;
    case 'number':
      return `a number${describeRange(field.minimum, field.maximum)}`;
    case 'boolean':
      return 'true or false';
    case 'array':
      return `a list${describeSize(field)}, each ${describeField(field.items ?? {})}`;
    case 'object':
      return `an object with ${listed(Object.keys(field.properties ?? {}), 'and')}`;
    default:
      return field.maxLength ? `text of at most ${field.maxLength} characters` : 'text';
  }
}

export function wrongValue(name: string, field: Field, value: unknown): InputError {
  const given = typeof value === 'string' && value.trim() === '' ? 'blank' : quote(value);
  const subject = name || 'The body';
  const isHuge = typeof value !== 'object' && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;
  const isNumeric = field.type === 'integer' || field.type === 'number';
  const bound = isNumeric && isHuge && field.maximum === undefined ? ' of a size up to 2^53-1' : '';
  return invalid(
    name || null,
    `${subject} must be ${describeField(field)}${bound}, but it is ${given}.`,
  );
}

function describeRange(minimum?: number, maximum?: number): string {
  if (minimum === undefined) return maximum === undefined ? '' : ` up to ${maximum}`;
  return maximum === undefined ? ` from ${minimum}` : ` from ${minimum} to ${maximum}`;
}

function describeSize({ minItems = 0, maxItems }: Field): string {
  if (maxItems === undefined) return minItems > 0 ? ` of at least ${minItems}` : '';
  return minItems === maxItems ? ` of ${maxItems}` : ` of ${minItems} to ${maxItems}`;
}
