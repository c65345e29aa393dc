import { lfsrBits, type Register } from '../../../math/lfsr.ts';
import { degree as degreeOf, formatPolynomial } from '../../../math/polynomial.ts';
import { conflict, invalid, suggest } from '../../../schema/errors.ts';
import { integer, integerChoice, optional, text } from '../../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../../schema/limits.ts';
import { parsePolynomial, polynomialField } from '../../../schema/polynomial-field.ts';
import { sequence } from '../../family.ts';
import { neither, refuseBoth } from '../../one-of.ts';
import { offsetsIn, periodOf, resolveSpan, SPAN_ROLES, type Span, spanQuery } from '../periodic.ts';
import { checkStart, firstPrimitive, readPrimitive } from '../registers.ts';
import { codeBits, codesIn, type Pair } from './pair.ts';

const DEGREES = [3, 5, 6, 7, 9, 10, 11] as const;
const OWN_DEGREES = [3, 32] as const;

// The first preferred pair of each degree in the Python package sdr 0.0.30, as reciprocals.
const PREFERRED_PAIRS = {
  3: ['x^3+x^2+1', 'x^3+x+1'],
  5: ['x^5+x^3+1', 'x^5+x^4+x^3+x^2+1'],
  6: ['x^6+x^5+1', 'x^6+x^5+x^3+x^2+1'],
  7: ['x^7+x^6+1', 'x^7+x^4+1'],
  9: ['x^9+x^5+1', 'x^9+x^8+x^6+x^5+1'],
  10: ['x^10+x^7+1', 'x^10+x^9+x^8+x^7+x^5+x^4+1'],
  11: ['x^11+x^9+1', 'x^11+x^10+x^8+x^6+1'],
};

type Degree = (typeof DEGREES)[number];
type Polynomials = { degree: Degree } | { polynomial1: string; polynomial2: string };
type CodeSet = Polynomials & { state1: string; state2: string };
type Parameters = CodeSet & { index: number } & Span;

function spellingsOf(set: Polynomials): string[] {
  return 'degree' in set ? PREFERRED_PAIRS[set.degree] : [set.polynomial1, set.polynomial2];
}

function pairOf(set: CodeSet): Pair {
  const [u, v] = spellingsOf(set).map(
    (spelling, i): Register => ({
      polynomial: parsePolynomial(spelling),
      state: Array.from(i === 0 ? set.state1 : set.state2, Number),
    }),
  );
  return { u, v };
}

const usualState = (order: number) => '1'.padEnd(order, '0');

function resolvePolynomials(query: {
  degree?: Degree;
  polynomial1?: string;
  polynomial2?: string;
}): Polynomials {
  refuseBoth(query, 'degree', 'polynomial1');
  refuseBoth(query, 'degree', 'polynomial2');
  if (query.degree !== undefined) return { degree: query.degree };
  if (query.polynomial1 === undefined) throw neither('degree', 'polynomial1 and polynomial2', 7);
  const first = readPrimitive('polynomial1', query.polynomial1, OWN_DEGREES);
  const order = degreeOf(first);
  const refuse = (error: typeof invalid, fault: string) => {
    const example = firstPrimitive(order, first);
    const advice = `Send another primitive polynomial of degree ${order}, such as ${example}.`;
    return suggest(error('polynomial2', `polynomial2 ${fault}. ${advice}`), [example]);
  };
  if (query.polynomial2 === undefined) throw refuse(invalid, 'is missing');
  const second = readPrimitive('polynomial2', query.polynomial2, OWN_DEGREES, first);
  if (second === first) throw refuse(conflict, 'is the same as polynomial1');
  if (degreeOf(second) !== order) throw refuse(conflict, `has degree ${degreeOf(second)}`);
  return { polynomial1: formatPolynomial(first), polynomial2: formatPolynomial(second) };
}

const stateField = (register: string) =>
  optional(
    text(`The first m outputs of ${register}; not all zero. Default: a one, then zeros.`, {
      maxLength: 64,
    }),
  );

