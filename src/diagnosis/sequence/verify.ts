import type { Resolved, Sequence, Values } from '../../families/family.ts';
import { about, bitsOf, resolveGuess } from '../../families/generate.ts';
import { unpack } from '../../math/bits.ts';
import { type BitOrder, capturedMappingField, type Mapping } from '../../schema/conventions.ts';
import { conflict, invalid, suggest } from '../../schema/errors.ts';
import { optional } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { restartEveryField, restarted } from '../../tools/apply/restart.ts';
import { explicitSize, resolveForData } from '../../tools/data-length.ts';
import type { Budget } from '../budget.ts';
import type { ScoredFault } from '../fault.ts';
import { restarts } from '../faults/sequence/restarts.ts';
import { truncated } from '../faults/sequence/truncated.ts';
import { BITS_PER_FAULT, withRivals } from '../score.ts';
import {
  compare,
  type Explanation,
  framesOf,
  repeatField,
  tooShort,
  type Verdict,
  type Warning,
} from '../verdict.ts';
import {
  type BitCapture,
  type CapturedValues,
  captureOf,
  lengthWithoutPadding,
} from './capture.ts';
import { errorPositions, mismatchesByLane, unevenWordBits } from './errors.ts';
import { explain } from './explanations.ts';
import { stepOf } from './fault.ts';

import { bestHypotheses, bitsNeeded, sequenceBudget } from './ranking.ts';
import type { Source } from './source.ts';

import { countUnknown, type Trace, UNKNOWN } from './trace.ts';

export const verifySequenceFields = {
  mapping: optional(capturedMappingField),
  repeat: repeatField,
  restartEvery: restartEveryField,
};

/** A family's parameters and these options. `bitOrder` is how packed bytes were read. */
interface Query {
  readonly mapping?: Mapping;
  readonly repeat?: boolean;
  readonly restartEvery?: number;
  readonly bitOrder?: BitOrder;
}

/** How captured bits compare with a sequence. */
export interface SequenceVerdict extends Verdict {
  readonly family: string;
  readonly parameters: Values;
  readonly derived: Values;
  /** The share of wrong bits as they came, over the length that both have. */
  readonly bitErrorRate: number;
  readonly mapping: Mapping;
  readonly zeroSoftValues: number;
}

/** What the device should put out: `total` bits, which start again after each `every`. */
interface Expectation {
  readonly pattern: Resolved;
  readonly total: number;
  readonly every: number;
}

/** Fewer bits than this match too many other sequences. */
const FEWEST_TELLING_BITS = 32;
const MOST_FRAMES = 65_536;
/** The word whose lanes are counted, if the errors favour none. */
const USUAL_WORD = 8;

export function verifySequence(
  family: Sequence,
  query: Query,
  captured: CapturedValues,
  limits: Limits,
): SequenceVerdict {
  const capture = captureOf(captured, query);
  const expectation = expectationOf(family, query, capture, limits);
  const { pattern, total, every } = expectation;
  const bits = bitsOf(family, pattern);
  const expected = new Uint8Array(
    unpack(every < total ? restarted(bits, every, total) : bits).buffer,
  );
  const trace = capture.trace.subarray(0, lengthWithoutPadding(capture, total));
  if (capture.input) refusePlainWire(expected.subarray(0, trace.length));
  const { profile, firstMismatch, ...counts } = compare(expected, trace);

  const { values, mapping, input } = capture;
  const shared = Math.min(total, trace.length);
  const facts = {
    ...about(family, pattern),
    ...counts,
    bitErrorRate: (counts.mismatches - Math.abs(total - trace.length)) / shared,
    mapping,
    zeroSoftValues: mapping === 'binary' ? 0 : countZeros(values),
    ...(query.repeat && { frames: framesOf(expected, trace, pattern.length) }),
  };
  if (!profile || !firstMismatch) {
    // A caller who states the length has checked the whole pattern, however short it is.
    const isWeak = total < FEWEST_TELLING_BITS && !explicitSize(family, query);
    const warnings = isWeak
      ? [tooShort(total, bitsNeeded({ family, parameters: pattern.parameters, shift: 0 }), 'bits')]
      : [];
    return { ...facts, firstMismatch, profile, explanations: [], warnings };
  }

  const { index } = firstMismatch;
  const bit = expected[index] ^ (input?.[index] ?? 0);
  const wordBits = unevenWordBits(errorPositions(expected, trace)) ?? USUAL_WORD;
  const isPadded = !explicitSize(family, query) && !query.repeat && endsInPadding(capture, index);
  return {
    ...facts,
    firstMismatch: {
      index,
      expected: index >= total || bit >= UNKNOWN ? null : mapping === 'binary' ? bit : 1 - 2 * bit,
      actual: index < trace.length && !Number.isNaN(values[index]) ? values[index] : null,
    },
    profile: { ...profile, byLane: mismatchesByLane(expected, trace, wordBits) },
    ...(isPadded
      ? { explanations: [paddingExplanation(index, trace.length)], warnings: [] }
      : diagnose(family, query, expectation, { ...capture, trace })),
  };
}

