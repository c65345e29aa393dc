import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bitAt,
  complement,
  firstBits,
  mirrorBytes,
  pack,
  reverse,
  unpack,
  xor,
} from '../../src/math/bits.ts';
import { bitIn, differences, ones, toWords } from '../../src/math/words.ts';
import { distance, randomBits } from '../support/captures.ts';
import { checkProperty } from '../support/random.ts';

const anyBits = fc
  .tuple(fc.integer({ min: 1, max: 200 }), fc.nat())
  .map(([n, seed]) => randomBits(n, seed));

test('the first bit is the top of the first byte, and padding is zero', () => {
  const bits = pack([1, 0, 1, 1, 0, 0, 0, 0, 1, 1]);
  expect([...bits.bytes]).toEqual([0xb0, 0xc0]);
  expect([...unpack(bits, 'bipolar')]).toEqual([-1, 1, -1, -1, 1, 1, 1, 1, -1, -1]);
  expect([...firstBits(Uint8Array.of(0xff, 0xff, 0xff), 11).bytes]).toEqual([0xff, 0xe0]);
  expect([...mirrorBytes(Uint8Array.of(0x01, 0xb0))]).toEqual([0x80, 0x0d]);
});

test('packed operations agree with those on lists, padding included', () => {
  checkProperty(
    fc.property(anyBits, (values) => {
      const [bits, others] = [pack(values), randomBits(values.length, 'others')];
      expect(values.map((_, i) => bitAt(bits, i))).toEqual(values);
      expect(reverse(bits)).toEqual(pack(values.toReversed()));
      expect(complement(bits)).toEqual(pack(values.map((bit) => 1 - bit)));
      expect(xor(bits, pack(others))).toEqual(pack(values.map((bit, i) => bit ^ others[i])));
    }),
  );
});

test('words count as lists do, from any position and at any shift', () => {
  const others = randomBits(300, 'others');
  checkProperty(
    fc.property(anyBits, fc.nat(), fc.nat(), fc.nat(99), (values, from, to, shift) => {
      const [start, end] = [from, to].map((at) => at % (values.length + 1)).sort((a, b) => a - b);
      const [words, part] = [toWords(pack(values)), values.slice(start, end)];
      expect(values.map((_, i) => bitIn(words, i))).toEqual(values);
      expect(ones(words, start, end)).toBe(part.filter(Boolean).length);
      expect(differences(words, toWords(pack(others)), start, end, shift)).toBe(
        distance(part, others.slice(start + shift)),
      );
    }),
  );
});
