// One point's frames in slices, for a caller that runs them on several threads.
import { type Counts, Link, type Slice } from './link.ts';
import { addCounts, NO_FRAMES } from './results.ts';
import type { PreparedSimulation } from './simulate.ts';

/** A thread runs many slices of one curve in a row, so it keeps the latest link. */
let latest: { key: string; link: Link } | undefined;

export function runSlice({ curve, slice }: { curve: PreparedSimulation; slice: Slice }): Counts {
  const { parameters, derived, table, interferer } = curve;
  const key = JSON.stringify([parameters, derived]);
  if (latest?.key !== key) latest = { key, link: new Link(parameters, table, interferer) };
  return latest.link.run(slice);
}

/** Runs slices ahead, but adds them in order, so that a point ends on the same frame every time. */
export async function* runningTotals(
  whole: Slice,
  size: number,
  ahead: number,
  run: (slice: Slice) => Promise<Counts>,
): AsyncGenerator<Counts> {
  const { stopAfterErrors = Infinity } = whole;
  const running: { slice: Slice; counts: Promise<Counts> }[] = [];
  let started = 0;
  let total = NO_FRAMES;
  while (total.frames < whole.frames && total.frameErrors < stopAfterErrors) {
    for (; running.length < ahead && started < whole.frames; started += size) {
      const frames = Math.min(size, whole.frames - started);
      const slice = { ...whole, firstFrame: whole.firstFrame + started, frames };
      const counts = run(slice);
      // A slice that turns out not to be needed fails when its thread is stopped.
      counts.catch(() => {});
      running.push({ slice, counts });
    }
    const [next] = running.splice(0, 1);
    const errorsLeft = stopAfterErrors - total.frameErrors;
    let counts = await next.counts;
    if (counts.frameErrors >= errorsLeft) {
      counts = await run({ ...next.slice, stopAfterErrors: errorsLeft });
    }
    total = addCounts(total, counts);
    yield total;
  }
}
