import { type PatternOrReference, select } from '../../families/pattern.ts';
import { chainDirectionField } from '../../schema/conventions.ts';
import { attempt, conflict, InputError, invalid, quote } from '../../schema/errors.ts';
import { type Inputs, input, type Validated } from '../../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import { type Numbers, numbersOf } from '../../schema/lists.ts';
import { findName } from '../../schema/names.ts';
import { readInput } from '../../schema/read.ts';
import { like, narrowed, type TypedNumbers } from '../apply/lists.ts';
import { dataTypeField } from '../apply/sequence.ts';
import {
  type DataType,
  type DelayStage,
  referenceOf,
  type Stage,
  stageOf,
  turned,
} from './stage.ts';

export const MOST_STAGES = 16;

export const chainFields = { direction: chainDirectionField, dataType: dataTypeField };
export const chainOptions = input(chainFields);

interface Warning {
  readonly name: string;
  readonly detail: string;
}

/** What a chain made of some data. */
export interface ChainResult<Data> {
  readonly direction: 'forward' | 'inverse';
  readonly length: number;
  readonly data: Data;
  /** In the order in which they ran, so the last one's data is the chain's. */
  readonly stages: readonly {
    /** Its place in the list that was given, from 0. */
    readonly stage: number;
    readonly reference: string;
    readonly length: number;
    readonly data: Data;
  }[];
  readonly warnings: readonly Warning[];
}

/**
 * Passes data through several patterns in turn, and gives what came out of each.
 *
 * @example
 * const { data, stages } = applyChain(['prbs?order=7', 'block?rows=2&columns=2'], [0, 1, 1, 0]);
 * stages[0].data; // [1, 0, 0, 1]
 */
export function applyChain<Data extends Numbers>(
  stages: readonly PatternOrReference[],
  data: Data,
  options: Inputs<typeof chainFields> = {},
): ChainResult<Data> {
  const query = readInput(chainOptions, options, DEFAULT_LIMITS);
  const result = runChain(stages, numbersOf(data, 'data'), query, DEFAULT_LIMITS);
  const outputs = result.stages.map((each) => ({ ...each, data: like(data, each.data) }));
  return { ...result, data: outputs[outputs.length - 1].data, stages: outputs };
}

/** As `applyChain`, with the outputs in whichever typed arrays hold them best. */
export function runChain(
  references: unknown,
  data: Float64Array,
  { direction, dataType }: Validated<typeof chainFields>,
  limits: Limits,
): ChainResult<TypedNumbers> {
  const written = readStages(references, dataType, limits);
  const isInverse = direction === 'inverse';
  const steps = written.map((stage, place) => ({
    place,
    stage: isInverse ? atStage(place, () => undoing(stage, limits)) : stage,
  }));
  if (isInverse) steps.reverse();
  refuseBitsAfterSums(steps);

  const warnings = symbolWarnings(written);
  let values = narrowed(data);
  let total = 0;
  const stages = steps.map(({ place, stage }) => {
    atStage(place, () => {
      total = limitTotal(total + outputLength(stage, values.length, warnings), limits);
      if (combinesBits(stage, values)) warnings.push(hardBitsWarning(place));
      values = stage.run(values);
      const sent = written[place];
      if (isInverse && sent.kind === 'delay') values = withoutLatency(sent, values, warnings);
    });
    return { stage: place, reference: referenceOf(stage), length: values.length, data: values };
  });
  return { direction, length: values.length, data: values, stages, warnings };
}

/** Validates a list of references. `dataType` is for each sequence that states none. */
export function readStages(references: unknown, dataType: DataType, limits: Limits): Stage[] {
  const example = '["ieee80216-data", "convolutional?generators=171,133"]';
  // MATLAB writes a list of one as its only member.
  const list = typeof references === 'string' ? [references] : references;
  if (!Array.isArray(list) || list.length === 0) {
    const fact = list === undefined ? 'missing' : Array.isArray(list) ? 'empty' : quote(list);
    throw invalid('stages', `stages is ${fact}. Send a list of references, such as ${example}.`);
  }
  if (list.length > MOST_STAGES) {
    throw invalid(
      'stages',
      `The chain has ${list.length} stages. Send at most ${MOST_STAGES}, and pass their output to another chain.`,
    );
  }
  return list.map((reference, place) =>
    atStage(place, () => {
      const { family, given } = select(reference);
      const takesType = family.kind === 'sequence' && !findName('dataType', Object.keys(given));
      return stageOf({ family, given: takesType ? { ...given, dataType } : given }, limits);
    }),
  );
}

