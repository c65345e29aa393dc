import { about, resolvePattern } from '../../families/generate.ts';
import type { Stream } from '../../families/kinds.ts';
import type { PatternOrReference } from '../../families/pattern.ts';
import type { ChainDirection } from '../../schema/conventions.ts';
import { conflict, InputError, invalid } from '../../schema/errors.ts';
import { type Inputs, input as inputSchema, type Validated } from '../../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import { type Numbers, numbersOf } from '../../schema/lists.ts';
import { readInput } from '../../schema/read.ts';
import { narrowed, type TypedNumbers } from '../../tools/apply/lists.ts';
import { dataTypeField } from '../../tools/apply/sequence.ts';
import { atStage, limitTotal, readStages, symbolWarnings } from '../../tools/chain/chain.ts';
import { referenceOf, type Stage, stageOf } from '../../tools/chain/stage.ts';
import { Budget } from '../budget.ts';
import { explanationOf, withRivals } from '../score.ts';
import { compare, type Explanation, tooShort, type Verdict, type Warning } from '../verdict.ts';
import { stepOf } from './device.ts';
import { searchChain } from './search.ts';
import { refuseLevels, refuseUnknown, refuseUseless, weaknesses } from './stimulus.ts';
import { type ChainHypothesis, Scales } from './weigh.ts';

/** What went into a device and what came out. NaN in the output is a simulator's `x` or `z`. */
export type PairLists = Partial<Record<'table' | 'values' | 'input' | 'output', Float64Array>> & {
  /** Whether they came as packed bits, so that zeros may fill the output's last byte. */
  readonly isPacked?: boolean;
};

/** What `verifyChain` says. `stages` holds the canonical references. */
export type ChainVerdict = Verdict & { readonly stages: readonly string[] };

export const verifyChainFields = { dataType: dataTypeField };
const chainOptions = inputSchema(verifyChainFields);

/** About two seconds of work, and more for a long capture. */
const STEPS = 150_000_000;
const STEPS_PER_VALUE = 100;
const MOST_STEPS = 500_000_000;
/** Enough to state two faults and still beat chance. */
const BITS_FOR_DIAGNOSIS = 64;
/** A rival that scores within this many bits of the best is as good an explanation. */
const TIE = 6;

/**
 * Checks a device's input and output against a chain, and names the stage at fault.
 *
 * @example
 * const { explanations } = verifyChain(['ieee80211a?seed=93', 'convolutional'], { input, output });
 * explanations[0]; // { stage: 0, faults: [{ name: 'other-parameters', parameters: { seed: 1 } }], ... }
 * @throws {InputError} for an input that a plain wire would pass
 */
export function verifyChain(
  stages: readonly PatternOrReference[],
  capture: { input: Numbers; output: Numbers },
  options: Inputs<typeof verifyChainFields> = {},
): ChainVerdict {
  const lists = {
    input: numbersOf(capture?.input, 'input'),
    output: numbersOf(capture?.output, 'output'),
  };
  return chainVerdict(
    stages,
    lists,
    readInput(chainOptions, options, DEFAULT_LIMITS),
    DEFAULT_LIMITS,
  );
}

export function chainVerdict(
  references: unknown,
  lists: PairLists,
  { dataType }: Validated<typeof verifyChainFields>,
  limits: Limits,
): ChainVerdict {
  const stages = readStages(references, dataType, limits);
  return { stages: stages.map(referenceOf), ...verdictOn(stages, lists, limits, atStage) };
}

/** Verifies one stage that stands alone, so that its explanations name none. */
export function verifyAlone(stage: Stage, lists: PairLists, limits: Limits): Verdict {
  const verdict = verdictOn([stage], lists, limits, (_place, work) => work());
  const explanations = verdict.explanations.map(({ stage: _stage, ...rest }) => rest);
  return { ...verdict, explanations };
}

/** The parameters in a validated query, which may hold the options of a route too. */
export function parametersIn(family: { query: { properties: object } }, query: object) {
  return Object.fromEntries(
    Object.entries(query).filter(([name]) => name in family.query.properties),
  );
}

export function verifyStream(
  family: Stream,
  query: { direction: ChainDirection },
  lists: PairLists,
  limits: Limits,
) {
  const given = { ...parametersIn(family, query), direction: query.direction };
  const verdict = verifyAlone(stageOf({ family, given }, limits), lists, limits);
  return { ...about(family, resolvePattern(family, query, limits)), ...verdict };
}

