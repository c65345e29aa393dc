import { bitLength, mod, reverseBits } from '../../../math/integers.ts';
import { identity } from '../../../math/permutation.ts';
import { UNKNOWN, vote } from '../../../math/voting.ts';
import { choice, input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { addresses, type GeneratorSize } from './address-generator.ts';
import { FRAME_BITS, FRAMES, type Frame, frameField } from './dvb-s2-bit.ts';

const MODULATIONS = ['qpsk', '16qam', '64qam', '256qam'] as const;
const BITS_PER_CELL = { qpsk: 2, '16qam': 4, '64qam': 6, '256qam': 8 };
const LAST_BLOCK = 1022;

type Cells = { frame: Frame; modulation: (typeof MODULATIONS)[number] };

const lengthOf = ({ frame, modulation }: Cells) => FRAME_BITS[frame] / BITS_PER_CELL[modulation];

/** The standard's L0, for which the generator is not rewired. */
function basicPermutation(length: number) {
  const bits = bitLength(length - 1);
  return addresses((2 ** bits) as GeneratorSize, [...identity(bits - 1)], length);
}

/** The shifts P(0) to P(last): a bit-reversed counter, without the values past the cells. */
function shiftsUpTo(last: number, length: number): number[] {
  const shifts: number[] = [];
  for (let counter = 0; shifts.length <= last; counter++) {
    const shift = reverseBits(counter, bitLength(length - 1));
    if (shift < length) shifts.push(shift);
  }
  return shifts;
}

export const dvbT2Cell = interleaver({
  id: 'dvb-t2-cell',
  summary: 'The cell interleaver of DVB-T2, for one FEC block',
  source: 'ETSI EN 302 755, 6.4',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    'The standard says where each input cell goes. That list is direction=deinterleave here.',
    'The time interleaver that follows is a separate step.',
    'It was checked against one outside implementation only.',
  ],
  checkedAgainst:
    'GNU Radio 3.10 for block 0 of every size and 12 blocks of four sizes, and a literal reading.',
  query: input({
    frame: frameField,
    modulation: choice('DvbT2Modulation', MODULATIONS, 'Gives cells of 2, 4, 6 or 8 bits.'),
    fecBlock: integer('The FEC block, counted from 0 in each time-interleaver block.', {
      minimum: 0,
      maximum: LAST_BLOCK,
      default: 0,
    }),
  }),
  examples: [
    { frame: 'short', modulation: '256qam' },
    { modulation: '256qam', fecBlock: 5 },
  ],
  derived: { shift: integer("P(r), how far this block's permutation is turned.") },

  resolve: ({ frame, modulation, fecBlock }) => ({
    parameters: { frame, modulation, fecBlock },
    length: lengthOf({ frame, modulation }),
  }),

  derive: ({ fecBlock, ...cells }) => ({ shift: shiftsUpTo(fecBlock, lengthOf(cells))[fecBlock] }),

  generate({ fecBlock, ...cells }) {
    const length = lengthOf(cells);
    const shift = shiftsUpTo(fecBlock, length)[fecBlock];
    const places = basicPermutation(length);
    const table = new Uint32Array(length);
    for (let q = 0; q < length; q++) table[(places[q] + shift) % length] = q;
    return table;
  },

  guess(capture) {
    const { length } = capture;
    const fitting = FRAMES.flatMap((frame) =>
      MODULATIONS.map((modulation) => ({ frame, modulation })),
    ).filter((cells) => lengthOf(cells) === length);
    if (fitting.length === 0) return [];
    const places = basicPermutation(length);
    const [shift] = vote(length, (i) =>
      capture[i] === UNKNOWN ? undefined : mod(i - places[capture[i]], length),
    );
    const fecBlock = shiftsUpTo(LAST_BLOCK, length).indexOf(shift);
    return fecBlock === -1 ? [] : fitting.map((cells) => ({ ...cells, fecBlock }));
  },
});
