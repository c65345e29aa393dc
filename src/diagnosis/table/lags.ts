import { mod } from '../../math/integers.ts';
import { commonest } from '../../math/voting.ts';
import type { Entries } from './entries.ts';
import type { Evidence } from './evidence.ts';

const SHORT_SCAN = 9;
const STEPS_PER_LAG = 16;
const LONGEST_TAIL = 64;

/** The values in one block of an output. */
export function blockLengthOf(right: Entries, { inquiry: { meant } }: Evidence): number {
  return meant.isPermutation ? right.range : meant.table.length;
}

/**
 * By how much the capture may be late at some positions, or early if negative. Never 0.
 * Values that differ are looked up. For values that repeat, such as bits, each lag is tried.
 */
export function lagsAt(positions: readonly number[], right: Entries, evidence: Evidence): number[] {
  const { seen, inquiry } = evidence;
  const block = blockLengthOf(right, evidence);
  if (inquiry.capture.chance * block > 2) {
    const farthest = evidence.allowsLongScan ? block : SHORT_SCAN;
    return scanLags(positions, right, evidence, farthest);
  }
  // Another fault may have made entries repeat, which misleads the look-up.
  const near = scanLags(positions, right, evidence, SHORT_SCAN);
  const lags = positions.map((i) => i - right.find(seen.at(i)) || undefined);
  const least = Math.max(2, positions.length / 12);
  if (right.length <= block) return [...commonest(lags, 2, least), ...near];
  // A value does not tell which block it is from.
  const inBlock = lags.map((lag) => (lag && mod(lag, block)) || undefined);
  return [...commonest(inBlock, 2, least).flatMap((lag) => [lag, lag - block]), ...near];
}

function scanLags(
  positions: readonly number[],
  right: Entries,
  { seen, inquiry }: Evidence,
  farthest: number,
): number[] {
  if (!inquiry.budget.spend(2 * farthest * STEPS_PER_LAG)) return [];
  const wrongByChance = 1 - inquiry.capture.chance;
  const agreementAt = (lag: number) => {
    let [compared, wrong] = [0, 0];
    for (const i of positions) {
      const value = right.at(i - lag);
      if (Number.isNaN(value)) continue;
      compared++;
      if (value !== seen.at(i) && ++wrong > 2 + (wrongByChance * compared) / 2) return 0;
    }
    return compared - (2 * wrong) / wrongByChance;
  };
  const found: { lag: number; agreement: number }[] = [];
  for (let distance = 1; distance < farthest; distance++) {
    for (const lag of [distance, -distance]) {
      const agreement = agreementAt(lag);
      if (agreement > positions.length / 8) found.push({ lag, agreement });
    }
  }
  return found
    .sort((a, b) => b.agreement - a.agreement)
    .slice(0, 2)
    .map(({ lag }) => lag);
}

/** A capture that has lost values ends that much sooner, or has a few other values at its end. */
export function endsInTime(delay: number, right: Entries, seen: Entries): boolean {
  return delay > 0 || seen.length - right.length - delay <= LONGEST_TAIL;
}

/** How many values from `start` on are the same, going up (1) or down (-1). */
export function runFrom(entries: Entries, start: number, way: 1 | -1): number {
  const first = entries.at(start);
  const most = way === 1 ? entries.length - start : start + 1;
  let run = 1;
  while (run < most && Object.is(entries.at(start + way * run), first)) run++;
  return run;
}
