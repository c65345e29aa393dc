import { bitsForNumber } from '../../../math/description-length.ts';
import { commonest } from '../../../math/voting.ts';
import { ruleEntries } from '../../table/entries.ts';
import { tableFault } from '../../table/table-fault.ts';

/** One value throughout. */
export const constant = tableFault<{ value: number }>({
  name: 'constant',
  part: 'data',
  hidesOthers: true,
  model: ({ range }, { value }, { seen }) => ruleEntries(seen.length, range, () => value),
  search: (_right, { sample }) =>
    commonest(sample, 1, 0.75 * sample.length).map((value) => ({ value })),
  cost: ({ value }, { width }) => Math.min(bitsForNumber(Math.abs(value)), 1 + width),
  phrase: ({ value }) => `the output is always ${value}`,
  sentence: ({ value }) =>
    `The device gives ${value} throughout. Look for a reset that is held, a missing clock or ` +
    'enable, or a memory that is never loaded.',
});
