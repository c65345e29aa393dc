// Two whole patterns, entry by entry. Index base and mapping are notation, and make no difference.
import { send } from '../api/client.ts';
import type { Pattern } from '../pattern/use-pattern.ts';

/** All of a pattern: indices from 0, or the bits 0 and 1. */
export async function getWhole(pattern: Pattern, signal: AbortSignal): Promise<ArrayLike<number>> {
  const { path, parameters, direction, kind } = pattern;
  const options = kind === 'sequence' ? { elementBits: 8 } : { direction };
  const query = { ...parameters, ...options, format: 'bin' };
  const bytes = await (await send({ path: `${path}/export`, query }, signal)).arrayBuffer();
  return kind === 'sequence' ? new Uint8Array(bytes) : new Uint32Array(bytes);
}

const MOST_BINS = 100;

/** Counts the positions that differ, among those that both lists have. */
export function differencesOf(a: ArrayLike<number>, b: ArrayLike<number>) {
  const shared = Math.min(a.length, b.length);
  const binSize = Math.ceil(shared / MOST_BINS);
  const byPosition = new Array<number>(Math.ceil(shared / binSize)).fill(0);
  for (let i = 0; i < shared; i++) {
    if (a[i] !== b[i]) byPosition[Math.floor(i / binSize)]++;
  }
  const count = byPosition.reduce((sum, each) => sum + each);
  return { shared, count, binSize, byPosition };
}

/** The first position from `start` on that differs. */
export function nextDifference(a: ArrayLike<number>, b: ArrayLike<number>, start: number) {
  for (let i = start; i < Math.min(a.length, b.length); i++) {
    if (a[i] !== b[i]) return i;
  }
  return undefined;
}
