import { bitLength } from '../../math/integers.ts';
import { tableLengthField } from '../../schema/conventions.ts';
import { conflict, listed, suggest } from '../../schema/errors.ts';
import { input, integer } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { interleaver } from '../family.ts';
import { agrees } from './sampling.ts';

type Parameters = { length: number; digitRadix: number };

/** The greatest power of the radix up to the length. A floating logarithm fails at 1000 in radix 10. */
function greatestPower({ length, digitRadix }: Parameters) {
  let [digits, power] = [0, 1];
  while (power * digitRadix <= length) [digits, power] = [digits + 1, power * digitRadix];
  return { digits, power };
}

function reversed(value: number, { length, digitRadix }: Parameters): number {
  let mirrored = 0;
  for (let place = 1; place < length; place *= digitRadix) {
    mirrored = mirrored * digitRadix + (Math.floor(value / place) % digitRadix);
  }
  return mirrored;
}

export const bitReversal = interleaver({
  id: 'bit-reversal',
  summary: 'Each position with its bits, or its digits in any radix, read backwards',
  source: "Common use, as in FFTs and Octave's digitrevorder",
  status: 'generic',
  notes: ['The table is its own inverse.'],
  checkedAgainst: 'digitrevorder of Octave signal 1.4.3, and a literal reading.',
  query: input({
    length: tableLengthField('N, a power of `digitRadix`.', 2),
    digitRadix: integer('The radix of the digits.', {
      minimum: 2,
      maximum: DEFAULT_LIMITS.tableLength,
      default: 2,
    }),
  }),
  roles: { length: 'length' },
  examples: [{ length: 256 }, { length: 1000, digitRadix: 10 }],
  derived: { digits: integer('How many digits a position has.') },

  resolve({ length, digitRadix }) {
    const parameters = { length, digitRadix };
    const { power } = greatestPower(parameters);
    if (power === length) return { parameters, length };
    const nearest = [power, power * digitRadix].filter(
      (each) => each > 1 && each <= DEFAULT_LIMITS.tableLength,
    );
    const detail = `length must be a power of digitRadix ${digitRadix}, and ${length} is not. Use ${listed(nearest)}.`;
    throw suggest(conflict('length', detail), nearest);
  },

  derive: (parameters) => ({ digits: greatestPower(parameters).digits }),

  // A further leading digit of the position is a further trailing digit of the entry.
  generate({ length, digitRadix }) {
    const table = new Uint32Array(length);
    for (let done = 1; done < length; done *= digitRadix) {
      const weight = length / (done * digitRadix);
      for (let i = done; i < done * digitRadix; i++) table[i] = table[i - done] + weight;
    }
    return table;
  },

  // With one digit the table is the identity, which is no sign of this family.
  guess(capture) {
    const { length } = capture;
    return Array.from({ length: Math.max(0, bitLength(length) - 2) }, (_, i) => i + 2)
      .map((digits) => ({ length, digitRadix: Math.round(length ** (1 / digits)), digits }))
      .filter(({ digitRadix, digits }) => digitRadix ** digits === length)
      .map(({ digitRadix }) => ({ length, digitRadix }))
      .filter((parameters) => agrees(capture, (i) => reversed(i, parameters)));
  },
});
