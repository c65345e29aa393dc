import { urlOf } from './addresses.ts';
import { choicesOf } from './choices.ts';
import type { Family } from './kinds.ts';
import { interleavers, maps, sequences, streams } from './registry.ts';

/**
 * Lists every family, with its source, its status, its choices, and each assumption and erratum.
 * `families` has the interleavers and sequences; `maps` and `streams` have the other two kinds.
 *
 * @example
 * listFamilies().families.map(({ id }) => id); // ['cssi', 'umts-second', ...]
 * listFamilies().maps.filter(({ standards }) => standards.includes('LTE'));
 */
export function listFamilies() {
  return {
    families: [...interleavers, ...sequences].map(describeFamily),
    maps: maps.map(describeFamily),
    streams: streams.map(describeFamily),
  };
}

/** A family's entry in the catalogue. */
export function describeFamily<Each extends Family>(family: Each) {
  const { id, summary, source, status, notes, checkedAgainst } = family;
  const { standards = [], statusExceptions = [] } = family;
  const kind: Each['kind'] = family.kind;
  // A stream has nothing to get, so its examples are of the route that takes data.
  const route = kind === 'stream' ? '/apply' : '';
  const examples = family.examples.map((example) => urlOf(family, example, route));
  const choices = choicesOf(family);
  return {
    id,
    kind,
    summary,
    source,
    status,
    notes,
    checkedAgainst,
    examples,
    choices,
    standards,
    statusExceptions,
  };
}
