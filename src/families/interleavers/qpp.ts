import { gcd, mod } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { primeFactors } from '../../math/primes.ts';
import { vote } from '../../math/voting.ts';
import { tableLengthField } from '../../schema/conventions.ts';
import { conflict, type InputError, suggest } from '../../schema/errors.ts';
import { input, integer } from '../../schema/fields.ts';
import { interleaver } from '../family.ts';
import { mostly, riseIn } from './sampling.ts';

/** table[i] = (f1*i + f2*i^2) mod length. */
type QuadraticRule = { length: number; f1: number; f2: number };

/** Adds up differences, so that no value passes twice the length. */
export function quadraticTable({ length, f1, f2 }: QuadraticRule): Table {
  const table = new Uint32Array(length);
  const growth = (2 * (f2 % length)) % length;
  let rise = ((f1 % length) + (f2 % length)) % length;
  let entry = 0;
  for (let i = 0; i < length; i++) {
    table[i] = entry;
    entry += rise;
    if (entry >= length) entry -= length;
    rise += growth;
    if (rise >= length) rise -= length;
  }
  return table;
}

/** The length, halved if 2 divides it just once: modulo 2, i^2 is i, so f2 may be odd. */
function strictPart(length: number): number {
  return length % 4 === 2 ? length / 2 : length;
}

/**
 * The rule permutes if it does so modulo each prime power of the length. Modulo 2 that takes an
 * odd f1 + f2. Modulo any other, the prime must divide f2 and not f1.
 */
export function isPermutation({ length, f1, f2 }: QuadraticRule): boolean {
  let rest = strictPart(length);
  if (rest !== length && f1 % 2 === f2 % 2) return false;
  if (gcd(f1, rest) !== 1) return false;
  for (let shared = gcd(f2, rest); shared > 1; shared = gcd(f2, rest)) rest /= shared;
  return rest === 1;
}

const coefficientRange = { minimum: 0, maximum: Number.MAX_SAFE_INTEGER };

function refusal({ length, f1, f2 }: QuadraticRule): InputError {
  const part = strictPart(length);
  const unit = Number(primeFactors(BigInt(part)).reduce((product, prime) => product * prime, 1n));
  const near = { length, f1: f1 % length, f2: (Math.round((f2 % length) / unit) * unit) % length };
  while (!isPermutation(near)) near.f1 = (near.f1 + 1) % length;
  const parity = part === length ? '' : ', and f1 + f2 must be odd';
  return suggest(
    conflict(
      f2 % unit === 0 ? 'f1' : 'f2',
      `f1=${f1} and f2=${f2} give no permutation of ${length}: entries would repeat. f2 must be a ` +
        `multiple of ${unit}, f1 must share no factor with ${unit}${parity}. ` +
        `For example, use f1=${near.f1} and f2=${near.f2}.`,
    ),
    [{ f1: near.f1, f2: near.f2 }],
  );
}

export const qpp = interleaver({
  id: 'qpp',
  summary: 'The quadratic permutation polynomial (f1*i + f2*i^2) mod K',
  source: 'The rule of 3GPP TS 36.212, 5.1.3.2.3, for any length and coefficients',
  status: 'generic',
  notes: [
    'Coefficients that give no permutation are refused, with a pair that works.',
    'At an even length, adding half the length to both f1 and f2 gives the same table.',
  ],
  checkedAgainst:
    "IT++ 4.3.1 at LTE's coefficients, a literal reading in BigInt, and brute force for which coefficients permute.",
  query: input({
    length: tableLengthField('K, the number of entries.'),
    f1: integer('The coefficient of i.', coefficientRange),
    f2: integer('The coefficient of i^2.', coefficientRange),
  }),
  roles: { length: 'length' },
  examples: [
    { length: 1000, f1: 31, f2: 90 },
    { length: 40, f1: 3, f2: 10 },
  ],

  resolve({ length, f1, f2 }) {
    const parameters = { length, f1, f2 };
    if (!isPermutation(parameters)) throw refusal(parameters);
    return { parameters, length };
  },

  rule: ({ f1, f2 }) => ({ f1, f2, offsets: [0] }),
  generate: quadraticTable,

  // The rise at i is f1 + f2 + 2*f2*i, so it grows by 2*f2 at each step.
  guess(capture, meant) {
    const { length } = capture;
    const riseAt = riseIn(capture);
    const growthAt = (i: number) => {
      const [rise, next] = [riseAt(i), riseAt(i + 1)];
      return rise === undefined || next === undefined ? undefined : mod(next - rise, length);
    };
    const [growth] = vote(length - 2, growthAt);
    if (!mostly(length - 2, growthAt, (value) => value === growth)) return [];
    // A table whose rise never grows is better named by `linear`.
    if (growth === 0 && !meant) return [];
    const [firstRise] = vote(length - 1, (i) => {
      const rise = riseAt(i);
      return rise === undefined ? undefined : mod(rise - growth * i, length);
    });
    return [growth / 2, (growth + length) / 2]
      .filter(Number.isInteger)
      .map((f2) => ({ length, f1: mod(firstRise - f2, length), f2 }));
  },
});
