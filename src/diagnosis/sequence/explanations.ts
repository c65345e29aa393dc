// Puts hypotheses into words, and links each to the pattern that the device does make.
import { urlOf } from '../../families/addresses.ts';
import { mod } from '../../math/integers.ts';
import type { BitOrder } from '../../schema/conventions.ts';
import type { ScoredFault } from '../fault.ts';
import { bitOrder } from '../faults/sequence/bit-order.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { shifted } from '../faults/sequence/shifted.ts';
import { slip } from '../faults/sequence/slip.ts';
import { truncated } from '../faults/sequence/truncated.ts';
import { explanationOf } from '../score.ts';
import { CAUSES, type Explanation, type NamedFault } from '../verdict.ts';
import { burstIn, errorPositions, unevenWordBits } from './errors.ts';
import { bitCount, type Context, type Step } from './fault.ts';
import { type Facts, lengthsOf, type SequenceHypothesis } from './hypothesis.ts';
import { periodOf, queryOf, referenceOf } from './source.ts';
import { isTiming } from './timing.ts';
import { countUnknown } from './trace.ts';

/** What an explanation is written from. `bitOrder` is how packed bytes were read. */
type ReadFacts = Facts & { readonly bitOrder: BitOrder };

/** A fault that only the pattern's length or frames show, with its sentence. */
type Remark = readonly [NamedFault, string];

export function explain(
  hypotheses: readonly SequenceHypothesis[],
  facts: ReadFacts,
): Explanation[] {
  const unknown = countUnknown(facts.captured);
  const urls = hypotheses.map((hypothesis) => urlOfHypothesis(hypothesis, facts));
  return hypotheses.map((hypothesis, i) => {
    const { stated, source, mismatches, model } = hypothesis;
    const context = { ...facts, source };
    const remarks = remarksOn(hypothesis, facts);
    const faults: ScoredFault[] = [
      ...faultsOf(stated, context),
      ...remarks.map(([fault]) => fault),
    ].map((fault) => ({ ...fault, cost: 0 }));
    const sentences = [
      ...stated.map(({ fault, parameters }) => fault.sentence(parameters, context)),
      ...remarks.map(([, sentence]) => sentence),
      describeErrors(hypothesis, facts, faults.length > 0),
      describeUnknown(unknown, faults.length + mismatches === 0),
    ];
    // Hypotheses that give the same bits can share a link.
    const isTwin = (other: SequenceHypothesis) => other.model.every((bit, n) => bit === model[n]);
    const twin = urls[i] ? i : hypotheses.findIndex((other, j) => urls[j] && isTwin(other));
    const detail = sentences.filter(Boolean).join(' ');
    const url = urls[twin] ?? null;
    const explanation = explanationOf({ faults, mismatches: mismatches + unknown }, detail, url);
    const others = stated.flatMap(({ fault, parameters }) => fault.causes?.(parameters) ?? []);
    const causes = CAUSES.filter((cause) => [...explanation.causes, ...others].includes(cause));
    return { ...explanation, causes };
  });
}

/** Some steps as an answer lists them, each under all its names. */
export function faultsOf(steps: readonly Step[], context: Context): NamedFault[] {
  return steps.flatMap(({ fault, parameters }) => [
    { name: fault.name, parameters },
    ...(fault.aliases?.(parameters, context) ?? []),
  ]);
}

