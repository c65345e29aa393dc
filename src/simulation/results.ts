// A simulation's answer: rates and their intervals, and how slices of a run add up.
import { conflict, invalid, quote } from '../schema/errors.ts';
import type { Counts, LinkSettings } from './link.ts';

export interface SimulationPoint extends Counts {
  readonly ebN0: number;
  /** The numbers of the first and the last frame that were counted. */
  readonly firstFrame: number;
  readonly lastFrame: number;
  readonly frameErrorRate: number;
  readonly bitErrorRate: number;
  /** The 95% interval of the frame error rate, by Wilson's method. */
  readonly interval: readonly [low: number, high: number];
}

export interface Simulation {
  /** The request with its defaults and canonical references, and without a table of your own. */
  readonly parameters: LinkSettings & {
    readonly interleaver?: string;
    readonly interferer?: string;
    readonly ebN0: readonly number[];
    readonly frames: number;
    readonly firstFrame: number;
    readonly stopAfterErrors?: number;
  };
  readonly derived: {
    readonly length: number;
    readonly codedBits: number;
    readonly symbols: number;
    /** Of the table's zero-based entries, as decimals joined by commas. */
    readonly sha256: string;
  };
  readonly informationBits: number;
  readonly points: readonly SimulationPoint[];
}

export const NO_FRAMES: Counts = { frames: 0, frameErrors: 0, bitErrors: 0 };

export function addCounts(first: Counts, second: Counts): Counts {
  return {
    frames: first.frames + second.frames,
    frameErrors: first.frameErrors + second.frameErrors,
    bitErrors: first.bitErrors + second.bitErrors,
  };
}

/** The normal distribution has 95% of its weight within this many standard deviations. */
const Z = 1.959963984540054;

/** Unlike the rate plus or minus two deviations, it holds for few errors, and for none. */
export function wilsonInterval(errors: number, trials: number): [number, number] {
  const centre = errors + Z ** 2 / 2;
  const reach = Z * Math.sqrt((errors * (trials - errors)) / trials + Z ** 2 / 4);
  const total = trials + Z ** 2;
  return [
    errors === 0 ? 0 : (centre - reach) / total,
    errors === trials ? 1 : (centre + reach) / total,
  ];
}

export function pointOf(
  { ebN0, firstFrame, lastFrame }: { ebN0: number; firstFrame: number; lastFrame?: number },
  { frames, frameErrors, bitErrors }: Counts,
  informationBits: number,
): SimulationPoint {
  return {
    ebN0,
    firstFrame,
    lastFrame: lastFrame ?? firstFrame + frames - 1,
    frames,
    frameErrors,
    bitErrors,
    frameErrorRate: frameErrors / frames,
    bitErrorRate: bitErrors / (frames * informationBits),
    interval: wilsonInterval(frameErrors, frames),
  };
}

/** The settings that identify a curve: all but those that say which of its frames were sent. */
export function curveSettings({ parameters, derived }: Simulation): Record<string, unknown> {
  const { ebN0: _e, frames: _f, firstFrame: _n, stopAfterErrors: _s, ...link } = parameters;
  const own = link.interleaver === undefined && { interleaver: `table ${derived.sha256}` };
  return { ...own, ...link };
}

/**
 * Adds up slices of one run, point by point. They must have the same settings and seed, and no
 * frame may be in two of them.
 *
 * @example
 * const request = { interleaver: 'block?rows=24&columns=48', ebN0: [2], frames: 500 };
 * const slices = [0, 500].map((firstFrame) => simulate({ ...request, firstFrame }));
 * mergeSimulations(slices); // equal to simulate({ ...request, frames: 1000 })
 */
export function mergeSimulations(slices: readonly Simulation[]): Simulation {
  if (slices.length === 0) throw invalid(null, 'There is nothing to merge. Send a result or more.');
  if (!slices.every(isSimulation)) {
    throw invalid(
      null,
      'Only whole answers of simulate can be merged, with their counts unchanged.',
    );
  }
  const [first] = slices;
  for (const slice of slices) requireSameCurve(first, slice);
  const all = slices.flatMap(({ points }) => points);
  const ebN0 = [...new Set(all.map((point) => point.ebN0))];
  const points = ebN0.map((value) => {
    const parts = all.filter((point) => point.ebN0 === value);
    parts.sort((a, b) => a.firstFrame - b.firstFrame);
    for (let i = 1; i < parts.length; i++) refuseOverlap(parts[i - 1], parts[i]);
    const span = { ...parts[0], lastFrame: parts[parts.length - 1].lastFrame };
    return pointOf(span, parts.reduce(addCounts, NO_FRAMES), first.informationBits);
  });

  const { stopAfterErrors: _stop, ...shared } = first.parameters;
  const parameters = {
    ...shared,
    ebN0,
    frames: Math.max(...points.map(({ frames }) => frames)),
    firstFrame: Math.min(...points.map(({ firstFrame }) => firstFrame)),
  };
  return { parameters, derived: first.derived, informationBits: first.informationBits, points };
}

/** Whether a value, which may come from a file, has all that a merge relies on. */
export function isSimulation(value: unknown): value is Simulation {
  const { parameters, derived, informationBits, points }: Partial<Simulation> = Object(value);
  const isPoint = (point: SimulationPoint) => {
    const { ebN0, firstFrame, lastFrame, frames, frameErrors, bitErrors } = { ...point };
    const counts = [firstFrame, lastFrame, frames - 1, frameErrors, bitErrors];
    return (
      Number.isFinite(ebN0) &&
      counts.every((count) => Number.isInteger(count) && count >= 0) &&
      frames <= lastFrame - firstFrame + 1 &&
      frameErrors <= Math.min(frames, bitErrors)
    );
  };
  return (
    Number.isInteger(parameters?.seed) &&
    typeof derived?.sha256 === 'string' &&
    Number.isInteger(informationBits) &&
    Array.isArray(points) &&
    points.length > 0 &&
    points.every(isPoint)
  );
}

function refuseOverlap(earlier: SimulationPoint, { firstFrame, ebN0 }: SimulationPoint): void {
  if (firstFrame > earlier.lastFrame) return;
  const hasGap = earlier.frames <= earlier.lastFrame - earlier.firstFrame;
  throw conflict(
    'firstFrame',
    `Two results both span frame ${firstFrame} at ${ebN0} dB, so it could count twice. ` +
      (hasGap
        ? 'One is a merge with a gap, and does not record which frames it lacks. Merge all the original slices at once.'
        : 'Merge each slice once, and give each a firstFrame beyond the last frame of the one before.'),
  );
}

function requireSameCurve(first: Simulation, second: Simulation): void {
  const [ours, theirs] = [first, second].map(curveSettings);
  const name = Object.keys({ ...ours, ...theirs }).find((each) => ours[each] !== theirs[each]);
  if (name === undefined) return;
  throw conflict(
    name,
    `One result has ${name} ${quote(ours[name])} and another ${quote(theirs[name])}. Merge only ` +
      'slices that differ in firstFrame, frames or ebN0.',
  );
}
