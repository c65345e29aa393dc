import { bitLength } from '../../math/integers.ts';
import type { Profile } from '../verdict.ts';
import type { Meant } from './evidence.ts';
import { PositionIndex } from './stimulus.ts';

/** Which address bits are wrong, and how far a captured table is from a permutation. */
export function addressProfile(
  expected: Float64Array,
  values: Float64Array,
  meant: Meant,
  repeat = false,
): Partial<Profile> {
  const { length, range } = meant.table;
  // Counting each byte of the differences takes a quarter of the steps that counting bits does.
  const bytes = new Uint32Array(4 * 256);
  let seenBits = range - 1 + meant.indexBase;
  for (let i = Math.min(expected.length, values.length) - 1; i >= 0; i--) {
    if (values[i] === expected[i] || values[i] >>> 0 !== values[i]) continue;
    const wrong = values[i] ^ expected[i];
    seenBits |= wrong;
    for (let rest = wrong, first = 0; rest !== 0; rest >>>= 8, first += 256)
      bytes[first + (rest & 255)]++;
  }
  const byAddressBit = Array.from({ length: bitLength(seenBits) }, (_, bit) =>
    bytes
      .subarray(256 * (bit >> 3), 256 * (bit >> 3) + 256)
      .reduce((sum, count, value) => sum + count * ((value >> (bit & 7)) & 1), 0),
  );
  if (!meant.isPermutation) return { byAddressBit };
  const table = repeat ? values.subarray(0, length) : values;
  const { distinctValues, firstRepeat } = repeatsIn(table);
  const isPermutation = distinctValues === table.length && isAllInRange(table, meant.indexBase);
  return isPermutation ? { byAddressBit } : { byAddressBit, distinctValues, firstRepeat };
}

function repeatsIn(values: Float64Array) {
  const isPresent = new Uint8Array(2 * values.length);
  let index: PositionIndex | undefined;
  let distinctValues = 0;
  let firstRepeat: number | null = null;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    let isNew: boolean;
    if (value >>> 0 === value && value < isPresent.length) {
      isNew = isPresent[value] === 0;
      isPresent[value] = 1;
    } else {
      // Hashing is slower, so it waits for a value that is too large for a flag.
      index ??= new PositionIndex(values, values.length, 1);
      isNew = index.firstPositionOf(() => value) === i;
    }
    if (isNew) distinctValues++;
    else firstRepeat ??= i;
  }
  return { distinctValues, firstRepeat };
}

function isAllInRange(table: Float64Array, indexBase: number): boolean {
  for (let i = 0; i < table.length; i++) {
    const entry = table[i] - indexBase;
    if (entry >>> 0 !== entry || entry >= table.length) return false;
  }
  return true;
}
