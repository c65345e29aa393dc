import { choice, input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { agrees } from '../sampling.ts';

const MODULATIONS = ['qpsk', '16qam', '64qam'] as const;
const WORDS = 126;
const MOST_BLOCKS = 48;

/** How far each of the six bit interleavers rotates its 126 bits. */
const SHIFTS = [0, 63, 105, 42, 21, 84];

/** For each bit interleaver, the bit of an input word that the demultiplexer gives it. */
const LANES = { qpsk: [0, 1], '16qam': [0, 2, 1, 3], '64qam': [0, 3, 1, 4, 2, 5] };

function entryAt(lanes: readonly number[], position: number): number {
  const bit = position % lanes.length;
  const word = (position - bit) / lanes.length;
  const inBlock = word % WORDS;
  return (word - inBlock + ((inBlock + SHIFTS[bit]) % WORDS)) * lanes.length + lanes[bit];
}

export const dvbTBit = interleaver({
  id: 'dvb-t-bit',
  summary: 'The demultiplexer and bit interleaver of DVB-T',
  source: 'ETSI EN 300 744, 4.3.4.1',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    'The table includes the demultiplexer. The standard says which interleaver each input bit goes to; the table holds the inverse of that list, which for 64QAM is another list.',
    'The hierarchical modes are not served.',
    'It was checked against one outside implementation only.',
  ],
  checkedAgainst: 'GNU Radio 3.10.12, and a literal reading.',
  query: input({
    modulation: choice('DvbTModulation', MODULATIONS, 'Gives words of v = 2, 4 or 6 bits.'),
    blocks: integer('How many blocks of 126 words. An OFDM symbol has 12 in 2k and 48 in 8k.', {
      minimum: 1,
      maximum: MOST_BLOCKS,
      default: 1,
    }),
  }),
  examples: [{ modulation: '16qam' }, { modulation: '64qam', blocks: 12 }],
  derived: { bitsPerWord: integer('v, the bits on one carrier.') },

  resolve: ({ modulation, blocks }) => ({
    parameters: { modulation, blocks },
    length: WORDS * LANES[modulation].length * blocks,
  }),

  derive: ({ modulation }) => ({ bitsPerWord: LANES[modulation].length }),

  generate({ modulation, blocks }) {
    const lanes = LANES[modulation];
    const size = WORDS * lanes.length;
    const table = new Uint32Array(size * blocks);
    for (let i = 0; i < table.length; i++) {
      table[i] = i < size ? entryAt(lanes, i) : table[i - size] + size;
    }
    return table;
  },

  guess: (capture) =>
    MODULATIONS.flatMap((modulation) => {
      const lanes = LANES[modulation];
      const blocks = capture.length / (WORDS * lanes.length);
      const fits = Number.isInteger(blocks) && agrees(capture, (i) => entryAt(lanes, i));
      return fits ? [{ modulation, blocks }] : [];
    }),
});
