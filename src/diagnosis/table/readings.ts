import type { Interleaver } from '../../families/family.ts';
import { gcd } from '../../math/integers.ts';
import { firstFault } from '../../math/permutation.ts';
import { commonest, scatteredPositions } from '../../math/voting.ts';
import type { IndexBase } from '../../schema/conventions.ts';
import { startOfRange } from '../faults/table/base-address.ts';
import { groupSizeOf, ofGroups } from '../faults/table/grouped.ts';
import { holdOf } from '../faults/table/held.ts';
import { commonFactor, spacingOf } from '../faults/table/scaled.ts';
import { idleDelays } from '../faults/table/shifted.ts';
import { capturedPair } from './capture.ts';
import {
  changeValues,
  type Entries,
  listEntries,
  movePositions,
  ruleEntries,
  toGuessTable,
} from './entries.ts';
import { runFrom } from './lags.ts';
import { informationIn, PositionIndex } from './stimulus.ts';
import { span } from './table-fault.ts';

/**
 * A capture read as the start of a zero-based table, for families to guess from. Whatever was taken
 * out to get it, such as a delay or a base address, is found again as a fault of each guess.
 */
export interface Reading {
  readonly entries: Entries;
  readonly indexBase: IndexBase;
  /** The lengths that the table may have, in rounds: a later round is tried only if none fits. */
  readonly lengths: readonly (readonly number[])[];
}

const SAMPLES = 256;
const MOST_EXTRA_LENGTHS = 96;
/** Fewer entries of a longer table cannot be told from chance. */
const FEWEST_FOR_PART = 8;
/** The lengths of standards' tables are mostly multiples of these. */
const ROUND_NUMBERS = [8, 16, 48, 52, 64, 256];
const MOST_BLOCK_LENGTHS = 48;

const sampleOf = (entries: Entries) =>
  scatteredPositions(entries.length, SAMPLES).map(entries.at).filter(Number.isFinite);

const slice = (entries: Entries, start: number, end = entries.length) =>
  movePositions(entries, (i) => i + start, undefined, end - start);

const isPermutation = (entries: Entries) =>
  firstFault(toGuessTable(entries, entries.length)) === -1;

export function readingsOfTable(values: Float64Array, families: readonly Interleaver[]): Reading[] {
  const captured = listEntries(values, values.length);
  const plain = ([0, 1] as const).map((indexBase) => ({
    entries: changeValues(captured, (value) => value - indexBase),
    indexBase,
    lengths: [[values.length]],
  }));
  const whole = plain.filter(({ entries }) => isPermutation(entries));
  if (whole.length > 0) return whole.flatMap(withGroups);
  const sizes = families.flatMap(({ choices, roles }) =>
    (choices?.[roles?.length ?? ''] ?? []).map(Number),
  );
  const reduced = framesIn(captured).flatMap((frame) =>
    basesOf(frame).map((reading) => ({ ...reading, lengths: lengthsOf(reading.entries, sizes) })),
  );
  return [...plain, ...reduced].flatMap(withGroups);
}

/** Readings for each length of block that the input may have. */
export function readingsOfPair(input: Float64Array, output: Float64Array): Reading[] {
  const divisors = span(1, Math.sqrt(input.length))
    .filter((divisor) => input.length % divisor === 0)
    .flatMap((divisor) => [divisor, input.length / divisor]);
  const lengths = [...new Set(divisors)].filter((length) => length > 1).sort((a, b) => a - b);
  const readingOf = (entries: Entries, length: number) => ({
    entries,
    indexBase: 0 as const,
    lengths: [[length]],
  });
  const period =
    lengths.find((length) =>
      scatteredPositions(input.length, 64).every((i) => input[i] === input[i % length]),
    ) ?? 1;
  if (informationIn(input.subarray(0, period)).chance * Math.min(period, 8192) > 1.5) {
    // Values repeat, so only several blocks together show where each came from.
    return lengths.slice(-MOST_BLOCK_LENGTHS).map((length) => {
      const sizes = ruleEntries(length, length, (i) => i);
      return readingOf(
        capturedPair(input, output, sizes).recover(listEntries(output, length), sizes),
        length,
      );
    });
  }
  const index = new PositionIndex(input, period, 1);
  const addresses = listEntries(
    output.map((value) => index.positionOf(() => value)),
    period,
  );
  const delay = idleDelays(addresses).at(-1) ?? 0;
  const staysInBlock = (length: number) =>
    mostOf(
      addresses.length - delay,
      (i) => Math.floor(addresses.at(i + delay) / length) === Math.floor(i / length),
    );
  const blocks = [...new Set([lengths.find(staysInBlock) ?? period, period])];
  return blocks.flatMap((length) =>
    framesIn(changeValues(addresses, (address) => address % length))
      .map((frame) => readingOf(slice(frame, 0, Math.min(length, frame.length)), length))
      .flatMap(withGroups),
  );
}

function mostOf(count: number, holds: (position: number) => boolean): boolean {
  const positions = scatteredPositions(Math.max(0, count), 64);
  return positions.filter(holds).length > 0.85 * positions.length;
}