export const gold = sequence({
  id: 'gold',
  summary: 'Gold codes: the XOR of two maximal-length sequences, at any relative shift',
  source: "Gold's construction, numbered as in the Python package sdr",
  status: 'generic',
  notes: [
    'w[n] = u[n] ^ v[n+index], where u and v are lfsr with the two polynomials and states. Index -2 is u alone, and -1 is v alone.',
    'No numbering is universal. The defaults give the codes of sdr, which names each polynomial by its reciprocal.',
    'Only a preferred pair has the three-valued cross-correlation, and degrees divisible by 4 have none. Your own pair is not checked for this.',
    'index advances v. A delay D, as GPS uses, is index 2^m-1-D.',
  ],
  checkedAgainst:
    'sdr 0.0.30, IT++ 4.3.1, GNSS-DSP-tools, a literal reading, and the three correlation values of each built-in pair.',
  query: spanQuery({
    degree: optional(
      integerChoice(DEGREES, 'm, which picks a preferred pair. Send this or both polynomials.'),
    ),
    polynomial1: optional(polynomialField('That of u: primitive, of a degree m from 3 to 32.')),
    polynomial2: optional(polynomialField('That of v: another primitive one of degree m.')),
    state1: stateField('u'),
    state2: stateField('v'),
    index: integer('Which code, from -2 to 2^m-2.', {
      minimum: -2,
      maximum: 2 ** 32 - 2,
      default: 0,
    }),
  }),
  roles: SPAN_ROLES,
  examples: [
    { degree: 7, index: 100 },
    { polynomial1: 'x^5+x^2+1', polynomial2: 'x^5+x^4+x^3+x^2+1', state2: '01001', length: 62 },
  ],
  derived: {
    polynomial1: text('That of u, as the lfsr family reads it.'),
    polynomial2: text('That of v.'),
    period: integer('2^m-1.', { maximum: 2 ** 32 - 1 }),
  },

  resolve(query): { parameters: Parameters; length: number } {
    const polynomials = resolvePolynomials(query);
    const order = degreeOf(parsePolynomial(spellingsOf(polynomials)[0]));
    const [usual, period] = [usualState(order), 2 ** order - 1];
    const { state1 = usual, state2 = usual, index } = query;
    checkStart('state1', state1, usual);
    checkStart('state2', state2, usual);
    if (index >= period) {
      const detail = `Degree ${order} has the indices -2 to ${period - 1}, not ${index}.`;
      throw suggest(conflict('index', detail), [period - 1]);
    }
    if (query.length === undefined && period > DEFAULT_LIMITS.sequenceLength) {
      const detail = `length is missing, and one period (${period} bits) is too long to serve. Send a length such as 1000, and use offset to get the period in parts.`;
      throw suggest(invalid('length', detail), [1000]);
    }
    return resolveSpan({ ...polynomials, state1, state2, index }, query, period);
  },

  derive(parameters) {
    const [polynomial1, polynomial2] = spellingsOf(parameters);
    return { polynomial1, polynomial2, period: periodOf(pairOf(parameters).u) };
  },

  period: (parameters) => periodOf(pairOf(parameters).u),

  generate(parameters) {
    const { index, length, offset } = parameters;
    const pair = pairOf(parameters);
    if (index >= 0) return codeBits(pair, index, parameters);
    return lfsrBits(index === -2 ? pair.u : pair.v, length, offset);
  },

  // One register alone is named by `prbs` or `lfsr`, unless a code of its set was expected.
  guess(capture, meant) {
    const usual = DEGREES.map((degree) => {
      return { degree, state1: usualState(degree), state2: usualState(degree) };
    });
    const codes = (meant ? [meant, ...usual] : usual).flatMap((set) =>
      codesIn(pairOf(set), capture).map((code) => ({ ...set, ...code })),
    );
    if (!meant) return codes;
    const { u, v } = pairOf(meant);
    const alone = [u, v].flatMap((register, i) =>
      offsetsIn(register, capture).map((offset) => ({ ...meant, index: i - 2, offset })),
    );
    return [...codes, ...alone];
  },
});
