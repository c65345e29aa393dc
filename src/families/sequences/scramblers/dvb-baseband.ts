import { fromExponents } from '../../../math/polynomial.ts';
import { sequence } from '../../family.ts';
import { fixedRegister } from '../periodic.ts';
import { withStages } from '../registers.ts';

export const DVB_REGISTER = withStages(fromExponents([15, 14, 0]), '100101010000000');

export const dvbBaseband = sequence({
  id: 'dvb-baseband',
  summary: 'The baseband scrambler of DVB-S2 and DVB-T2',
  source: 'ETSI EN 302 307-1, 5.2.2',
  status: 'standard',
  standards: ['DVB'],
  notes: [
    'It covers the whole BBFRAME, header included, and starts again with each one. A long frame runs past one period.',
    'The printed seed, 100101010000000, fills the stages and is not itself output. So it is not the state that lfsr takes, which is in derived. The output starts 03 f6 08 34.',
  ],
  checkedAgainst: 'GNU Radio 3.10.12, and a literal reading.',
  examples: [{ length: 16008 }, { length: 1000, offset: 1504 }],
  ...fixedRegister(DVB_REGISTER),
});
