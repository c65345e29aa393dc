import { describe, expect, test } from 'vitest';
import { apply, pattern, verify, verifyChain } from '../../../src/index.ts';
import { range } from '../../support/patterns.ts';
import { randomBits } from '../../tools/chain/examples.ts';

const faultsOf = (verdict) => verdict.explanations[0]?.faults;
const other = (parameters) => [{ name: 'other-parameters', parameters }];

describe('a map', () => {
  const TURBO = 'lte-turbo-rate-match?blockSize=40&length=100';
  const LDPC = 'nr-ldpc-rate-match?baseGraph=2&liftingSize=4&length=120';
  const POLAR = 'nr-polar-rate-match?infoBits=20&length=100&nMax=10';
  const ramp = range(132);

  test('matches its own entries, from either base, and its own output', () => {
    const { indices } = pattern(`${TURBO}&indexBase=1`);
    expect(verify(TURBO, { table: indices }, { indexBase: 1 }).match).toBe(true);
    expect(verify(TURBO, { table: indices }).explanations[0].causes).toEqual(['one-based']);
    expect(verify(TURBO, { input: ramp, output: apply(TURBO, ramp) })).toMatchObject({
      match: true,
      warnings: [],
    });
  });

  test.each([
    [TURBO, { rv: 2 }],
    [TURBO, { fillerBits: 8 }],
    [TURBO, { inputOrder: 'interleaved' }],
    [LDPC, { bitsPerSymbol: 4 }],
    [LDPC, { bufferSize: 77 }],
    [POLAR, { channelInterleaver: true }],
    ['puncture?mask=111001&inputLength=96', { mask: '110110' }],
  ])('%s names %j, in a table and in a pair', (right, change) => {
    const device = pattern(`${right.replace(/mask=\d+&/, '')}&${new URLSearchParams(change)}`);
    const input = range(device.inputLength).map((n) => 1000 + n);
    for (const capture of [{ table: device.indices }, { input, output: apply(device, input) }]) {
      const [first] = verify(right, capture).explanations;
      expect(first.faults).toEqual(other(change));
      expect(pattern(first.url).indices).toEqual(device.indices);
    }
  });

  test('names a stuck address bit, and refuses a constant input', () => {
    const table = pattern(TURBO).indices.map((entry) => entry | 4);
    expect(faultsOf(verify(TURBO, { table }))).toEqual([
      { name: 'stuck-bit', parameters: { bit: 2, value: 1 } },
    ]);
    const ones = Array(132).fill(1);
    expect(() => verify(TURBO, { input: ones, output: ones.slice(32) })).toThrow(
      /stuck would match/,
    );
  });

  test('names a receiver that overwrites, or saturates, where it should add', () => {
    const map = pattern('lte-conv-rate-match?blockSize=40&length=300&direction=inverse');
    const input = range(300).map((n) => ((n * n * 31) % 201) - 100);
    const stored = range(120).map((position) => input[map.indices.lastIndexOf(position)]);
    expect(faultsOf(verify(map, { input, output: stored }))).toEqual([
      { name: 'not-combined', parameters: { keeps: 'last' } },
    ]);
    const clipped = apply(map, input).map((sum) => Math.max(-127, Math.min(127, sum)));
    expect(faultsOf(verify(map, { input, output: clipped }))[0].name).toBe('saturated');
  });
});