/** What is wrong with the capture's length, or with its frames. */
function remarksOn({ source, steps, stated }: SequenceHypothesis, facts: ReadFacts): Remark[] {
  const { asked, expected, length } = facts;
  if (!source) return [];
  const other = { name: 'other-parameters', parameters: { reference: referenceOf(source) } };
  if (asked && !steps.some(({ fault }) => fault === asked.fault)) {
    const period = Number(asked.parameters.period);
    if (lengthsOf(steps, length)[0] > period) {
      return [
        [
          other,
          `The sequence does not restart after ${bitCount(period)}: it runs on. Check what should reload the register.`,
        ],
      ];
    }
  }
  // A fault that repeats or leaves out bits accounts for another length.
  const stretches = ({ fault, parameters }: Step) =>
    !('wordBits' in parameters) && (fault.needs?.(length, parameters) ?? length) !== length;
  if (steps.some((step) => step !== asked && !isTiming(step) && stretches(step))) return [];

  const parametersOf = (wanted: Step['fault']) =>
    stated.find(({ fault }) => fault === wanted)?.parameters;
  const end = Number(parametersOf(truncated)?.length ?? length);
  const { by = 0, start = 0 } = parametersOf(shifted) ?? {};
  const slipped = [parametersOf(slip)?.steps ?? []]
    .flat()
    .reduce((sum: number, step) => sum + Number(step), 0);
  const reached = end - Number(start) + Number(by) + slipped;
  if (mod(reached - expected, periodOf(source) ?? 2 ** 40) === 0 && reached !== end) return [];
  if (length < expected) {
    const cut = { name: truncated.name, parameters: { length } };
    return end < length ? [] : [[cut, truncated.sentence({ length }, facts)]];
  }
  return end > expected
    ? [[other, `It runs on to ${end} bits, past the ${expected} expected.`]]
    : [];
}

/** Errors this close together belong to one burst. */
const BURST_GAP = 8;

/** What remains once the faults are allowed for. */
function describeErrors(
  hypothesis: SequenceHypothesis,
  { captured }: ReadFacts,
  hasFaults: boolean,
): string {
  const { source, steps, model, compared, mismatches } = hypothesis;
  const unnamed =
    !source && steps.some(({ fault }) => fault.undo && !fault.searchAlone)
      ? 'Too few different bits are left to tell whether they are the right ones.'
      : '';
  if (mismatches === 0) return unnamed;
  const percent = Number(((100 * mismatches) / compared).toPrecision(2));
  const count = `${mismatches} of ${compared} bits (${percent}%) ${mismatches === 1 ? 'is' : 'are'} wrong`;
  const opening = hasFaults
    ? `${unnamed} Beyond that, ${count}`.trim()
    : `The sequence is right, but ${count}`;
  const burst = burstIn(model, captured, mismatches / compared);
  if (burst)
    return `${opening}. From about bit ${burst.start} to ${burst.end - 1} it is lost altogether.`;
  const positions = errorPositions(model, captured);
  // The errors of one burst are one event, and would make a few lanes look guilty.
  const starts = positions.filter((at, i) => i === 0 || at - positions[i - 1] > BURST_GAP);
  const isSparse = BURST_GAP * mismatches < compared / 4;
  const isBursty = isSparse && 2 * starts.length <= positions.length;
  const wordBits = unevenWordBits(isBursty ? starts : positions);
  if (wordBits)
    return `${opening}, mostly in some lanes of each ${wordBits}-bit word. Check the timing of those lanes.`;
  return isBursty
    ? `${opening}, in short bursts, the first at bit ${starts[0]}.`
    : `${opening}, which looks like noise.`;
}

function describeUnknown(count: number, isAll: boolean): string {
  if (count === 0) return '';
  const fact = `${count} ${count === 1 ? 'value is' : 'values are'} x or z`;
  return `${isAll ? `The sequence is right, but ${fact}` : fact}. Check the reset, and when the capture starts.`;
}

/** The URL that gives what the device put out, errors aside. */
function urlOfHypothesis({ source, steps }: SequenceHypothesis, facts: ReadFacts): string | null {
  const query = source && queryOf(source, facts.length);
  if (!source || !query) return null;
  const { family } = source;
  const { invert } = family.roles;
  const isInversion = ({ fault, parameters }: Step) => fault === inverted && !parameters.flips;
  const isByteMirror = ({ fault, parameters }: Step) =>
    fault === bitOrder && parameters.wordBits === 8 && !parameters.start;
  if (!steps.every((step) => (invert && isInversion(step)) || isByteMirror(step))) return null;
  const all = invert && steps.some(isInversion) ? { ...query, [invert]: !query[invert] } : query;
  if (!steps.some(isByteMirror)) return urlOf(family, all);
  const opposite = facts.bitOrder === 'msb-first' ? 'lsb-first' : 'msb-first';
  return urlOf(family, { ...all, bitOrder: opposite }, '/export');
}
