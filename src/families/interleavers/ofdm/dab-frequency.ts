import { input, integer, integerChoice } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';

const MODES = [1, 2, 3, 4] as const;
const FFT_SIZES = { 1: 2048, 2: 512, 3: 256, 4: 1024 };

const carriersOf = (mode: (typeof MODES)[number]) => (3 * FFT_SIZES[mode]) / 4;

export const dabFrequency = interleaver({
  id: 'dab-frequency',
  summary: 'The frequency interleaver of DAB',
  source: 'ETSI EN 300 401, 14.6',
  status: 'standard',
  standards: ['DAB'],
  notes: [
    'An entry is a QPSK symbol. The outputs are the carriers in rising frequency, without carrier 0.',
    "ODR-DabMod stores the positive carriers first: exchange the table's halves to compare.",
  ],
  checkedAgainst: 'welle.io and ODR-DabMod in modes 1 and 3, and a literal reading.',
  query: input({
    mode: integerChoice(MODES, 'The transmission mode: 1536, 384, 192 or 768 carriers.', {
      default: 1,
    }),
  }),
  examples: [{ mode: 1 }, { mode: 3 }],
  derived: { fftSize: integer('The FFT size.') },
  resolve: ({ mode }) => ({ parameters: { mode }, length: carriersOf(mode) }),
  derive: ({ mode }) => ({ fftSize: FFT_SIZES[mode] }),

  generate({ mode }) {
    const size = FFT_SIZES[mode];
    const table = new Uint32Array(carriersOf(mode));
    const edge = table.length / 2;
    for (let x = 0, symbol = 0; symbol < table.length; x = (13 * x + size / 4 - 1) % size) {
      const carrier = x - size / 2;
      if (carrier === 0 || Math.abs(carrier) > edge) continue;
      table[carrier + edge - (carrier > 0 ? 1 : 0)] = symbol++;
    }
    return table;
  },

  guess: ({ length }) =>
    MODES.filter((mode) => carriersOf(mode) === length).map((mode) => ({ mode })),
});
