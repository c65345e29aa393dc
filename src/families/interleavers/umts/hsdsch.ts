import { choice, input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { type Branching, branchedTable } from './branches.ts';

const MODULATIONS = ['qpsk', '16qam', '64qam'] as const;
const BRANCHES = { qpsk: 1, '16qam': 2, '64qam': 3 };
const BITS_PER_BRANCH = 960;

type Parameters = { modulation: (typeof MODULATIONS)[number] };

export function hsdschBranching({ modulation }: Parameters): Branching {
  const branches = BRANCHES[modulation];
  return { length: branches * BITS_PER_BRANCH, branches, dealt: 2, collected: 2 };
}

export const hsdsch = interleaver({
  id: 'hsdsch',
  summary: 'The HS-DSCH interleaver: one to three second interleavers of 960 bits',
  source: '3GPP TS 25.212, 4.5.6',
  status: 'standard',
  standards: ['UMTS'],
  notes: ['Unconfirmed: the collection rule for 64QAM is by analogy with 16QAM.'],
  checkedAgainst: 'The first 16QAM symbol, 1 61 3 63 counted from 1, and a literal reading.',
  query: input({
    modulation: choice('HsdschModulation', MODULATIONS, 'Gives 960, 1920 or 2880 bits.'),
  }),
  roles: { size: 'modulation' },
  examples: [{ modulation: '16qam' }, { modulation: 'qpsk' }, { modulation: '64qam' }],
  derived: { branches: integer('How many second interleavers work side by side.') },
  resolve: ({ modulation }) => ({
    parameters: { modulation },
    length: hsdschBranching({ modulation }).length,
  }),
  derive: ({ modulation }) => ({ branches: BRANCHES[modulation] }),
  generate: (parameters) => branchedTable(hsdschBranching(parameters)),
  guess: () => MODULATIONS.map((modulation) => ({ modulation })),
});
