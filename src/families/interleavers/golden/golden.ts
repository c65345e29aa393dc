import { mod } from '../../../math/integers.ts';
import { MersenneTwister } from '../../../math/mersenne-twister.ts';
import { risingOrder } from '../../../math/tables.ts';
import { UNKNOWN } from '../../../math/voting.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { input, integer, real } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { likelySeeds, SHORTEST_GUESSED } from '../random/random.ts';
import { shareOf } from '../sampling.ts';

const G = (Math.sqrt(5) - 1) / 2;
const LARGEST_SEED = 2 ** 31 - 1;
const USUAL_DITHER = 0.1;
const STEPS_PER_ENTRY = 30;
/** A guess is judged on the order of about this many entries. */
const JUDGED_ENTRIES = 256;

type Parameters = { length: number; dither: number; seed: number };

/** The first sort keys. The operations are in AFF3CT's order, since rounding decides ties. */
function keysOf({ length, dither, seed }: Parameters, count = length): Float64Array {
  const generator = new MersenneTwister(seed);
  const [step, width] = [length * (G * G), length * dither];
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const u = Math.min((generator.word() + generator.word() * 2 ** 32) / 2 ** 64, 1 - 2 ** -53);
    keys[i] = (i * step + u * width) % length;
  }
  return keys;
}

/** Whether entries lie where the golden step puts them, give or take the dither and the sorting. */
function followsStep(capture: Uint32Array, dither: number): boolean {
  const { length } = capture;
  const slack = 2 + Math.sqrt(length);
  const isNear = (position: number) => {
    if (capture[position] === UNKNOWN) return undefined;
    const past = mod(position + slack - capture[position] * length * G * G, length);
    return past < length * dither + 2 * slack;
  };
  return shareOf(length, isNear) > 0.75;
}

/** The candidate whose keys rise most often along the capture's lowest entries, if nearly always. */
function bestFit(capture: Uint32Array, candidates: Parameters[]): Parameters[] {
  const known = capture.filter((entry) => entry !== UNKNOWN);
  const count = Math.min(
    capture.length,
    Math.ceil((JUDGED_ENTRIES * capture.length) / known.length),
  );
  const lowest = known.filter((entry) => entry < count);
  const rises = candidates.map((candidate) => {
    const keys = keysOf(candidate, count);
    return lowest.filter((entry, i) => i > 0 && keys[entry] > keys[lowest[i - 1]]).length;
  });
  const most = Math.max(...rises);
  return most > 0.8 * (lowest.length - 1) ? [candidates[rises.indexOf(most)]] : [];
}

export const golden = interleaver({
  id: 'golden',
  summary: 'The dithered golden interleaver, as AFF3CT builds it',
  source: "AFF3CT's golden interleaver",
  status: 'generic',
  notes: [
    'The table lists the i by rising (i*N*g*g + u[i]*N*dither) mod N, where g = (sqrt(5)-1)/2, and the lower i first in a tie.',
    "The u are those of GCC's uniform_real_distribution on MT19937. They are not the 53-bit doubles of random, and AFF3CT built with another compiler may differ.",
    'AFF3CT fixes dither at 0.1. The name is also used for other steps than g*g, and for the inverse table.',
    'It was checked against one outside implementation only. identify tries only common seeds, with dither 0, 0.01 and 0.1.',
  ],
  checkedAgainst: 'AFF3CT (March 2024) built with GCC 12, and a literal reading.',
  query: input({
    length: tableLengthField('N, the number of entries.'),
    dither: real('The width of the dither, as a share of N.', {
      minimum: 0,
      maximum: 1,
      default: USUAL_DITHER,
    }),
    seed: integer('The seed of the MT19937 generator.', {
      minimum: 0,
      maximum: LARGEST_SEED,
      default: 0,
    }),
  }),
  roles: { length: 'length', state: 'seed' },
  examples: [{ length: 1024 }, { length: 100, dither: 0.01, seed: 5 }],
  resolve: ({ length, dither, seed }) => ({ parameters: { length, dither, seed }, length }),
  steps: ({ length }) => STEPS_PER_ENTRY * length,
  generate: (parameters) => risingOrder(keysOf(parameters), parameters.length),

  guess(capture, meant) {
    const { length } = capture;
    const dithers = [...new Set([meant?.dither ?? USUAL_DITHER, USUAL_DITHER, 0.01])];
    if (length < SHORTEST_GUESSED || !followsStep(capture, Math.max(...dithers))) return [];
    const seeds = likelySeeds(meant).filter((seed) => seed <= LARGEST_SEED);
    return bestFit(capture, [
      { length, dither: 0, seed: meant?.seed ?? 0 },
      ...dithers.flatMap((dither) => seeds.map((seed) => ({ length, dither, seed }))),
    ]);
  },
});