function pairIn(lists: PairLists) {
  const { input, output } = lists;
  const stray = (['table', 'values'] as const).find((name) => lists[name]);
  if (stray)
    throw conflict(stray, `There is no ${stray} to compare with here. Send input and output.`);
  if (input && output) return { input, output };
  const missing = input ? 'output' : 'input';
  throw invalid(missing, `${missing} is missing. Send input and output.`);
}

/** The input of each stage, and then the output. */
function valuesAlong(
  stages: readonly Stage[],
  input: Float64Array,
  limits: Limits,
  at: typeof atStage,
) {
  const values: TypedNumbers[] = [narrowed(input)];
  let total = 0;
  try {
    for (const [place, stage] of stages.entries()) {
      at(place, () => {
        total = limitTotal(total + stage.outputLength(values[place].length), limits);
        values.push(stage.run(values[place]));
      });
    }
  } catch (error) {
    if (!(error instanceof InputError) || error.parameter !== 'data') throw error;
    throw new InputError(error.kind, 'input', error.message.replace(/^data\[/, 'input['));
  }
  return values;
}

function verdictOn(
  stages: readonly Stage[],
  lists: PairLists,
  limits: Limits,
  at: typeof atStage,
): Verdict {
  const { input, output: captured } = pairIn(lists);
  refuseUnknown(input);
  const values = valuesAlong(stages, input, limits, at);
  refuseUseless(stages, values);
  const right = values[stages.length];
  const rest = captured.subarray(right.length);
  const isPadded = lists.isPacked && rest.length < 8 && rest.every((bit) => bit === 0);
  const output = isPadded ? captured.subarray(0, right.length) : captured;
  refuseLevels(right, output);
  const comparison = compare(right, output);
  const warnings = [...symbolWarnings(stages), ...weaknesses(stages, values)];
  if (comparison.match) return { ...comparison, explanations: [], warnings };

  const freedom = Math.min(...values.map(({ length }) => length)) / right.length;
  const scales = new Scales(output, freedom);
  const budget = new Budget(Math.min(MOST_STEPS, STEPS + STEPS_PER_VALUE * right.length));
  const detail =
    stages.length === 1 ? 'The device does the right thing.' : 'The device runs the right chain.';
  const candidate = {
    device: stages.map(stepOf),
    faults: [],
    describe: () => ({ detail, url: null }),
  };
  const best = searchChain({ candidate, values }, { output, scales, limits, budget });
  if (best[0]?.mismatches !== 0) {
    const needed = Math.ceil(BITS_FOR_DIAGNOSIS / Math.max(scales.valueBits, 0.1) / freedom);
    if (output.length < needed) warnings.push(tooShort(output.length, needed, 'values'));
    warnings.push(...budget.warnings());
  }
  const explanations = withRivals(best.map((each) => explain(each, output.length)));
  return { ...comparison, explanations, warnings: [...warnings, ...ties(best)] };
}

function explain(hypothesis: ChainHypothesis, captured: number): Explanation {
  const { candidate, wrong, surplus } = hypothesis;
  const { detail, url } = candidate.describe();
  const sentences = [
    detail,
    surplus < 0 &&
      `It stops after ${captured} of ${captured - surplus} values. Check its end count, and that the capture is whole.`,
    wrong > 0 && `${wrong} of ${captured} values ${wrong === 1 ? 'differs' : 'differ'} even so.`,
    surplus > 0 && `It gives ${surplus} more than the ${captured - surplus} expected.`,
  ];
  const explanation = explanationOf(hypothesis, sentences.filter(Boolean).join(' '), url);
  // An output that ends too soon is the last stage's.
  const stage = candidate.place ?? (surplus < 0 ? candidate.device.length - 1 : undefined);
  return stage === undefined ? explanation : { ...explanation, stage };
}

function ties([best, ...others]: readonly ChainHypothesis[]): Warning[] {
  const rivals = others.filter(
    ({ score, candidate }) => score <= best.score + TIE && candidate.place !== best.candidate.place,
  );
  if (rivals.length === 0) return [];
  const detail =
    'Faults in different stages fit this capture equally well, so the first explanation may name ' +
    'the wrong one. Capture a point between those stages, and verify each part.';
  return [{ name: 'ambiguous-stage', detail }];
}
