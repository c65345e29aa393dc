import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pack, unpack } from '../../../src/math/bits.ts';
import { gatherBits, gatherElements } from '../../../src/math/gather.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty, seededRandom, shuffled } from '../../support/random.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const service = useService();
// The table is 0 1 3 4 6 2 5.
const SEVEN = 'length=7&seed=1&polynomial=0b1101';
const apply = (query, body) => service.post(`/v1/interleavers/cssi/apply?${query}`, body);
const raw = (query, bytes) =>
  service.post(`/v1/interleavers/cssi/apply/raw?${query}`, Uint8Array.from(bytes));

function literally(elements, table) {
  return elements.map((_, i) => elements[i - (i % table.length) + table[i % table.length]]);
}

function randomBytes(count, seed) {
  const random = seededRandom(seed);
  return Buffer.from(range(count).map(() => 256 * random()));
}

describe('the kernels agree with a literal gather', () => {
  const sizes = [fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 5 }), fc.nat()];

  test('on elements of each width, wherever their bytes start', () => {
    const widths = fc.constantFrom(1, 2, 4, 8, 16);
    checkProperty(
      fc.property(...sizes, widths, fc.nat(3), (length, blocks, seed, width, offset) => {
        const table = Uint32Array.from(shuffled(range(length), seed));
        const bytes = randomBytes(offset + length * blocks * width, seed).subarray(offset);
        const elements = range(length * blocks).map((i) => [
          ...bytes.subarray(i * width, (i + 1) * width),
        ]);
        expect([...gatherElements(bytes, table, width)]).toEqual(literally(elements, table).flat());
      }),
    );
  });

  test.each([
    [1001, 35, 4],
    [16_384, 2, 4],
    [16_385, 2, 4],
    [16_387, 1, 4],
    [4096, 3, 16],
    [4097, 2, 16],
  ])('on blocks of %i, %i of them, around the size of a tile', (length, blocks, width) => {
    const table = Uint32Array.from(shuffled(range(length), 1));
    const words = width / 4;
    const data = Int32Array.from(range(length * blocks * words));
    const expected = literally(range(length * blocks), table).flatMap((element) =>
      range(words).map((word) => element * words + word),
    );
    const moved = gatherElements(new Uint8Array(data.buffer), table, width);
    expect(new Int32Array(moved.buffer).join() === expected.join()).toBe(true);
  });

  test('on packed bits', () => {
    checkProperty(
      fc.property(...sizes, (length, blocks, seed) => {
        const table = Uint32Array.from(shuffled(range(length), seed));
        const bits = [...randomBytes(length * blocks, seed)].map((byte) => byte & 1);
        expect([...unpack(gatherBits(pack(bits), table))]).toEqual(literally(bits, table));
      }),
    );
  });
});

describe('apply', () => {
  const data = [10, 11, 12, 13, 14, 15, 16, -0.5, 1e-7, 2.25, 3, 4e30, 5, 0.1];
  const moved = [10, 11, 13, 14, 16, 12, 15, -0.5, 1e-7, 3, 4e30, 0.1, 2.25, 5];

  test('gathers each block, and says what it did', async () => {
    expect(succeeded(await apply(SEVEN, { data })).body).toMatchObject({
      family: 'cssi',
      parameters: { length: 7, seed: 1 },
      length: 7,
      blocks: 2,
      direction: 'interleave',
      data: moved,
    });
  });

  test('deinterleaves', async () => {
    const response = await apply(`${SEVEN}&direction=deinterleave`, { data: moved });
    expect(response.body.data).toEqual(data);
  });

  test.each([
    [6, /Send 7 values/],
    [8, /Send 7 or 14 values/],
  ])('refuses %i values with the sizes that fit', async (count, detail) => {
    expectProblem(await apply(SEVEN, { data: range(count) }), 422, { parameter: 'data', detail });
  });

  test('never infers the length', async () => {
    expectProblem(await apply('seed=1', { data: range(7) }), 400, { parameter: 'length' });
  });
});

describe('apply/raw', () => {
  test('moves bytes by default', async () => {
    const { body, headers } = succeeded(await raw(SEVEN, Buffer.from('abcdefgABCDEFG')));
    expect(String(body)).toBe('abdegcfABDEGCF');
    expect(headers).toMatchObject({ 'x-length': '14', 'x-blocks': '2' });
  });

  test.each([
    [32, '0100807f'],
    [64, '010000000000f07f'],
    [128, '010000000000f07f020000000000f0ff'],
  ])('keeps a signalling NaN of %i bits', async (bits, nan) => {
    const zero = '0'.repeat(nan.length);
    const block = (position) =>
      range(7)
        .map((i) => (i === position ? nan : zero))
        .join('');
    const { body } = await raw(`${SEVEN}&elementBits=${bits}`, Buffer.from(block(2), 'hex'));
    expect(body.toString('hex')).toBe(block(5));
  });

  test.each([
    ['msb-first', [0b0010000_0, 0b000001_00], [0b0000010_0, 0b000100_00]],
    ['lsb-first', [0b0_0000100, 0b00_100000], [0b0_0100000, 0b00_001000]],
  ])('packs blocks of 7 bits with no gap, %s', async (order, sent, expected) => {
    const { body, headers } = await raw(`${SEVEN}&elementBits=1&bitOrder=${order}`, sent);
    expect([...body]).toEqual(expected);
    expect(headers).toMatchObject({ 'x-length': '14', 'x-blocks': '2' });
  });

  test('refuses bits after the last block that are no padding', async () => {
    expectProblem(await raw(`${SEVEN}&elementBits=1`, [0, 1]), 422, { detail: /14 or 21 bits/ });
  });

  test.each([
    ['length=60&seed=1&elementBits=1', 16, /Send 15 or 23 bytes. Only the last block/],
    ['length=60&seed=1&elementBits=1', 7, /Send 8 bytes/],
    [`${SEVEN}&elementBits=32`, 29, /Send 28 or 56 bytes/],
    [SEVEN, 8, /Send 7 or 14 bytes/],
  ])('%s refuses %i bytes', async (query, size, detail) => {
    expectProblem(await raw(query, new Uint8Array(size)), 422, { detail });
  });

  test('refuses an empty body, and a bit order for whole bytes', async () => {
    expectProblem(await raw(SEVEN, []), 400, { detail: /empty/ });
    expectProblem(await raw(`${SEVEN}&bitOrder=msb-first`, range(7)), 422, {
      parameter: 'bitOrder',
    });
  });

  test('a body large enough for a worker goes there and back', async () => {
    const query = 'length=1000&seed=7&elementBits=16';
    const sent = randomBytes(200_000, 1);
    const { body } = succeeded(await raw(query, sent));
    const words = (bytes) => Array.from(new Uint16Array(Uint8Array.from(bytes).buffer));
    expect(words(body)).toEqual(
      literally(words(sent), valuesOf('cssi', { length: 1000, seed: 7 })),
    );
    expect((await raw(`${query}&direction=deinterleave`, body)).body.equals(sent)).toBe(true);
  });
});
