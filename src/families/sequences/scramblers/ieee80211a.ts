import { reverseBits } from '../../../math/integers.ts';
import { fromExponents } from '../../../math/polynomial.ts';
import { integer } from '../../../schema/fields.ts';
import { sequence } from '../../family.ts';
import { maximalLength, offsetsIn, resolveSpan, SPAN_ROLES, spanQuery } from '../periodic.ts';
import { stagesBefore, withStages } from '../registers.ts';

const POLYNOMIAL = fromExponents([7, 4, 0]);
const STAGES = 7;
const PERIOD = 127;

/** Stage t holds bit t-1 of the seed. */
function registerOf({ seed }: { seed: number }) {
  return withStages(POLYNOMIAL, reverseBits(seed, STAGES).toString(2).padStart(STAGES, '0'));
}

export const ieee80211a = sequence({
  id: 'ieee80211a',
  summary: 'The data scrambler of Wi-Fi: 802.11a, g, n and ac',
  source: 'IEEE 802.11, 17.3.5.5',
  status: 'standard',
  standards: ['Wi-Fi'],
  notes: [
    'Bytes take their first bit in bit 0. The scrambler starts again with each frame.',
    "Bit 0 of seed is stage 1, the newest. The example frame's seed, 93, reads the same backwards, as does 127, so neither tests a device's bit order.",
    'Newer editions name a start by its first seven output bits instead: their 112 is seed 127.',
    'The transmitter zeroes the six tail bits after scrambling. That is not done here.',
    'Seed 127 with mapping=bipolar is also the pilot polarity sequence.',
    'The 802.11b scrambler has the same polynomial but is self-synchronizing: see self-sync.',
  ],
  checkedAgainst:
    'The 127 bits that the standard prints, as liquid-wlan quotes them; gr-ieee802-11; and a literal reading.',
  query: spanQuery({
    seed: integer('The register at the start: stage t holds bit t-1.', {
      minimum: 1,
      maximum: PERIOD,
      default: 127,
    }),
  }),
  roles: { ...SPAN_ROLES, state: 'seed' },
  bitOrder: 'lsb-first',
  examples: [{ seed: 93 }, { seed: 1, length: 1000, offset: 16 }],
  resolve: (query) => resolveSpan({ seed: query.seed }, query, PERIOD),
  ...maximalLength(registerOf),

  // Every shift is also another seed, so a shift is offered only of the expected seed.
  guess(capture, meant) {
    const reseeded = stagesBefore(capture, POLYNOMIAL, meant?.offset).map((stages) => ({
      seed: reverseBits(Number.parseInt(stages, 2), STAGES),
      offset: meant?.offset ?? 0,
    }));
    if (!meant) return reseeded;
    const shifts = offsetsIn(registerOf(meant), capture);
    return [...reseeded, ...shifts.map((offset) => ({ seed: meant.seed, offset }))];
  },
});
