// Follows a capture through a sequence, to find where it starts, slips, flips and ends.
import { type Comparison, garbageAt, type Segment, wholeSegment } from '../../math/segments.ts';
import { track } from '../../math/tracking.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { sequenceFaults } from '../faults/sequence/registry.ts';
import { restarts } from '../faults/sequence/restarts.ts';
import { rotated } from '../faults/sequence/rotated.ts';
import { shifted } from '../faults/sequence/shifted.ts';
import { slip } from '../faults/sequence/slip.ts';
import { type Origin, type Step, stepOf } from './fault.ts';
import { type Device, type Evidence, run, undo } from './hypothesis.ts';
import { bitsOfSource, moved, positionOf } from './source.ts';
import { wordsOf } from './trace.ts';

/** Shifts are searched to this far before the start and past the end. */
const MARGIN = 8192;

export function isTiming({ fault }: Step): boolean {
  return fault.searchSegments !== undefined;
}

/** The same device with its timing found anew, in each way that the capture can be read. */
export function retimed(source: Origin, steps: readonly Step[], evidence: Evidence): Device[] {
  // A capture slips against frames that restart, and not inside each of them.
  const moves = steps.filter((step) => !isTiming(step));
  const framing = moves[0]?.fault === restarts ? moves.slice(0, 1) : [];
  const later = moves.slice(framing.length);
  if (later.some(({ fault }) => fault === restarts)) return [];
  const captured = undo(later, evidence.captured);
  const { length } = captured;
  const context = { ...evidence, captured, length, source };

  // The source may have been found after a slip, so the reference starts before it.
  const reach = Math.min(MARGIN, 4 * length);
  const lead = framing.length > 0 ? 0 : reach + Math.min(0, positionOf(moved(source, -reach)));
  const size = lead + 2 * length + reach;
  const bits = bitsOfSource(moved(source, -lead), size);
  const reference = wordsOf(run(bits, framing, { ...context, length: size }).model);
  const comparison = { capture: wordsOf(captured), reference };
  const isInverted = steps.some(({ fault }) => fault === inverted);
  const tracked = track(comparison, { shift: lead, inverted: isInverted });

  // Where the capture reaches the source's own start, which a delayed sequence does late.
  const ownStart = -moved(source, tracked[0].shift - lead).shift;
  return readingsOf(comparison, tracked, ownStart).flatMap((segments) => {
    const by = segments[0].start + segments[0].shift - lead;
    const timing = sequenceFaults.flatMap((fault) => {
      const parameters = fault.searchSegments?.(segments, context);
      return parameters ? [{ fault, parameters }] : [];
    });
    if (framing.length > 0) {
      const delay = { by, ...(segments[0].start > 0 && { start: segments[0].start }) };
      const rest = timing.filter(({ fault }) => fault !== shifted && fault !== rotated);
      const first = by !== 0 || delay.start ? [stepOf(shifted, delay)] : [];
      return { source, steps: [...framing, ...first, ...rest, ...later] };
    }
    const start = moved(source, by);
    const without = (unwanted: unknown) => timing.filter(({ fault }) => fault !== unwanted);
    const slipping = { source: start, steps: [...without(rotated), ...later] };
    const loop = timing.find(({ fault }) => fault === rotated);
    if (!loop) return slipping;
    const looping = moved(start, -Number(loop.parameters.by));
    return [slipping, { source: looping, steps: [...without(slip), ...later] }];
  });
}

/** With slips and without, and with an idle line or garbage at either end. */
function readingsOf(comparison: Comparison, tracked: Segment[], ownStart: number): Segment[][] {
  const [first, ...rest] = tracked;
  const starts =
    ownStart === 0 ? [] : [ownStart, first.start + garbageAt('start', comparison, first)];
  const startedLate = [...new Set(starts)]
    .filter((start) => start > first.start && start < first.end)
    .map((start) => [{ ...first, start }, ...rest]);
  const endedEarly = [tracked, ...startedLate].flatMap((segments) => {
    const last = segments[segments.length - 1];
    const end = last.end - garbageAt('end', comparison, last);
    return end < last.end ? [segments.with(-1, { ...last, end })] : [];
  });
  const steady = rest.length > 0 ? [[wholeSegment(comparison, first)]] : [];
  return [tracked, ...startedLate, ...endedEarly, ...steady];
}
