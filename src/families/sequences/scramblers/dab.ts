import { fromExponents } from '../../../math/polynomial.ts';
import { sequence } from '../../family.ts';
import { fixedRegister } from '../periodic.ts';
import { withStages } from '../registers.ts';

export const dab = sequence({
  id: 'dab',
  summary: 'The energy dispersal of DAB',
  source: 'ETSI EN 300 401, clause 10',
  status: 'standard',
  standards: ['DAB'],
  notes: [
    'The nine ones that fill the register are not output, so this is prbs of order 9 at offset 9.',
    "It starts again with each sub-channel's logical frame, and with each block of the fast information channel.",
  ],
  checkedAgainst: 'ODR-DabMod, and a literal reading.',
  examples: [{ length: 768 }, { length: 100, offset: 500 }],
  ...fixedRegister(withStages(fromExponents([9, 5, 0]), '111111111')),
});