/** One frame of a capture, without idle values around it, and with each entry once. */
function framesIn(captured: Entries): Entries[] {
  const [times = 1] = holdOf(captured);
  const idleEnd = runFrom(captured, captured.length - 1, -1);
  const end = captured.length - (idleEnd > times && idleEnd < captured.length ? idleEnd : 0);
  const idle = idleDelays(captured).filter((delay) => delay >= times);
  const starts =
    times > 1 ? [0, ...idle.slice(-1).map((run) => run % times)] : idle.length > 0 ? idle : [0, 1];
  return [...new Set(starts)]
    .filter((start) => start + times < end)
    .map((start) => {
      const frames = movePositions(
        captured,
        (i) => start + i * times,
        undefined,
        Math.ceil((end - start) / times),
      );
      return slice(frames, 0, periodOf(frames));
    });
}

/** After how many values they come again, or else their count. */
function periodOf(entries: Entries): number {
  const distances = [1, 2, 3].map((position) => {
    const value = entries.at(position);
    for (let i = position + 1; i < entries.length; i++)
      if (entries.at(i) === value) return i - position;
    return undefined;
  });
  return commonest(distances, 1, 2)[0] ?? entries.length;
}

/** The frame as entries from 0, for each base that it may have. */
function basesOf(frame: Entries): Omit<Reading, 'lengths'>[] {
  const sample = sampleOf(frame);
  const factor = spacingOf(sample.slice(0, 64));
  const [remainder = 0] = commonest(sample.map((value) => value % factor));
  const scaled = changeValues(frame, (value) => (value - remainder) / factor);
  let least = Number.POSITIVE_INFINITY;
  for (let i = 0; i < scaled.length; i++) if (scaled.at(i) < least) least = scaled.at(i);
  const start = startOfRange(scaled);
  // Part of a table need not hold its least entry, so 0 and 1 stay possible.
  const isWhole =
    start !== undefined && sample.every((value) => value / factor - start <= 1.1 * frame.length);
  const bases = isWhole
    ? [start]
    : [0, 1, least, start ?? least].filter((base) => base <= least || base === start);
  return [...new Set(bases)].filter(Number.isInteger).map((base) => ({
    entries: changeValues(scaled, (value) => value - base),
    indexBase: base === 1 && factor === 1 ? 1 : 0,
  }));
}

/** The lengths of a table that starts with these entries, the likeliest first. */
function lengthsOf(entries: Entries, standardSizes: readonly number[]): number[][] {
  const sample = sampleOf(entries).sort((a, b) => a - b);
  // A value far above the rest is a stray one.
  const ceiling = 2 * sample[Math.floor(0.9 * sample.length)] + 8;
  let least = 2;
  for (let i = 0; i < entries.length; i++)
    if (entries.at(i) >= least && entries.at(i) <= ceiling) least = Math.floor(entries.at(i)) + 1;
  // The greatest of n entries that are spread evenly falls short of the length by about length/n.
  const reach =
    entries.length < FEWEST_FOR_PART
      ? 0
      : Math.ceil((6 * (least - entries.length)) / entries.length);
  const standard = [...new Set(standardSizes)]
    .filter((size) => size >= least)
    .sort((a, b) => a - b);
  const near = standard.filter((size) => size <= least + reach).slice(0, 8);
  const moduli =
    reach > 0 ? moduliOf(entries).filter((length) => length > least && length < 64 * least) : [];
  const round = reach > 0 ? ROUND_NUMBERS.map((unit) => Math.ceil(least / unit) * unit) : [];
  const extra = span(least + 1, least + Math.min(reach, MOST_EXTRA_LENGTHS)).filter(
    (length) => !round.includes(length),
  );
  return [
    [],
    [least, ...(entries.length > least ? [entries.length] : []), ...near, ...moduli],
    round,
    ...extra.map((length) => [length]),
  ];
}

/** Where a polynomial wraps, its third difference is a multiple of the length. A block wraps at one less. */
function moduliOf(entries: Entries): number[] {
  const { at } = entries;
  const differences = span(0, Math.min(entries.length - 4, 1023)).map(
    (i) => at(i + 3) - 3 * at(i + 2) + 3 * at(i + 1) - at(i),
  );
  const wraps = differences
    .filter((difference) => difference !== 0 && Number.isInteger(difference))
    .slice(0, 64);
  const modulus =
    wraps.length < 16
      ? wraps.reduce((common, wrap) => gcd(common, Math.abs(wrap)), 0)
      : commonFactor(wraps);
  return [modulus, modulus + 1];
}

/** A reading, and the same with one entry for each group, if it moves groups. */
function withGroups(reading: Reading): Reading[] {
  const ofSize = (size: number) => ({
    entries: ofGroups(reading.entries, size),
    indexBase: reading.indexBase,
    lengths: reading.lengths.map((round) =>
      round.map((length) => length / size).filter(Number.isInteger),
    ),
  });
  return [reading, ...groupSizeOf(reading.entries).map(ofSize)];
}
