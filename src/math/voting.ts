import { bitLength, gcd, mod } from './integers.ts';
import { invert, type Table } from './permutation.ts';

/** Marks an entry of a captured table that is missing or out of range. */
export const UNKNOWN = 0xffffffff;

/** The votes wanted from the start of a capture, and as many from the rest. */
const BALLOTS = 96;
const MOST_ASKED = 512;

/**
 * Reads a value from evenly spread positions in 0..count-1 and returns the commonest ones, so
 * that a few wrong entries in a capture change nothing. `read` abstains with undefined.
 */
export function vote(
  count: number,
  read: (position: number) => number | undefined,
  winners = 1,
): number[] {
  const ballots: number[] = [];
  const cast = (position: number) => {
    const value = read(position);
    if (value !== undefined) ballots.push(value);
  };
  // The first positions vote too, because a truncated capture has no others.
  let position = 0;
  for (; position < Math.min(count, MOST_ASKED) && ballots.length < BALLOTS; position++)
    cast(position);
  const rest = count - position;
  for (let nth = 0; nth < Math.min(rest, MOST_ASKED) && ballots.length < 2 * BALLOTS; nth++) {
    cast(position + (rest <= BALLOTS ? nth : scatteredPosition(nth, rest)));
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
  if (count > 4 * most) {
    // The steps between those take only a few values, whose factors would show in a polynomial.
    return Array.from(
      { length: most },
      (_, nth) => (scatteredPosition(nth, count) + ((nth * nth) % 7)) % count,
    );
  }
  // In a short range those would repeat. A stride with no factor of the count never does.
  let stride = Math.max(1, Math.round(count / GOLDEN_RATIO));
  while (gcd(stride, count) > 1) stride++;
  return Array.from({ length: Math.min(count, most) }, (_, nth) => (nth * stride) % count);
}

/**
 * The commonest values that have at least `least` votes, and of equals the first. Undefined and NaN
 * abstain. A diagnosis holds thousands of votes, which a Map is too slow for.
 */
export function commonest(
  values: readonly (number | undefined)[],
  winners = 1,
  least = 1,
): number[] {
  const mask = 2 ** bitLength(2 * values.length) - 1;
  if (slots.length <= mask) slots = new Int32Array(mask + 1);
  slots.fill(0, 0, mask + 1);
  const distinct: number[] = [];
  const counts: number[] = [];
  for (const value of values) {
    if (value === undefined || Number.isNaN(value)) continue;
    let slot = (Math.imul((value | 0) ^ ((value * 65536) | 0), 0x9e3779b1) >>> 12) & mask;
    while (slots[slot] !== 0 && distinct[slots[slot] - 1] !== value) slot = (slot + 1) & mask;
    if (slots[slot] === 0) {
      slots[slot] = distinct.push(value + 0);
      counts.push(0);
    }
    counts[slots[slot] - 1]++;
  }
  const ranked: number[] = [];
  for (let i = 0; i < counts.length; i++) {
    let place = ranked.length;
    while (place > 0 && counts[ranked[place - 1]] < counts[i]) place--;
    if (counts[i] < least || place >= winners) continue;
    ranked.splice(place, 0, i);
    if (ranked.length > winners) ranked.pop();
  }
  return ranked.map((i) => distinct[i]);
}

/** For `commonest`: the place of a value among the distinct ones, plus one. */
let slots = new Int32Array(1024);
