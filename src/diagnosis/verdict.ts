import type { Values } from '../families/family.ts';
import { flag } from '../schema/fields.ts';

/** The `repeat` option of every verify. */
export const repeatField = flag(
  'Whether the capture holds several frames of the pattern. Each is checked, and listed in `frames`.',
  { default: false },
);

/** The released causes. Generated clients throw on any other value, so this list never grows. */
export const CAUSES = [
  'one-based',
  'inverse',
  'reversed',
  'rotated',
  'byte-swapped',
  'bit-order',
  'truncated',
  'inverted',
  'shifted',
  'slip',
  'other-parameters',
] as const;

export type Cause = (typeof CAUSES)[number];

/** A fault as an answer states it, such as `stuck-bit` with `{ bit: 12, value: 0 }`. */
export interface NamedFault {
  readonly name: string;
  readonly parameters: Values;
}

/** One way in which a capture could have come about. */
export interface Explanation {
  /** The released causes among the faults. */
  readonly causes: readonly Cause[];
  /** Empty for the right pattern with some errors. */
  readonly faults: readonly NamedFault[];
  /** The mismatches that remain once the faults are allowed for. */
  readonly mismatches: number;
  readonly detail: string;
  /** The root-relative URL of the pattern that the device does make, if there is one. */
  readonly url: string | null;
  /** In a chain: the stage at fault, from 0. */
  readonly stage?: number;
}

export interface Mismatch {
  readonly index: number;
  /** Null past the end of the pattern. */
  readonly expected: number | null;
  /** Null past the end of the capture, and for a simulator's `x` or `z`. */
  readonly actual: number | null;
}

/** Where the mismatches lie. */
export interface Profile {
  readonly first: number;
  readonly last: number;
  /** How many unbroken runs of mismatches there are. */
  readonly runs: number;
  readonly longestRun: number;
  /** The mismatches in each stretch of `binSize` positions. There are at most 100. */
  readonly byPosition?: readonly number[];
  readonly binSize?: number;
  /** For a table: how many entries have each address bit wrong, the lowest bit first. */
  readonly byAddressBit?: readonly number[];
  /** For bits: the mismatches in each lane of a word. The list's length is the word's. */
  readonly byLane?: readonly number[];
  /** For a table that is no permutation. */
  readonly distinctValues?: number;
  /** The first position whose value came before. Null if none did. */
  readonly firstRepeat?: number | null;
}

export interface Warning {
  readonly name: string;
  readonly detail: string;
}

export interface Frame {
  readonly match: boolean;
  readonly mismatches: number;
}

/** What `verify` says of a capture of any kind. */
export interface Verdict {
  readonly match: boolean;
  readonly mismatches: number;
  readonly firstMismatch: Mismatch | null;
  /** Best first. Empty for a match, or if nothing beats chance. */
  readonly explanations: readonly Explanation[];
  /** Null for a match. */
  readonly profile: Profile | null;
  readonly warnings: readonly Warning[];
  /** Only with `repeat`. */
  readonly frames?: readonly Frame[];
}

const MOST_BINS = 100;

/** The part of a verdict that comes from comparing, before any search. */
export type Comparison = Pick<Verdict, 'match' | 'mismatches' | 'firstMismatch' | 'profile'>;

/**
 * Compares value by value. Missing and extra values are mismatches, and so is a NaN, which stands
 * for a simulator's `x` or `z`.
 */
export function compare(expected: ArrayLike<number>, actual: ArrayLike<number>): Comparison {
  const end = Math.max(expected.length, actual.length);
  const shared = Math.min(expected.length, actual.length);
  let [mismatches, first, last, runs, run, longestRun] = [0, -1, -2, 0, 0, 0];
  const binSize = Math.max(1, Math.ceil(end / MOST_BINS));
  const byPosition = new Array<number>(Math.ceil(end / binSize)).fill(0);
  for (let i = 0; i < end; i++) {
    if (i < shared && expected[i] === actual[i]) continue;
    if (mismatches++ === 0) first = i;
    if (i !== last + 1) {
      runs++;
      run = 0;
    }
    longestRun = Math.max(longestRun, ++run);
    last = i;
    byPosition[Math.floor(i / binSize)]++;
  }
  if (mismatches === 0) return { match: true, mismatches, firstMismatch: null, profile: null };
  const stated = (value: number) => (Number.isFinite(value) ? value : null);
  return {
    match: false,
    mismatches,
    firstMismatch: {
      index: first,
      expected: stated(expected[first]),
      actual: stated(actual[first]),
    },
    profile: { first, last, runs, longestRun, byPosition, binSize },
  };
}

/** The verdict on each frame of `length` values. Values that a frame lacks are mismatches. */
export function framesOf(
  expected: ArrayLike<number>,
  actual: ArrayLike<number>,
  length: number,
): Frame[] {
  const end = Math.max(expected.length, actual.length);
  return Array.from({ length: Math.ceil(end / length) }, (_, frame) => {
    let mismatches = 0;
    for (let i = Math.min(end, (frame + 1) * length) - 1; i >= frame * length; i--) {
      if (expected[i] !== actual[i]) mismatches++;
    }
    return { match: mismatches === 0, mismatches };
  });
}

/** For a mismatch that has too few values to tell a fault from chance. */
export function tooShort(captured: number, needed: number, unit: 'values' | 'bits'): Warning {
  return {
    name: 'too-short',
    detail: `A capture of ${captured} is too short to tell a fault from chance. Send at least ${needed} ${unit}.`,
  };
}
