import { tableLengthField } from '../../../schema/conventions.ts';
import { input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { COLUMNS, secondInterleaver } from './branches.ts';

export const umtsSecond = interleaver({
  id: 'umts-second',
  summary: 'The UMTS second interleaver: 30 permuted columns',
  source: '3GPP TS 25.212, 4.2.11',
  status: 'standard',
  standards: ['UMTS'],
  notes: [],
  checkedAgainst: 'The column order that OpenBTS-UMTS and CML both hold, and a literal reading.',
  query: input({ length: tableLengthField('U, the number of bits.') }),
  roles: { length: 'length' },
  examples: [{ length: 960 }, { length: 32 }],
  derived: {
    rows: integer('The rows of 30 columns.'),
    padding: integer('The empty cells of the last row, which are dropped.'),
  },
  resolve: ({ length }) => ({ parameters: { length }, length }),
  derive({ length }) {
    const rows = Math.ceil(length / COLUMNS);
    return { rows, padding: rows * COLUMNS - length };
  },
  generate: ({ length }) => secondInterleaver(length),
  guess: ({ length }) => [{ length }],
});
