import { describe, expect, test } from 'vitest';
import { LANES, Workspace } from '../../src/simulation/kernels/kernels.ts';
import { bitsPerSymbol, MODULATIONS, modemOf } from '../../src/simulation/modems.ts';
import { range } from '../support/patterns.ts';
import { shuffled } from '../support/random.ts';
import * as literal from './literal.ts';

const space = new Workspace();
const { kernels } = space;
const lanes = range(LANES);

/** An array of vectors, from one list of values for each lane. */
function put(lists) {
  const count = lists[0].length;
  const address = space.vectors(count);
  space.floats(address, count).set(range(count).flatMap((i) => lists.map((list) => list[i])));
  return address;
}
const putBits = (lists) => put(lists.map((bits) => bits.map((bit) => (bit ? -0 : 0))));
const byLane = (values) => lanes.map((lane) => [...values].filter((_, i) => i % LANES === lane));
const take = (address, count) => byLane(space.floats(address, count));
const takeBits = (address, count) => byLane(space.words(address, count).map((word) => word >>> 31));
const planar = (points) => [0, 1].flatMap((part) => points.map((point) => point[part]));

/** Seeds the lanes, and gives the literal generators of the same frames. */
function seeded(seed, firstFrame = 0) {
  for (const lane of lanes) kernels.seedLane(lane, seed, firstFrame + lane);
  return lanes.map((lane) => literal.frameRandom(seed, firstFrame + lane));
}

