import { readByColumns } from '../../../math/tables.ts';
import { input, integer, integerChoice } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';

const BANDWIDTHS = [20, 40, 80] as const;

// The standard's N_SD and D_TM.
const LAYOUTS = {
  20: { subcarriers: 52, distance: 4 },
  40: { subcarriers: 108, distance: 6 },
  80: { subcarriers: 234, distance: 9 },
};

export const ieee80211LdpcTone = interleaver({
  id: 'ieee80211-ldpc-tone',
  summary: 'The LDPC tone mapping of Wi-Fi (802.11ac), for one OFDM symbol',
  source: 'IEEE 802.11-2016, 21.3.10.9.2',
  status: 'standard',
  standards: ['Wi-Fi'],
  notes: [
    'It moves constellation points, not bits, and only in LDPC-coded 802.11ac frames. Those skip the ieee80211 interleaver.',
    'The standard says which subcarrier each point goes to. That list is direction=deinterleave here.',
    'Unconfirmed: the distance at 80 MHz has one source, of unknown standing.',
    '160 MHz and 802.11ax are not served.',
  ],
  checkedAgainst:
    'u-blox/ubx-v2x at 20 and 40 MHz, an unidentified public receiver at 80 MHz, and a literal reading.',
  query: input({
    bandwidth: integerChoice(BANDWIDTHS, 'In MHz, for 52, 108 or 234 data subcarriers.'),
  }),
  examples: [{ bandwidth: 20 }, { bandwidth: 80 }],
  derived: { distance: integer('D_TM: how many subcarriers apart successive points are sent.') },
  resolve: ({ bandwidth }) => ({
    parameters: { bandwidth },
    length: LAYOUTS[bandwidth].subcarriers,
  }),
  derive: ({ bandwidth }) => ({ distance: LAYOUTS[bandwidth].distance }),

  generate({ bandwidth }) {
    const { subcarriers, distance } = LAYOUTS[bandwidth];
    return readByColumns({ length: subcarriers, columns: subcarriers / distance });
  },

  guess: ({ length }) =>
    BANDWIDTHS.filter((each) => LAYOUTS[each].subcarriers === length).map((bandwidth) => ({
      bandwidth,
    })),
});
