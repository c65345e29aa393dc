import { urlOf } from '../../families/addresses.ts';
import { standardsFirst, type Values } from '../../families/family.ts';
import { resolveGuess } from '../../families/generate.ts';
import { sequences } from '../../families/registry.ts';
import { lfsr } from '../../families/sequences/lfsr.ts';
import {
  type BitOrder,
  capturedMappingField,
  sequenceLengthField,
} from '../../schema/conventions.ts';
import { optional, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { bitOrder } from '../faults/sequence/bit-order.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { type NamedFault, tooShort, type Warning } from '../verdict.ts';
import { type CapturedValues, captureOf, statedTrace } from './capture.ts';
import { faultsOf } from './explanations.ts';
import type { Step } from './fault.ts';
import type { SequenceHypothesis } from './hypothesis.ts';

import { bitsNeeded, sequenceBudget, soundHypotheses } from './ranking.ts';
import { positionOf, queryOf, registerOf } from './source.ts';

import { countUnknown } from './trace.ts';

export const identifySequenceFields = {
  mapping: optional(capturedMappingField),
  length: optional(
    sequenceLengthField(
      "The number of bits, which leaves out a last byte's padding. Default: the data's.",
    ),
  ),
};

/** A sequence that fits a capture. */
export interface SequenceCandidate {
  readonly family: string;
  readonly parameters: Values;
  /** Whether the capture is the inverse of this sequence. */
  readonly inverted: boolean;
  /** How the capture departs from the sequence at `url`. */
  readonly faults: readonly NamedFault[];
  /** The faults in words. Empty if there are none. */
  readonly detail: string;
  /** For packed bytes: the order in which they hold this sequence. */
  readonly bitOrder?: BitOrder;
  /** The bits that still differ. */
  readonly errors: number;
  readonly url: string;
}

export interface SequenceIdentification {
  readonly candidates: readonly SequenceCandidate[];
  readonly warnings: readonly Warning[];
}

const MOST_CANDIDATES = 16;
/** Other faults that give the same bits are listed if they cost at most this much more. */
const TIE_SLACK = 8;
/** So are names in the other bit order. */
const PACKING_SLACK = 32;

const isInversion = ({ fault, parameters }: Step) => fault === inverted && !parameters.flips;
const isByteMirror = ({ fault, parameters }: Step) =>
  fault === bitOrder && parameters.wordBits === 8 && !parameters.start;

export function identifySequence(
  query: Validated<typeof identifySequenceFields> & { bitOrder?: BitOrder },
  captured: CapturedValues,
  limits: Limits,
): SequenceIdentification {
  const capture = captureOf(captured, query);

  const trace = statedTrace(capture, query.length);
  const { length } = trace;
  const isPadded = length < capture.trace.length;
  const facts = { expected: length, length, captured: trace, isPadded };
  const budget = sequenceBudget();
  const unknown = countUnknown(trace);
  const read = query.bitOrder ?? 'msb-first';
  const other = read === 'msb-first' ? 'lsb-first' : 'msb-first';

  const ties = tiesOf(soundHypotheses(facts, budget).hypotheses);
  const found = ties.flatMap(({ source, steps, mismatches }): SequenceCandidate[] => {
    const wanted = source && queryOf(source, length);
    const pattern = source && wanted && resolveGuess(source.family, wanted, limits);
    if (!source || !pattern) return [];
    const context = { ...facts, source };
    return [
      {
        family: source.family.id,
        parameters: pattern.parameters,
        inverted: steps.some(isInversion),
        faults: faultsOf(steps, context),
        detail: steps.map(({ fault, parameters }) => fault.sentence(parameters, context)).join(' '),
        ...(capture.isPacked && { bitOrder: steps.some(isByteMirror) ? other : read }),
        errors: mismatches + unknown,
        url: urlOf(source.family, pattern.parameters),
      },
    ];
  });
  const distinct = found.filter(({ url }, i) => found.findIndex((each) => each.url === url) === i);
  const isShort = distinct.length === 0 && length - unknown < bitsNeeded();
  return {
    candidates: distinct.slice(0, MOST_CANDIDATES),
    warnings: [
      ...(isShort ? [tooShort(length - unknown, bitsNeeded(), 'bits')] : []),
      ...(distinct[0]?.errors === unknown ? [] : budget.warnings()),
    ],
  };
}

/** A hypothesis's faults, but for packing and polarity, which are no evidence for or against a name. */
function faultNames({ steps }: SequenceHypothesis): string {
  const faults = steps.filter((step) => !isInversion(step) && !isByteMirror(step));
  return faults.map(({ fault }) => fault.name).join();
}

function degreeOf({ source }: SequenceHypothesis): number {
  return (source && registerOf(source)?.state.length) ?? 0;
}

/** The best hypothesis, and the other names of the same bits. */
function tiesOf(hypotheses: readonly SequenceHypothesis[]): SequenceHypothesis[] {
  const [best] = hypotheses;
  const ties = hypotheses.filter((each) => {
    if (each.mismatches !== best.mismatches || each.compared < best.compared - 64) return false;
    if (faultNames(each) !== faultNames(best)) {
      return each.score <= best.score + TIE_SLACK && degreeOf(each) <= degreeOf(best);
    }
    // Mirrored bytes also obey a polynomial of eight times the degree.
    const isPackedAlike = each.steps.some(isByteMirror) === best.steps.some(isByteMirror);
    return isPackedAlike || each.score <= best.score + PACKING_SLACK;
  });
  const faultless = ties.filter((each) => faultNames(each) === '');
  return (faultless.length > 0 ? faultless : ties)
    .map((hypothesis) => ({ hypothesis, keys: sortKeys(hypothesis, best) }))
    .sort((a, b) => a.keys.map((key, i) => key - b.keys[i]).find(Boolean) ?? 0)
    .map(({ hypothesis }) => hypothesis);
}

/** A name that is at its own start comes first, then standards, and a bare polynomial last. */
function sortKeys(hypothesis: SequenceHypothesis, best: SequenceHypothesis): number[] {
  const { source, steps, faults } = hypothesis;
  if (!source) return [];
  const { family } = source;
  const isAtStart = family.roles.offset && !family.roles.polynomial && positionOf(source) === 0;
  return [
    Number(faultNames(hypothesis) !== faultNames(best)),
    Number(family === lfsr),
    Number(!isAtStart),
    // The first fault is the name itself. Of two at their start, the one with less choice is likelier.
    isAtStart ? faults[0].cost : 0,
    steps.length,
    standardsFirst(sequences).indexOf(family),
  ];
}
