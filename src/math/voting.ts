import { gcd, mod } from './integers.ts';
import { invert, type Table } from './permutation.ts';

/** Marks an entry of a captured table that is missing or out of range. */
export const UNKNOWN = 0xffffffff;

const BALLOTS = 512;

/**
 * Reads a value from evenly spread positions in 0..count-1 and returns the commonest ones, so
 * that a few wrong entries in a capture change nothing. `read` abstains with undefined.
 */
export function vote(
  count: number,
  read: (position: number) => number | undefined,
  winners = 1,
): number[] {
  const ballots: (number | undefined)[] = [];
  // The first positions vote too, because a truncated capture has no others.
  const stride = Math.ceil(count / BALLOTS) | 1;
  for (let position = 0; position < count; position += position < BALLOTS ? 1 : stride) {
    ballots.push(read(position));
  }
  return commonest(ballots, winners);
}

/** The r for which capture[i] = table[(i + r) mod length] holds most often. */
export function voteOnRotation(capture: Uint32Array, table: Table): number {
  const positions = invert(table);
  const [rotation = 0] = vote(capture.length, (i) =>
    capture[i] < table.length ? mod(positions[capture[i]] - i, table.length) : undefined,
  );
  return rotation;
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Where to take the nth sample of 0..count-1, so that the samples fall in step with no stride. */
export function scatteredPosition(nth: number, count: number): number {
  return Math.floor(((nth * GOLDEN_RATIO) % 1) * count);
}

/** Up to `most` positions of 0..count-1, in an order that covers the whole range early. */
export function scatteredPositions(count: number, most: number): number[] {
  if (count > 4 * most)
    return Array.from({ length: most }, (_, nth) => scatteredPosition(nth, count));
  // In a short range those would repeat. A stride with no factor of the count never does.
  let stride = Math.max(1, Math.round(count / GOLDEN_RATIO));
  while (gcd(stride, count) > 1) stride++;
  return Array.from({ length: Math.min(count, most) }, (_, nth) => (nth * stride) % count);
}

/** The commonest values that have at least `least` votes. Undefined and NaN abstain. */
export function commonest(
  values: readonly (number | undefined)[],
  winners = 1,
  least = 1,
): number[] {
  const votes = new Map<number, number>();
  for (const value of values) {
    if (value !== undefined && !Number.isNaN(value)) votes.set(value, (votes.get(value) ?? 0) + 1);
  }
  const ranked: [number, number][] = [];
  for (const entry of votes) if (entry[1] >= least) ranked.push(entry);
  return ranked
    .sort((a, b) => b[1] - a[1])
    .slice(0, winners)
    .map(([value]) => value);
}
