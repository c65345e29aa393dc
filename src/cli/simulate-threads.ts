// Spreads simulations over threads in slices, so that the counts are those of one thread.
import { Piscina } from 'piscina';
import { type Counts, FRAMES_PER_BATCH, type Slice } from '../simulation/link.ts';
import {
  addCounts,
  NO_FRAMES,
  pointOf,
  type Simulation,
  type SimulationPoint,
} from '../simulation/results.ts';
import { nanosecondsPerFrame, type PreparedSimulation } from '../simulation/simulate.ts';
import type { Task } from './simulate-worker.ts';

const WORKER = new URL('../../dist/cli/simulate-worker.js', import.meta.url);

/** Long enough to hide the cost of a message, and short enough to stop at once. */
const SLICE_NANOSECONDS = 50e6;
/** A thread has its next slice waiting. */
const SLICES_PER_THREAD = 2;

export interface Watcher {
  readonly signal: AbortSignal;
  /** Called as a point's counts grow, and once more when they are final. */
  onPoint(curve: number, point: SimulationPoint, isFinal: boolean): void;
}

/** Once the signal is aborted, it gives the points that were begun, as far as they got. */
export async function simulateOnThreads(
  curves: readonly PreparedSimulation[],
  threads: number,
  { signal, onPoint }: Watcher,
): Promise<Simulation[]> {
  const pool = new Piscina<Task, Counts>({
    filename: WORKER.href,
    workerData: curves,
    minThreads: threads,
    maxThreads: threads,
  });
  const results: Simulation[] = [];
  try {
    for (const [curve, prepared] of curves.entries()) {
      const { parameters, derived, informationBits } = prepared;
      const { frames, firstFrame, stopAfterErrors } = parameters;
      const wanted = Math.min(SLICE_NANOSECONDS / nanosecondsPerFrame(prepared), frames / threads);
      const size = Math.ceil(wanted / FRAMES_PER_BATCH) * FRAMES_PER_BATCH;
      const run = (slice: Slice) => pool.run({ curve, slice });
      const points: SimulationPoint[] = [];
      for (const ebN0 of parameters.ebN0) {
        const whole = { ebN0, firstFrame, frames, stopAfterErrors };
        let point: SimulationPoint | undefined;
        if (signal.aborted) break;
        for await (const total of runningTotals(whole, size, SLICES_PER_THREAD * threads, run)) {
          point = pointOf(whole, total, informationBits);
          onPoint(curve, point, false);
          if (signal.aborted) break;
        }
        if (!point) continue;
        onPoint(curve, point, true);
        points.push(point);
      }
      if (points.length > 0) results.push({ parameters, derived, informationBits, points });
    }
    return results;
  } finally {
    await pool.destroy();
  }
}

/** Runs slices ahead, but adds them in order, so that a point ends on the same frame every time. */
async function* runningTotals(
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
      // A slice that turns out not to be needed fails when the pool is destroyed.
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
