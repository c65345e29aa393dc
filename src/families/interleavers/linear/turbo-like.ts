import { gcd, mod, modularInverse } from '../../../math/integers.ts';
import type { LinearRule } from '../../../math/linear.ts';
import { integer } from '../../../schema/fields.ts';
import type { PolynomialRule } from '../../family.ts';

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

export function asPolynomial({ increment, offset }: LinearRule): PolynomialRule {
  return { f1: increment, f2: 0, offsets: [offset] };
}
