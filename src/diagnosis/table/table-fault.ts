import type { Values } from '../../families/family.ts';
import type { Fault } from '../fault.ts';
import { changeValues, type Entries } from './entries.ts';
import type { Evidence, Meant } from './evidence.ts';

/** The parts of a device, in the order in which a value passes them. A fault sits in one. */
export const PARTS = [
  /** Makes the table. A device has one table, so a hypothesis has at most one such fault. */
  'table',
  'direction',
  'inverse',
  'groups',
  /** Chooses which entry is read when, and renumbers entries within the block. */
  'order',
  /** Carries each entry as a word. In a pair, these faults are tried on the data too. */
  'word',
  /** Reads the input at each address. */
  'memory',
  'data',
  'timing',
] as const;

export type Part = (typeof PARTS)[number];

/** The request that gives what a device does. */
export interface Link extends Pick<Meant, 'pattern' | 'direction' | 'indexBase'> {
  /** The options of the export that gives it, if JSON does not. */
  readonly file?: Values;
}

/**
 * A fault of an interleaver. A parameter named `variant` tells apart forms that the answer states
 * alike, so `phrase` must do without it.
 */
export interface TableFault<Parameters extends Values = Values>
  extends Fault<Entries, Evidence, Parameters> {
  readonly part: Part;
  /** Takes the fault out of a capture, so that another can be sought. Default: it stays in. */
  undo?(seen: Entries, parameters: Parameters, right: Entries): Entries;
  /** All parameters that are worth a quick try, for data such as bits that hides the addresses. */
  scan?(right: Entries, evidence: Evidence): Iterable<Parameters>;
  /** Changes the meant request into the device's, or gives its URL. Default: there is none. */
  link?(link: Link, parameters: Parameters, evidence: Evidence): Link | string | undefined;
  /** It leaves nothing in which a second fault could show. */
  readonly hidesOthers?: boolean;
  /** A device may have it twice, with other parameters. */
  readonly canRecur?: boolean;
  /** Its search proposes it for most captures, so the slowest searches do not build on it. */
  readonly isSpeculative?: boolean;
  /** Its search makes tables, so it runs after the others and can stop early. */
  readonly isSlow?: boolean;
}

/** Declares a fault of an interleaver. */
export function tableFault<Parameters extends Values>(fault: TableFault<Parameters>) {
  return fault;
}

/** The parameters of a `word` fault. The search adds `on` where it finds one in a pair's data. */
export type WordParameters<Own> = Own & { on?: 'data' };

/** What a `word` fault changes, for its sentences. */
export function wordOf({ on }: { on?: 'data' }): 'address' | 'data' {
  return on ?? 'address';
}

/** `model` and `undo` for a fault that changes each value, and that undoes itself. */
export function selfInverse<Parameters>(
  changeFor: (parameters: Parameters) => (value: number) => number,
) {
  const apply = (entries: Entries, parameters: Parameters) => {
    const change = changeFor(parameters);
    return changeValues(entries, change, change);
  };
  return { model: apply, undo: apply };
}

/** A value with some bits flipped. A negative one is in two's complement. */
export function flipBits(value: number, mask: number): number {
  return value < 0 ? value ^ mask : (value ^ mask) >>> 0;
}

/** The numbers from `first` to `last`. */
export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}
