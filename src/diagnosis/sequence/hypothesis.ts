import { BEYOND_CHANCE, bitsForErrors, bitsUnexplained } from '../../math/description-length.ts';
import { mod } from '../../math/integers.ts';
import { ones, type Words } from '../../math/words.ts';
import { reversed } from '../faults/sequence/reversed.ts';
import { shifted } from '../faults/sequence/shifted.ts';
import { type Hypothesis, scoreOf } from '../score.ts';
import { type Context, type Origin, type Step, stepOf } from './fault.ts';
import { bitsOfSource, periodOf } from './source.ts';
import { type Trace, UNKNOWN, unknownTrace } from './trace.ts';

/** A sequence, and the steps that a device takes from it to the capture. */
export interface Device {
  readonly source?: Origin;
  readonly steps: readonly Step[];
}

export interface SequenceHypothesis extends Device, Hypothesis {
  /** Every fault, those of the source included, in the order of `faults`. */
  readonly stated: readonly Step[];
  /** What the device would put out without errors. */
  readonly model: Trace;
  /** How many bits the model and the capture both know. */
  readonly compared: number;
  /** How many captured bits the model says nothing of, and that are not an idle line. */
  readonly unexplained: number;
  /** The part of the score that states the faults. */
  readonly cost: number;
  readonly beatsChance: boolean;
}

/** A capture, and what is known of the device that made it. */
export interface Evidence extends Context {
  readonly words: Words;
  /** A step that the caller asked for, which is therefore no fault. */
  readonly asked?: Step;
  /** Whether the capture came as bytes, of which the last was filled up with padding. */
  readonly isPadded?: boolean;
}

/** What a search is given. */
export type Facts = Omit<Evidence, 'words'>;

/** A gap with fewer than this share of ones, or of zeros, is an idle line. */
const IDLE = 0.05;
/** Next to another fault, a shift is likelier than a state that gives the same bits. */
const BITS_FOR_CHANGED_SOURCE = 3;
/** It is also likelier than a thinning that does. */
const BITS_FOR_MIMIC = 6;
/** Other parameters, a shift and a thinning together make almost any register, which is plainer. */
const BITS_FOR_ANY_REGISTER = 24;

/** How many bits go into each step, and last how many come out. */
export function lengthsOf(steps: readonly Step[], length: number): number[] {
  const lengths = [length];
  for (const { fault, parameters } of steps.toReversed()) {
    lengths.unshift(fault.needs?.(lengths[0], parameters) ?? lengths[0]);
  }
  return lengths;
}

/** A trace as it was before some steps. Those that cannot be undone are passed over. */
export function undo(steps: readonly Step[], trace: Trace): Trace {
  return steps.reduceRight(
    (bits, { fault, parameters }) => fault.undo?.(bits, parameters) ?? bits,
    trace,
  );
}

/** What a device's steps make of some bits. `context.length` bits come out. */
export function modelOf(bits: Trace, steps: readonly Step[], context: Context): Trace {
  const lengths = lengthsOf(steps, context.length);
  return steps.reduce(
    (model, { fault, parameters }, i) =>
      fault.model?.(model, parameters, { ...context, length: lengths[i + 1] }) ?? model,
    bits,
  );
}

/** Takes bits through a device's steps, and settles the parameters that depend on them. */
function fitted(bits: Trace, steps: readonly Step[], context: Context) {
  const lengths = lengthsOf(steps, context.length);
  let model = bits;
  const settled = steps.map((step, i): Step => {
    const { fault } = step;
    const here = { ...context, length: lengths[i + 1] };
    const captured = fault.refit && undo(steps.slice(i + 1), context.captured);
    const parameters =
      (captured && fault.refit?.(model, step.parameters, { ...here, captured })) ?? step.parameters;
    model = fault.model?.(model, parameters, here) ?? model;
    return parameters === step.parameters ? step : { fault, parameters };
  });
  return { model, steps: settled };
}

