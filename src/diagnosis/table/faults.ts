import { bitLength, reverseBits } from '../../math/integers.ts';
import type { Cause } from '../verdict.ts';
import { probes } from './evidence.ts';

/** One thing that a device may do, with the words that follow "The device". */
export interface Fault {
  readonly cause: Cause;
  readonly phrase: string;
}

/** A change to each value on its way out. */
export interface WordFault extends Fault {
  change(value: number): number;
  /** For a byte swap: the type whose export in the other byte order gives the same values. */
  readonly dtype?: 'uint16' | 'uint32';
}

/** A renumbering of the outputs, the inputs or both. Doing it twice undoes it. */
export interface OrderFault extends Fault {
  output(position: number): number;
  input(position: number): number;
}

const same = (position: number) => position;

export function orderFaults(length: number): OrderFault[] {
  const backwards = (position: number) => length - 1 - position;
  const withinByte = (position: number) => position ^ 7;
  const reversals: OrderFault[] = [
    {
      cause: 'reversed',
      phrase: 'puts out each block from last to first',
      output: backwards,
      input: same,
    },
    {
      cause: 'reversed',
      phrase: 'numbers its inputs from the far end',
      output: same,
      input: backwards,
    },
    {
      cause: 'reversed',
      phrase: 'numbers its inputs and outputs from the far end',
      output: backwards,
      input: backwards,
    },
  ];
  if (length % 8 !== 0) return reversals;
  return [
    ...reversals,
    {
      cause: 'bit-order',
      phrase: 'takes and gives the bits of each byte in the opposite order',
      output: withinByte,
      input: withinByte,
    },
    {
      cause: 'bit-order',
      phrase: 'gives the bits of each byte in the opposite order',
      output: withinByte,
      input: same,
    },
    {
      cause: 'bit-order',
      phrase: 'takes the bits of each byte in the opposite order',
      output: same,
      input: withinByte,
    },
  ];
}

/** The changes that could turn whole numbers up to `largest` into most of the values seen. */
export function wordFaults(largest: number, seen: Float64Array): WordFault[] {
  const sample = probes(seen.length).map((index) => seen[index]);
  const width = bitLength(largest);
  const swap16 = (value: number) => ((value & 0xff) << 8) | ((value >>> 8) & 0xff);
  const swap32 = (value: number) => swap16(value) * 0x10000 + swap16(value >>> 16);
  const ofWidth = (bits: number, fault: WordFault) => {
    // These undo themselves, so most of what was seen must change back into range.
    const undone = sample.filter((value) => value < 2 ** bits && fault.change(value) <= largest);
    return bits >= width && 2 * undone.length > sample.length ? [fault] : [];
  };
  const faults = [
    ...ofWidth(16, {
      cause: 'byte-swapped',
      phrase: 'swaps the bytes of each 16-bit value',
      change: swap16,
      dtype: 'uint16',
    }),
    ...ofWidth(32, {
      cause: 'byte-swapped',
      phrase: 'swaps the bytes of each 32-bit value',
      change: swap32,
      dtype: 'uint32',
    }),
    ...[...new Set([width, 8, 16, 32])].flatMap((bits) =>
      ofWidth(bits, {
        cause: 'bit-order',
        phrase: `mirrors the ${bits} bits of each value`,
        change: (value) => reverseBits(value, bits),
      }),
    ),
  ];
  // The median shows the width of the word even where noise has left a few larger values.
  const median = sample.toSorted((a, b) => a - b)[sample.length >> 1];
  for (const bits of [bitLength(median), bitLength(median) + 1]) {
    if (
      bits < 2 ||
      bits >= width ||
      sample.filter((value) => value >= 2 ** bits).length > sample.length / 8
    )
      continue;
    faults.push({
      cause: 'truncated',
      phrase: `keeps only the low ${bits} bits of each value`,
      change: (value) => value % 2 ** bits,
    });
  }
  return width > 1 ? faults : [];
}

/** A script sends doubles, and the device holds them in single precision. */
export function roundingFaults(sent: Float64Array, seen: Float64Array): WordFault[] {
  const shareOfDoubles = (values: Float64Array) => {
    const sample = probes(values.length).map((index) => values[index]);
    return sample.filter((value) => Math.fround(value) !== value).length / sample.length;
  };
  if (shareOfDoubles(seen) >= shareOfDoubles(sent) / 2) return [];
  return [{ cause: 'truncated', phrase: 'rounds each value to float32', change: Math.fround }];
}
