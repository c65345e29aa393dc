import { describe, expect, test } from 'vitest';
import { countOnes } from '../../../src/math/words.ts';
import { inverted } from '../../support/captures.ts';
import { valuesOf } from '../../support/patterns.ts';
import { literalLfsr } from '../../support/registers.ts';
import { expectProblem, useService } from '../../support/service.ts';

const service = useService();

const TAPS = [
  [7, 6],
  [9, 5],
  [11, 9],
  [15, 14],
  [20, 3],
  [23, 18],
  [29, 27],
  [31, 28],
];

describe.each(TAPS)('PRBS%i', (order, tap) => {
  const period = 2 ** order - 1;
  const bits = (query) => valuesOf('prbs', { order, length: 1501, ...query });

  test('it is the recurrence from all ones, inverted only if asked', () => {
    const literal = literalLfsr([order, tap], Array(order).fill(1), 1501);
    expect(bits({})).toEqual(literal);
    expect(bits({ invert: true })).toEqual(inverted(literal));
  });

  test('an offset counts modulo the period, up to 2^53-1', () => {
    const offset = Number.MAX_SAFE_INTEGER;
    expect(bits({ offset })).toEqual(bits({ offset: offset % period }));
    expect(bits({ offset: period - 1 }).slice(0, order + 2)).toEqual([
      0,
      ...Array(order).fill(1),
      0,
    ]);
  });

  test('the default is one balanced period, where that fits', async () => {
    const path = `/v1/sequences/prbs/export?order=${order}`;
    const response = await service.http.get(path).buffer();
    if (order > 23) {
      expectProblem(response, 400, { parameter: 'length', detail: /one period.*too long/ });
      return;
    }
    expect(response.headers['x-length']).toBe(String(period));
    expect(response.body.reduce((sum, byte) => sum + countOnes(byte), 0)).toBe((period + 1) / 2);
  });
});

test('the longest sequence ends as a jump to its end does, and one bit more is refused', async () => {
  const path = '/v1/sequences/prbs/export?order=31';
  const whole = await service.bytes(`${path}&length=${2 ** 24}`);
  expect(whole.subarray(-16)).toEqual(
    await service.bytes(`${path}&length=128&offset=${2 ** 24 - 128}`),
  );
  expectProblem(await service.http.get(`${path}&length=${2 ** 24 + 1}`), 400, {
    parameter: 'length',
  });
});
