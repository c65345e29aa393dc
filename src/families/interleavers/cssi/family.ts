import { bitLength } from '../../../math/integers.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { conflict, suggest } from '../../../schema/errors.ts';
import { input, integer, optional } from '../../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../../schema/limits.ts';
import { interleaver } from '../../family.ts';
import { neither, refuseBoth } from '../../one-of.ts';
import {
  checkSeed,
  cssiPolynomialField,
  cssiTable,
  patternIdOf,
  resolvePolynomial,
} from './cycle.ts';
import { guessCssi } from './guess.ts';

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