function refusePlainWire(keyStream: Trace): void {
  if (keyStream.includes(1)) return;
  throw conflict(
    'input',
    `The sequence is 0 for all of these ${keyStream.length} bits, so a plain wire would match. Send at least ${keyStream.length + 64} values.`,
  );
}

function expectationOf(
  family: Sequence,
  query: Query,
  capture: BitCapture,
  limits: Limits,
): Expectation {
  const { restartEvery = Infinity, repeat } = query;
  const count = lengthWithoutPadding(capture, family.largestSymbol ?? 0);
  if (!repeat) {
    // With restarts, a size in the query may be either the frame's or the capture's.
    const pattern = resolveForData(family, query, Math.min(count, restartEvery), limits);
    const isFrame = pattern.length === restartEvery && restartEvery < count;
    return {
      pattern,
      total: isFrame ? withoutPadding(capture, restartEvery) : pattern.length,
      every: restartEvery,
    };
  }
  const pattern = frameOf(family, query, limits);
  const { length } = pattern;
  if (restartEvery < length && length % restartEvery !== 0) {
    throw conflict(
      'restartEvery',
      `A frame of ${length} bits is no whole number of restarts of ${restartEvery}. Leave repeat out, and send one frame.`,
    );
  }
  const frames = Math.ceil(withoutPadding(capture, length) / length);
  if (frames > MOST_FRAMES) {
    throw conflict(
      'repeat',
      `The capture has ${frames} frames, and an answer lists at most ${MOST_FRAMES}. Use restartEvery=${length} in place of repeat.`,
    );
  }
  return { pattern, total: frames * length, every: Math.min(restartEvery, length) };
}

/** The length of a capture of whole frames. Zeros that fill its last byte do not count. */
function withoutPadding(capture: BitCapture, frame: number): number {
  const { length } = capture.trace;
  const whole = lengthWithoutPadding(capture, length - (length % frame));
  return whole > 0 && !capture.values.includes(1, whole) ? whole : length;
}

/** One frame: as long as the query says, or as the pattern is by default. */
function frameOf(family: Sequence, query: Query, limits: Limits): Resolved {
  const { restartEvery } = query;
  if (explicitSize(family, query) || restartEvery) {
    return resolveForData(family, query, restartEvery ?? 1, limits);
  }
  const own = Object.entries(query).filter(([name]) => name in family.query.properties);
  const pattern = resolveGuess(family, Object.fromEntries(own), limits);
  if (pattern) return pattern;
  // This throws if another parameter is at fault.
  resolveForData(family, query, 1, limits);
  const name = family.roles.length;
  throw suggest(
    invalid(name, `${name} is missing. With repeat, send that of one frame, such as 1000.`),
    [1000],
  );
}

