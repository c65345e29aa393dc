import type { Field } from '../schema/fields.ts';
import type { Value } from './family.ts';
import type { Family } from './kinds.ts';

/** A longer range of whole numbers is left to the schema's minimum and maximum. */
const LONGEST_LISTED_RANGE = 256;

/**
 * The values of each parameter that has a finite list of them: those that the family declares,
 * and those of its enums, booleans and short ranges. A list is the union over the other
 * parameters, so the family may refuse some combinations.
 */
export function choicesOf(family: Family): Record<string, readonly Value[]> {
  const lists = Object.entries(family.query.properties).map(
    ([name, field]) => [name, family.choices?.[name] ?? valuesOf(field as Field)] as const,
  );
  return Object.fromEntries(lists.filter(([, values]) => values.length > 0));
}

function valuesOf(field: Field): readonly Value[] {
  if (field.enum) return field.enum;
  if (field.type === 'boolean') return [false, true];
  // A setting can lower a maximum that is one of the limits.
  if (field.type !== 'integer' || 'x-limit' in field) return [];
  const { minimum = -Infinity, maximum = Infinity } = field;
  const count = maximum - minimum + 1;
  return count <= LONGEST_LISTED_RANGE ? Array.from({ length: count }, (_, i) => minimum + i) : [];
}

/** The sizes of several lists as one rising list, for a family's `choices`. */
export function unionOf(...lists: Iterable<number>[]): number[] {
  return [...new Set(lists.flatMap((list) => [...list]))].sort((a, b) => a - b);
}
