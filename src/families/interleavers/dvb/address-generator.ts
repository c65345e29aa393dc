import { bitLength } from '../../../math/integers.ts';
import type { Table } from '../../../math/permutation.ts';
import { countOnes } from '../../../math/words.ts';

export const GENERATOR_SIZES = [1024, 2048, 4096, 8192, 16384, 32768] as const;
export type GeneratorSize = (typeof GENERATOR_SIZES)[number];

// EN 302 755, 8.5 and 6.4, and EN 300 744, 4.3.4.2, as GNU Radio holds them. Entry n of a wiring is
// where register bit n goes; the standards print these lists from the top bit down.
export const GENERATORS = {
  1024: {
    taps: [0, 4],
    wires: [
      [8, 7, 6, 5, 0, 1, 2, 3, 4],
      [6, 8, 7, 4, 1, 0, 5, 2, 3],
    ],
  },
  2048: {
    taps: [0, 3],
    wires: [
      [4, 3, 9, 6, 2, 8, 1, 5, 7, 0],
      [6, 9, 4, 8, 5, 1, 0, 7, 2, 3],
    ],
  },
  4096: {
    taps: [0, 2],
    wires: [
      [6, 3, 0, 9, 4, 2, 1, 8, 5, 10, 7],
      [5, 9, 1, 4, 3, 0, 8, 10, 7, 2, 6],
    ],
  },
  8192: {
    taps: [0, 1, 4, 6],
    wires: [
      [7, 1, 4, 2, 9, 6, 8, 10, 0, 3, 11, 5],
      [11, 4, 9, 3, 1, 2, 5, 0, 6, 7, 10, 8],
    ],
  },
  16384: {
    taps: [0, 1, 4, 5, 9, 11],
    wires: [
      [9, 7, 6, 10, 12, 5, 1, 11, 0, 2, 3, 4, 8],
      [6, 8, 10, 12, 2, 0, 4, 1, 11, 3, 5, 9, 7],
    ],
  },
  32768: { taps: [0, 1, 2, 12], wires: [[7, 13, 3, 4, 9, 2, 12, 11, 1, 8, 10, 0, 5, 6]] },
};

/**
 * The first `count` addresses H(q) of the generator that DVB-T and DVB-T2 share: a register whose
 * bits are rewired, under a top bit that toggles. Addresses from `length` on are passed over.
 */
export function addresses(
  size: GeneratorSize,
  wires: readonly number[],
  length: number,
  count = length,
): Table {
  const half = size / 2;
  const rewired = new Uint16Array(half);
  for (const [bit, wire] of wires.entries()) {
    for (let low = 0; low < 1 << bit; low++) rewired[(1 << bit) + low] = rewired[low] | (1 << wire);
  }
  const taps = GENERATORS[size].taps.reduce((mask, tap) => mask | (1 << tap), 0);
  const top = bitLength(half) - 2;
  const table = new Uint32Array(count);
  for (let i = 0, filled = 0, register = 0; filled < count; i++) {
    register = i === 2 ? 1 : (register >>> 1) | ((countOnes(register & taps) & 1) << top);
    const address = rewired[register] + (i & 1) * half;
    if (address < length) table[filled++] = address;
  }
  return table;
}
