import { lfsrBits, rewind } from '../../math/lfsr.ts';
import { lock } from '../../math/lfsr-lock.ts';
import { fromExponents } from '../../math/polynomial.ts';
import { sequenceLengthField } from '../../schema/conventions.ts';
import { input, integer } from '../../schema/fields.ts';
import { sequence } from '../family.ts';

const POLYNOMIAL = fromExponents([11, 9, 0]);
const ROTATIONS = 32;

export const ieee80216e = sequence({
  id: 'ieee80216e',
  summary: 'IEEE 802.16e (mobile WiMAX) subcarrier randomization',
  source: 'IEEE 802.16-2009, 8.4.9.4.1',
  status: 'standard',
  standards: ['WiMAX'],
  notes: [
    'This is the first downlink zone. Later zones and the uplink start the register in other ways, which are not served.',
    'Subcarrier k gets w[k+n], with n = symbol mod 32, and is multiplied by 1-2w.',
  ],
  checkedAgainst: 'Values from chemeris/wimax-scanner, and a stage-by-stage model of the register.',
  query: input({
    idCell: integer('IDcell.', { minimum: 0, maximum: 31 }),
    segment: integer('The segment.', { minimum: 0, maximum: 2 }),
    symbol: integer('The OFDMA symbol in its frame.', {
      minimum: 0,
      maximum: 2 ** 31 - 1,
      default: 0,
    }),
    length: sequenceLengthField('The number of subcarriers.'),
  }),
  roles: { length: 'length' },
  examples: [{ idCell: 5, segment: 1, symbol: 3, length: 841 }],
  derived: { rotation: integer('n = symbol mod 32: subcarrier k gets w[k+n].') },
  largestSymbol: 1729,

  resolve: ({ idCell, segment, symbol, length }) => ({
    parameters: { idCell, segment, symbol, length },
    length,
  }),

  derive: ({ symbol }) => ({ rotation: symbol % ROTATIONS }),

  period: () => 2 ** 11 - 1,

  generate({ idCell, segment, symbol, length }) {
    // b0..b10 from the top bit down. b10 leaves first.
    const stages = (idCell << 6) | ((segment + 1) << 4) | 0b1111;
    const state = Array.from({ length: 11 }, (_, bit) => (stages >> bit) & 1);
    return lfsrBits({ polynomial: POLYNOMIAL, state }, length, symbol % ROTATIONS);
  },

  guess(capture, meant) {
    const locked = lock(capture, POLYNOMIAL);
    if (!locked) return [];
    return Array.from({ length: ROTATIONS }, (_, rotation) => rotation).flatMap((rotation) => {
      const stages = Array.from(rewind(locked, rotation).state).reduce(
        (sum, b, i) => sum | (b << i),
        0,
      );
      if ((stages & 0b1111) !== 0b1111) return [];
      const symbol = meant && meant.symbol % ROTATIONS === rotation ? meant.symbol : rotation;
      return [{ idCell: stages >> 6, segment: ((stages >> 4) & 0b11) - 1, symbol }];
    });
  },
});
