// The rules of IEEE 802.22 as they are written, in BigInt so that no product can overflow.
import { gcd } from '../../../../src/math/integers.ts';
import { pairsByDepth } from '../../../support/pairs.ts';
import { range } from '../../../support/patterns.ts';

export function literalLinearEntry({ length, increment, offset }, k) {
  return Number((BigInt(k) * BigInt(increment) + BigInt(offset)) % BigInt(length));
}

export function literalLinear(length, rule) {
  return Array.from({ length }, (_, k) => literalLinearEntry({ length, ...rule }, k));
}

/** The standard's I(k). */
export function literalIteration(parameters, position) {
  const [K, p, q, k] = [parameters.length, parameters.p, parameters.q, position].map(BigInt);
  const modK = (value) => ((value % K) + K) % K;
  let I = k;
  for (let j = 0; j < parameters.iterations; j++) I = modK(K - p + k + q * p * modK(-k - p * I));
  return Number(I);
}

/** The inverse of I, or undefined if it has none. */
export function literalTurboLike(parameters) {
  const table = new Array(parameters.length).fill(undefined);
  for (let k = 0; k < parameters.length; k++) table[literalIteration(parameters, k)] = k;
  return table.includes(undefined) ? undefined : table;
}

export const countsOf = (length, { increment, offset }) =>
  pairsByDepth(range(length).map((k) => (k * increment + offset) % length));

export const firstDifference = (counts, others) =>
  counts.findIndex((count, d) => count !== others[d]);

/** Counts every pair of every table. */
export function bestByBruteForce(length) {
  let best = [];
  let fewest = [Infinity];
  for (const increment of range(length).filter((each) => gcd(each, length) === 1)) {
    for (const offset of range(length)) {
      const counts = countsOf(length, { increment, offset });
      const depth = firstDifference(counts, fewest);
      if (depth === -1) best.push({ increment, offset });
      else if (counts[depth] < fewest[depth]) [best, fewest] = [[{ increment, offset }], counts];
    }
  }
  return best;
}
