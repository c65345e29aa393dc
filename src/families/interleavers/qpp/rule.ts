import { gcd } from '../../../math/integers.ts';
import type { Table } from '../../../math/permutation.ts';

/** table[i] = (f1*i + f2*i^2) mod length. */
export type QuadraticRule = { length: number; f1: number; f2: number };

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

/** The length without a single factor 2, modulo which i^2 is i and f2 need not be even. */
export function strictPart(length: number): number {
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
