import { MersenneTwister } from '../../../math/mersenne-twister.ts';
import { UNKNOWN } from '../../../math/voting.ts';

const OPENING = 8;
const SAMPLES = 2048;
const SAMPLED_COMPARISONS = 2 ** 20;

/** A search's first draws nearly always fit, and most stay in place, whatever the spread. */
export function opensLike(capture: Uint32Array, seed: number): boolean {
  const random = new MersenneTwister(seed);
  const opening = capture.subarray(0, OPENING);
  return opening.some((entry, i) => entry === i + random.upTo(capture.length - 1 - i));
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
export function likelySpreads(capture: Uint32Array, count: number): number[] {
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