describe('a stream', () => {
  const bits = randomBits(400);
  const bytes = range(5000).map((n) => (n * n * 7 + n) % 251);
  const G3RUH = 'self-sync?standard=g3ruh';
  const DVB = 'forney?standard=dvb';

  test.each([
    [G3RUH, `${G3RUH}&direction=inverse`, [{ name: 'inverse', parameters: {} }]],
    [G3RUH, 'self-sync?polynomial=17,5,0', [{ name: 'reciprocal', parameters: {} }]],
    [G3RUH, `${G3RUH}&history=10110011100011110`, other({ history: '10110011100011110' })],
    [G3RUH, 'self-sync?standard=v34-call', other({ standard: 'v34-call' })],
    [G3RUH, 'self-sync?polynomial=17,14,3,0', other({ polynomial: 'x^17+x^14+x^3+1' })],
    [
      'self-sync?polynomial=7,4,0&history=1101000',
      'self-sync?polynomial=7,4,0&history=0001011',
      [{ name: 'state-reversed', parameters: {} }],
    ],
    ['convolutional', 'convolutional?generators=171,133', other({ generators: [171, 133] })],
    ['convolutional', 'convolutional?termination=tail', other({ termination: 'tail' })],
    [DVB, `${DVB}&direction=inverse`, [{ name: 'inverse', parameters: {} }]],
    [DVB, `${DVB}&fill=255`, other({ fill: 255 })],
    [DVB, 'forney?branches=12&delayStep=16', other({ branches: 12, delayStep: 16 })],
  ])('%s names the fault of %s', (right, device, faults) => {
    const input = right === DVB ? bytes : bits;
    const verdict = verify(right, { input, output: apply(device, input) });
    expect(faultsOf(verdict)).toEqual(faults);
    expect(verdict.explanations[0]).not.toHaveProperty('stage');
    expect(apply(verdict.explanations[0].url, input)).toEqual(apply(device, input));
  });

  const inFrames = (stream, size) =>
    range(400 / size).flatMap((k) => apply(stream, bits.slice(k * size, (k + 1) * size)));
  test.each([
    // GNU Radio's scrambler gives out its register first.
    [G3RUH, [...Array(17).fill(0), ...apply(G3RUH, bits)].slice(0, 400), 'shifted', { delay: 17 }],
    [G3RUH, inFrames(G3RUH, 80), 'restarts', { period: 80, first: 80 }],
    [G3RUH, bits, 'missing-stage', { stage: 0 }],
    [G3RUH, Array(400).fill(1), 'constant', { value: 1 }],
    [
      'convolutional',
      apply('convolutional', bits).map((bit, n) => bit ^ (n % 2)),
      'inverted-lane',
      { wordBits: 2, lane: 1 },
    ],
  ])('%s, case %#', (right, output, name, parameters) => {
    expect(faultsOf(verify(right, { input: bits, output }))).toEqual([{ name, parameters }]);
  });

  test.each([
    [{ cells: 1 }, (branch) => 17 * branch + Number(branch > 0)],
    [{ cells: -1, branch: 11 }, (branch) => 17 * branch - Number(branch === 11)],
  ])('names delay lines of another depth: %j', (parameters, depthOf) => {
    const fifos = range(12).map((branch) => Array(depthOf(branch)).fill(0));
    const output = bytes.map((byte, n) => fifos[n % 12].push(byte) && fifos[n % 12].shift());
    expect(faultsOf(verify(DVB, { input: bytes, output }))).toEqual([
      { name: 'branch-delay', parameters },
    ]);
  });

  test('names a commutator that starts on another branch', () => {
    const output = apply(DVB, [0, 0, 0, ...bytes]).slice(3);
    expect(faultsOf(verify(DVB, { input: bytes, output }))).toEqual([
      { name: 'branch-offset', parameters: { branch: 3 } },
    ]);
  });

  test('explains no noise, and warns of a capture that ends within the delay lines', () => {
    expect(verify(G3RUH, { input: bits, output: randomBits(400, 2) }).explanations).toEqual([]);
    const input = bytes.slice(0, 500);
    expect(verify(DVB, { input, output: apply(DVB, input) })).toMatchObject({
      match: true,
      warnings: [{ name: 'weak-stimulus' }],
    });
  });
});

test('an own table is verified as the family that has the same entries', () => {
  const { indices } = pattern('random?length=64&seed=3');
  const inverse = pattern('random?length=64&seed=3&direction=deinterleave').indices;
  expect(verify({ table: indices }, { table: indices }).match).toBe(true);
  expect(verify({ table: indices }, { table: inverse }).explanations[0].causes).toEqual([
    'inverse',
  ]);
  const pair = { input: range(64), output: inverse };
  expect(verify({ table: indices }, pair, { direction: 'deinterleave' }).match).toBe(true);
});

describe('a rate matcher that starts at another cell', () => {
  const CODE = 'lte-turbo-rate-match?blockSize=104&fillerBits=8&rv=2';
  const SENT = 3 * 108 - 2 * 8;
  const twice = [...pattern(`${CODE}&length=${2 * SENT}`).indices];
  const from = (by) => twice.slice((by + SENT) % SENT).slice(0, 200);

  test.each([-66, -3, 5, 100])('%i bits from k0 is not called latency', (by) => {
    const faults = [{ name: 'buffer-start', parameters: { by } }];
    expect(faultsOf(verify(`${CODE}&length=200`, { table: from(by) }))).toEqual(faults);
  });

  test('after its first turn is not called a shorter map', () => {
    const table = [...from(0).slice(0, 90), ...from(0)].slice(0, 200);
    expect(faultsOf(verify(`${CODE}&length=200`, { table })) ?? []).not.toContainEqual(
      expect.objectContaining({ name: 'other-parameters' }),
    );
  });

  test('by going back to k0 at the end of the buffer is named so', () => {
    // At rv 2 of base graph 2, k0 is 25 of the 50 columns.
    const reference =
      'nr-ldpc-rate-match?baseGraph=2&liftingSize=8&length=300&rv=2&bitsPerSymbol=1';
    expect(faultsOf(verify(reference, { table: range(300).map((n) => 200 + (n % 200)) }))).toEqual([
      { name: 'buffer-wrap', parameters: { at: 200 } },
    ]);
  });

  test('is named in NR, beneath the bit interleaver', () => {
    const table = range(400).map((n) => (12 + (n % 4) * 100 + Math.floor(n / 4)) % 400);
    const reference = 'nr-ldpc-rate-match?baseGraph=2&liftingSize=8&length=400&bitsPerSymbol=4';
    expect(faultsOf(verify(reference, { table }))).toEqual([
      { name: 'buffer-start', parameters: { by: 12 } },
    ]);
  });

  test('is named in a chain, and a fault with no name blames no other stage', () => {
    const [stages, input] = [[`${CODE}&length=200`, 'gold3gpp?cInit=77'], randomBits(324, 5)];
    const firstFor = (table) => {
      const output = apply(
        stages[1],
        table.map((entry) => input[entry]),
      );
      return verifyChain(stages, { input, output }).explanations[0];
    };
    expect(firstFor(from(40))).toMatchObject({ stage: 0, faults: [{ name: 'buffer-start' }] });
    const isLate = (n) => n >= 120;
    expect(
      firstFor(from(0).map((entry, n) => (isLate(n) ? (entry + 108) % 324 : entry)))?.faults ?? [],
    ).toEqual([]);
  });
});
