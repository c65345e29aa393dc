import type { Sequence, Values } from '../../families/family.ts';
import { sequences } from '../../families/registry.ts';
import type { Bits } from '../../math/bits.ts';
import { bitsForNumber } from '../../math/description-length.ts';
import { mod } from '../../math/integers.ts';
import { degree, formatPolynomial, reciprocal } from '../../math/polynomial.ts';
import type { Field } from '../../schema/fields.ts';
import { parsePolynomial } from '../../schema/polynomial-field.ts';

/** One sequence of one family. */
export interface Source {
  readonly family: Sequence;
  readonly parameters: Values;
}

/** `verify` reports these as a cut, a shift and the polarity. */
const NOT_COMPARED = ['length', 'offset', 'invert'];

export function bitsOfSource({ family, parameters }: Source, length: number): Bits {
  return family.generate({ ...parameters, length });
}

/** The parameters in which a source differs from the meant one, or else from the defaults. */
export function changedNames({ family, parameters }: Source, meant?: Source): string[] {
  const usual = (name: string) =>
    meant?.family === family ? meant.parameters[name] : fieldOf(family, name).default;
  return Object.keys(parameters).filter(
    (name) => !NOT_COMPARED.includes(name) && parameters[name] !== usual(name),
  );
}

/** How many bits later than the meant one a source starts, by the shortest way round its period. */
export function shiftOf(source: Source, further: number, meant?: Source): number {
  const offsetOf = (each?: Source) =>
    each?.family === source.family ? Number(each.parameters.offset ?? 0) : 0;
  const shift = offsetOf(source) - offsetOf(meant);
  const period = periodOf(source);
  if (period === undefined) return shift + further;
  const ahead = mod((shift % period) + further, period);
  return ahead > period / 2 ? ahead - period : ahead;
}

export function periodOf({ family, parameters }: Source): number | undefined {
  return family.period?.(parameters);
}

export function hasReciprocalPolynomial(source: Source, meant: Source): boolean {
  const [own, usual] = [source, meant].map(
    ({ family, parameters }) => parameters.polynomial ?? family.derive?.(parameters).polynomial,
  );
  if (usual === undefined || own === usual) return false;
  return own === formatPolynomial(reciprocal(parsePolynomial(String(usual))));
}

/** The cost of naming a source and its shift, to someone who knows the meant one. */
export function bitsForSource(source: Source, shift: number, meant?: Source): number {
  const { family, parameters } = source;
  const forValue = (name: string) => {
    const { enum: choices, type, minimum = 0, maximum = Infinity } = fieldOf(family, name);
    const value = parameters[name];
    if (choices) return Math.log2(choices.length);
    if (type === 'integer') {
      return Math.min(Math.log2(maximum - minimum + 1), 1 + bitsForNumber(Number(value) - minimum));
    }
    if (name !== 'polynomial') return /^1+$/.test(String(value)) ? 1 : String(value).length;
    if (meant && hasReciprocalPolynomial(source, meant)) return 1;
    const order = degree(parsePolynomial(String(value)));
    return 2 * Math.log2(order) + order - 1;
  };
  const forFamily = meant?.family === family ? 0 : Math.log2(sequences.length);
  const forShift =
    shift === 0
      ? 0
      : 1 + Math.min(bitsForNumber(Math.abs(shift)), Math.log2(periodOf(source) ?? Infinity));
  return changedNames(source, meant).reduce(
    (sum, name) => sum + forValue(name),
    forFamily + forShift,
  );
}

function fieldOf(family: Sequence, name: string): Field {
  return family.query.properties[name] as Field;
}
