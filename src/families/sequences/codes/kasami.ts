import { findPolynomials } from '../../../math/berlekamp-massey.ts';
import { bitAt } from '../../../math/bits.ts';
import { lfsrBits, type Register } from '../../../math/lfsr.ts';
import { degree as degreeOf, formatPolynomial } from '../../../math/polynomial.ts';
import { conflict, invalid, suggest } from '../../../schema/errors.ts';
import { integer, integerChoice, optional, text } from '../../../schema/fields.ts';
import { parsePolynomial, polynomialField } from '../../../schema/polynomial-field.ts';
import { sequence } from '../../family.ts';
import { neither, refuseBoth } from '../../one-of.ts';
import {
  offsetsIn,
  periodField,
  periodOf,
  resolveSpan,
  SPAN_ROLES,
  type Span,
  spanQuery,
} from '../periodic.ts';
import { firstPrimitive, readPrimitive } from '../registers.ts';
import { codeBits, codesIn, type Pair } from './pair.ts';

const DEGREES = [4, 6, 8, 10, 12, 14, 16] as const;

// The defaults of the Python package sdr 0.0.30, as reciprocals.
const POLYNOMIALS = {
  4: 'x^4+x^3+1',
  6: 'x^6+x^5+1',
  8: 'x^8+x^6+x^5+x^4+1',
  10: 'x^10+x^7+1',
  12: 'x^12+x^11+x^8+x^6+1',
  14: 'x^14+x^13+x^11+x^9+1',
  16: 'x^16+x^14+x^13+x^11+1',
};

/** Enough bits of v for Berlekamp-Massey to be sure of its polynomial. */
const DECIMATED_BITS = 32;

type Degree = (typeof DEGREES)[number];
type CodeSet = { degree: Degree } | { polynomial: string };
type Parameters = CodeSet & { index: number } & Span;

const spellingOf = (set: CodeSet) => ('degree' in set ? POLYNOMIALS[set.degree] : set.polynomial);

function registerOf(set: CodeSet): Register {
  const polynomial = parsePolynomial(spellingOf(set));
  return { polynomial, state: new Uint8Array(degreeOf(polynomial)).with(0, 1) };
}

/** Every d-th bit of u is itself a maximal-length sequence, v, of half the degree. */
function pairOf(set: CodeSet): Pair {
  const u = registerOf(set);
  const half = u.state.length / 2;
  const d = 2 ** half + 1;
  const bits = lfsrBits(u, d * DECIMATED_BITS);
  const decimated = new Uint8Array(DECIMATED_BITS).map((_, n) => bitAt(bits, d * n));
  return { u, v: { polynomial: findPolynomials(decimated)[0], state: decimated.slice(0, half) } };
}

function resolveSet(query: { degree?: Degree; polynomial?: string }): CodeSet {
  refuseBoth(query, 'degree', 'polynomial');
  if (query.degree !== undefined) return { degree: query.degree };
  if (query.polynomial === undefined) throw neither('degree', 'polynomial', 8);
  const order = degreeOf(parsePolynomial(query.polynomial));
  if (order % 2 === 1) {
    const example = firstPrimitive(Math.min(16, Math.max(4, order + 1)));
    const detail = `polynomial has degree ${order}, but a Kasami set needs an even one from 4 to 16, such as ${example}.`;
    throw suggest(invalid('polynomial', detail), [example]);
  }
  return { polynomial: formatPolynomial(readPrimitive('polynomial', query.polynomial, [4, 16])) };
}

export const kasami = sequence({
  id: 'kasami',
  summary: 'The small set of Kasami codes',
  source: "Kasami's construction, numbered as in the Python package sdr",
  status: 'generic',
  notes: [
    'w[n] = u[n] ^ u[d*(n+index) mod (2^m-1)], where d = 2^(m/2)+1. Index -1 is u alone.',
    'u is lfsr from a one, then zeros. That start is fixed on purpose: from some others, every d-th bit is zero and the set collapses.',
    'sdr names each polynomial by its reciprocal. The large set is not served.',
  ],
  checkedAgainst: 'sdr 0.0.30, and a literal reading.',
  query: spanQuery({
    degree: optional(
      integerChoice(DEGREES, 'm, which picks a polynomial. Send this or `polynomial`.'),
    ),
    polynomial: optional(polynomialField('Primitive, of an even degree m from 4 to 16.')),
    index: integer('Which code, from -1 to 2^(m/2)-2.', { minimum: -1, maximum: 254, default: 0 }),
  }),
  roles: SPAN_ROLES,
  examples: [
    { degree: 8, index: 5 },
    { polynomial: 'x^6+x+1', index: 3, length: 126 },
  ],
  derived: { polynomial: text('That of u, as the lfsr family reads it.'), period: periodField },

  resolve(query): { parameters: Parameters; length: number } {
    const set = resolveSet(query);
    const { index } = query;
    const u = registerOf(set);
    const last = 2 ** (u.state.length / 2) - 2;
    if (index > last) {
      const detail = `Degree ${u.state.length} has the indices -1 to ${last}, not ${index}.`;
      throw suggest(conflict('index', detail), [last]);
    }
    return resolveSpan({ ...set, index }, query, periodOf(u));
  },

  derive: (parameters) => ({
    polynomial: spellingOf(parameters),
    period: periodOf(registerOf(parameters)),
  }),

  period: (parameters) => periodOf(registerOf(parameters)),

  generate: (parameters) =>
    parameters.index === -1
      ? lfsrBits(registerOf(parameters), parameters.length, parameters.offset)
      : codeBits(pairOf(parameters), parameters.index, parameters),

  // u alone is named by `lfsr`, unless a code of its set was expected.
  guess(capture, meant) {
    const usual = DEGREES.map((degree) => ({ degree }));
    const codes = (meant ? [meant, ...usual] : usual).flatMap((set) =>
      codesIn(pairOf(set), capture).map((code) => ({ ...set, ...code })),
    );
    const alone = meant ? offsetsIn(registerOf(meant), capture) : [];
    return [...codes, ...alone.map((offset) => ({ ...meant, index: -1, offset }))];
  },
});
