import { gcd, mod, nearestCoprimes } from '../../../math/integers.ts';
import { type LinearRule, linearTable } from '../../../math/tables.ts';
import { UNKNOWN, vote } from '../../../math/voting.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { conflict, listed, suggest } from '../../../schema/errors.ts';
import { input, integer } from '../../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../../schema/limits.ts';
import { interleaver, type PolynomialRule } from '../../family.ts';

const maximum = DEFAULT_LIMITS.tableLength - 1;

export function asPolynomial({ increment, offset }: LinearRule): PolynomialRule {
  return { f1: increment, f2: 0, offsets: [offset] };
}

export const linear = interleaver({
  id: 'linear',
  summary: 'The linear permutation (k*increment + offset) mod K',
  source: 'Proposed to replace IEEE 802.22, 9.6.2',
  status: 'proposal',
  notes: [
    'The least spreading depth depends on the increment; the offset only changes how many pairs have each depth. The search route finds the best of both.',
  ],
  checkedAgainst:
    "The proposal's parameters for the 802.22 sizes, and a literal reading in BigInt.",
  query: input({
    length: tableLengthField('K, the number of entries.', 2),
    increment: integer('1 to K-1, sharing no factor with K.', { minimum: 1, maximum }),
    offset: integer('The first entry, 0 to K-1.', { minimum: 0, maximum, default: 0 }),
  }),
  roles: { length: 'length' },
  examples: [
    { length: 1440, increment: 437, offset: 153 },
    { length: 10, increment: 3 },
  ],

  resolve({ length, increment, offset }) {
    if (increment >= length) {
      throw suggest(
        conflict(
          'increment',
          `increment must be from 1 to ${length - 1} at length ${length}, not ${increment}.`,
        ),
        nearestCoprimes(length, length),
      );
    }
    if (offset >= length) {
      throw suggest(
        conflict(
          'offset',
          `offset must be from 0 to ${length - 1} at length ${length}, not ${offset}.`,
        ),
        [offset % length],
      );
    }
    const factor = gcd(increment, length);
    if (factor !== 1) {
      throw suggest(
        conflict(
          'increment',
          `increment ${increment} shares the factor ${factor} with length ${length}, so entries ` +
            `would repeat. Use ${listed(nearestCoprimes(increment, length))}.`,
        ),
        nearestCoprimes(increment, length),
      );
    }
    return { parameters: { length, increment, offset }, length };
  },

  rule: (parameters) => asPolynomial(parameters),
  generate: (parameters) => linearTable(parameters.length, parameters),

  guess(capture) {
    const { length } = capture;
    const known = (k: number) => capture[k] !== UNKNOWN;
    const increments = vote(length - 1, (k) =>
      known(k) && known(k + 1) ? mod(capture[k + 1] - capture[k], length) : undefined,
    );
    return increments.flatMap((increment) =>
      vote(length, (k) => (known(k) ? mod(capture[k] - k * increment, length) : undefined)).map(
        (offset) => ({ length, increment, offset }),
      ),
    );
  },
});
