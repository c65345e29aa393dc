import { modularInverse } from '../../../math/integers.ts';
import { primeFactors } from '../../../math/primes.ts';
import { linearTable } from '../../../math/tables.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { invalid, suggest } from '../../../schema/errors.ts';
import { input, integer } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { agrees } from '../sampling.ts';

const SHORTEST = 3;

/** 81/50 is the 1.62 that Codec 2 takes for the golden ratio. */
function primeOf(length: number): number {
  let prime = BigInt(Math.floor((50 * length) / 81) + 1);
  while (primeFactors(prime)[0] !== prime) prime++;
  return Number(prime);
}

const incrementOf = (length: number) => modularInverse(primeOf(length), length);

export const goldenPrime = interleaver({
  id: 'golden-prime',
  summary: 'The golden prime interleaver of Codec 2 and FreeDV',
  source: "Codec 2's gp_interleaver",
  status: 'generic',
  standards: ['FreeDV'],
  notes: [
    'Input i goes to position b*i mod N, where b is the least prime above floor(N/1.62). So it is linear, with the increment in derived.',
    'The true golden ratio gives another b at some lengths.',
    'It was checked against one outside implementation only.',
  ],
  checkedAgainst: 'Codec 2, and a literal reading.',
  query: input({ length: tableLengthField('N, the number of entries; not 5.', SHORTEST) }),
  roles: { length: 'length' },
  examples: [{ length: 210 }, { length: 56 }],
  derived: {
    prime: integer('b, how far apart successive inputs go.'),
    increment: integer('The inverse of b modulo N, as the linear family takes it.'),
  },

  resolve({ length }) {
    if (length % primeOf(length) !== 0) return { parameters: { length }, length };
    const nearest = [length - 1, length + 1];
    const detail = `The prime for length ${length} divides it, so entries would repeat. Use ${nearest.join(' or ')}.`;
    throw suggest(invalid('length', detail), nearest);
  },

  derive: ({ length }) => ({ prime: primeOf(length), increment: incrementOf(length) }),
  rule: ({ length }) => ({ f1: incrementOf(length), f2: 0, offsets: [0] }),
  generate: ({ length }) => linearTable(length, { increment: incrementOf(length), offset: 0 }),

  guess(capture) {
    const { length } = capture;
    if (length < SHORTEST) return [];
    const increment = incrementOf(length);
    return agrees(capture, (i) => (i * increment) % length) ? [{ length }] : [];
  },
});
