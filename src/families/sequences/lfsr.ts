import { findPolynomials, shortest } from '../../math/berlekamp-massey.ts';
import { lfsrBits, type Register, rewind } from '../../math/lfsr.ts';
import { stepsToReach } from '../../math/lfsr-distance.ts';
import { lock } from '../../math/lfsr-lock.ts';
import {
  degree,
  exponents,
  formatPolynomial,
  isPrimitive,
  type Polynomial,
  reciprocal,
} from '../../math/polynomial.ts';
import { sequenceLengthField } from '../../schema/conventions.ts';
import { invalid, suggest } from '../../schema/errors.ts';
import { flag, input, optional, text } from '../../schema/fields.ts';
import { parsePolynomial, polynomialField } from '../../schema/polynomial-field.ts';
import { sequence } from '../family.ts';
import { offsetField } from './periodic.ts';
import { checkStart } from './registers.ts';

export const lfsr = sequence({
  id: 'lfsr',
  summary: 'Any linear-feedback shift register of degree 2 to 64',
  source: 'The Fibonacci form of a linear recurrence over GF(2)',
  status: 'generic',
  notes: [
    'w[n] is the XOR of w[n-t] over the terms x^t, t >= 1. Other tools name the same register by the reciprocal polynomial, which is in derived.',
    'state is the first outputs in the order in which they leave, not a register value in hexadecimal.',
    'A polynomial that is not primitive is accepted. Its sequence repeats before 2^m-1 bits.',
  ],
  checkedAgainst: "SciPy's max_len_seq, and the recurrence read bit by bit.",
  query: input({
    polynomial: polynomialField('Of degree m, from 2 to 64.'),
    state: optional(
      text('The first m outputs, such as 10010; not all zero. Default: all ones.', {
        maxLength: 64,
      }),
    ),
    length: sequenceLengthField('The number of bits.'),
    offset: offsetField,
  }),
  roles: { length: 'length', offset: 'offset', state: 'state', polynomial: 'polynomial' },
  examples: [
    { polynomial: 'x^7+x^6+1', length: 127 },
    { polynomial: '0x25', state: '10010', length: 62, offset: 3 },
  ],
  derived: {
    primitive: flag('Whether the polynomial is primitive, so that the period is 2^m-1.'),
    reciprocal: text('The mirrored polynomial, by which some tools name this register.'),
  },

  resolve({ polynomial: spelling, state, length, offset }) {
    const parsed = parsePolynomial(spelling);
    const [polynomial, order] = [formatPolynomial(parsed), degree(parsed)];
    if (order < 2) {
      const detail = `${polynomial} has degree 1. Use a degree from 2 to 64, such as x^7+x^6+1.`;
      throw suggest(invalid('polynomial', detail), ['x^7+x^6+1']);
    }
    if (state !== undefined) checkStart('state', state, '1'.padEnd(order, '0'));
    return {
      parameters: { polynomial, state: state ?? '1'.repeat(order), length, offset },
      length,
    };
  },

  derive(parameters) {
    const { polynomial } = registerOf(parameters);
    return {
      primitive: isPrimitive(polynomial),
      reciprocal: formatPolynomial(reciprocal(polynomial)),
    };
  },

  // `derive` tests for primitivity, which takes milliseconds at a high degree.
  steps: ({ state }) => (state.length > 24 ? 1_000_000 : 0),

  // Sums of two longer periods would pass 2^53.
  period: ({ polynomial, state }) =>
    state.length <= 52 && isPrimitive(parsePolynomial(polynomial))
      ? 2 ** state.length - 1
      : undefined,

  generate: (parameters) => lfsrBits(registerOf(parameters), parameters.length, parameters.offset),

  guess(capture, meant) {
    const usual = meant && registerOf(meant);
    const lockAll = (polynomials: Polynomial[]) =>
      polynomials.flatMap((polynomial) => lock(capture, polynomial) ?? []);
    const expected = lockAll(usual ? [usual.polynomial, reciprocal(usual.polynomial)] : []);
    const found = lockAll(findPolynomials(capture))
      .flatMap((register) => shortest(register) ?? [])
      .filter(({ polynomial }) => !onlyInverts(polynomial));

    const offset = meant?.offset ?? 0;
    const reloaded = [...expected, ...found].map((register) => ({
      polynomial: formatPolynomial(register.polynomial),
      state: Array.from(rewind(register, offset).state).join(''),
      offset,
    }));
    const [same] = expected.filter(({ polynomial }) => polynomial === usual?.polynomial);
    const steps = usual && same && stepsToReach(usual, same.state);
    return steps === undefined ? reloaded : [...reloaded, { ...meant, offset: steps }];
  },
});

/** With x+1 as a factor just once, the bits are the inverse of a shorter register's. */
function onlyInverts(polynomial: Polynomial): boolean {
  const terms = exponents(polynomial);
  return terms.length % 2 === 0 && terms.filter((term) => term % 2 === 1).length % 2 === 1;
}

function registerOf({ polynomial, state }: { polynomial: string; state: string }): Register {
  return { polynomial: parsePolynomial(polynomial), state: Array.from(state, Number) };
}
