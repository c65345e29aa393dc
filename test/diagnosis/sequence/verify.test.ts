import { describe, expect, test } from 'vitest';
import { pack } from '../../../src/math/bits.ts';
import { inverted, randomBits, xor } from '../../support/captures.ts';
import { valuesOf } from '../../support/patterns.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/sequences/prbs/verify?order=7';
const PRBS7 = valuesOf('prbs', { order: 7 });

const verify = async (values, query = '') =>
  succeeded(await service.post(PATH + query, values)).body;

describe('the verdict', () => {
  test('a match has nothing to explain', async () => {
    expect(await verify({ values: PRBS7 })).toEqual({
      family: 'prbs',
      parameters: { order: 7, length: 127, offset: 0, invert: false },
      derived: { polynomial: 'x^7+x^6+1', period: 127 },
      match: true,
      mismatches: 0,
      bitErrorRate: 0,
      firstMismatch: null,
      mapping: 'binary',
      zeroSoftValues: 0,
      explanations: [],
      profile: null,
      warnings: [],
      read: { format: 'json', count: 127, ignored: [] },
    });
  });

  test('soft values are decided by their sign, and shown as they came', async () => {
    const soft = PRBS7.map((bit, i) => (1 - 2 * bit) * (1 + (i % 5)) * 0.3);
    expect(await verify(soft.with(2, 0.25).with(7, 0))).toMatchObject({
      match: false,
      mismatches: 1,
      bitErrorRate: 1 / 127,
      firstMismatch: { index: 2, expected: -1, actual: 0.25 },
      mapping: 'bipolar',
      zeroSoftValues: 1,
      explanations: [{ causes: [], mismatches: 1, detail: expect.stringMatching(/right.*noise/) }],
    });
  });

  test('missing and surplus bits are mismatches, but no bit errors', async () => {
    expect(await verify(PRBS7, '&length=130')).toMatchObject({
      mismatches: 3,
      bitErrorRate: 0,
      firstMismatch: { index: 127, expected: 1, actual: null },
      explanations: [{ causes: ['truncated'], mismatches: 0 }],
    });
    expect(await verify(PRBS7, '&length=126')).toMatchObject({
      mismatches: 1,
      firstMismatch: { index: 126, expected: null, actual: 0 },
      explanations: [{ causes: ['other-parameters'], url: expect.stringContaining('length=127') }],
    });
  });
});

describe('the mapping', () => {
  test('all ones could be either, so the caller must say', async () => {
    const ones = Array(7).fill(1);
    expectProblem(await service.post(PATH, ones), 422, {
      parameter: 'mapping',
      detail: /Every value is 1/,
    });
    expect((await verify(ones, '&mapping=binary')).mismatches).toBe(0);
    expect((await verify(ones, '&mapping=bipolar')).mismatches).toBe(7);
  });

  test.each([
    ['', [0.9, 0.1, 0.8], /values\[0\] is 0.9.*no value is negative/],

    ['&mapping=binary', [1, 0, -1], /values\[2\] is -1.*mapping=bipolar/],
    ['&mapping=bipolar', Uint8Array.of(0xfe), /Packed bits are binary/],
  ])('%s refuses %j', async (query, values, detail) => {
    expectProblem(await service.post(PATH + query, values), 422, { parameter: 'mapping', detail });
  });
});

describe('raw bytes', () => {
  const { bytes } = pack(PRBS7);

  test('padding is left out when the length is given, and pointed out when it is not', async () => {
    expect((await verify(bytes, '&length=127')).match).toBe(true);
    expect(await verify(bytes)).toMatchObject({
      mismatches: 1,
      explanations: [{ causes: ['truncated'], detail: expect.stringMatching(/padding/) }],
    });
  });

  test('the URL of the other bit order gives the very bytes that were posted', async () => {
    for (const [written, read] of [
      ['lsb-first', 'msb-first'],
      ['msb-first', 'lsb-first'],
    ]) {
      const posted = await service.bytes(`/v1/sequences/prbs/export?order=7&bitOrder=${written}`);
      const [first] = (await verify(posted, `&length=127&bitOrder=${read}`)).explanations;
      expect(first).toMatchObject({ causes: ['bit-order'], mismatches: 0 });
      expect(await service.bytes(first.url)).toEqual(posted);
    }
  });

  test('int8 soft values', async () => {
    const soft = Uint8Array.from(inverted(PRBS7), (bit) => (bit ? -90 : 90));
    expect((await verify(soft, '&elementBits=8')).explanations[0].causes).toEqual(['inverted']);
  });
});

