// Once a sequence is in step with the capture, the errors that are left show further faults.
import { bitsSaved } from '../../math/description-length.ts';
import { reciprocal } from '../../math/polynomial.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { invertedLane } from '../faults/sequence/inverted-lane.ts';
import { sequenceFaults } from '../faults/sequence/registry.ts';
import { repeatingPayload } from '../faults/sequence/repeating-payload.ts';
import { reversed } from '../faults/sequence/reversed.ts';
import { type Context, type Lead, type Origin, type SequenceFault, stepOf } from './fault.ts';
import { type Device, lengthsOf, modelOf, undo } from './hypothesis.ts';
import { HEAD, MOST_FAULTS, type Pool, USUAL_COST } from './pool.ts';
import { WINDOW } from './recurrence.ts';
import { bitsOfSource, registerOf } from './source.ts';
import { isTiming, retimed } from './timing.ts';
import { countUnknown, errorsBetween, knownPositions, type Trace, UNKNOWN } from './trace.ts';

/** How many kinds of hypothesis are searched for a further fault at a time. */
const REFINED = 4;
/** Tracking costs about this many steps a bit. */
const TRACKING_STEPS = 4;
/** So many bits in a row show that a sequence is there. */
const PART = 48;
/** Below this share of errors, a model is near enough for its errors to show a fault of a lane. */
const NEAR = 0.3;

const HIDING_FAULTS = sequenceFaults.filter(({ hidesSequence }) => hidesSequence);

/** Considers a source beneath some steps, in the polarity that fits. `trace` has the steps undone. */
export function place(pool: Pool, source: Origin, steps: Lead, trace: Trace): void {
  const { evidence, asked } = pool;
  if (isMeantAgain(pool, source, steps)) return;
  const positions = knownPositions(trace, 4 * WINDOW);
  const known = positions.length;
  const bits = bitsOfSource(source, (positions.at(-1) ?? 0) + 1);
  // A device that should restart may not.
  const mayLack = asked.length > 0 && !steps.some(({ fault }) => fault === asked[0].fault);
  for (const first of mayLack ? [asked, []] : [[]]) {
    const model = modelOf(bits, first, { ...evidence, length: bits.length });
    const errors = errorsBetween(model, trace);
    const flip = 2 * errors > known ? [stepOf(inverted, {})] : [];
    const device = { source, steps: [...first, ...flip, ...steps] };
    const isMeant = source === evidence.meant;
    const isNear = Math.abs(known - 2 * errors) > 2 * Math.sqrt(known);
    const hypothesis = isNear || !isMeant ? pool.consider(device) : undefined;
    if (Math.min(errors, known - errors) <= known / 8) continue;

    const isLeftToRefine = hypothesis && steps.length === 0;
    if (steps.length < 2 && !isLeftToRefine && fitsInPart(model, trace)) retime(pool, device);
    if (isMeant) addFaults(pool, { source, steps: [...first, ...steps] }, HIDING_FAULTS);
  }
}

/** Read backwards, the reciprocal polynomial is the meant one, which needs neither fault. */
function isMeantAgain({ evidence: { meant } }: Pool, source: Origin, steps: Lead): boolean {
  if (!meant || !source.step || !steps.some(({ fault }) => fault === reversed)) return false;
  const usual = registerOf(meant)?.polynomial;
  const isAtOwnStart = source.step.fault.searchSources && source.shift === 0;
  return (
    !isAtOwnStart && usual !== undefined && registerOf(source)?.polynomial === reciprocal(usual)
  );
}

/** Whether some bits, or their inverse, agree with the start or the end of a trace. */
function fitsInPart(bits: Trace, trace: Trace): boolean {
  const size = Math.min(PART, Math.floor(bits.length / 2));
  return [0, bits.length - size].some((start) => {
    const part = trace.subarray(start, start + size);
    const errors = errorsBetween(bits.subarray(start), part);
    return bitsSaved(size - countUnknown(part), errors) > size / 2;
  });
}

