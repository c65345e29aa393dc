import type { Values } from '../../families/family.ts';
import type { Segment } from '../../math/segments.ts';
import { listed } from '../../schema/errors.ts';
import type { Fault } from '../fault.ts';
import type { Cause, NamedFault } from '../verdict.ts';
import type { Source } from './source.ts';
import type { Target } from './target.ts';
import type { Trace } from './trace.ts';

/** What a fault knows of the diagnosis. */
export interface Context {
  /** The sequence that the device should make. `identify` has none. */
  readonly meant?: Source;
  /** The length of the pattern, or of one frame of it. */
  readonly expected: number;
  /** How many bits the fault puts out. */
  readonly length: number;
  /** For a search: those bits, which are the capture with any later faults undone. */
  readonly captured: Trace;
  /** The scrambler's input, if the capture is that XOR its output. */
  readonly input?: Trace;
  /** For a cost or a sentence: the sequence that the hypothesis starts from. */
  readonly source?: Source;
}

/**
 * A way for a device that makes a sequence to be wrong. Faults differ in what can be seen of them
 * first, so each has whichever of the five searches suit it.
 */
export interface SequenceFault<Parameters extends Values = Values>
  extends Omit<Fault<Trace, Context, Parameters>, 'model' | 'search'> {
  /** Makes `context.length` faulty bits. A fault that only changes the source has no model. */
  model?(right: Trace, parameters: Parameters, context: Context): Trace;
  /** How many right bits the model takes for so many faulty ones. Default: as many. */
  needs?(length: number, parameters: Parameters): number;
  /** The right bits again, as far as the faulty ones show them. */
  undo?(faulty: Trace, parameters: Parameters): Trace;
  /** Settles what only shows once the right bits are known, such as a scrambler's first state. */
  refit?(right: Trace, parameters: Parameters, context: Context): Parameters;

  /** Looks at the errors between right bits and `context.captured`, which are in step. */
  search?(right: Trace, context: Context): Parameters[];
  /** Looks at a capture whose place in the sequence is not known. */
  searchCapture?(trace: Trace, target: Target, isThorough: boolean): Lead[];
  /** Looks at the stretches in which the capture keeps step with the sequence. */
  searchSegments?(segments: readonly Segment[], context: Context): Parameters | undefined;
  /** Lists the sequences that a device with this fault makes in place of the meant one. */
  searchSources?(meant: Source, captured: Trace): { parameters: Parameters; source: Source }[];
  /** Looks for a device that makes no sequence at all. The model is then given unknown bits. */
  searchAlone?(context: Context): Parameters[];

  /** Parameters so usual that they are undone without evidence, to find a second fault beneath. */
  readonly usual?: readonly Parameters[];
  /** Parameters that are applied to the meant sequence without evidence, to find a second fault above. */
  readonly likely?: readonly Parameters[];
  /** Whether the start of a long capture is not enough to find it. */
  readonly spansCapture?: boolean;
  /** Whether it can leave half the bits wrong, so that `search` is run where nothing fits yet. */
  readonly hidesSequence?: boolean;
  /** Whether its bits can also be another sequence, so that it is sought even when one fits. */
  readonly mimicsSource?: boolean;
  /** Other names of the same fault, which an answer lists too. */
  aliases?(parameters: Parameters, context: Context): NamedFault[];
  /** Released causes that it is reported under, besides its name. */
  causes?(parameters: Parameters): Cause[];
}

/** A fault with its parameters: one step on the way from the sequence to the capture. */
export interface Step {
  readonly fault: SequenceFault;
  readonly parameters: Values;
}

/** Steps that are worth undoing, in the order in which the device takes them. */
export type Lead = readonly Step[];

/** A source, and the fault by which the device makes it in place of the meant one. */
export interface Origin extends Source {
  readonly step?: Step;
}

export function stepOf<Parameters extends Values>(
  fault: SequenceFault<Parameters>,
  parameters: Parameters,
): Step {
  return { fault, parameters };
}

/** The few that save the most bits, of those that save more than `least`. Ties keep their order. */
export function bestOf<Each extends { saved: number }>(
  found: readonly Each[],
  count: number,
  least: number,
): Each[] {
  return found
    .filter(({ saved }) => saved > least)
    .sort((a, b) => b.saved - a.saved)
    .slice(0, count);
}

/** The whole numbers from `first` to `last`. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}

/** "1 bit", "2 bits". */
export function bitCount(count: number): string {
  return count === 1 ? '1 bit' : `${count} bits`;
}

const EVENTS_LISTED = 5;

/** A list of events for a sentence, cut short if there are many. */
export function firstFew(events: readonly string[]): string {
  const more = events.length - EVENTS_LISTED;
  return listed([...events.slice(0, EVENTS_LISTED), ...(more > 0 ? [`${more} more`] : [])], 'and');
}
