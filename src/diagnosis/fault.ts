import type { Values } from '../families/family.ts';
import type { Cause, NamedFault } from './verdict.ts';

/**
 * One way for a device to be wrong. A fault is one file and one line in its kind's registry.
 *
 * `Signal` is what the fault acts on: entries of a table, or bits. `Context` is what the search
 * knows: the capture, the pattern that was meant, and the budget.
 */
export interface Fault<Signal, Context, Parameters extends Values = Values> {
  readonly name: string;
  /** The released cause that it is reported under. Default: its name, if that is one. */
  readonly cause?: Cause;
  /** Turns the right values into the faulty ones. */
  model(right: Signal, parameters: Parameters, context: Context): Signal;
  /** A few parameters that may turn `right` into the capture. Each is scored, so some may be wrong. */
  search(right: Signal, context: Context): Iterable<Parameters>;
  /** The bits that it takes to state these parameters. The score adds those for the name. */
  cost(parameters: Parameters, context: Context): number;
  /** A few words that hold at any size, for a summary: "address bit 12 is stuck at 0". */
  phrase(parameters: Parameters): string;
  /** What the device does, and what to look at in it. */
  sentence(parameters: Parameters, context: Context): string;
}

/** A fault with its parameters, and the bits that they cost. */
export interface ScoredFault extends NamedFault {
  readonly cause?: Cause;
  readonly cost: number;
}

/** Prices one result of a fault's search. */
export function withParameters<Signal, Context, Parameters extends Values>(
  fault: Fault<Signal, Context, Parameters>,
  parameters: Parameters,
  context: Context,
): ScoredFault {
  return {
    name: fault.name,
    cause: fault.cause,
    parameters,
    cost: fault.cost(parameters, context),
  };
}
