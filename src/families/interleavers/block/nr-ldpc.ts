import { readByColumns } from '../../../math/tables.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { input, integer, integerChoice } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { requireMultiple } from '../require-multiple.ts';
import { guessShape } from './block.ts';

const MODULATION_ORDERS = [1, 2, 4, 6, 8, 10];

export const nrLdpc = interleaver({
  id: 'nr-ldpc',
  summary: 'The 5G NR bit interleaver that follows LDPC rate matching',
  source: '3GPP TS 38.212, 5.4.2.2',
  status: 'standard',
  standards: ['5G NR'],
  notes: [
    'It is block with bitsPerSymbol rows, for one code block. nr-ldpc-rate-match joins it to the bit selection before it (5.4.2.1).',
  ],
  checkedAgainst: 'Values computed from the rule that Sionna uses, and a literal reading.',
  query: input({
    length: tableLengthField('E, the bits after rate matching: a multiple of `bitsPerSymbol`.'),
    bitsPerSymbol: integerChoice(MODULATION_ORDERS, 'Qm, from 1 for BPSK to 10 for 1024QAM.'),
  }),
  roles: { length: 'length' },
  examples: [
    { length: 1200, bitsPerSymbol: 4 },
    { length: 24, bitsPerSymbol: 2 },
  ],
  derived: { symbols: integer('E/Qm, the number of modulation symbols.') },

  resolve({ length, bitsPerSymbol }) {
    requireMultiple(length, bitsPerSymbol, 'to fill whole symbols');
    return { parameters: { length, bitsPerSymbol }, length };
  },

  derive: ({ length, bitsPerSymbol }) => ({ symbols: length / bitsPerSymbol }),
  generate: ({ length, bitsPerSymbol }) =>
    readByColumns({ length, columns: length / bitsPerSymbol }),
  guess: (capture) =>
    guessShape(capture)
      .filter(({ rows }) => MODULATION_ORDERS.includes(rows))
      .map(({ rows }) => ({ length: capture.length, bitsPerSymbol: rows })),
});
