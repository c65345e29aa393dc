import { conflict, invalid } from '../schema/errors.ts';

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

/** The error for a query that holds neither of two parameters that stand for each other. */
export function neither(first: string, second: string): Error {
  return invalid(first, `${first} is missing. Send either ${first} or ${second}.`);
}
