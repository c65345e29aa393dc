import { input } from '../../schema/fields.ts';
import { interleaver } from '../family.ts';

const BURST_BITS = 114;
const LENGTH = 4 * BURST_BITS;

export const gsmXcch = interleaver({
  id: 'gsm-xcch',
  summary: 'The interleaver of the GSM control channels: 456 bits over four bursts',
  source: '3GPP TS 45.003, 4.1.4',
  status: 'standard',
  standards: ['GSM'],
  notes: [
    'Burst b takes the outputs 114*b to 114*b+113. The two stealing flags, between places 56 and 57, are not counted.',
    'The standard says where each coded bit goes. That list is direction=deinterleave here.',
    'Speech channels spread over eight bursts, and are not served.',
  ],
  checkedAgainst: 'libosmocore 1.7.0, and a literal reading.',
  query: input({}),
  examples: [{}],
  resolve: () => ({ parameters: {}, length: LENGTH }),

  generate() {
    const table = new Uint32Array(LENGTH);
    for (let k = 0; k < LENGTH; k++) {
      const place = 2 * ((49 * k) % 57) + Math.floor((k % 8) / 4);
      table[BURST_BITS * (k % 4) + place] = k;
    }
    return table;
  },

  guess: ({ length }) => (length === LENGTH ? [{}] : []),
});
