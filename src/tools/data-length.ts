import type { Resolved, Sequence, Values } from '../families/family.ts';
import { resolvePattern, stepsToGenerate } from '../families/generate.ts';
import { conflict } from '../schema/errors.ts';
import type { Limits } from '../schema/limits.ts';

/** The parameter by which the caller chose a length, if any. */
export function explicitSize({ roles }: Sequence, query: object): string | undefined {
  return [roles.length, roles.size].find((name) => name !== undefined && name in query);
}

/** Resolves a sequence for posted data. It is as long as the data unless the query says otherwise. */
export function resolveForData(
  family: Sequence,
  query: object,
  dataLength: number,
  limits: Limits,
): Resolved {
  if (explicitSize(family, query)) return resolvePattern(family, query, limits);
  if (dataLength > (family.largestSymbol ?? Infinity)) {
    throw conflict(
      'length',
      `The data has ${dataLength} values, but ${family.id} changes with each symbol, and the ` +
        `largest has ${family.largestSymbol}. Send one symbol at a time, or set length to run on past it.`,
    );
  }
  return resolvePattern(family, { ...query, [family.roles.length]: dataLength }, limits);
}

export interface DataSize {
  readonly count: number;
  /** For packed bits: whether those from a position in the last byte on are all zero. */
  readonly isZeroFrom?: (position: number) => boolean;
}

/** The pattern that covers some data exactly, the padding of packed bits aside. */
export function fitToData(
  family: Sequence,
  query: object,
  { count, isZeroFrom }: DataSize,
  limits: Limits,
): Resolved {
  const fillsLastByte = (length: number) => length <= count && count - length < 8;
  const { largestSymbol = Infinity } = family;
  const isPaddedSymbol = fillsLastByte(largestSymbol) && isZeroFrom?.(largestSymbol);
  const length = isPaddedSymbol ? largestSymbol : count;
  if (length > limits.sequenceLength) {
    throw conflict(
      null,
      `The data has ${count} values. Send at most ${limits.sequenceLength} at a time.`,
    );
  }
  const pattern = resolveForData(family, query, length, limits);
  if (pattern.length === count || (isZeroFrom && fillsLastByte(pattern.length))) return pattern;
  const name = explicitSize(family, query) ?? 'length';
  const [has, fits] = isZeroFrom
    ? [`${count / 8} bytes of packed bits`, `${Math.ceil(pattern.length / 8)} bytes`]
    : [`${count} values`, `${pattern.length} values`];
  throw conflict(
    name,
    `${name}=${(query as Values)[name]} takes ${fits}, but the data has ${has}. Send ${fits}, or ` +
      `leave ${name} out.`,
  );
}

/** Checks the query before the data is read, and gives the steps that the sequence may take. */
export function stepsToFit(family: Sequence, query: object, mostValues: number, limits: Limits) {
  const length = Math.min(mostValues, family.largestSymbol ?? Infinity, limits.sequenceLength);
  return stepsToGenerate(family, resolveForData(family, query, Math.max(length, 1), limits));
}
