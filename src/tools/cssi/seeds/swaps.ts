import type { Budget } from '../budget.ts';

/** For how many moves a pattern that was dropped stays out. */
const LEAST_BAN = 4;
const BAN_SPREAD = 8;

/**
 * Looks for `count` patterns whose overlaps all lie below `limit`, starting from an earlier choice.
 * Each move takes in the pattern that clashes with the fewest members, and drops those members.
 */
export function swapUntilBelow(
  overlaps: Uint32Array,
  start: readonly number[],
  limit: number,
  budget: Budget,
): number[] | undefined {
  const { length } = overlaps;
  const clashing: number[] = [];
  for (let rotation = 1; rotation < length; rotation++) {
    if (overlaps[rotation] >= limit) clashing.push(rotation);
  }
  const clashes = new Int32Array(length);
  const bannedUntil = new Int32Array(length);
  const members = new Set<number>();
  let move = 0;

  const tally = (member: number, change: number) => {
    budget.spend(clashing.length);
    for (let i = 0; i < clashing.length; i++) {
      const other = member + clashing[i];
      clashes[other < length ? other : other - length] += change;
    }
  };

  const takeIn = (newcomer: number) => {
    for (const member of members) {
      if (overlaps[Math.abs(member - newcomer)] < limit) continue;
      members.delete(member);
      tally(member, -1);
      bannedUntil[member] = move + LEAST_BAN + budget.draw(BAN_SPREAD);
    }
    members.add(newcomer);
    tally(newcomer, 1);
    bannedUntil[newcomer] = 2 ** 31 - 1;
  };

  start.forEach(takeIn);
  for (; members.size < start.length; move++) {
    if (budget.isSpent) return undefined;
    budget.spend(length + 4 * members.size + 50);
    const newcomer = leastClashing(clashes, bannedUntil, move, budget.draw(length));
    if (newcomer !== -1) takeIn(newcomer);
  }
  return [...members];
}

/** Of equals it gives the first from `from` on, going round. -1 if all are banned. */
function leastClashing(clashes: Int32Array, bannedUntil: Int32Array, move: number, from: number) {
  const { length } = clashes;
  let best = -1;
  let fewest = length;
  for (let turn = from; turn < from + length; turn++) {
    const candidate = turn < length ? turn : turn - length;
    if (clashes[candidate] < fewest && bannedUntil[candidate] <= move) {
      best = candidate;
      fewest = clashes[candidate];
    }
  }
  return best;
}
