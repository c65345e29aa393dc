import { complement } from '../../math/bits.ts';
import { lfsrBits } from '../../math/lfsr.ts';
import { flag } from '../../schema/fields.ts';
import { sequence } from '../family.ts';
import { maximalLength, offsetsIn, resolveSpan, SPAN_ROLES, spanQuery } from './periodic.ts';
import { startingWith } from './registers.ts';

const REGISTER = startingWith([13, 12, 2, 1, 0]);

export const prbs13 = sequence({
  id: 'prbs13',
  summary: 'The test pattern PRBS13 of PAM4 Ethernet',
  source: 'IEEE 802.3',
  status: 'standard',
  standards: ['Ethernet', 'Test patterns'],
  notes: [
    'The register starts from all ones, and these are the first outputs. Instruments start anywhere in the period: verify and identify find the offset.',
    'These are bits. Pairing them into the Gray-coded symbols of PRBS13Q is not served.',
  ],
  checkedAgainst: "SciPy's max_len_seq, and a literal reading.",
  query: spanQuery({ invert: flag('Whether every bit is inverted.', { default: false }) }),
  roles: { ...SPAN_ROLES, invert: 'invert' },
  // The orders of prbs are a released enum, which cannot grow.
  standsInFor: { family: 'prbs', parameter: 'order', value: 13 },
  examples: [{ length: 8191 }, { length: 1000, offset: 5000, invert: true }],
  resolve: (query) => resolveSpan({ invert: query.invert }, query, 2 ** 13 - 1),
  ...maximalLength<{ invert: boolean }>(() => REGISTER),

  generate({ length, offset, invert }) {
    const bits = lfsrBits(REGISTER, length, offset);
    return invert ? complement(bits) : bits;
  },

  guess: (capture, meant) => offsetsIn(REGISTER, capture).map((offset) => ({ ...meant, offset })),
});
