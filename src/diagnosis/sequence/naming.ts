// From the register that a capture holds to the families and parameters that make it.
import { type Sequence, standardsFirst } from '../../families/family.ts';
import { resolveExample } from '../../families/generate.ts';
import { sequences } from '../../families/registry.ts';
import { lfsr } from '../../families/sequences/lfsr.ts';
import { stepsToReach } from '../../math/lfsr-distance.ts';
import { degree, divide, type Polynomial } from '../../math/polynomial.ts';
import { otherParameters } from '../faults/sequence/other-parameters.ts';
import { type Origin, stepOf } from './fault.ts';
import { registerIn } from './recurrence.ts';
import {
  atOffset,
  bitsOfSource,
  changedNames,
  fieldOf,
  lfsrSource,
  moved,
  offsetOf,
  positionOf,
  referenceOf,
  registerOf,
  type Source,
  sourceOf,
} from './source.ts';
import { errorsBetween, type Trace } from './trace.ts';

/** The highest degree that `lfsr` takes. */
const HIGHEST_DEGREE = 64;

interface Named {
  readonly family: Sequence;
  readonly polynomial: Polynomial;
}

let named: readonly Named[] | undefined;

/**
 * The polynomials of the families' sequences, standards first. They are read from the bits of each
 * family's examples, with each value of each parameter that has a list of values.
 */
export function namedPolynomials(): readonly Named[] {
  named ??= standardsFirst(sequences)
    .filter(({ roles, status }) => !(roles.polynomial && status === 'generic'))
    .flatMap((family) => {
      const [{ parameters }] = family.examples.map((each) => resolveExample(family, each));
      const changes = Object.keys(parameters).flatMap(
        (name) => fieldOf(family, name).enum?.map((value) => ({ [name]: value })) ?? [],
      );
      const polynomials = [{}, ...changes]
        .flatMap((change) => sourceOf(family, { ...parameters, ...change }))
        .flatMap((source) => registerOf(source)?.polynomial ?? []);
      return [...new Set(polynomials)].map((polynomial) => ({ family, polynomial }));
    });
  return named;
}

/** Names the sequences that a device may make. */
export class Naming {
  private readonly known = new Map<string, Origin[]>();
  private readonly meant?: Source;
  private readonly origins: readonly Origin[];
  private readonly length: number;

  /** `origins` are the meant sequence, if any, and then those that faults make of it. */
  constructor(origins: readonly Origin[], length: number) {
    this.origins = origins;
    this.meant = origins[0];
    this.length = length;
  }

  /** Every name of some bits that have no errors, or of their inverse. */
  namesOf(clean: Trace): Origin[] {
    const key = clean.join('');
    const names = this.known.get(key) ?? this.search(clean);
    this.known.set(key, names);
    return names;
  }

  /** What one family makes of some bits, which may have errors. */
  guesses(family: Sequence, bits: Trace): Origin[] {
    const meant = this.meant?.family === family ? this.meant : undefined;
    if (!meant && this.length > (family.largestSymbol ?? Infinity)) return [];
    const guesses = family.guess?.(bits, meant?.parameters) ?? [];
    const distinct = new Map(guesses.map((guess) => [JSON.stringify(guess), guess]));
    return [...distinct.values()]
      .flatMap((guess) => sourceOf(family, guess))
      .map((source) => this.originOf(source));
  }

  /** The meant family's names come first. Only without any are the other families asked. */
  private search(clean: Trace): Origin[] {
    const register = registerIn(clean);
    if (!register) return [];
    const { polynomial } = register;
    const bits = register.inverted ? clean.map((bit) => bit ^ 1) : clean;
    const makesBits = (source: Source) =>
      errorsBetween(bitsOfSource(source, bits.length), bits) % bits.length === 0;

    // Within one polynomial every other start is a shift, so only the first of each is tried.
    const first = this.origins.find((origin) => registerOf(origin)?.polynomial === polynomial);
    const start = first && registerOf(first);
    const steps = start && stepsToReach(start, register.state);
    const own = [
      ...(first && steps !== undefined ? [moved(moved(first, steps), -offsetOf(first))] : []),
      ...(this.meant ? this.guesses(this.meant.family, bits) : []),
    ].filter(makesBits);
    if (own.some(({ family }) => family === this.meant?.family && family !== lfsr)) return own;

    const families = namedPolynomials()
      .filter((each) => divide(each.polynomial, polynomial).remainder === 0n)
      .map(({ family }) => family)
      .filter((family) => family !== this.meant?.family);
    const others = [...new Set(families)]
      .flatMap((family) => this.guesses(family, bits))
      .filter(makesBits);
    if (this.meant && own.length > 0) return first === this.meant ? own : [...own, ...others];
    const isBare = degree(polynomial) <= HIGHEST_DEGREE && !(this.meant && others.length > 0);
    return [...others, ...(isBare ? [this.originOf(lfsrSource(register))] : [])];
  }

  /** In the meant family, another offset is a shift. In any other, it is one more parameter. */
  private originOf(source: Source): Origin {
    const { meant } = this;
    if (meant?.family !== source.family) {
      return { ...source, step: stepOf(otherParameters, { reference: referenceOf(source) }) };
    }
    const based = atOffset(source, offsetOf(meant));
    const origin = this.origins.find(
      (each) => each.family === source.family && changedNames(source, each).length === 0,
    ) ?? { ...based, step: stepOf(otherParameters, { reference: referenceOf(based) }) };
    return moved(origin, positionOf(source) - offsetOf(meant));
  }
}
