import type { Values } from '../../families/family.ts';
import { delayValues, spread } from '../../math/delay-lines.ts';
import { InputError } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import type { TypedNumbers } from '../../tools/apply/lists.ts';
import { delaysOf } from '../../tools/apply/stream.ts';
import type { Stage } from '../../tools/chain/stage.ts';
import type { Budget } from '../budget.ts';
import type { Fault, ScoredFault } from '../fault.ts';

/** One step of a device: a stage of the chain, or a faulty form of one. */
export interface Step extends Pick<Stage, 'steps' | 'outputLength' | 'run'> {
  /** The place in the caller's chain of the stage that it stands for. */
  readonly place: number;
  /** Absent if no reference gives what it does. */
  readonly stage?: Stage;
}

/** What a device does to its input, step by step. */
export type Device = readonly Step[];

/** A device that may be the real one, and the faults that make it of the right one. */
export interface Candidate {
  readonly device: Device;
  readonly faults: readonly ScoredFault[];
  /** Made only for those that are shown. */
  describe(): { detail: string; url: string | null };
  /** The stage at fault. */
  readonly place?: number;
}

/** What the search for a fault in one stage knows. */
export interface Site {
  /** The stage's index in the device. */
  readonly at: number;
  readonly place: number;
  readonly stage: Stage;
  /** How a sentence names the stage: "Stage 1 (convolutional)", or "The device" if it is alone. */
  readonly subject: string;
  /** What goes into the stage, and what should come out. */
  readonly input: TypedNumbers;
  readonly right: TypedNumbers;
  /**
   * What did come out, if the later stages are right. A value that they hide is taken to be right,
   * or with `gaps` is NaN.
   */
  seen(hidden?: 'gaps'): Float64Array | undefined;
  readonly limits: Limits;
  readonly budget: Budget;
}

/** A fault of a chain or a stream. It is sought at each stage in turn. */
export interface ChainFault<Parameters extends Values = Values>
  extends Fault<Device, Site, Parameters> {
  /** The pattern that the stage does make, if there is one. */
  url?(parameters: Parameters, site: Site): string | null;
  /** Its search is long, so it runs only if no other fault fits exactly. */
  readonly isSlow?: boolean;
  /** It has few forms and hides all else, so a second fault is sought behind each of them. */
  readonly hidesOthers?: boolean;
}

/** Declares a fault of a chain or a stream. */
export function chainFault<Parameters extends Values>(fault: ChainFault<Parameters>) {
  return fault;
}

export function stepOf(stage: Stage, place: number): Step {
  const { steps, outputLength, run } = stage;
  return { steps, outputLength, run, place, stage };
}

/** The device with another stage in one place. */
export function withStage(device: Device, { at, place }: Site, stage: Stage): Device {
  return device.with(at, stepOf(stage, place));
}

/** The device with one stage doing something else, to as many values. */
export function withRun(device: Device, { at, place, stage }: Site, run: Step['run']): Device {
  return device.with(at, { steps: 0, outputLength: stage.outputLength, run, place });
}

/** The device with other delays in the branches of one stage, if that stage has any. */
export function withDelays(
  device: Device,
  site: Site,
  change: (delays: number[]) => number[],
): Device {
  const { stage } = site;
  if (stage.kind !== 'delay') return device;
  const { family, pattern } = stage.stream;
  const delays = spread(change(delaysOf(stage.stream)), stage.symbolSize);
  return withRun(device, site, (values) => {
    const output = new Float64Array(stage.outputLength(values.length));
    delayValues(values, output.fill(family.fill(pattern.parameters)), delays);
    return output;
  });
}

/** What some work gives, or undefined if a family or a stage refuses it. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function isBits(values: TypedNumbers): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0 && values[i] !== 1) return false;
  return true;
}
