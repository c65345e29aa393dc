import { nearestOf } from '../../../math/integers.ts';
import { invalid, listed, suggest } from '../../../schema/errors.ts';
import { input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { LTE_COEFFICIENTS } from './lte-coefficients.ts';
import { quadraticTable } from './rule.ts';

function coefficientsOf({ length }: { length: number }) {
  const coefficients = LTE_COEFFICIENTS.get(length);
  if (coefficients) return coefficients;
  const nearest = nearestOf(length, [...LTE_COEFFICIENTS.keys()]);
  throw suggest(
    invalid('length', `LTE has no code block of ${length} bits. Use ${listed(nearest)}.`),
    nearest,
  );
}

export const lteTurbo = interleaver({
  id: 'lte-turbo',
  summary: 'The internal interleaver of the LTE turbo code',
  source: '3GPP TS 36.212, 5.1.3.2.3',
  status: 'standard',
  standards: ['LTE'],
  notes: [
    'It is qpp with the coefficients of Table 5.1.3-3, which are in derived.',
    'A length between two sizes is refused. Add the filler bits of 5.1.2 first.',
  ],
  checkedAgainst: 'IT++ 4.3.1 at all 188 sizes, and a literal reading.',
  query: input({
    length: integer(
      'K, one of 188 sizes: in steps of 8 up to 512, of 16 up to 1024, of 32 up to 2048, then of 64.',
      { minimum: 40, maximum: 6144 },
    ),
  }),
  roles: { length: 'length' },
  choices: { length: [...LTE_COEFFICIENTS.keys()] },
  examples: [{ length: 6144 }, { length: 40 }],
  derived: { f1: integer('The coefficient of i.'), f2: integer('The coefficient of i^2.') },

  resolve({ length }) {
    coefficientsOf({ length });
    return { parameters: { length }, length };
  },

  derive: coefficientsOf,
  rule: (parameters) => ({ ...coefficientsOf(parameters), offsets: [0] }),
  generate: ({ length }) => quadraticTable({ length, ...coefficientsOf({ length }) }),
  guess: ({ length }) => (LTE_COEFFICIENTS.has(length) ? [{ length }] : []),
});
