import { gcd, mod, modularInverse } from '../../../math/integers.ts';
import { type LinearRule, linearTable } from '../../../math/tables.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { conflict, suggest } from '../../../schema/errors.ts';
import { input, integer } from '../../../schema/fields.ts';
import { atMost } from '../../../schema/limits.ts';
import { interleaver } from '../../family.ts';
import { asPolynomial } from './linear.ts';

export interface TurboLikeRule {
  readonly p: number;
  readonly q: number;
  readonly iterations: number;
}

export const linearRuleFields = {
  increment: integer('The increment of the `linear` table with the same entries.'),
  offset: integer('The offset of that table.'),
};

/**
 * The linear rule of the turbo-like interleaver, or undefined if it is no permutation.
 *
 * One iteration is I(k) <- (K - p + k + q*p*((-k - p*I(k)) mod K)) mod K. It takes I(k) = a*k + b
 * to (1 - q*p*(1 + p*a))*k - p - q*p*p*b, and the table is the inverse of I. Each product has two
 * reduced factors, so it stays below 2^53.
 */
export function turboLikeRule(length: number, rule: TurboLikeRule): LinearRule | undefined {
  const times = (x: number, y: number) => (mod(x, length) * mod(y, length)) % length;
  const qp = times(rule.q, rule.p);
  let [a, b] = [1, 0];
  for (let j = 0; j < rule.iterations; j++) {
    a = mod(1 - times(qp, 1 + times(rule.p, a)), length);
    b = mod(-rule.p - times(qp, times(rule.p, b)), length);
  }
  if (gcd(a, length) !== 1) return undefined;
  const increment = modularInverse(a, length);
  return { increment, offset: times(-b, increment) };
}

const factorRange = { minimum: 1, maximum: 2 ** 31 - 1 };
const GUESSED_ITERATIONS = [1, 2, 3, 4, 5, 6];

function ruleOf(parameters: TurboLikeRule & { length: number }): LinearRule {
  const { length, p, q, iterations } = parameters;
  const rule = turboLikeRule(length, parameters);
  if (rule) return rule;
  // The search ends: a multiple of the length, as p, always gives a permutation.
  let working = p;
  while (!turboLikeRule(length, { ...parameters, p: working })) {
    working = (working % factorRange.maximum) + 1;
  }
  throw suggest(
    conflict(
      'p',
      `p=${p}, q=${q} and ${iterations} iterations give no permutation of ${length}: entries would ` +
        `repeat. The next p that works is ${working}.`,
    ),
    [working],
  );
}

export const tli = interleaver({
  id: 'tli',
  summary: 'The turbo-like interleaver of IEEE 802.22, for any parameters',
  source: 'IEEE 802.22-2011, 9.6.2',
  status: 'standard',
  standards: ['IEEE 802.22'],
  notes: [
    "The table is the inverse of the standard's I(k). It is always a linear table, whose increment and offset are in derived.",
    "Unconfirmed: the formula was read in the repository gianlucaguerra/CC802.22-2011, not in the standard. It gives the proposal's increment 1153 and offset 672 at length 1440.",
    'The standard prints its example tables counted from 1: use indexBase=1 to compare.',
  ],
  checkedAgainst:
    'The published first entries of the downstream table, and a literal reading of the iteration in BigInt.',
  query: input({
    length: tableLengthField('K, the number of entries.', 2),
    p: integer("The standard's p.", factorRange),
    q: integer("The standard's q.", factorRange),
    iterations: integer("The standard's j.", { minimum: 1, ...atMost('iterations') }),
  }),
  roles: { length: 'length' },
  examples: [
    { length: 1440, p: 32, q: 2, iterations: 3 },
    { length: 48, p: 16, q: 2, iterations: 2 },
  ],
  derived: linearRuleFields,

  resolve({ length, p, q, iterations }) {
    const parameters = { length, p, q, iterations };
    ruleOf(parameters);
    return { parameters, length };
  },

  derive: (parameters) => ({ ...ruleOf(parameters) }),
  rule: (parameters) => asPolynomial(ruleOf(parameters)),
  generate: (parameters) => linearTable(parameters.length, ruleOf(parameters)),

  // Many (p, q, j) give one table, so a table alone is named by `linear`.
  guess: (_capture, meant) =>
    meant
      ? [
          { ...meant, p: meant.q, q: meant.p },
          ...GUESSED_ITERATIONS.map((iterations) => ({ ...meant, iterations })),
        ]
      : [],
});
