import fc from 'fast-check';
import { expect, test } from 'vitest';
import { identify as identifyAny } from '../../../src/index.ts';
import {
  bitsAt,
  distance,
  inverted,
  postValues,
  randomBits,
  withNoise,
  xor,
} from '../../support/captures.ts';
import { valuesOf } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';
import { anyRegister, literalLfsr } from '../../support/registers.ts';
import { succeeded, useService } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/sequences/identify';
const identify = (values) => postValues(PATH, {}, values).candidates;

test('a named PRBS comes first, at any phase and polarity, through 1% errors', () => {
  const anyOrder = fc.constantFrom(7, 9, 11, 15, 20, 23, 29, 31, 31, 31);
  checkProperty(
    fc.property(anyOrder, fc.nat(), fc.boolean(), (order, phase, isInverted) => {
      const parameters = { order, length: 500, offset: phase % (2 ** order - 1), invert: false };
      const sent = valuesOf('prbs', parameters);
      const noisy = withNoise(sent, 0.01, phase);
      const candidates = identify(isInverted ? inverted(noisy) : noisy);
      const errors = distance(sent, noisy);
      expect(candidates[0]).toMatchObject({
        family: 'prbs',
        parameters,
        inverted: isInverted,
        errors,
      });
      for (const { url } of candidates) expect(bitsAt(url)).toEqual(sent);
    }),
    10,
  );
});

test.each([
  [{ cInit: 3932177, offset: 0, length: 64 }, 0],
  [{ cInit: 2 ** 31 - 1, offset: 0, length: 1000 }, 0.1],
  [{ cInit: 162, offset: 987654321, length: 1000 }, 0.03],
])('the Gold sequence %j is recovered at an error rate of %s', (parameters, rate) => {
  const [first] = identify(withNoise(valuesOf('gold3gpp', parameters), rate, 1));
  expect(first).toMatchObject({ family: 'gold3gpp', parameters, inverted: false });
});

test('any register up to degree 64 is reproduced, through 1% errors', () => {
  checkProperty(
    fc.property(anyRegister(12, 64), fc.boolean(), ({ taps }, isInverted) => {
      const sent = literalLfsr(taps, randomBits(taps.at(-1), taps.join()), 2000);
      const device = isInverted ? inverted(sent) : sent;
      const [first] = identify(withNoise(device, 0.01, taps.join()));
      expect(first.inverted ? inverted(bitsAt(first.url)) : bitsAt(first.url)).toEqual(device);
    }),
    6,
  );
});

test('one period of a short register is enough, and it is not mistaken for its inverse', () => {
  const parameters = { polynomial: 'x^5+x^2+1', state: '10010', length: 31, offset: 0 };
  expect(identify(inverted(valuesOf('lfsr', parameters)))).toMatchObject([
    { family: 'lfsr', parameters, inverted: true, errors: 0 },
  ]);
});

test.each([
  ['ieee80216m', { idCell: 5, symbol: 2, frame: 0 }],
  ['ieee80216e', { idCell: 18, segment: 2, symbol: 7 }],
])('%s joins in with its own guesses', (family, query) => {
  const candidates = identify(valuesOf(family, { ...query, length: 400 }));
  expect(candidates).toContainEqual(
    expect.objectContaining({ family, parameters: expect.objectContaining(query) }),
  );
});

test('unrelated, lopsided and constant data get no candidate', () => {
  for (const [length, share] of [
    [2, 0.5],
    [20, 0.1],
    [40, 0.5],
    [80, 0],
    [5000, 0.5],
  ]) {
    const values = randomBits(length, length, share);
    expect(postValues(PATH, { mapping: 'binary' }, values).candidates).toEqual([]);
  }
});

test('an export is identified from its bytes', async () => {
  const options = 'length=1001&bitOrder=lsb-first';
  const bytes = await service.bytes(`/v1/sequences/prbs/export?order=23&offset=77&${options}`);
  const { body } = succeeded(await service.post(`${PATH}?${options}`, bytes));
  expect(body.candidates[0]).toMatchObject({
    parameters: { order: 23, offset: 77, length: 1001 },
    errors: 0,
  });
});

test('packed bytes are tried in both orders, and a name comes before a bare polynomial', async () => {
  const bytes = await service.bytes('/v1/sequences/pn9/export?length=256');
  const { candidates } = succeeded(await service.post(PATH, bytes)).body;
  expect(candidates[0]).toMatchObject({ family: 'pn9', faults: [], bitOrder: 'msb-first' });
  expect(candidates.at(-1)).toMatchObject({
    family: 'lfsr',
    parameters: { polynomial: 'x^9+x^4+1', state: '111111111' },
    faults: [{ name: 'bit-order', parameters: { wordBits: 8 } }],
    bitOrder: 'lsb-first',
  });
});

test('each standard is named from its start, before others that share its register', () => {
  for (const [family, query] of [
    ['dvb-baseband', {}],
    ['dab', {}],
    ['ble', { channel: 37 }],
    ['ieee80211a', { seed: 93 }],
    ['gps-ca', { prn: 7 }],
    ['ccsds', { variant: 'tm131071' }],
    ['pcie-usb3', {}],
    ['dvb-dispersal', {}],
    ['lora', {}],
    ['kasami', { degree: 8, index: 5 }],
  ]) {
    const [first] = identify(valuesOf(family, { ...query, length: 300 }));
    expect(first).toMatchObject({
      family,
      parameters: { ...query, offset: 0 },
      faults: [],
      errors: 0,
    });
  }
});

test.each([
  ['held', (bits) => bits.map((_, n) => bits[n >> 1])],
  ['inverted-lane', (bits) => bits.map((bit, n) => bit ^ (n % 16 === 0))],
  ['repeating-payload', (bits) => bits.map((bit, n) => bit ^ '11110000001100'[n % 14])],
  ['one-step-a-word', (bits) => bits.map((_, n) => bits[(n >> 2) + (n & 3)])],
  ['restarts', (bits) => bits.map((_, n) => bits[n % 48])],
])('PRBS9 with the fault %s is not offered as a longer register', (name, device) => {
  const candidates = identify(device(valuesOf('prbs', { order: 9, offset: 100, length: 600 })));
  expect(candidates[0]).toMatchObject({
    family: 'prbs',
    parameters: { order: 9, offset: 100 },
    faults: [{ name }],
    errors: 0,
  });
  for (const { parameters } of candidates) expect(parameters.state?.length ?? 9).toBe(9);
});

test("a scrambler's input and output are XORed", async () => {
  const input = randomBits(200, 'input');
  const output = xor(input, valuesOf('gold3gpp', { cInit: 99, length: 200 }));
  const { candidates } = succeeded(await service.post(PATH, { input, output })).body;
  expect(candidates[0]).toMatchObject({ family: 'gold3gpp', parameters: { cInit: 99 } });
  expect(identifyAny({ input, output }).candidates[0].family).toBe('gold3gpp');
});

test.each([
  ['thinned', (n) => 3 * n],
  ['restarts', (n) => n % 64],
])('a Gold sequence is named beneath the fault %s', (name, from) => {
  const bits = valuesOf('gold3gpp', { cInit: 3932177, length: 1200 });
  const [first] = identify(Array.from({ length: 400 }, (_, n) => bits[from(n)]));
  expect(first).toMatchObject({
    family: 'gold3gpp',
    parameters: { cInit: 3932177 },
    faults: [{ name }],
  });
});
