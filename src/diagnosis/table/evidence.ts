import type { Interleaver, PolynomialRule, Values } from '../../families/family.ts';
import { bitLength } from '../../math/integers.ts';
import { commonest, scatteredPositions } from '../../math/voting.ts';
import type { ByteOrder, Direction, IndexBase } from '../../schema/conventions.ts';
import type { Budget } from '../budget.ts';
import { BITS_PER_FAULT } from '../score.ts';
import type { TableCapture } from './capture.ts';
import type { Entries } from './entries.ts';
import type { Guesses } from './guesses.ts';

/** What the device is meant to use. */
export interface Meant {
  /** Zero-based, in the direction `interleave`. */
  readonly table: Entries;
  readonly direction: Direction;
  readonly indexBase: IndexBase;
  /** False for an index map, which has no inverse. */
  readonly isPermutation: boolean;
  /** Absent for a caller's own table. */
  readonly pattern?: { readonly family: Interleaver; readonly parameters: Values };
  /** How the capture's bytes were read. */
  readonly byteOrder?: ByteOrder;
}

/** What stays the same throughout one diagnosis. */
export interface Inquiry {
  readonly meant: Meant;
  readonly capture: TableCapture;
  readonly budget: Budget;
  readonly guesses: Guesses;
}

/** Where a search stands. */
export interface Situation {
  /** No other fault is assumed, so a search may read the whole capture. */
  readonly isFirst: boolean;
  /** The other faults explain most of the capture, so what is left may be in a few places. */
  readonly isClose: boolean;
  /** The values are a pair's data, and no addresses. */
  readonly isData: boolean;
  /** What the fault's parameters may cost before a known hypothesis is the better one. */
  readonly spareBits: number;
  /** The bits of the other faults that are assumed. */
  readonly assumedBits: number;
  /** One of those was assumed with nothing to show for it. */
  readonly isSpeculative: boolean;
}

/** A position, with the value that it should have and the one that it has. */
export interface Pair {
  readonly position: number;
  readonly right: number;
  readonly seen: number;
}

const SAMPLES = 64;
const ENOUGH_DIFFERENCES = 12;
const LONGEST_SCAN = 65_536;
/** A second fault may spoil most votes, but chance seldom gives one value this share. */
const LEAST_SUPPORT = 1 / 6;

/**
 * What a fault's search is given. The other faults of the hypothesis are already applied to the
 * right values or undone in `seen`, so each search can act as if its fault were the only one.
 */
export class Evidence {
  readonly inquiry: Inquiry;
  readonly situation: Situation;
  readonly seen: Entries;
  /** The known values at some positions, spread over the capture. */
  readonly sample: readonly number[];
  /** Those positions, where the right value is known too. */
  readonly pairs: readonly Pair[];
  /** The share of sampled positions whose value is known. */
  readonly knownShare: number;
  /** The bits in a right value. */
  readonly width: number;
  private readonly right: Entries;
  private found?: readonly Pair[];

  constructor(inquiry: Inquiry, situation: Situation, right: Entries, seen: Entries) {
    [this.inquiry, this.situation, this.right, this.seen] = [inquiry, situation, right, seen];
    const positions = scatteredPositions(Math.min(seen.length, right.length), SAMPLES);
    const all = positions.map((position) => this.pairAt(position));
    const known = all.filter((pair) => !Number.isNaN(pair.seen));
    this.sample = known.map((pair) => pair.seen);
    this.pairs = known.filter((pair) => !Number.isNaN(pair.right));
    this.knownShare = known.length / Math.max(1, all.length);
    const least = situation.isData ? 1 : right.range - 1;
    const largest = all.reduce((most, pair) => Math.max(most, Math.abs(pair.right) || 0), least);
    this.width = Math.max(1, bitLength(Math.min(largest, 2 ** 32 - 1)));
  }

  /** Some pairs that differ, even if the capture has only a few. */
  get differences(): readonly Pair[] {
    this.found ??= this.findDifferences();
    return this.found;
  }

  /** Whether a scan may try as many parameters as there are entries. */
  get allowsLongScan(): boolean {
    const { situation, inquiry } = this;
    const { range } = inquiry.meant.table;
    const hidesAddresses = inquiry.capture.chance * range > 2;
    return (
      hidesAddresses &&
      range <= LONGEST_SCAN &&
      situation.assumedBits <= BITS_PER_FAULT &&
      situation.spareBits > 8
    );
  }

  /** The commonest readings of the pairs that differ. `read` abstains with undefined or NaN. */
  vote(read: (pair: Pair) => number | undefined, winners = 1): number[] {
    const { differences } = this;
    const least = differences.length < ENOUGH_DIFFERENCES ? 1 : differences.length * LEAST_SUPPORT;
    return commonest(differences.map(read), winners, least);
  }

  /** Whether nearly all sampled values pass a test. Some may be stray errors. */
  mostlyHolds(test: (value: number) => boolean): boolean {
    const { sample } = this;
    let failures = 0;
    return (
      sample.length > 0 &&
      sample.every((value) => test(value) || ++failures <= 0.15 * sample.length)
    );
  }

  private pairAt(position: number): Pair {
    return { position, right: this.right.at(position), seen: this.seen.at(position) };
  }

  private findDifferences(): Pair[] {
    const { right, seen } = this;
    const sampled = this.pairs.filter((pair) => pair.right !== pair.seen);
    const end = Math.min(seen.length, right.length);
    const mayHaveMore = this.situation.isClose && end > SAMPLES && this.knownShare > 0;
    if (sampled.length >= ENOUGH_DIFFERENCES || !mayHaveMore) return sampled;
    if (!this.inquiry.budget.spend(2 * end)) return sampled;
    const positions: number[] = [];
    // A comparison with NaN is false, so this leaves out what is not known.
    for (let i = 0; i < end; i++) if (Math.abs(right.at(i) - seen.at(i)) > 0) positions.push(i);
    return scatteredPositions(positions.length, SAMPLES).map((nth) => this.pairAt(positions[nth]));
  }
}

/** The polynomial that makes the meant table, if its family has one. */
export function ruleOf({ meant: { pattern } }: Inquiry): PolynomialRule | undefined {
  return pattern?.family.rule?.(pattern.parameters);
}
