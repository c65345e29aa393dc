// Spreads simulations over threads in slices, so that the counts are those of one thread.
import { setImmediate } from 'node:timers/promises';
import { FRAMES_PER_BATCH, type Slice } from '../simulation/link.ts';
import { pointOf, type Simulation, type SimulationPoint } from '../simulation/results.ts';
import { nanosecondsPerFrame, type PreparedSimulation } from '../simulation/simulate.ts';
import { runningTotals } from '../simulation/slices.ts';
import { openPool } from './pool.ts';

/** Long enough to hide the cost of a message, and short enough to stop at once. */
const SLICE_NANOSECONDS = 50e6;
/** Less work than this is done before other threads would have started. */
const SHORT_NANOSECONDS = 300e6;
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
  threads: number | undefined,
  { signal, onPoint }: Watcher,
): Promise<Simulation[]> {
  const work = curves.reduce(
    (sum, each) =>
      sum + nanosecondsPerFrame(each) * each.parameters.frames * each.parameters.ebN0.length,
    0,
  );
  const pool = await openPool(threads ?? (work < SHORT_NANOSECONDS ? 1 : undefined));
  const results: Simulation[] = [];
  try {
    for (const [curve, prepared] of curves.entries()) {
      const { parameters, derived, informationBits } = prepared;
      const { frames, firstFrame, stopAfterErrors } = parameters;
      const wanted = Math.min(
        SLICE_NANOSECONDS / nanosecondsPerFrame(prepared),
        frames / pool.threads,
      );
      const size = Math.ceil(wanted / FRAMES_PER_BATCH) * FRAMES_PER_BATCH;
      const run = (slice: Slice) => pool.run('runSlice', { curve: prepared, slice });
      const points: SimulationPoint[] = [];
      for (const ebN0 of parameters.ebN0) {
        const whole = { ebN0, firstFrame, frames, stopAfterErrors };
        let point: SimulationPoint | undefined;
        if (signal.aborted) break;
        for await (const total of runningTotals(
          whole,
          size,
          SLICES_PER_THREAD * pool.threads,
          run,
        )) {
          point = pointOf(whole, total, informationBits);
          onPoint(curve, point, false);
          // A signal is seen only in a turn of the event loop, which one thread would never take.
          await setImmediate();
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
    await pool.close();
  }
}