/** Compares a device with the capture. `bits` stand in for the source of a device that has none. */
export function weigh(device: Device, evidence: Evidence, bits?: Trace): SequenceHypothesis {
  const { source } = device;
  const [needed] = lengthsOf(device.steps, evidence.length);
  const right = bits ?? (source ? bitsOfSource(source, needed) : unknownTrace(needed));
  if (evidence.isPadded && needed - evidence.length < 8) right.fill(UNKNOWN, evidence.length);
  const { model, steps } = fitted(right, device.steps, evidence);

  const stated = statedSteps({ source, steps }, evidence);
  const context = { ...evidence, source };
  const faults = stated.map(({ fault, parameters }) => ({
    name: fault.name,
    parameters,
    cost: fault.cost(parameters, context),
  }));
  const isChanged = evidence.meant && source?.step && stated.length > 1;
  const isMimicked = stated.length > 1 && steps.some(({ fault }) => fault.mimicsSource);
  const cost = scoreOf(
    faults,
    (isChanged ? BITS_FOR_CHANGED_SOURCE : 0) +
      (isMimicked ? BITS_FOR_MIMIC : 0) +
      (isChanged && isMimicked && source?.shift ? BITS_FOR_ANY_REGISTER : 0),
  );
  const { mismatches, compared, unexplained, forGaps, byChance } = tally(model, evidence);
  const forCompared = cost + bitsForErrors(compared, mismatches);
  // A register that starts from ones opens with long runs, which are cheap with no sequence too.
  // Nothing was fitted to them, so it is enough that the hypothesis saves most of the bits.
  const isFromStart =
    source !== undefined && source === evidence.meant && 3 * forCompared < compared;
  return {
    source,
    steps,
    stated,
    faults,
    model,
    mismatches,
    compared,
    unexplained,
    cost,
    score: forCompared + forGaps,
    beatsChance: forCompared + (isFromStart ? 0 : BEYOND_CHANCE) <= byChance,
  };
}

/** A device's faults as an answer lists them: a shift of the source and a delay are one. */
function statedSteps({ source, steps }: Device, { asked, expected, length }: Evidence): Step[] {
  const later = steps.filter((step) => step !== asked && step.fault !== shifted);
  if (!source) return later;
  const delay = steps.find(({ fault }) => fault === shifted)?.parameters;
  // A pattern that was reversed and then cut short lacks its start.
  const lacking = expected - length;
  const isCut = lacking > 0 && later.some(({ fault }) => fault === reversed);
  const isImplied = isCut && mod(source.shift - lacking, periodOf(source) ?? 2 ** 40) === 0;
  const by = (isImplied ? 0 : source.shift) + Number(delay?.by ?? 0);
  const shift = by !== 0 || delay ? [stepOf(shifted, { ...delay, by })] : [];
  return [...(source.step ? [source.step] : []), ...shift, ...later];
}

/** Bits of which the model says nothing are no evidence either way, but they must be written down. */
function tally(model: Trace, { captured, words, length }: Evidence) {
  let [mismatches, compared, unexplained, forGaps, byChance] = [0, 0, 0, 0, 0];
  for (let start = 0, end = 0; start < length; start = end) {
    if (model[start] === UNKNOWN) {
      while (end < length && model[end] === UNKNOWN) end++;
      const share = ones(words, start, end) / (end - start);
      if (share > IDLE && share < 1 - IDLE) unexplained += end - start;
      forGaps += bitsUnexplained(words, start, end);
      continue;
    }
    let known = 0;
    for (; end < length && model[end] !== UNKNOWN; end++) {
      mismatches += Number((model[end] ^ captured[end]) === 1);
      known += 1 - (captured[end] >> 1);
    }
    compared += known;
    byChance += Math.min(known, bitsUnexplained(words, start, end));
  }
  return { mismatches, compared, unexplained, forGaps, byChance };
}
