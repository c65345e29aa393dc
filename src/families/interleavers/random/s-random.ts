import { MersenneTwister } from '../../../math/mersenne-twister.ts';
import { UNKNOWN } from '../../../math/voting.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { conflict, suggest } from '../../../schema/errors.ts';
import { input, integer } from '../../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../../schema/limits.ts';
import { interleaver } from '../../family.ts';
import { likelySeeds, SHORTEST_GUESSED, seedField } from './random.ts';
import { budgetFor, searchSpread } from './spread-search.ts';

/** A seed is judged on this many of a capture's first entries. */
const FIRST_ENTRIES = 8;
const SAMPLES = 2048;
const SAMPLED_COMPARISONS = 2 ** 20;

/** A search's first draws nearly always fit, and most stay in place, whatever the spread. */
function startsLike(capture: Uint32Array, seed: number): boolean {
  const random = new MersenneTwister(seed);
  const first = capture.subarray(0, FIRST_ENTRIES);
  return first.some((entry, i) => entry === i + random.upTo(capture.length - 1 - i));
}

/** How far the entry at i is from the nearest other, as the larger of the two distances. */
function distanceToNearest(capture: Uint32Array, i: number, farthest: number): number {
  let nearest = farthest;
  for (let gap = 1; gap < nearest && i + gap < capture.length; gap++) {
    nearest = Math.min(nearest, Math.max(gap, Math.abs(capture[i + gap] - capture[i])));
  }
  return nearest;
}

/** The spreads that a capture may have: distances that are common while shorter ones are rare. */
function likelySpreads(capture: Uint32Array, count: number): number[] {
  const farthest = Math.floor(Math.sqrt(capture.length)) + 1;
  const samples = Math.min(capture.length, Math.max(SAMPLES, SAMPLED_COMPARISONS / farthest));
  const seen = new Array<number>(farthest + 1).fill(0);
  for (let i = 0; i < samples; i++) {
    if (capture[i] !== UNKNOWN) seen[distanceToNearest(capture, i, farthest)]++;
  }
  const jumpAt = (spread: number) => seen[spread] / (seen[spread - 1] + 2);
  return Array.from({ length: farthest - 1 }, (_, index) => index + 1)
    .filter((spread) => seen[spread] > 0)
    .sort((a, b) => jumpAt(b) - jumpAt(a))
    .slice(0, count);
}

const USUAL_STEPS_PER_ENTRY = 100;

/** No permutation has a greater spread. */
const greatestSpread = (length: number) => Math.floor(Math.sqrt(length));

/** The search reaches this with a small part of its budget. */
const usualSpread = (length: number) => Math.max(1, greatestSpread(length / 2));

export const sRandom = interleaver({
  id: 's-random',
  summary: 'A seeded random permutation that keeps neighbours apart',
  source: "The S-random rule of turbo codes, with this project's own search",
  status: 'generic',
  notes: [
    'Any two entries fewer than spread positions apart differ by at least spread, so the spread that analysis reports is at least that. Where S is defined by "within S positions, more than S apart", use spread = S+1.',
    'The same parameters always give the same table, in every release. Other tools search in other ways, and give other tables for the same seed.',
    'The search reaches floor(sqrt(length/2)), and often a little more. Its effort is bounded by a count of steps; when that runs out, the request is refused.',
  ],
  checkedAgainst:
    'The spread by its definition, over every pair, and pinned values. No outside tool gives these tables.',
  query: input({
    length: tableLengthField('The number of entries.'),
    spread: integer(
      'The least distance between any two entries, in position or in value. Up to floor(sqrt(length/2)) is within reach.',
      { minimum: 1, maximum: greatestSpread(DEFAULT_LIMITS.tableLength) },
    ),
    seed: seedField,
  }),
  roles: { length: 'length', state: 'seed' },
  examples: [
    { length: 1024, spread: 22, seed: 1 },
    { length: 40, spread: 4, seed: 7 },
  ],

  resolve({ length, spread, seed }) {
    if (spread > greatestSpread(length)) {
      throw suggest(
        conflict(
          'spread',
          `No table of length ${length} has spread ${spread}, which takes ${spread ** 2} entries. ` +
            `Use ${usualSpread(length)} or less.`,
        ),
        [usualSpread(length)],
      );
    }
    return { parameters: { length, spread, seed }, length };
  },

  steps: ({ length, spread }) =>
    spread <= usualSpread(length) ? USUAL_STEPS_PER_ENTRY * length : budgetFor(length),

  generate({ length, spread, seed }) {
    const table = searchSpread(length, spread, seed);
    if (table) return table;
    const lower = Math.min(spread - 1, usualSpread(length));
    throw suggest(
      conflict(
        'spread',
        `The search for spread ${spread} at length ${length} ended without a table. ` +
          `Use ${lower} or less, or try another seed.`,
      ),
      [lower],
    );
  },

  guess(capture, meant) {
    const { length } = capture;
    if (length < SHORTEST_GUESSED) return [];
    const seeds = likelySeeds(meant).filter((seed) => startsLike(capture, seed));
    if (seeds.length === 0) return [];
    const seen = likelySpreads(capture, 2);
    // A greater spread could end in a refusal, after a search has spent its whole budget.
    const spreads = [...new Set(meant ? [meant.spread, ...seen] : seen)].filter(
      (spread) => spread <= usualSpread(length),
    );
    return seeds.flatMap((seed) => spreads.map((spread) => ({ length, spread, seed })));
  },
});
