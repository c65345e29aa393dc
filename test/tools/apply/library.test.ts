import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sequences } from '../../../src/families/registry.ts';
import { apply, applyRaw, exportFile, pattern, plot } from '../../../src/index.ts';
import { pack } from '../../../src/math/bits.ts';
import { gatherCopy } from '../../../src/math/gather.ts';
import { range } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';

const BLOCK = 'block?rows=2&columns=3';
const upTo = (max, min = 1) => fc.integer({ min, max });

describe('what only moves values', () => {
  test.each([
    ['strings', [...'abcdef']],
    ['objects', range(6).map((id) => ({ id }))],
    ['a Buffer', Buffer.from('abcdef')],
    ['a BigInt64Array', BigInt64Array.from(range(6), (i) => 2n ** 60n + BigInt(i))],
    ['an Int16Array', Int16Array.of(-1, 2, -3, 4, -5, 6)],
    ['a part of a Float32Array', Float32Array.from(range(9)).subarray(2, 8)],
  ])('takes %s, and leaves it as it was', (_name, data) => {
    const before = [...data];
    const moved = apply(BLOCK, data);
    expect([...moved]).toEqual([0, 3, 1, 4, 2, 5].map((i) => before[i]));
    expect(moved.constructor).toBe(data.constructor);
    expect([...data]).toEqual(before);
  });

  test('keeps the payload of a NaN', () => {
    const words = Uint32Array.from(range(6), (i) => 0x7f800001 + i);
    const moved = apply(BLOCK, new Float32Array(words.buffer));
    expect(new Uint32Array(moved.buffer)).toEqual(apply(BLOCK, words));
  });

  test('gives the same through a pattern, its copies and its other conventions', () => {
    const table = pattern(BLOCK);
    const data = range(12);
    for (const subject of [table, structuredClone(table), pattern(`${BLOCK}&indexBase=1`)]) {
      expect(apply(subject, data)).toEqual([0, 3, 1, 4, 2, 5, 6, 9, 7, 10, 8, 11]);
      expect(apply(subject, apply(table, data), { direction: 'deinterleave' })).toEqual(data);
    }
    expect(apply(pattern('puncture?mask=101&inputLength=3&indexBase=1'), [7, 8, 9])).toEqual([
      7, 9,
    ]);
  });

  test('agrees with a literal gather for maps of any shape, on both sides of a tile', () => {
    const size = fc.oneof(upTo(40), upTo(3000), upTo(66_000, 65_000));
    const widths = fc.constantFrom(1, 2, 4, 8);
    checkProperty(
      fc.property(size, size, widths, upTo(3), (inputLength, length, width, blocks) => {
        const table = new Uint32Array(length).map((_, i) => (i * 7919 + 5) % inputLength);
        const bytes = new Uint8Array(blocks * inputLength * width).map((_, i) => (i * i) % 251);
        const expected = new Uint8Array(blocks * length * width).map((_, at) => {
          const i = Math.floor(at / width);
          const source = Math.floor(i / length) * inputLength + table[i % length];
          return bytes[source * width + (at % width)];
        });
        expect(Buffer.compare(gatherCopy(bytes, table, width, inputLength), expected)).toBe(0);
      }),
      40,
    );
  });
});

test('sums that a typed array cannot hold are refused, and raw ones saturate', () => {
  const map = 'lte-conv-rate-match?blockSize=1&length=5&direction=inverse';
  const soft = Int8Array.of(100, -100, 3, 100, -100);
  expect(() => apply(map, soft)).toThrow(/200.*cannot hold/);
  const { bytes, saturated } = applyRaw(map, new Uint8Array(soft.buffer));
  expect([[...new Int8Array(bytes.buffer)], saturated]).toEqual([[127, -128, 3], 2]);
  const big = Uint8Array.of(1, 0, 0, 2, 0, 3, 0, 255, 255, 255);
  const wide = applyRaw(map, big, { dataType: 'int16', byteOrder: 'big' });
  expect([...wide.bytes]).toEqual([1, 255, 0, 1, 0, 3]);
});

describe('restartEvery', () => {
  test('starts the sequence again from its offset, for bits, bytes and complex values', () => {
    checkProperty(
      fc.property(upTo(70), upTo(80), upTo(50, 0), (restartEvery, bytes, offset) => {
        const reference = `prbs?order=9&offset=${offset}`;
        const { values } = pattern(`${reference}&length=${restartEvery}`);
        const key = range(8 * bytes).map((n) => values[n % restartEvery]);
        const zeros = new Uint8Array(key.length);
        expect([...apply(reference, zeros, { restartEvery })]).toEqual(key);
        expect(applyRaw(reference, new Uint8Array(bytes), { restartEvery }).bytes).toEqual(
          pack(key).bytes,
        );
        const ones = Array(2 * key.length).fill(1);
        expect(apply(reference, ones, { restartEvery, dataType: 'complex' })).toEqual(
          key.flatMap((bit) => [1 - 2 * bit, 1 - 2 * bit]),
        );
      }),
      60,
    );
  });

  test('takes a length that is the frame or the whole, and no other', () => {
    const run = (length) =>
      apply('prbs?order=7&offset=5', Array(9).fill(0), { length, restartEvery: 3 });
    expect(run(3)).toEqual([1, 1, 0, 1, 1, 0, 1, 1, 0]);
    expect(run(9)).toEqual(run(3));
    expect(() => run(6)).toThrow(/length=6 takes 6 values/);
  });

  test.each(sequences)('$id restarts, and packs in the order that it declares', (family) => {
    const { [family.roles.length]: _length, fftSize: _size, ...query } = family.examples[0];
    const reference = `${family.id}?${new URLSearchParams(query)}`;
    const frame = apply(reference, Array(24).fill(0));
    const bytes = range(3).map((k) => frame.slice(8 * k, 8 * k + 8));
    const inOrder = bytes.map((byte) => (family.bitOrder ? byte.reverse() : byte).join(''));
    const expected = [...inOrder, ...inOrder].map((byte) => Number.parseInt(byte, 2));
    expect([...applyRaw(reference, new Uint8Array(6), { restartEvery: 24 }).bytes]).toEqual(
      expected,
    );
  });
});

test('BLE whitening is LSB first unless the caller says otherwise', () => {
  const zeros = new Uint8Array(2);
  expect([...applyRaw('ble?channel=37', zeros).bytes]).toEqual([0x8d, 0xd2]);
  expect([...applyRaw('ble?channel=37', zeros, { bitOrder: 'msb-first' }).bytes]).toEqual([
    0xb1, 0x4b,
  ]);
});

test('an own table applies, exports and plots as the family that has the same entries', () => {
  const own = { table: [1, 4, 2, 5, 3, 6] };
  const options = { indexBase: 1, direction: 'deinterleave' };
  expect(apply(own, [...'abcdef'], options)).toEqual([...'acebdf']);
  expect(exportFile(own, options)).toEqual(exportFile(BLOCK, options));
  const marks = (svg) => svg.replace(/(A table|The inverse|Inverse of)[^<"]*/g, '');
  expect(marks(plot(own, options))).toBe(marks(plot(BLOCK, options)));
  expect(() => apply(own, range(6))).toThrow(/send indexBase=1/);
});
