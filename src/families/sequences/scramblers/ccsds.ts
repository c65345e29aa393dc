import { choice } from '../../../schema/fields.ts';
import { sequence } from '../../family.ts';
import {
  maximalLength,
  offsetsIn,
  periodOf,
  resolveSpan,
  SPAN_ROLES,
  spanQuery,
} from '../periodic.ts';
import { startingWith } from '../registers.ts';

const VARIANTS = ['tm255', 'tm131071', 'tc'] as const;
const REGISTERS = {
  tm255: startingWith([8, 5, 3, 1, 0]),
  tm131071: startingWith([17, 3, 0], '00011100011100011'),
  tc: startingWith([8, 7, 6, 5, 4, 2, 0]),
};

const registerOf = ({ variant }: { variant: (typeof VARIANTS)[number] }) => REGISTERS[variant];

export const ccsds = sequence({
  id: 'ccsds',
  summary: 'The pseudo-randomizers of CCSDS telemetry and telecommand',
  source: 'CCSDS 131.0-B, section 10; CCSDS 231.0-B for tc',
  status: 'standard',
  standards: ['CCSDS'],
  notes: [
    'Both telemetry sequences are in use, so variant has no default. tm255 starts ff 48 0e c0, tm131071 starts 1c 71 b9 1b, and tc starts ff 39 9e 5a.',
    'The standards write the reciprocals of the polynomials in derived: x^8+x^7+x^5+x^3+1, x^17+x^14+1 and x^8+x^6+x^4+x^3+x^2+x+1. The long seed is printed last bit first, as 11000111000111000.',
    'The sync marker is not randomized. The sequence starts again on the bit after each one.',
  ],
  checkedAgainst:
    'Yamcs (tm255, tc), GNU Radio 3.10.12 (tm255), doppler-dsp/doppler (tm255, tm131071), and a literal reading.',
  query: spanQuery({
    variant: choice(
      'CcsdsVariant',
      VARIANTS,
      'The telemetry sequence of 255 or of 131071 bits, or the telecommand sequence.',
    ),
  }),
  roles: SPAN_ROLES,
  examples: [{ variant: 'tm255' }, { variant: 'tm131071', length: 8920 }, { variant: 'tc' }],
  resolve: (query) => resolveSpan({ variant: query.variant }, query, periodOf(registerOf(query))),
  ...maximalLength(registerOf),
  guess: (capture) =>
    VARIANTS.flatMap((variant) =>
      offsetsIn(REGISTERS[variant], capture).map((offset) => ({ variant, offset })),
    ),
});
