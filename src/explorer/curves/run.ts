// Runs simulations in slices, so that every point of every curve fills in together.
import { isSimulation, mergeSimulations, type Simulation } from '../../simulation/results.ts';
import type { Settings } from '../api/answers.ts';

export interface Plan {
  /** A reference for each curve. */
  readonly interleavers: readonly string[];
  /** The settings that the curves share, and that every slice is sent as they are. */
  readonly link: Settings;
  readonly ebN0: readonly number[];
  readonly frames: number;
  readonly stopAfterErrors?: number;
}

/** What has been counted so far, by curve. */
export type Curves = readonly (Simulation | undefined)[];

const FIRST_SLICE = 16;
const SLICE_MS = 200;
/** A slice's time is mostly the round trip at first, so its size grows by steps. */
const MOST_GROWTH = 4;

function countsAt(curve: Simulation | undefined, ebN0: number) {
  return curve?.points.find((point) => point.ebN0 === ebN0) ?? { frames: 0, frameErrors: 0 };
}

/** From 0 to 1. A point ends on its frames or on its errors, whichever comes first. */
function shareDone(plan: Plan, curve: Simulation | undefined, ebN0: number): number {
  const { frames, frameErrors } = countsAt(curve, ebN0);
  return Math.max(frames / plan.frames, frameErrors / (plan.stopAfterErrors ?? Infinity));
}

export function progressOf(plan: Plan, curves: Curves): number {
  const shares = plan.interleavers.flatMap((_reference, i) =>
    plan.ebN0.map((ebN0) => shareDone(plan, curves[i], ebN0)),
  );
  return shares.reduce((sum, share) => sum + share) / shares.length;
}

/**
 * Goes on from the curves so far, and yields them after each slice. However the run is sliced or
 * resumed, its counts are those of one request for all of it.
 */
export async function* runInSlices(
  plan: Plan,
  sofar: Curves,
  simulate: (request: Settings) => Promise<unknown>,
): AsyncGenerator<Curves> {
  const { interleavers, link, stopAfterErrors } = plan;
  const curves = [...sofar];
  const sizes = interleavers.map(() => FIRST_SLICE);
  while (progressOf(plan, curves) < 1) {
    for (const ebN0 of plan.ebN0) {
      for (const [i, interleaver] of interleavers.entries()) {
        const curve = curves[i];
        if (shareDone(plan, curve, ebN0) >= 1) continue;
        const { frames, frameErrors } = countsAt(curve, ebN0);
        const started = performance.now();
        const slice = await simulate({
          ...link,
          interleaver,
          ebN0: [ebN0],
          firstFrame: frames,
          frames: Math.min(sizes[i], plan.frames - frames),
          stopAfterErrors: stopAfterErrors && stopAfterErrors - frameErrors,
        });
        if (!isSimulation(slice)) throw new Error('it is not the answer of a simulation');
        const [{ frames: sent }] = slice.points;
        if (sent === sizes[i]) {
          const growth = Math.min(MOST_GROWTH, SLICE_MS / (performance.now() - started));
          // On a slow network even an empty slice takes long, and smaller ones would not help.
          sizes[i] = Math.max(FIRST_SLICE, Math.ceil(sent * growth));
        }
        curves[i] = curve ? mergeSimulations([curve, slice]) : slice;
        yield [...curves];
      }
    }
  }
}
