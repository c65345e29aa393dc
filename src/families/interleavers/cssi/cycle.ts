import { bitLength } from '../../../math/integers.ts';
import type { Table } from '../../../math/permutation.ts';
import { formatPolynomial } from '../../../math/polynomial.ts';
import { conflict, suggest } from '../../../schema/errors.ts';
import { optional } from '../../../schema/fields.ts';
import {
  parsePolynomial,
  parsePrimitive,
  polynomialField,
} from '../../../schema/polynomial-field.ts';

// Degrees 1 to 23. Degree 3 is the proposal's example; from degree 2 on, the exponents are the
// default taps of SciPy's max_len_seq.
const DEFAULT_POLYNOMIALS = [
  0x3, 0x7, 0xd, 0x19, 0x29, 0x61, 0xc1, 0x1c3, 0x221, 0x481, 0xa01, 0x1c11, 0x3901, 0x7005, 0xc001,
  0x1a011, 0x24001, 0x40801, 0xe4001, 0x120001, 0x280001, 0x600001, 0x840001,
].map(BigInt);
const DEFAULT_SPELLINGS = DEFAULT_POLYNOMIALS.map(formatPolynomial);

export const cssiPolynomialField = optional(
  polynomialField(
    'A primitive polynomial of degree m, the least m with 2^m > length. The default depends on m.',
  ),
);

/** The canonical spelling of the caller's polynomial for a length, or of the default one. */
export function resolvePolynomial(length: number, spelling?: string): string {
  const row = bitLength(length) - 1;
  if (spelling === undefined) return DEFAULT_SPELLINGS[row];
  return formatPolynomial(parsePrimitive(spelling, DEFAULT_POLYNOMIALS[row], `length ${length}`));
}

/** Refuses a seed that the register for a length cannot hold. */
export function checkSeed(length: number, seed: number, parameter: string): void {
  const lastSeed = 2 ** bitLength(length) - 1;
  if (seed > lastSeed) {
    throw suggest(
      conflict(parameter, `Length ${length} has the seeds 1 to ${lastSeed}, not ${seed}.`),
      [lastSeed],
    );
  }
}

/** The first entry of a seed's table. */
export function patternIdOf(length: number, seed: number, polynomial: string): number {
  const feedback = Number(parsePolynomial(polynomial));
  const topBit = bitLength(length) - 1;
  let state = seed;
  while (state > length) state = (state << 1) ^ (state >> topBit ? feedback : 0);
  return state - 1;
}

/** The register's states from `seed` on, less one, leaving out those past the length. */
export function cssiTable(length: number, seed: number, polynomial: string): Table {
  // The register sits at the top of a word, so that its last stage is the sign bit.
  const shift = (32 - bitLength(length)) | 0;
  const feedback = Number(parsePolynomial(polynomial)) << shift;
  const table = new Uint32Array(length);
  let register = seed << shift;
  // No branches: whether a state is kept, or fed back, is as hard to predict as a coin.
  for (let filled = 0, end = length | 0; filled < end; ) {
    const entry = ((register >>> shift) - 1) | 0;
    table[filled] = entry;
    filled = (filled - ((entry - end) >> 31)) | 0;
    register = (register << 1) ^ (feedback & (register >> 31));
  }
  return table;
}
