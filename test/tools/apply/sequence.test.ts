import { describe, expect, test } from 'vitest';
import { range } from '../../support/patterns.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const service = useService();
// IDcell 1 starts 11111100 00000000 00001000.
const PATH = '/v1/sequences/ieee80216m/apply';
const apply = (query, data) => service.post(`${PATH}?idCell=1&${query}`, { data });
const raw = (query, bytes) => service.post(`${PATH}/raw?idCell=1&${query}`, Uint8Array.from(bytes));
const zeros = (count) => new Array(count).fill(0);

describe('apply', () => {
  test('XORs bits, and is as long as the data', async () => {
    expect(succeeded(await apply('', [1, 0, 1, 0, 1, 0, 1, 0])).body).toMatchObject({
      parameters: { idCell: 1, length: 8 },
      length: 8,
      dataType: 'bits',
      data: [0, 1, 0, 1, 0, 1, 1, 0],
    });
  });

  test('drops the padding of packed bits only if it is zero', async () => {
    const packed = (bytes) => service.post(`${PATH}?idCell=1&length=12`, Uint8Array.from(bytes));
    expect(succeeded(await packed([0xff, 0xf0])).body.data).toHaveLength(12);
    expectProblem(await packed([0xff, 0xff]), 422, { detail: /after the first 12/ });
  });

  test('multiplies real values by 1-2w', async () => {
    const { body } = await apply('dataType=real', [0.5, -2, 0, 4, 5, 6, 7, -8]);
    expect(body.data).toEqual([-0.5, 2, 0, -4, -5, -6, 7, -8]);
  });

  test('spends one bit on both parts of a complex value', async () => {
    const { body } = await apply(
      'dataType=complex',
      range(14).map((i) => i + 1),
    );
    expect(body.data).toEqual([-1, -2, -3, -4, -5, -6, -7, -8, -9, -10, -11, -12, 13, 14]);
    expect(body.length).toBe(7);
  });

  test.each([
    ['', [0, 1, -1], 'data', /data\[2\] is -1.*dataType=real/],
    ['dataType=complex', [1, 2, 3], 'data', /even number/],
    ['length=9', zeros(8), 'length', /takes 9 values, but the data has 8/],
    ['length=7', zeros(8), 'length', /takes 7 values/],
    ['fftSize=512', zeros(434), 'fftSize', /takes 433 values/],
    ['', zeros(1730), 'length', /changes with each symbol/],
  ])('refuses data that does not fit %j', async (query, data, parameter, detail) => {
    expectProblem(await apply(query, data), 422, { parameter, detail });
  });

  test('takes the largest symbol, and more when the length is explicit', async () => {
    succeeded(await apply('', zeros(1729)));
    succeeded(await apply('length=1730', zeros(1730)));
  });
});

describe('apply/raw', () => {
  test.each([
    ['', 'f3f008'],
    ['bitOrder=lsb-first', '30f010'],
  ])('XORs packed bits %s', async (query, expected) => {
    const { body, headers } = succeeded(await raw(query, [0x0f, 0xf0, 0]));
    expect([body.toString('hex'), headers['x-length']]).toEqual([expected, '24']);
  });

  test('leaves the padding after an explicit length as it is', async () => {
    const { body, headers } = await raw('length=3', [0b000_01010]);
    expect([[...body], headers['x-length']]).toEqual([[0b111_01010], '3']);
    succeeded(await raw('fftSize=512', zeros(55)));
    expectProblem(await raw('length=8', [0, 0]), 422, {
      detail: /takes 1 bytes, but the data has 2/,
    });
    expectProblem(await raw('length=17', [0, 0]), 422, { parameter: 'length' });
  });

  test('takes the largest symbol with its padding, and no bit more', async () => {
    const { body, headers } = succeeded(await raw('', zeros(217)));
    expect(headers['x-length']).toBe('1729');
    expect(body).toEqual(await service.bytes('/v1/sequences/ieee80216m/export?idCell=1'));
    expectProblem(await raw('', [...zeros(216), 0x40]), 422, { detail: /each symbol/ });
    expectProblem(await raw('', zeros(218)), 422, { detail: /each symbol/ });
  });

  test('saturates -128 where it is negated, and says so', async () => {
    const { body, headers } = await raw('dataType=int8', [-128, 127, 0, 1, -1, -128, -128, 5]);
    expect([...new Int8Array(body)]).toEqual([127, -127, 0, -1, 1, 127, -128, 5]);
    expect(headers['x-saturated']).toBe('2');
  });

  test.each([
    ['dataType=float32', '0100807f', '010080ff'],
    ['dataType=float32&byteOrder=big', '7f800001', 'ff800001'],
    ['dataType=complex64', '0000803f00000080', '000080bf00000000'],
  ])('%s changes sign bits alone', async (query, value, negated) => {
    const { body } = await raw(query, Buffer.from(value.repeat(8), 'hex'));
    expect(body.toString('hex')).toBe(negated.repeat(6) + value.repeat(2));
  });

  test.each([
    ['dataType=int8&bitOrder=msb-first', 'bitOrder', /does not apply/],
    ['dataType=int8&byteOrder=little', 'byteOrder', /does not apply/],
    ['byteOrder=big', 'byteOrder', /does not apply/],
    ['dataType=complex64', 'dataType', /Send 8 or 16 bytes/],
    ['dataType=int8&length=11', 'length', /takes 11 values/],
  ])('refuses %s', async (query, parameter, detail) => {
    expectProblem(await raw(query, zeros(12)), 422, { parameter, detail });
  });
});
