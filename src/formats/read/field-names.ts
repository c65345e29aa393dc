import { conflict, invalid, listed, quote, shorten } from '../../schema/errors.ts';
import { findName, nearestName } from '../../schema/names.ts';

/** The field of a body that a caller's spelling means. */
export function fieldName(spelling: string, names: readonly string[]): string {
  const name = findName(shorten(spelling), names);
  if (name !== undefined) return name;
  throw invalid(
    shorten(spelling),
    `The body has no field ${quote(spelling)}. Did you mean ${nearestName(spelling, names)}? It ` +
      `takes ${listed(names, 'and')}; other parameters go in the query.`,
  );
}

export function addList<List>(lists: Record<string, List>, name: string, list: List): void {
  if (name in lists) throw conflict(name, `${name} is given twice. Send it once.`);
  lists[name] = list;
}
