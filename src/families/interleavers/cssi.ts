import { bitLength } from '../../math/integers.ts';
import type { Table } from '../../math/permutation.ts';
import { formatPolynomial, isPrimitive, reciprocal } from '../../math/polynomial.ts';
import { scatteredPositions, UNKNOWN, vote, voteOnRotation } from '../../math/voting.ts';
import { tableLengthField } from '../../schema/conventions.ts';
import { conflict, suggest } from '../../schema/errors.ts';
import { input, integer, optional } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { parsePolynomial, parsePrimitive, polynomialField } from '../../schema/polynomial-field.ts';
import { interleaver, type Values } from '../family.ts';
import { neither, refuseBoth } from '../one-of.ts';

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
  // No branches: whether a state is kept, or fed back, is random, and would be mispredicted.
  for (let filled = 0, end = length | 0; filled < end; ) {
    const entry = ((register >>> shift) - 1) | 0;
    table[filled] = entry;
    filled = (filled - ((entry - end) >> 31)) | 0;
    register = (register << 1) ^ (feedback & (register >> 31));
  }
  return table;
}

/** Tries the expected polynomial, its mirror image, and those that the capture itself suggests. */
function guessCssi(capture: Uint32Array, meant?: { length: number; polynomial: string }) {
  const { length } = capture;
  const usual = parsePolynomial(resolvePolynomial(length));
  const expected = meant?.length === length ? parsePolynomial(meant.polynomial) : usual;
  const polynomials = new Set([expected, usual, reciprocal(expected), ...feedbackSeen(capture)]);
  return [...polynomials]
    .filter((each) => mayFollow(capture, Number(each)))
    .map(formatPolynomial)
    .map((polynomial): Values => {
      const cycle = cssiTable(length, 1, polynomial);
      return { length, seed: cycle[voteOnRotation(capture, cycle)] + 1, polynomial };
    });
}

/** False if too few neighbours are a step of this register apart. It saves making the table. */
function mayFollow(capture: Uint32Array, feedback: number): boolean {
  const { length } = capture;
  const topBit = bitLength(length) - 1;
  const follows = (i: number) => {
    let state = capture[i] + 1;
    do state = (state << 1) ^ (state >> topBit ? feedback : 0);
    while (state > length);
    return state === capture[i + 1] + 1;
  };
  const known = [
    ...scatteredPositions(length - 1, 64),
    ...scatteredPositions(Math.min(length - 1, 16), 16),
  ].filter((i) => capture[i] !== UNKNOWN && capture[i + 1] !== UNKNOWN);
  return known.length < 12 || 8 * known.filter(follows).length > known.length;
}

/** Where the register fed back once between two entries, their XOR shows the polynomial. */
function feedbackSeen(capture: Uint32Array): bigint[] {
  const degree = bitLength(capture.length);
  const read = (i: number) => {
    if (capture[i] === UNKNOWN || capture[i + 1] === UNKNOWN) return undefined;
    const [state, next] = [capture[i] + 1, capture[i + 1] + 1];
    const overflowed = state << (degree + 1 - bitLength(state));
    return next === 2 * state ? undefined : overflowed ^ next;
  };
  const candidates = vote(capture.length - 1, read, 4).map(BigInt);
  return candidates.filter((each) => each >> BigInt(degree) === 1n && isPrimitive(each));
}

export const cssi = interleaver({
  id: 'cssi',
  summary: 'Cell/sector-specific interleaving: a pattern for each cell, from a shift register',
  source:
    'Proposed for 3GPP TR 25.814 (7.1.2.6.1, 9.1.2.7.2) and the IEEE 802.16m system description (20.4)',
  status: 'proposal',
  notes: [
    "Erratum: the proposal's loop runs 2^m times, and so repeats its first index as an extra entry. The table here has the 2^m-1 steps of one period.",
    "Assumption: the proposal names a pattern ID without defining it. Here it is the table's first entry, 0 to length-1, so ID p is seed p+1.",
    "Assumption: the proposal gives a polynomial only for m=3. The other defaults have the exponents of SciPy's max_len_seq taps.",
    'All patterns of one length and polynomial are rotations of one cycle. A seed above the length gives the pattern of a seed in 1 to length.',
    "Overlap, by which the tools choose seeds, is this project's own measure and not the proposal's: the pairs within `window` of each other that are still within it after one pattern and the other's inverse.",
  ],
  checkedAgainst:
    "The proposal's worked example for length 7, a literal reading of its loop, and SciPy's max_len_seq for the default polynomials.",
  query: input({
    length: tableLengthField('L, the number of entries.'),
    seed: optional(
      integer("The register's first state, 1 to 2^m-1. Send this or `patternId`.", {
        minimum: 1,
        maximum: 2 ** bitLength(DEFAULT_LIMITS.tableLength) - 1,
      }),
    ),
    patternId: optional(
      integer("The table's first entry, 0 to length-1. Send this or `seed`.", {
        minimum: 0,
        maximum: DEFAULT_LIMITS.tableLength - 1,
      }),
    ),
    polynomial: cssiPolynomialField,
  }),
  roles: { length: 'length', state: 'seed', polynomial: 'polynomial' },
  examples: [
    { length: 1000, seed: 7 },
    { length: 7, patternId: 0 },
    { length: 100, seed: 120, polynomial: 'x^7+x+1' },
  ],
  derived: {
    patternId: integer("The table's first entry."),
    degree: integer('m, the length of the register.'),
  },

  resolve(query) {
    refuseBoth(query, 'seed', 'patternId');
    const { length, patternId } = query;
    const seed = patternId === undefined ? query.seed : patternId + 1;
    if (seed === undefined) throw neither('seed', 'patternId', 1);
    if (patternId !== undefined && patternId >= length) {
      throw suggest(
        conflict(
          'patternId',
          `Length ${length} has the pattern IDs 0 to ${length - 1}, not ${patternId}.`,
        ),
        [length - 1],
      );
    }
    checkSeed(length, seed, 'seed');
    const polynomial = resolvePolynomial(length, query.polynomial);
    return { parameters: { length, seed, polynomial }, length };
  },

  derive: ({ length, seed, polynomial }) => ({
    patternId: patternIdOf(length, seed, polynomial),
    degree: bitLength(length),
  }),

  generate: ({ length, seed, polynomial }) => cssiTable(length, seed, polynomial),
  guess: (capture, meant) => guessCssi(capture, meant),
});
