import type { Values } from './family.ts';
import type { Family } from './kinds.ts';

export function pathOf(family: Family): string {
  return `/v1/${family.kind}s/${family.id}`;
}

/** The root-relative URL of a family's JSON route, or of a route below it such as `/export`. */
export function urlOf(family: Family, query: Values, route = ''): string {
  const pairs = Object.entries(query).map(([name, value]) => [name, String(value)]);
  return `${pathOf(family)}${route}?${new URLSearchParams(pairs as [string, string][])}`;
}

/** The family's part of an operation id or a model's name: `umts-second` is `UmtsSecond`. */
export function typeNameOf(family: Family): string {
  return family.id.replace(/(?:^|-)(.)/g, (_match, letter: string) => letter.toUpperCase());
}