/** Assumes some steps without evidence, and looks for a fault above them. Gives their first bits. */
export function assume(pool: Pool, source: Origin, steps: Lead): Trace {
  const captured = pool.evidence.captured.subarray(0, 2 * WINDOW);
  const { length } = captured;
  const bits = bitsOfSource(source, lengthsOf(steps, length)[0]);
  const model = modelOf(bits, steps, { ...pool.evidence, length });
  const isNear = errorsBetween(model, captured) < NEAR * length;
  if (isNear) pool.consider({ source, steps });
  addFaults(pool, { source, steps }, isNear ? sequenceFaults : HIDING_FAULTS);
  if (fitsInPart(model, captured)) retime(pool, { source, steps });
  return model;
}

/** Searches the errors of the best hypotheses for further faults, while that finds any. */
export function refine(pool: Pool, withTiming = true): void {
  for (let round = 0; round < MOST_FAULTS; round++) {
    const { ranked, refined } = pool;
    const isDone = ranked[0]?.mismatches === 0 && ranked[0].cost <= USUAL_COST / 2;
    const kinds = ranked.map(({ steps }) => steps.map(({ fault }) => fault.name).join());
    const open = ranked
      .filter((_, i) => i === 1 || kinds.indexOf(kinds[i]) === i)
      .slice(0, isDone ? 1 : REFINED)
      .filter((each) => each.source && !refined.has(each));
    if (open.length === 0) return;
    for (const hypothesis of open) {
      const { source, steps, mismatches } = hypothesis;
      refined.add(hypothesis);
      // A fault that was found later may do the work of one that was found first.
      for (const step of steps.length > 1 ? steps.filter(({ fault }) => fault.search) : []) {
        const without = { source, steps: steps.filter((each) => each !== step) };
        pool.consider(without);
        // A payload's bits in a lane that is overwritten are arbitrary, and may hide that it is one lane.
        if (step.fault === repeatingPayload) addFaults(pool, without, [invertedLane]);
      }
      if (mismatches === 0) continue;
      if (withTiming) retime(pool, hypothesis);
      addFaults(pool, hypothesis, sequenceFaults);
    }
  }
}

/** Whether a fault would only restate one of some steps. Only one of a lane or two can be there twice. */
export function isCovered(fault: SequenceFault, steps: Lead): boolean {
  const has = (other: SequenceFault) => steps.some((step) => step.fault === other);
  // An inverted lane and a payload add up to another payload.
  if (fault === repeatingPayload) return has(fault) || has(invertedLane);
  return !fault.search && has(fault);
}

/** Looks for one more fault after a device's steps, and before them. */
function addFaults(pool: Pool, { source, steps }: Device, faults: typeof sequenceFaults): void {
  const { evidence } = pool;
  const moves = steps.filter((step) => !isTiming(step) && step !== evidence.asked);
  if (!source || moves.length >= MOST_FAULTS) return;
  // The head of a reversed capture comes from the end of its source.
  if (evidence.length > HEAD && steps.some(({ fault }) => fault === reversed)) return;
  const head = evidence.captured.subarray(0, HEAD);
  const untried = faults.filter((fault) => !isCovered(fault, steps));

  for (const at of new Set([steps.length, steps.length - moves.length])) {
    const [before, after] = [steps.slice(0, at), steps.slice(at)];
    const captured = undo(after, head).subarray(0, HEAD);
    const context: Context = { ...evidence, captured, length: captured.length };
    const right = modelOf(
      bitsOfSource(source, lengthsOf(before, captured.length)[0]),
      before,
      context,
    );
    for (const fault of untried) {
      for (const parameters of fault.search?.(right, context) ?? []) {
        pool.consider({ source, steps: [...before, { fault, parameters }, ...after] });
      }
    }
  }
}

/** Looks for a device's start, slips, flips and end. */
export function retime(pool: Pool, { source, steps }: Device): void {
  if (!source || !pool.affords(steps, TRACKING_STEPS)) return;
  for (const device of retimed(source, steps, pool.evidence)) {
    if (!pool.consider(device) || !device.source || device.source.shift === source.shift) continue;
    // From another start, the same bits may have another name.
    const bits = bitsOfSource(device.source, WINDOW);
    for (const name of bits.includes(UNKNOWN) ? [] : pool.naming.namesOf(bits)) {
      const isSame = errorsBetween(bitsOfSource(name, WINDOW), bits) === 0;
      if (isSame) pool.consider({ source: name, steps: device.steps });
    }
  }
}
