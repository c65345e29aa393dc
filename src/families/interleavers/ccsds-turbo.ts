import { input, integerChoice } from '../../schema/fields.ts';
import { interleaver } from '../family.ts';

const SIZES = [1784, 3568, 7136, 8920];
// With k1 = 8, only the first four of the standard's eight primes are reached.
const PRIMES = [31, 37, 43, 47];

/** The standard's rule and letters, with s and the result counted from 0. */
function entryAt(s: number, k2: number): number {
  const m = s % 2;
  const i = Math.floor(s / (2 * k2));
  const j = Math.floor(s / 2) - i * k2;
  const t = (19 * i + 1) % 4;
  const c = (PRIMES[t] * j + 21 * m) % k2;
  return 2 * (t + 4 * c + 1) - m - 1;
}

export const ccsdsTurbo = interleaver({
  id: 'ccsds-turbo',
  summary: 'The internal interleaver of the CCSDS telemetry turbo code',
  source: 'CCSDS 131.0-B, TM Synchronization and Channel Coding',
  status: 'standard',
  standards: ['CCSDS'],
  notes: ['The standard counts bits from 1: use indexBase=1 to compare.'],
  checkedAgainst:
    'The Coded Modulation Library (wvu-wcrl/CML) at 1784, 3568 and 8920, and a literal reading.',
  query: input({ length: integerChoice(SIZES, 'k, the bits in an information block.') }),
  roles: { length: 'length' },
  examples: [{ length: 1784 }, { length: 8920 }],
  resolve: ({ length }) => ({ parameters: { length }, length }),
  generate: ({ length }) => new Uint32Array(length).map((_, s) => entryAt(s, length / 8)),
  guess: ({ length }) => (SIZES.includes(length) ? [{ length }] : []),
});
