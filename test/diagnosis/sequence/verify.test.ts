import { describe, expect, test } from 'vitest';
import { pack } from '../../../src/math/bits.ts';
import { inverted, randomBits } from '../../support/captures.ts';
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

  test.each([1, 2, 7, 8, 9, 33, 63, 65, 97])(
    'a capture of %i bits gets a verdict',
    async (length) => {
      const { mismatches, explanations } = await verify(
        randomBits(length, length),
        '&mapping=binary',
      );
      expect(mismatches).toBeLessThanOrEqual(length);
      expect(explanations).toEqual([]);
    },
  );
});
