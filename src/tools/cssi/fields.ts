import { cssi, cssiPolynomialField, resolvePolynomial } from '../../families/interleavers/cssi.ts';
import { bitLength } from '../../math/integers.ts';
import { conflict } from '../../schema/errors.ts';
import { integer } from '../../schema/fields.ts';
import { atMost } from '../../schema/limits.ts';
import type { Measure } from './overlap.ts';

export const lengthField = integer('L, the number of entries of each table.', {
  minimum: 1,
  ...atMost('toolLength'),
});

export const measureFields = {
  window: integer('w: two positions are neighbours if they lie at most this far apart.', {
    minimum: 1,
    ...atMost('window'),
    default: 8,
  }),
  polynomial: cssiPolynomialField,
};

export function countField(description: string) {
  return integer(description, { minimum: 1, ...atMost('seeds') });
}

export function resolveMeasure(query: { length: number; window: number; polynomial?: string }) {
  const { length, window, polynomial } = query;
  return { length, window, polynomial: resolvePolynomial(length, polynomial) };
}

export function checkCount(length: number, count: number, parameter: string): void {
  if (count > length) {
    throw conflict(
      parameter,
      `${count} patterns are needed, but length ${length} has only ${length}. Ask for fewer, or ` +
        `use a length of at least ${count}.`,
    );
  }
}

/** The first fields of every tool's answer. */
export function aboutTool<Parameters extends Measure>(parameters: Parameters) {
  return { family: cssi.id, parameters, derived: { degree: bitLength(parameters.length) } };
}