/** Does some work, and names the stage in its error. */
export function atStage<Result>(place: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isAboutData = error.parameter === 'data';
    const isInside = isAboutData && place > 0;
    const lead = isInside ? `At the input of stage ${place}` : `Stage ${place}`;
    // The stages before it may have changed the count.
    const detail = isInside
      ? error.message.replace(/Send (?=\d.* values\.$)/, 'Send as much as gives this stage ')
      : error.message;
    const parameter = isAboutData ? 'data' : `stages[${place}]`;
    throw new InputError(error.kind, parameter, `${lead}: ${detail}`, error.choices);
  }
}

/** Every stage's output is kept, so the limit is on their sum. */
export function limitTotal(total: number, { sequenceLength }: Limits): number {
  if (total <= sequenceLength) return total;
  throw conflict(
    null,
    `The outputs of the stages come to ${total} values so far, and the most is ${sequenceLength}. Send less data at a time.`,
  );
}

function undoing(stage: Stage, limits: Limits): Stage {
  if (stage.kind === 'gather' && stage.combines) {
    throw conflict('direction', 'Soft combining cannot be undone. Write the map forward.');
  }
  if (stage.kind !== 'delay') return turned(stage, limits);
  // What was flushed out is in the data already.
  const { flush: _flush, ...given } = stage.settings;
  return turned(stageOf({ family: stage.family, given }, limits), limits);
}

/** Drops the fills that come out of the two halves of a delay before the data does. */
function withoutLatency(sent: DelayStage, values: TypedNumbers, warnings: Warning[]): TypedNumbers {
  const { family, pattern } = sent.stream;
  const latency = family.latency(pattern.parameters) * sent.symbolSize;
  if (values.length <= latency) {
    throw conflict(
      'data',
      `${family.id} and its inverse delay the data by ${latency} values, but there are only ${values.length}. Send more, or use flush=true both ways.`,
    );
  }
  if (pattern.length === 0 && latency > 0) {
    warnings.push({
      name: 'not-flushed',
      detail: `The last ${latency} values that went into ${family.id} are still in its delay lines, and so are not given back. Use flush=true both ways to get them.`,
    });
  }
  return values.slice(latency);
}

/** A count that does not fit may be short by what a delay still holds, and then the error says so. */
function outputLength(stage: Stage, count: number, warnings: readonly Warning[]): number {
  const length = attempt(() => stage.outputLength(count));
  if (!(length instanceof InputError)) return length;
  const cause = warnings.find(({ name }) => name === 'not-flushed');
  throw cause ? conflict('data', `${length.message} ${cause.detail}`) : length;
}

function combinesBits(stage: Stage, values: TypedNumbers): boolean {
  return (
    stage.kind === 'gather' && stage.combines && values.every((value) => value === 0 || value === 1)
  );
}

function hardBitsWarning(place: number): Warning {
  return {
    name: 'hard-bits',
    detail: `Stage ${place} adds soft values, but these are all 0 or 1. Its result is not bits: a position that was not sent is 0, and a repeated one is a sum. Send +1 for a 0 and -1 for a 1.`,
  };
}

/** A sum of hard bits, or the 0 of a bit that was not sent, would be descrambled as if it were a bit. */
function refuseBitsAfterSums(steps: readonly { place: number; stage: Stage }[]): void {
  const first = steps.findIndex(({ stage }) => stage.kind === 'gather' && stage.combines);
  const hard = first === -1 ? undefined : steps.slice(first).find(({ stage }) => takesBits(stage));
  if (!hard) return;
  const advice =
    hard.stage.kind === 'scramble'
      ? 'Send soft values (+1 for a 0, -1 for a 1) with dataType=real.'
      : 'Run the two apart, and decide the bits between them.';
  throw conflict(
    'dataType',
    `Undoing the map of stage ${steps[first].place} gives soft values, but stage ${hard.place} takes bits. ${advice}`,
  );
}

export function takesBits(stage: Stage): boolean {
  return stage.kind === 'bits' || (stage.kind === 'scramble' && stage.dataType === 'bits');
}

/** Warns of a standard's interleaver of bytes that is moving single bits. */
export function symbolWarnings(stages: readonly Stage[]): Warning[] {
  if (!stages.some(takesBits)) return [];
  return stages.flatMap((stage, place) => {
    if (stage.kind !== 'delay' || stage.symbolSize > 1) return [];
    const bits = stage.stream.family.symbolBits(stage.stream.pattern.parameters);
    const detail = `Stage ${place} moves single bits, but its standard moves symbols of ${bits}. Add symbolSize=${bits} to it.`;
    return bits ? [{ name: 'symbol-size', detail }] : [];
  });
}
