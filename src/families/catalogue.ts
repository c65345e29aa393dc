import { urlOf } from './addresses.ts';
import { choicesOf } from './choices.ts';
import type { Family } from './kinds.ts';
import { families } from './registry.ts';

/**
 * Lists every family, with its source, its status, and each assumption and erratum.
 *
 * @example
 * listFamilies().families.map(({ id }) => id); // ['cssi', 'umts-second', ...]
 */
export function listFamilies() {
  return { families: families.map(describeFamily) };
}

/** A family's entry in the catalogue. */
export function describeFamily(family: Family) {
  const { id, kind, summary, source, status, notes, checkedAgainst } = family;
  const examples = family.examples.map((example) => urlOf(family, example));
  return {
    id,
    kind,
    summary,
    source,
    status,
    notes,
    checkedAgainst,
    examples,
    choices: choicesOf(family),
  };
}
