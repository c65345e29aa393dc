import { lfsrBits, rewind } from '../../math/lfsr.ts';
import { lock } from '../../math/lfsr-lock.ts';
import { degree, formatPolynomial, isPrimitive } from '../../math/polynomial.ts';
import { sequenceLengthField } from '../../schema/conventions.ts';
import { invalid, suggest } from '../../schema/errors.ts';
import { choice, input, optional, text } from '../../schema/fields.ts';
import { parsePolynomial, polynomialField } from '../../schema/polynomial-field.ts';
import { sequence } from '../family.ts';
import { asLfsr, asLfsrFields, offsetField, offsetsIn, SPAN_ROLES } from './periodic.ts';
import { checkStart, fromGalois, type Shift, toGalois } from './registers.ts';

const SHIFTS = ['left', 'right'] as const;

type Galois = { polynomial: string; shift: Shift; register: string };

function registerOf({ polynomial, shift, register }: Galois) {
  return fromGalois(parsePolynomial(polynomial), shift, BigInt(`0b${register}`));
}

export const lfsrGalois = sequence({
  id: 'lfsr-galois',
  summary: 'Any Galois shift register of degree 2 to 64',
  source: 'The Galois form of a linear recurrence over GF(2)',
  status: 'generic',
  notes: [
    'Take the polynomial as a number g, with bit t for x^t. Shifting left: output the top bit, shift, and XOR with g if the output was 1. Shifting right: output bit 0, XOR with g if it was 1, and shift.',
    'register is what the register holds, and not its first outputs. derived has the polynomial and state with which lfsr gives the same bits, and identify names a capture that way.',
    'The toggle mask of right-shifting code is g shifted right by one: 0xB400 is x^16+x^14+x^13+x^11+1.',
    'A polynomial that is not primitive is accepted. Its sequence repeats before 2^m-1 bits.',
  ],
  checkedAgainst:
    'The Python package galois and verilog-lfsr (shifting left), GNU Radio 3.10 (shifting right), and a literal reading in BigInt.',
  query: input({
    polynomial: polynomialField('Of degree m, from 2 to 64.'),
    shift: choice('GaloisShift', SHIFTS, 'Which way the register shifts.', { default: 'left' }),
    register: optional(
      text('The m bits at the start, top bit first; not all zero. Default: 0...01.', {
        maxLength: 64,
      }),
    ),
    length: sequenceLengthField('The number of bits.'),
    offset: offsetField,
  }),
  roles: { ...SPAN_ROLES, state: 'register', polynomial: 'polynomial' },
  examples: [
    { polynomial: 'x^4+x+1', length: 15 },
    { polynomial: '0x16801', shift: 'right', register: '1010110011100001', length: 256, offset: 3 },
  ],
  derived: asLfsrFields,

  resolve({ polynomial: spelling, shift, register: given, length, offset }) {
    const parsed = parsePolynomial(spelling);
    const polynomial = formatPolynomial(parsed);
    if (degree(parsed) < 2) {
      const detail = `${polynomial} has degree 1. Use a degree from 2 to 64, such as x^4+x+1.`;
      throw suggest(invalid('polynomial', detail), ['x^4+x+1']);
    }
    const one = '1'.padStart(degree(parsed), '0');
    const register = given ?? one;
    checkStart('register', register, one);
    return { parameters: { polynomial, shift, register, length, offset }, length };
  },

  derive: (parameters) => asLfsr(registerOf(parameters)),

  // Sums of two longer periods would pass 2^53.
  period: ({ polynomial, register }) =>
    register.length <= 52 && isPrimitive(parsePolynomial(polynomial))
      ? 2 ** register.length - 1
      : undefined,

  generate: (parameters) => lfsrBits(registerOf(parameters), parameters.length, parameters.offset),

  // Bits alone do not show a register's form, so unless one was expected, `lfsr` names them.
  guess(capture, meant) {
    if (!meant) return [];
    const polynomial = parsePolynomial(meant.polynomial);
    const reloaded = SHIFTS.flatMap((shift) => {
      const locked = lock(capture, registerOf({ ...meant, shift }).polynomial);
      if (!locked) return [];
      const value = toGalois(polynomial, shift, rewind(locked, meant.offset).state);
      return { ...meant, shift, register: value.toString(2).padStart(degree(polynomial), '0') };
    });
    const shifts = offsetsIn(registerOf(meant), capture);
    return [...reloaded, ...shifts.map((offset) => ({ ...meant, offset }))];
  },
});
