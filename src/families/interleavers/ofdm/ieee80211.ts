import { conflict, suggest } from '../../../schema/errors.ts';
import { choice, input, integer, integerChoice } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { twoStepTable } from './two-steps.ts';

const MODES = ['legacy', 'mimo20', 'mimo40', 'mimo80'] as const;
const BITS_PER_SUBCARRIER = [1, 2, 4, 6, 8];
const STREAMS = [1, 2, 3, 4];

// The standard's N_SD, N_COL and N_ROT.
const LAYOUTS = {
  legacy: { subcarriers: 48, columns: 16, rotationUnit: 0 },
  mimo20: { subcarriers: 52, columns: 13, rotationUnit: 11 },
  mimo40: { subcarriers: 108, columns: 18, rotationUnit: 29 },
  mimo80: { subcarriers: 234, columns: 26, rotationUnit: 58 },
};

type Parameters = { mode: (typeof MODES)[number]; bitsPerSubcarrier: number; stream: number };

function shapeOf({ mode, bitsPerSubcarrier, stream }: Parameters) {
  const { subcarriers, columns, rotationUnit } = LAYOUTS[mode];
  const z = stream - 1;
  const units = ((2 * z) % 3) + 3 * Math.floor(z / 3);
  return { subcarriers, columns, rotation: units * rotationUnit * bitsPerSubcarrier };
}

function lengthOf({ mode, bitsPerSubcarrier }: Parameters): number {
  return LAYOUTS[mode].subcarriers * bitsPerSubcarrier;
}

export const ieee80211 = interleaver({
  id: 'ieee80211',
  summary: 'The Wi-Fi bit interleaver of 802.11a/g, n and ac, for one OFDM symbol',
  source: 'IEEE 802.11-2016, 17.3.5.7, 19.3.11.8 and 21.3.10.8',
  status: 'standard',
  standards: ['Wi-Fi'],
  notes: [
    'The standard says where each input bit goes. That list is direction=deinterleave here.',
    'It is for the convolutional code (BCC) and one spatial stream, after the stream parser. LDPC-coded frames use ieee80211-ldpc-tone instead.',
    'The stream rotations are those for up to four spatial streams. With five to eight, 802.11ac uses other ones, which are not served.',
    'At 160 MHz, each of the two frequency segments uses mimo80. The resource units of 802.11ax are not served.',
  ],
  checkedAgainst:
    'The examples of 802.11a Annex G, the tables of cloud9477/gr-ieee80211, and a literal reading.',
  query: input({
    mode: choice(
      'Ieee80211Mode',
      MODES,
      '`legacy` is 802.11a/g, with 48 data subcarriers. The others are 802.11n/ac at 20, 40 and 80 MHz, with 52, 108 and 234.',
    ),
    bitsPerSubcarrier: integerChoice(
      BITS_PER_SUBCARRIER,
      'From 1 for BPSK to 8 for 256-QAM, which `legacy` does not have.',
    ),
    stream: integerChoice(STREAMS, 'Which spatial stream. `legacy` has only 1.', { default: 1 }),
  }),
  examples: [
    { mode: 'legacy', bitsPerSubcarrier: 4 },
    { mode: 'mimo40', bitsPerSubcarrier: 6, stream: 3 },
  ],
  derived: {
    subcarriers: integer('The number of data subcarriers.'),
    columns: integer('The columns of the first step.'),
    rotation: integer("How many positions earlier this stream's bits come out than stream 1's."),
  },

  resolve({ mode, bitsPerSubcarrier, stream }) {
    if (mode === 'legacy' && bitsPerSubcarrier === 8) {
      throw suggest(
        conflict(
          'bitsPerSubcarrier',
          'Mode legacy has no 256-QAM. Use bitsPerSubcarrier 1, 2, 4 or 6, or a mimo mode.',
        ),
        [6, { mode: 'mimo20' }],
      );
    }
    if (mode === 'legacy' && stream !== 1) {
      throw suggest(
        conflict('stream', 'Mode legacy has one spatial stream. Use stream 1, or a mimo mode.'),
        [1, { mode: 'mimo20' }],
      );
    }
    const parameters = { mode, bitsPerSubcarrier, stream };
    return { parameters, length: lengthOf(parameters) };
  },

  derive: shapeOf,
  generate: (parameters) =>
    twoStepTable({ ...parameters, ...shapeOf(parameters), length: lengthOf(parameters) }),

  guess: ({ length }) =>
    MODES.flatMap((mode) => {
      const bitsPerSubcarrier = length / LAYOUTS[mode].subcarriers;
      if (!BITS_PER_SUBCARRIER.includes(bitsPerSubcarrier)) return [];
      const streams = mode === 'legacy' ? [1] : STREAMS;
      return streams.map((stream) => ({ mode, bitsPerSubcarrier, stream }));
    }),
});
