import { MersenneTwister } from '../../../math/mersenne-twister.ts';
import { identity, type Table } from '../../../math/permutation.ts';
import { UNKNOWN } from '../../../math/voting.ts';

const LOOKS = 64;
const MOST_DRAWS = 2 ** 22;

/** numpy.random.RandomState(seed).permutation(length): a Fisher-Yates shuffle from the end. */
export function numpyTable(length: number, seed: number): Table {
  const random = new MersenneTwister(seed);
  const table = identity(length);
  for (let i = length - 1; i > 0; i--) {
    const j = random.upTo(i);
    const drawn = table[j];
    table[j] = table[i];
    table[i] = drawn;
  }
  return table;
}

/** The LOOKS entries from `last` down, or most of them, as cheaply as they can be had. */
function foretell(length: number, seed: number, last: number): number[] {
  const positions = Array.from({ length: Math.min(LOOKS, last + 1) }, (_, back) => last - back);
  if (last < length / 2) {
    const table = numpyTable(length, seed);
    return positions.map((i) => table[i]);
  }
  // An entry is its own draw unless that place was drawn before, which is rare in the later half.
  const random = new MersenneTwister(seed);
  for (let i = length - 1; i > last; i--) random.upTo(i);
  return positions.map((i) => random.upTo(i));
}

/** The seeds that agree with the last known entries of a capture more often than by chance. */
export function numpySeedsOf(capture: Uint32Array, seeds: number[]): number[] {
  const { length } = capture;
  const last = capture.findLastIndex((entry) => entry !== UNKNOWN);
  // Each seed must draw its way through a missing tail, so a long one leaves time for few.
  const affordable = seeds.slice(0, Math.floor(MOST_DRAWS / (length - last)));
  return affordable.filter((seed) => {
    const hits = foretell(length, seed, last).filter(
      (entry, back) => entry === capture[last - back],
    );
    return hits.length >= Math.min(3, Math.floor(length / 16));
  });
}
