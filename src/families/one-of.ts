import { conflict, invalid, suggest } from '../schema/errors.ts';

/** Refuses a query that holds both of two parameters that stand for each other. */
export function refuseBoth<Query>(
  query: Query,
  first: keyof Query & string,
  second: keyof Query & string,
): void {
  if (query[first] !== undefined && query[second] !== undefined) {
    throw conflict(second, `Send ${first} or ${second}, not both.`);
  }
}

/**
 * The error for a query that holds neither of two parameters that stand for each other. `example`
 * is a value of the first that works.
 */
export function neither(first: string, second: string, example?: string | number): Error {
  const detail = `${first} is missing. Send either ${first} or ${second}.`;
  if (example === undefined) return invalid(first, detail);
  return suggest(invalid(first, `${detail} For example, ${first}=${example}.`), [example]);
}
