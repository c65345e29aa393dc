import { urlOf } from '../../families/addresses.ts';
import type { Sequence, Values } from '../../families/family.ts';
import { resolveGuess } from '../../families/generate.ts';
import { lfsr } from '../../families/sequences/lfsr.ts';
import { asLfsr } from '../../families/sequences/periodic.ts';
import { withStages } from '../../families/sequences/registers.ts';
import { unpack } from '../../math/bits.ts';
import { mod, shorterWay } from '../../math/integers.ts';
import { type Register, rewind } from '../../math/lfsr.ts';
import { formatPolynomial, isPrimitive, type Polynomial } from '../../math/polynomial.ts';
import type { Field } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { parsePolynomial } from '../../schema/polynomial-field.ts';
import { registerIn, WINDOW } from './recurrence.ts';
import { type Trace, UNKNOWN } from './trace.ts';

/** One sequence of one family, from some bit on. */
export interface Source {
  readonly family: Sequence;
  readonly parameters: Values;
  /** How many bits after the parameters' own offset it starts. It may be negative. */
  readonly shift: number;
}

/** A frame may open with bits that its register does not make, such as a sync byte. */
const PREAMBLE = 32;
/** Sums of two longer periods would pass 2^53. */
const LONGEST_REGISTER = 52;

/** A register as a source of the `lfsr` family. */
export function lfsrSource(register: Register, offset = 0): Source {
  return { family: lfsr, parameters: { ...asLfsr(register), length: 1, offset }, shift: 0 };
}

/** The source that a query names, unless its family refuses the query. */
export function sourceOf(family: Sequence, query: Values): Source[] {
  const pattern = resolveGuess(family, { ...query, [family.roles.length]: 1 }, DEFAULT_LIMITS);
  return pattern ? [{ family, parameters: pattern.parameters, shift: 0 }] : [];
}

export function changedSource({ family, parameters }: Source, change: Values): Source[] {
  return sourceOf(family, { ...parameters, ...change });
}

/** What a register holds before its first output, newest bit first, if that output is its feedback. */
export function stagesOf(register: Register): string {
  return Array.from(rewind(register, register.state.length).state).reverse().join('');
}

export function offsetOf({ family: { roles }, parameters }: Source): number {
  return roles.offset ? Number(parameters[roles.offset]) : 0;
}

/** The same source with another offset of its own, and no shift. Its family must have offsets. */
export function atOffset({ family, parameters }: Source, offset: number): Source {
  const name = family.roles.offset;
  return { family, parameters: name ? { ...parameters, [name]: offset } : parameters, shift: 0 };
}

/** Where it starts, counted from offset 0. Negative only if that is before a sequence with no period. */
export function positionOf(source: Source): number {
  const position = offsetOf(source) + source.shift;
  if (position >= 0 && position <= Number.MAX_SAFE_INTEGER) return position;
  const period = periodOf(source);
  return period ? mod((offsetOf(source) % period) + source.shift, period) : position;
}

/** The bits of a source. Those before the start of a sequence with no period are unknown. */
export function bitsOfSource(source: Source, length: number): Trace {
  const { family } = source;
  const position = positionOf(source);
  const offset = family.roles.offset ? Math.max(0, position) : 0;
  const skipped = position - offset;
  const { parameters } = atOffset(source, offset);
  const made = Math.max(1, length + skipped);
  const bits = family.generate({ ...parameters, [family.roles.length]: made });
  const trace = new Uint8Array(unpack(bits).buffer);
  if (skipped >= 0) return trace.subarray(skipped, skipped + length);
  const padded = new Uint8Array(length).fill(UNKNOWN);
  if (length + skipped > 0) padded.set(trace, -skipped);
  return padded;
}

const registers = new WeakMap<Values, ReturnType<typeof registerIn>>();

/** The shortest register that makes a source from its offset 0 on, if one does. */
export function registerOf(source: Source) {
  if (!registers.has(source.parameters)) {
    const bits = bitsOfSource(atOffset(source, 0), WINDOW);
    const [whole, later] = [registerIn(bits), registerIn(bits.subarray(PREAMBLE))];
    registers.set(source.parameters, whole?.polynomial === later?.polynomial ? whole : later);
  }
  return registers.get(source.parameters);
}

export function periodOf(source: Source): number | undefined {
  const { family, parameters } = source;
  if (family.period) return family.period(parameters);
  const register = registerOf(source);
  if (!register || register.state.length > LONGEST_REGISTER) return undefined;
  return isPrimitive(register.polynomial) ? 2 ** register.state.length - 1 : undefined;
}

/** The register of a source that is one maximal-length register or was given as one register. */
export function soleRegisterOf(source: Source) {
  const register = registerOf(source);
  if (!register) return undefined;
  const isSole = periodOf(source) === 2 ** register.state.length - 1;
  return isSole || source.family.roles.polynomial ? register : undefined;
}

/** The polynomial that a source was given, or else that of its one register. */
export function solePolynomialOf(source: Source): Polynomial | undefined {
  const name = source.family.roles.polynomial;
  return name
    ? parsePolynomial(String(source.parameters[name]))
    : soleRegisterOf(source)?.polynomial;
}

/** The sources that start as the meant register does, and have another polynomial. */
export function withPolynomial(meant: Source, polynomial: Polynomial): Source[] {
  const name = meant.family.roles.polynomial;
  if (name) return changedSource(meant, { [name]: formatPolynomial(polynomial) });
  const register = soleRegisterOf(meant);
  if (!register) return [];
  // The register may be loaded with its first outputs, or with the bits before them.
  return [{ polynomial, state: register.state }, withStages(polynomial, stagesOf(register))].map(
    (each) => lfsrSource(each, offsetOf(meant)),
  );
}

/** A source that starts some bits later, by the shorter way round its period. */
export function moved<Each extends Source>(source: Each, by: number): Each {
  const period = periodOf(source);
  if (period === undefined) return { ...source, shift: source.shift + by };
  const ahead = mod(source.shift + (by % period), period);
  return { ...source, shift: shorterWay(ahead, period) };
}

/** The parameters in which a source differs from another of its family, or else from the defaults. */
export function changedNames({ family, parameters }: Source, other?: Source): string[] {
  const { length, offset, invert } = family.roles;
  const usual = (name: string) =>
    other?.family === family ? other.parameters[name] : fieldOf(family, name).default;
  return Object.keys(parameters).filter(
    (name) => ![length, offset, invert].includes(name) && parameters[name] !== usual(name),
  );
}

export function fieldOf(family: Sequence, name: string): Field {
  return family.query.properties[name] as Field;
}

/** The parameters that give `length` bits of a source, if its family can start there. */
export function queryOf(source: Source, length: number): Values | undefined {
  const { roles } = source.family;
  const position = positionOf(source);
  const isServed = roles.offset ? Number.isSafeInteger(position) && position >= 0 : position === 0;
  if (!isServed) return undefined;
  return { ...atOffset(source, position).parameters, [roles.length]: length };
}

/** A reference to a source's sequence, such as `prbs?order=9`, with no length. */
export function referenceOf({ family, parameters }: Source): string {
  const { [family.roles.length]: _length, ...rest } = parameters;
  return `${family.id}?${urlOf(family, rest).split('?')[1]}`;
}
