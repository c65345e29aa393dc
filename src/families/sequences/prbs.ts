import { complement } from '../../math/bits.ts';
import { lfsrBits, type Register } from '../../math/lfsr.ts';
import { formatPolynomial, fromExponents } from '../../math/polynomial.ts';
import { sequenceLengthField } from '../../schema/conventions.ts';
import { invalid, suggest } from '../../schema/errors.ts';
import { flag, input, integer, integerChoice, optional, text } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { sequence } from '../family.ts';
import { offsetField, offsetsIn } from './periodic.ts';

const ORDERS = [7, 9, 11, 15, 20, 23, 29, 31] as const;
type Order = (typeof ORDERS)[number];

/** t in x^order + x^t + 1. */
const INNER_TAPS = { 7: 6, 9: 5, 11: 9, 15: 14, 20: 3, 23: 18, 29: 27, 31: 28 };

export const prbs = sequence({
  id: 'prbs',
  summary: 'The test patterns PRBS7 to PRBS31',
  source: 'ITU-T O.150, and common use for PRBS7',
  status: 'standard',
  standards: ['Test patterns'],
  notes: [
    'The register starts from all ones, and these are the first outputs. Instruments start anywhere in the period: verify and identify find the offset.',
    'ITU-T O.150 inverts the orders 15, 23, 29 and 31, which takes invert=true. Nothing is inverted by default.',
    'PRBS13 is the family prbs13.',
  ],
  checkedAgainst: "SciPy's max_len_seq, and the recurrence read bit by bit.",
  query: input({
    order: integerChoice(ORDERS, 'The degree of the register. The period is 2^order-1.'),
    length: optional(
      sequenceLengthField('The number of bits. Default: one period, up to order 23.'),
    ),
    offset: offsetField,
    invert: flag('Whether every bit is inverted.', { default: false }),
  }),
  roles: { length: 'length', offset: 'offset', invert: 'invert' },
  examples: [{ order: 9 }, { order: 31, length: 1000, offset: 12345678, invert: true }],
  derived: {
    polynomial: text('The polynomial, as the lfsr family reads it.'),
    period: integer('2^order-1.'),
  },

  resolve({ order, length: asked, offset, invert }) {
    const length = asked ?? periodOf(order);
    if (length > DEFAULT_LIMITS.sequenceLength) {
      const detail =
        `length is missing, and one period of PRBS${order} (${length} bits) is too long to serve. ` +
        'Send a length such as 1000, and use offset to get the period in parts.';
      throw suggest(invalid('length', detail), [1000]);
    }
    return { parameters: { order, length, offset, invert }, length };
  },

  derive: ({ order }) => ({
    polynomial: formatPolynomial(registerOf(order).polynomial),
    period: periodOf(order),
  }),

  period: ({ order }) => periodOf(order),

  generate({ order, length, offset, invert }) {
    const bits = lfsrBits(registerOf(order), length, offset);
    return invert ? complement(bits) : bits;
  },

  guess: (capture, meant) =>
    ORDERS.flatMap((order) =>
      offsetsIn(registerOf(order), capture).map((offset) => ({ ...meant, order, offset })),
    ),
});

function periodOf(order: Order): number {
  return 2 ** order - 1;
}

function registerOf(order: Order): Register {
  return { polynomial: fromExponents([order, INNER_TAPS[order], 0]), state: Array(order).fill(1) };
}