function expectClose(actual, expected, tolerance) {
  const [ours, theirs] = [actual.flat(), expected.flat()];
  expect(ours).toHaveLength(theirs.length);
  const errors = theirs.map((value, i) => Math.abs(ours[i] - value) / Math.max(1, Math.abs(value)));
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

/** Soft values of a codeword in noise: their mean is `mean`, and their variance twice that. */
function noisy(coded, mean, random) {
  const noise = random.normals(coded.length);
  return coded.map((bit, i) => Math.fround((1 - 2 * bit) * mean + Math.sqrt(2 * mean) * noise[i]));
}

describe('random values', () => {
  test('the literal generator gives the reference outputs of xoshiro128++', () => {
    // From the state 1, 2, 3, 4, as the authors' C code does (listed in the crate rand_xoshiro).
    const next = literal.xoshiro([1, 2, 3, 4]);
    expect(range(5).map(next)).toEqual([641, 1573767, 3222811527, 3517856514, 836907274]);
  });

  test.each([
    [0, 0],
    [1, 2 ** 32 - 2],
    [2 ** 32 - 1, 2 ** 53 - 5],
  ])('seed %d from frame %d gives the literal words, bits and normals', (seed, frame) => {
    const [words, bits, normals] = [10, 70, 2002].map((count) => space.vectors(count));
    const randoms = seeded(seed, frame);
    kernels.randomWords(10, words);
    kernels.randomBits(70, bits);
    kernels.randomNormals(2001, normals);
    expect(byLane(space.words(words, 10))).toEqual(randoms.map(({ word }) => range(10).map(word)));
    expect(takeBits(bits, 70)).toEqual(randoms.map((random) => random.bits(70)));
    expectClose(
      take(normals, 2001),
      randoms.map((random) => random.normals(2001)),
      1e-5,
    );
  });

  test('the noise has the tails of a normal distribution', () => {
    const [count, rounds] = [25_000, 100];
    const normals = space.vectors(count);
    // P(|x| > 1), P(|x| > 2), and so on.
    const tails = [0.3173105, 0.04550026, 0.002699796, 6.334248e-5];
    const between = new Uint32Array(8);
    for (let round = 0; round < rounds; round++) {
      for (const lane of lanes) kernels.seedLane(lane, 1, LANES * round + lane);
      kernels.randomNormals(count, normals);
      const values = space.floats(normals, count);
      for (let i = 0; i < values.length; i++) between[Math.floor(Math.abs(values[i]))]++;
    }
    for (const [i, tail] of tails.entries()) {
      const expected = tail * LANES * count * rounds;
      const seen = between.slice(i + 1).reduce((a, b) => a + b);
      expect(Math.abs(seen - expected)).toBeLessThan(4 * Math.sqrt(expected));
    }
  });
});

describe('the convolutional code', () => {
  test('encodes the SIGNAL field of the example in IEEE 802.11a, Annex G', () => {
    const bits = [...'101100010011000000'].map(Number);
    const coded = space.vectors(48);
    kernels.encodeConvolutional(putBits(lanes.map(() => bits)), bits.length, coded);
    const published = '110100011010000100000010001111100111000000000000';
    expect(takeBits(coded, 48)[3].join('')).toBe(published);
    expect(literal.encodeConvolutional(bits).join('')).toBe(published);
  });

  // A mean of 1 leaves many errors. At 1000 every value is at the limit, and a third are made wrong.
  test.each([
    [1, 1],
    [11, 1],
    [300, 1],
    [300, 3],
    [300, 1000],
  ])('Viterbi takes the literal path through %d bits with soft values near %d', (count, mean) => {
    const soft = [...seeded(count), ...seeded(count, LANES)].map((random, lane) =>
      noisy(literal.encodeConvolutional(random.bits(count)), mean, random).map((value) =>
        mean === 1000 && lane > 0 && random.word() % 3 === 0 ? -value : value,
      ),
    );
    const [room, low, high] = [4 * (count + 6), count, count].map((size) => space.vectors(size));
    kernels.viterbi(put(soft.slice(0, LANES)), put(soft.slice(LANES)), count, room, low, high);
    expect([...takeBits(low, count), ...takeBits(high, count)]).toEqual(
      soft.map((values) => literal.viterbi(literal.quantised(values))),
    );
  });

  test('BCJR gives the literal soft values', () => {
    const [count, coded] = [60, 132];
    const soft = seeded(2).map((random) =>
      noisy(literal.encodeConvolutional(random.bits(count)), 1.5, random),
    );
    const [room, extrinsic, bits] = [32 * coded, coded, count].map((size) => space.vectors(size));
    kernels.bcjr(put(soft), count, room, extrinsic, bits);
    const expected = soft.map((values) => literal.bcjr(literal.K7, values));
    expectClose(
      take(bits, count),
      expected.map(({ inputs }) => inputs.slice(0, count)),
      1e-4,
    );
    expectClose(
      take(extrinsic, coded),
      expected.map((result, lane) => result.coded.map((value, i) => value - soft[lane][i])),
      1e-4,
    );
  });
});

test('the turbo encoder and decoder give the literal bits and soft values', () => {
  const count = 45;
  const table = shuffled(range(count), 'turbo');
  const indices = space.indices(Uint32Array.from(table));
  const randoms = seeded(3);
  const data = randoms.map((random) => random.bits(count));
  const sizes = [3 * count + 12, 11 * (count + 3), count];
  const [coded, room, bits] = sizes.map((size) => space.vectors(size));
  kernels.encodeTurbo(putBits(data), indices, count, coded);
  const codewords = data.map((each) => literal.encodeTurbo(each, table));
  expect(takeBits(coded, sizes[0])).toEqual(codewords);

  const soft = codewords.map((codeword, lane) => noisy(codeword, 0.5 * (lane + 1), randoms[lane]));
  kernels.decodeTurbo(put(soft), indices, count, room, bits);
  expectClose(
    take(bits, count),
    soft.map((values) => literal.decodeTurbo(values, table)),
    1e-3,
  );
});

test.each(MODULATIONS)('%s is mapped and demapped as its constellation says', (modulation) => {
  const [count, n0] = [64, 0.3];
  const size = count * bitsPerSymbol(modulation);
  const modem = modemOf(kernels, modulation, count);
  const randoms = seeded(4);
  const bits = randoms.map((random) => random.bits(size));
  const [gains, received] = [0, 1].map(() =>
    randoms.map((random) => range(count).map(() => random.normals(2))),
  );
  const sizes = [2 * count, 2 * count, count, size];
  const [symbols, faded, powers, soft] = sizes.map((each) => space.vectors(each));
  const [gainsAt, receivedAt] = [gains, received].map((points) => put(points.map(planar)));

  modem.map(putBits(bits), symbols);
  kernels.multiply(symbols, gainsAt, count, faded);
  const products = bits.map((each, lane) =>
    literal.modulate(modulation, each).map((point, k) => literal.times(point, gains[lane][k])),
  );
  expectClose(take(faded, 2 * count), products.map(planar), 1e-6);

  kernels.matchedFilter(receivedAt, gainsAt, count, powers);
  modem.demap(receivedAt, powers, n0, soft);
  const expected = lanes.map((lane) => literal.demap(modulation, received[lane], gains[lane], n0));
  expectClose(take(soft, size), expected, 1e-5);
});

test('joint detection gives the literal soft values', () => {
  const randoms = seeded(5);
  const received = randoms.map((random) => random.normals(100));
  const priors = randoms.map((random, lane) => random.normals(100).map((x) => x * 10 ** lane));
  const soft = space.vectors(100);
  kernels.detect(put(received), put(priors), 100, 0.7, 1.1, 0.4, soft);
  const expected = lanes.map((lane) => literal.detect(received[lane], priors[lane], 0.7, 1.1, 0.4));
  expectClose(take(soft, 100), expected, 1e-5);
});

test.each([
  { channel: 'burst', width: 1 },
  { channel: 'burst', width: 49 },
  { channel: 'burst', width: 50 },
  { channel: 'fading', width: 1 },
  { channel: 'fading', width: 12 },
  { channel: 'echo', period: 7.5, echoLevel: -3 },
  { channel: 'echo', period: 1, echoLevel: 6 },
])('the gains of %o are the literal ones', (settings) => {
  const { channel, width, period, echoLevel } = settings;
  const [room, gains] = [space.vectors(100), space.vectors(100)];
  const randoms = seeded(6);
  if (channel === 'burst') kernels.burstGains(50, width, gains);
  if (channel === 'fading') kernels.fadingGains(50, width, room, gains);
  if (channel === 'echo') kernels.echoGains(50, period, 10 ** (echoLevel / 20), gains);
  const expected = randoms.map((random) => planar(literal.gainsOf(settings, 50, random)));
  expectClose(take(gains, 100), expected, 1e-5);
});
