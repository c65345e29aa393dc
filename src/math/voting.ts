import { mod } from './integers.ts';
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
  const votes = new Map<number, number>();
  // The first positions vote too, because a truncated capture has no others.
  const stride = Math.ceil(count / BALLOTS) | 1;
  for (let position = 0; position < count; position += position < BALLOTS ? 1 : stride) {
    const value = read(position);
    if (value !== undefined) votes.set(value, (votes.get(value) ?? 0) + 1);
  }
  const ranked = [...votes].sort((a, b) => b[1] - a[1]);
  return ranked.slice(0, winners).map(([value]) => value);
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
