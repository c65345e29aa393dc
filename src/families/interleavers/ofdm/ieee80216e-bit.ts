import { tableLengthField } from '../../../schema/conventions.ts';
import { input, integerChoice } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { requireMultiple } from '../require-multiple.ts';
import { mayBeReadByColumns } from '../sampling.ts';
import { bitsPerAxis, twoStepTable } from './two-steps.ts';

const COLUMNS = 16;
const BITS_PER_SUBCARRIER = [2, 4, 6];

const unitOf = (bitsPerSubcarrier: number) => COLUMNS * bitsPerAxis(bitsPerSubcarrier);

export const ieee80216eBit = interleaver({
  id: 'ieee80216e-bit',
  summary: 'The bit interleaver of mobile WiMAX (OFDMA), for one encoded block',
  source: 'IEEE 802.16-2009, 8.4.9.3',
  status: 'standard',
  standards: ['WiMAX'],
  notes: [
    'The standard says where each input bit goes. That list is direction=deinterleave here.',
    "Every length at which the rule permutes is served, not only the standard's block sizes.",
    'The OFDM PHY (8.3) has 12 columns where this has 16, and is not served.',
  ],
  checkedAgainst: 'The published example of 192 QPSK bits, and a literal reading.',
  query: input({
    length: tableLengthField(
      'N, the coded bits in a block: a multiple of 16 for QPSK, 32 for 16-QAM or 48 for 64-QAM.',
    ),
    bitsPerSubcarrier: integerChoice(BITS_PER_SUBCARRIER, '2 is QPSK, 4 is 16-QAM, 6 is 64-QAM.'),
  }),
  roles: { length: 'length' },
  examples: [
    { length: 576, bitsPerSubcarrier: 6 },
    { length: 192, bitsPerSubcarrier: 2 },
  ],

  resolve({ length, bitsPerSubcarrier }) {
    const reason = `at ${bitsPerSubcarrier} bits per subcarrier`;
    requireMultiple(length, unitOf(bitsPerSubcarrier), reason);
    return { parameters: { length, bitsPerSubcarrier }, length };
  },

  generate: (parameters) => twoStepTable({ ...parameters, columns: COLUMNS }),

  guess(capture) {
    const { length } = capture;
    if (!mayBeReadByColumns(capture, COLUMNS)) return [];
    const fitting = BITS_PER_SUBCARRIER.filter((bits) => length % unitOf(bits) === 0);
    return fitting.map((bitsPerSubcarrier) => ({ length, bitsPerSubcarrier }));
  },
});
