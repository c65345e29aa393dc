// Follows a capture through a sequence, to find where it starts, slips, flips and ends.
import { type Comparison, garbageAt, type Segment, wholeSegment } from '../../math/segments.ts';
import { track } from '../../math/tracking.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { sequenceFaults } from '../faults/sequence/registry.ts';
import { restarts } from '../faults/sequence/restarts.ts';
import { reversed } from '../faults/sequence/reversed.ts';
import { rotated } from '../faults/sequence/rotated.ts';
import { shifted } from '../faults/sequence/shifted.ts';
import { slip } from '../faults/sequence/slip.ts';
import { type Origin, type Step, stepOf } from './fault.ts';
import { type Device, type Evidence, lengthsOf, modelOf, undo } from './hypothesis.ts';
import { bitsOfSource, moved, positionOf } from './source.ts';
import { wordsOf } from './trace.ts';

/** Shifts are searched to this far before the start and past the end. */
const MARGIN = 8192;

export function isTiming({ fault }: Step): boolean {
  return fault.searchSegments !== undefined;
}

/**
 * The same device with its timing found anew, in each way that the capture can be read. Bits may
 * slip before its other faults act or after them, but never inside frames that restart.
 */
export function retimed(source: Origin, steps: readonly Step[], evidence: Evidence): Device[] {
  const moves = steps.filter((step) => !isTiming(step));
  const isInverted = steps.some(({ fault }) => fault === inverted);
  const earliest = moves.findLastIndex(({ fault }) => fault === restarts) + 1;
  // A reversed pattern depends on its length, so it cannot be followed past its end.
  const latest = moves.some(({ fault }) => fault === reversed) ? earliest : moves.length;
  return [...new Set([earliest, latest])].flatMap((at) =>
    retimedBetween(source, moves.slice(0, at), moves.slice(at), isInverted, evidence),
  );
}

function retimedBetween(
  source: Origin,
  earlier: readonly Step[],
  later: readonly Step[],
  isInverted: boolean,
  evidence: Evidence,
): Device[] {
  const captured = undo(later, evidence.captured);
  const { length } = captured;
  const context = { ...evidence, captured, length, source };

  // The source may have been found after a slip, so the reference starts before it.
  const reach = Math.min(MARGIN, 4 * length);
  const lead = earlier.length > 0 ? 0 : reach + Math.min(0, positionOf(moved(source, -reach)));
  const size = earlier.length > 0 ? length + Math.min(length, MARGIN) : lead + 2 * length + reach;
  const bits = bitsOfSource(moved(source, -lead), lengthsOf(earlier, size)[0]);
  const reference = wordsOf(modelOf(bits, earlier, { ...context, length: size }));
  const comparison = { capture: wordsOf(captured), reference };
  const tracked = track(comparison, { shift: lead, inverted: isInverted });

  // Where the capture reaches the source's own start, which a delayed sequence does late.
  const ownStart = -moved(source, tracked[0].shift - lead).shift;
  return readingsOf(comparison, tracked, ownStart).flatMap((segments) => {
    const [{ start, shift }] = segments;
    const by = start + shift - lead;
    const timing = sequenceFaults.flatMap((fault) => {
      const parameters = fault.searchSegments?.(segments, context);
      return parameters ? [{ fault, parameters }] : [];
    });
    const without = (...unwanted: unknown[]) =>
      timing.filter(({ fault }) => !unwanted.includes(fault));
    if (earlier.length > 0) {
      const first =
        by !== 0 || start > 0 ? [stepOf(shifted, { by, ...(start > 0 && { start }) })] : [];
      return { source, steps: [...earlier, ...first, ...without(shifted, rotated), ...later] };
    }
    const slipping = { source: moved(source, by), steps: [...without(rotated), ...later] };
    const loop = timing.find(({ fault }) => fault === rotated);
    if (!loop) return slipping;
    const looping = moved(source, by - Number(loop.parameters.by));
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