function diagnose(family: Sequence, query: Query, expectation: Expectation, capture: BitCapture) {
  const { trace, input, values } = capture;
  const isPadded = capture.isPacked && trace.length < values.length;
  const facts = { ...factsOf(family, query, expectation, trace, input), isPadded };
  const { meant } = facts;

  const budget = sequenceBudget();
  const hypotheses = bestHypotheses(facts, budget);
  const [best] = hypotheses;
  const warnings: Warning[] = best?.mismatches === 0 ? [] : budget.warnings();

  const known = trace.length - countUnknown(trace);
  const needed = bitsNeeded(meant);
  if (known < needed && !best) warnings.push(tooShort(known, needed, 'bits'));
  if (!query.mapping && !capture.isPacked && !input && values.every((value) => value === 1)) {
    const detail =
      'Every value is 1, which was read as bit 1. If it stands for bit 0, set mapping=bipolar.';
    warnings.push({ name: 'mapping-assumed', detail });
  }
  return { explanations: withRivals(explain(hypotheses, facts)), warnings };
}

function factsOf(
  family: Sequence,
  query: Query,
  expectation: Expectation,
  captured: Trace,
  input?: Trace,
) {
  const { pattern, total, every } = expectation;
  const { length } = captured;
  const meant: Source = { family, parameters: pattern.parameters, shift: 0 };
  const asked = every < total ? stepOf(restarts, { period: every, first: every }) : undefined;
  const bitOrder = query.bitOrder ?? family.bitOrder ?? 'msb-first';
  return {
    meant,
    expected: total,
    captured,
    length,
    input: input?.subarray(0, length),
    asked,
    bitOrder,
  } as const;
}

/** A hypothesis about one scrambler, with the key stream that it predicts. */
export interface KeyStreamHypothesis {
  readonly faults: readonly ScoredFault[];
  readonly detail: string;
  readonly url: string | null;
  /** As long as the captured key stream. NaN where the hypothesis says nothing. */
  readonly bits: Float64Array;
}

/**
 * The best hypotheses about one scrambler of a chain. `keyStream` is the stage's input XOR its
 * output, with NaN where that is not known, and `query` is the stage's validated query.
 */
export function sequenceHypotheses(
  family: Sequence,
  query: Query,
  keyStream: Float64Array | Uint8Array,
  limits: Limits,
  budget: Budget,
  input?: Uint8Array,
): KeyStreamHypothesis[] {
  const capture = captureOf({ values: Float64Array.from(keyStream) }, { mapping: 'binary' });
  const expectation = expectationOf(family, query, capture, limits);
  const facts = factsOf(family, query, expectation, capture.trace, input);
  // A key stream that turns into other bits shows no fault here: the stage's input may be wrong.
  const hypotheses = bestHypotheses(facts, budget).filter(
    ({ steps, unexplained }) =>
      unexplained === 0 || !steps.some(({ fault }) => fault === truncated),
  );
  // The errors that remain are the chain's to count, so the sentences leave them out.
  const exact = hypotheses.map((hypothesis) => ({ ...hypothesis, mismatches: 0 }));
  const clean = { ...facts, captured: new Uint8Array(facts.length) };
  return explain(exact, clean).map(({ faults, detail, url }, i) => ({
    faults: faults.map((fault) => ({
      ...fault,
      cost: hypotheses[i].faults.find(({ name }) => name === fault.name)?.cost ?? -BITS_PER_FAULT,
    })),
    detail,
    url,
    bits: Float64Array.from(hypotheses[i].model, (bit) => (bit === UNKNOWN ? Number.NaN : bit)),
  }));
}

function countZeros(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) count += Number(values[i] === 0);
  return count;
}

function endsInPadding({ values, isPacked }: BitCapture, firstWrong: number): boolean {
  return isPacked && firstWrong > values.length - 8 && !values.includes(1, firstWrong);
}

function paddingExplanation(firstWrong: number, length: number): Explanation {
  return {
    causes: ['truncated'],
    faults: [{ name: 'truncated', parameters: { length: firstWrong } }],
    mismatches: 0,
    detail:
      `The first ${firstWrong} bits are right, and the other ${length - firstWrong} are zeros ` +
      'that look like the padding of the last byte. Set length to leave padding out.',
    url: null,
  };
}
