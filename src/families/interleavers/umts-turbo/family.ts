import { input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { matrixOf, primeTable } from './prime-interleaver.ts';

const SIZES = { minimum: 40, maximum: 5114 };

export const umtsTurbo = interleaver({
  id: 'umts-turbo',
  summary: 'The internal interleaver of the UMTS turbo code',
  source: '3GPP TS 25.212, 4.2.3.2.3',
  status: 'standard',
  standards: ['UMTS'],
  notes: ['The standard counts bits from 1: use indexBase=1 to compare.'],
  checkedAgainst: 'IT++ 4.3.1 at all 5,075 sizes, and a literal reading.',
  query: input({ length: integer('K, the bits in a code block.', SIZES) }),
  roles: { length: 'length' },
  examples: [{ length: 5114 }, { length: 40 }],
  derived: {
    rows: integer('R, the rows of the matrix.'),
    columns: integer('C, its columns. The cells beyond K are dropped.'),
    prime: integer('p, the prime of the permutations within rows.'),
    primitiveRoot: integer('v, the primitive root of p.'),
  },
  resolve: ({ length }) => ({ parameters: { length }, length }),
  derive: ({ length }) => matrixOf(length),
  generate: ({ length }) => primeTable(length),
  guess: ({ length }) => (length >= SIZES.minimum && length <= SIZES.maximum ? [{ length }] : []),
});
