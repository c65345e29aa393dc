import { conflict } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import type { Layout } from '../format.ts';

/**
 * What a list stands for: an interleaver's `table`, the `blocks` that go through one, a `sequence`
 * of hard or soft bits, or the `real` or `complex` values that a sequence multiplies. It decides
 * what a raw body's elements are, and whether a run such as 0101 is four values.
 */
export type Holds = 'table' | 'blocks' | 'sequence' | 'real' | 'complex';

export interface ListOptions {
  readonly holds: Holds;
  /** The route's `tableUploadFields` or `sequenceUploadFields`, as the caller sent them. */
  readonly layout: Layout;
  /** The limits in force, which bound the number of values. */
  readonly limits: Limits;
}

/** A list of finite numbers, never empty. */
export interface NumberList {
  readonly values: Float64Array;
  /** Whether they came as packed bits, so that up to 7 at the end may be padding. */
  readonly isPacked: boolean;
}

/** The lists that a route takes. A list that comes without a name is the first. */
export interface Wanted {
  readonly names: readonly string[];
  readonly holds: Holds;
  readonly mostValues: number;
}

export type Lists = Record<string, Float64Array>;

/** What one named field holds. The lists that stand in for a table are its input and output. */
export function only(name: string, wanted: Wanted): Wanted {
  const isData = wanted.holds === 'table' && name !== wanted.names[0];
  return { ...wanted, names: [name], holds: isData ? 'blocks' : wanted.holds };
}

export function mostValues(holds: Holds, { tableLength, sequenceLength }: Limits): number {
  if (holds === 'table') return tableLength;
  if (holds === 'blocks') return Math.max(tableLength, sequenceLength);
  return holds === 'complex' ? 2 * sequenceLength : sequenceLength;
}

export function checkCount(count: number, { names: [name], mostValues }: Wanted): void {
  if (count <= mostValues) return;
  throw conflict(name, `${name} has too many values. Send at most ${mostValues}.`);
}

/** Collects numbers outside the heap, where a plain array of millions would not fit. */
export class Collector {
  #values = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.#values);
      this.#values = grown;
    }
    this.#values[this.length++] = value;
  }

  get values(): Float64Array {
    return this.#values.subarray(0, this.length);
  }
}
