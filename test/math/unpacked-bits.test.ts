import { expect, test } from 'vitest';
import { pack } from '../../src/math/bits.ts';
import { packBytes, unpackBytes } from '../../src/math/unpacked-bits.ts';

// Around the ends of a byte and of a tile. A short list after a long one finds the tile dirty.
const LENGTHS = [40_000, 0, 1, 7, 8, 9, 16_383, 16_384, 16_385, 32_771, 3];
const bitsOf = (length) =>
  new Uint8Array(length).map((_, n) => Math.imul(n * n, 2654435761) >>> 31);

test.each(LENGTHS)('%i bits pack and unpack as they do one at a time', (length) => {
  const values = bitsOf(length + 1).subarray(1);
  expect(packBytes(values)).toEqual(pack(values));
  expect(unpackBytes(pack(values))).toEqual(new Int8Array(values));
});

test.each([0, 5, 16_383, 16_384, 20_002])('a value that is no bit is found at %i', (position) => {
  const values = bitsOf(20_003);
  values[position] = 2;
  expect(packBytes(values)).toBeUndefined();
  expect(packBytes(bitsOf(3))).toEqual(pack(bitsOf(3)));
});
