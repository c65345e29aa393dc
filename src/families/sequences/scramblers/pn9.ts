import { mirrorBytes } from '../../../math/bits.ts';
import { lfsrBits } from '../../../math/lfsr.ts';
import { choice } from '../../../schema/fields.ts';
import { sequence } from '../../family.ts';
import {
  offsetsIn,
  offsetsInCycle,
  periodField,
  repeatCycle,
  resolveSpan,
  SPAN_ROLES,
  spanQuery,
} from '../periodic.ts';
import { startingWith } from '../registers.ts';

const VARIANTS = ['cc1101', 'ibm', 'ccitt'] as const;
const REGISTER = startingWith([9, 4, 0]);
const STEPS = 511;

/** The bytes of `cc1101` and `ibm`. They repeat after 511 bytes. */
const mirroredCycle = () => mirrorBytes(lfsrBits(REGISTER, 8 * STEPS).bytes);

const periodOf = ({ variant }: { variant: string }) => (variant === 'ccitt' ? STEPS : 8 * STEPS);

export const pn9 = sequence({
  id: 'pn9',
  summary: 'The PN9 whitening of sub-GHz radio chips, such as the CC1101 and the Si4463',
  source: "Common use, as in chip makers' data sheets",
  status: 'generic',
  standards: ['Sub-GHz radio chips'],
  notes: [
    'TI\'s whitening and "IBM" whitening are the same bytes, ff e1 1d 9a. "CCITT" has each byte mirrored: ff 87 b8 59. Go by the first bytes rather than by the name.',
    'Data sheets write x^9+x^5+1, which is the reciprocal of the recurrence here. So this is not prbs of order 9, which runs the other way.',
    "The Si4463's usual setting is ccitt with offset 8.",
    'Whitening starts again with each packet.',
  ],
  checkedAgainst:
    'rtl_433, GNU Radio 3.10.12 with the settings of gr-satellites, and a literal reading.',
  query: spanQuery({
    variant: choice(
      'Pn9Variant',
      VARIANTS,
      '`cc1101` and `ibm` put the first of eight register outputs in bit 0 of a byte, and `ccitt` in bit 7.',
      { default: 'cc1101' },
    ),
  }),
  roles: SPAN_ROLES,
  examples: [{ variant: 'cc1101' }, { variant: 'ccitt', length: 1024, offset: 8 }],
  derived: { period: periodField },
  resolve: (query) => resolveSpan({ variant: query.variant }, query, periodOf(query)),
  derive: (parameters) => ({ period: periodOf(parameters) }),
  period: (parameters) => periodOf(parameters),

  generate: ({ variant, length, offset }) =>
    variant === 'ccitt'
      ? lfsrBits(REGISTER, length, offset)
      : repeatCycle(mirroredCycle(), { length, offset }),

  guess: (capture, meant) => [
    ...offsetsInCycle(mirroredCycle(), capture).map((offset) => ({
      variant: meant?.variant === 'ibm' ? 'ibm' : 'cc1101',
      offset,
    })),
    ...offsetsIn(REGISTER, capture).map((offset) => ({ variant: 'ccitt', offset })),
  ],
});
