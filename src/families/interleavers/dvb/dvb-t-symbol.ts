import { invert } from '../../../math/permutation.ts';
import { choice, input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { addresses, GENERATORS } from './address-generator.ts';

const MODES = ['2k', '8k'] as const;
const SIZES = {
  '2k': { size: 2048, length: 1512 },
  '8k': { size: 8192, length: 6048 },
} as const;

export const dvbTSymbol = interleaver({
  id: 'dvb-t-symbol',
  summary: 'The symbol interleaver of DVB-T, for one OFDM symbol',
  source: 'ETSI EN 300 744, 4.3.4.2',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    'An entry is a whole word of 2, 4 or 6 bits. The output is in the order of the data carriers: pilots and TPS carriers are not counted.',
    "An odd symbol's table is the standard's H, and an even symbol's is the inverse of H.",
    'It was checked against one outside implementation only.',
  ],
  checkedAgainst: 'GNU Radio 3.10 for even and odd symbols, and a literal reading.',
  query: input({
    mode: choice('DvbTMode', MODES, 'Gives 1512 or 6048 data carriers.'),
    symbol: integer('The symbol in its frame. Only whether it is even matters.', {
      minimum: 0,
      maximum: 67,
      default: 0,
    }),
  }),
  examples: [{ mode: '2k' }, { mode: '8k', symbol: 1 }],
  resolve: ({ mode, symbol }) => ({ parameters: { mode, symbol }, length: SIZES[mode].length }),

  generate({ mode, symbol }) {
    const { size, length } = SIZES[mode];
    const table = addresses(size, GENERATORS[size].wires[0], length);
    return symbol % 2 === 1 ? table : invert(table);
  },

  guess(capture, meant) {
    const symbol = meant?.symbol ?? 0;
    return MODES.filter((mode) => SIZES[mode].length === capture.length).flatMap((mode) => [
      { mode, symbol },
      { mode, symbol: symbol ^ 1 },
    ]);
  },
});