describe('limits', () => {
  test('the longest capture is followed to a slip near its end, and a longer one is refused', async () => {
    const path = '/v1/sequences/prbs/export?order=7';
    const before = await service.bytes(`${path}&offset=5&length=${2 ** 24 - 4096}`);
    const after = await service.bytes(`${path}&offset=${5 + 2 ** 24 - 4095}&length=4096`);
    const capture = Buffer.concat([before, after]);
    const { explanations } = await verify(capture);
    expect(explanations).toMatchObject([{ causes: ['shifted', 'slip'], mismatches: 0 }]);
    expect(explanations[0].detail).toMatch(/5 bits further.*1 bit dropped at bit 167731/);

    const tooLong = await service.post(PATH, Buffer.concat([capture, Buffer.of(0)]));
    expect([tooLong.status, tooLong.body.detail]).toEqual([
      expect.toBeOneOf([413, 422]),
      expect.stringContaining('16777216'),
    ]);
  });

  test('a sequence that changes with each symbol takes one symbol, unless length says more', async () => {
    const path = '/v1/sequences/ieee80216e/verify?idCell=1&segment=0';
    const bits = (length) => valuesOf('ieee80216e', { idCell: 1, segment: 0, length });
    expect((await service.post(path, bits(1729))).body.match).toBe(true);
    expectProblem(await service.post(path, bits(1730)), 422, { parameter: 'length' });
    expect((await service.post(`${path}&length=1730`, bits(1730))).body.match).toBe(true);
  });

  test.each([1, 2, 7, 8, 9, 33, 65])('a capture of %i bits gets a verdict', async (length) => {
    const { mismatches, explanations } = await verify(
      randomBits(length, length),
      '&mapping=binary',
    );
    expect(mismatches).toBeLessThanOrEqual(length);
    expect(explanations).toEqual([]);
  });
});

describe('the profile and the warnings', () => {
  test('lanes are counted in the word that the errors favour', async () => {
    const bits = valuesOf('prbs', { order: 7, length: 600 });
    const { profile } = await verify(bits.map((bit, n) => bit ^ (n % 10 === 3 && n % 70 !== 3)));
    expect(profile).toMatchObject({
      first: 13,
      last: 593,
      runs: 51,
      byLane: [0, 0, 0, 51, 0, 0, 0, 0, 0, 0],
    });
  });

  test('a capture that is too short says how many bits are needed', async () => {
    expect(await verify([...'0110110000011001'].map(Number))).toMatchObject({
      explanations: [],
      warnings: [{ name: 'too-short', detail: expect.stringContaining('at least 64 bits') }],
    });
  });

  test('an x is a mismatch at its place, even where a 0 belongs', async () => {
    const text = PRBS7.with(7, 'x').with(8, 'z').join('\n');
    const { body } = succeeded(await service.http.post(PATH).type('text').send(text));
    expect(body).toMatchObject({
      match: false,
      mismatches: 2,
      firstMismatch: { index: 7, expected: 0, actual: null, line: 8 },
      explanations: [
        {
          faults: [],
          mismatches: 2,
          detail: expect.stringMatching(/right, but 2 values are x or z/),
        },
      ],
    });
  });

  test('a long run of ones is constant in either mapping, and the one taken is stated', async () => {
    expect(await verify(Array(100).fill(1))).toMatchObject({
      explanations: [{ faults: [{ name: 'constant', parameters: { value: 1 } }] }],
      warnings: [{ name: 'mapping-assumed' }],
    });
  });
});

describe('frames', () => {
  const frame = PRBS7.slice(0, 50);

  test('each is checked, and a last one that is short lacks bits', async () => {
    const values = [...frame, ...frame.with(9, 1), ...frame.slice(0, 40)];
    expect(await verify(values, '&length=50&repeat=true')).toMatchObject({
      mismatches: 11,
      frames: [
        { match: true, mismatches: 0 },
        { match: false, mismatches: 1 },
        { match: false, mismatches: 10 },
      ],
    });
  });

  test("a frame is the pattern's own length by default, and padding is no frame", async () => {
    const { match, frames } = await verify(
      pack([...PRBS7, ...PRBS7, ...PRBS7]).bytes,
      '&repeat=true',
    );
    expect([match, frames.length]).toEqual([true, 3]);
    const path = '/v1/sequences/gold3gpp/verify?cInit=1&repeat=true';
    expectProblem(await service.post(path, frame), 400, { parameter: 'length' });
  });

  test('without repeat, further frames are mismatches, and the option is named', async () => {
    expect(await verify([...frame, ...frame, ...frame], '&length=50')).toMatchObject({
      mismatches: 100,
      explanations: [
        { faults: [{ name: 'restarts' }], detail: expect.stringContaining('repeat=true') },
      ],
    });
  });
});

test("a scrambler's input and output are posted together", async () => {
  const input = randomBits(127, 'input');
  expect((await verify({ input, output: xor(input, PRBS7) })).match).toBe(true);
});

test("packed bytes are read in their family's order", async () => {
  const bytes = await service.bytes('/v1/sequences/ble/export?channel=37&length=128');
  expect([...bytes.subarray(0, 2)]).toEqual([0x8d, 0xd2]);
  expect((await service.post('/v1/sequences/ble/verify?channel=37', bytes)).body.match).toBe(true);
});
