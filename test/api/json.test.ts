import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeJson } from '../../src/api/json.ts';
import { bytesPerIndex, decimalSize, decimals } from '../../src/formats/write/digits.ts';
import { range } from '../support/patterns.ts';
import { checkProperty } from '../support/random.ts';

const POWERS = range(10).flatMap((power) => [10 ** power - 1, 10 ** power, 10 ** power + 1]);

const unsigned = fc
  .array(fc.oneof(fc.constantFrom(...POWERS), fc.nat(20_000), fc.nat(2 ** 32 - 1)))
  .map((values) => Uint32Array.from(values));
const reals = fc.float64Array({ noNaN: true, noDefaultInfinity: true });
const typed = fc.oneof(unsigned, fc.int8Array(), reals);

function stringify(fields) {
  return JSON.stringify(fields, (_key, value) => (ArrayBuffer.isView(value) ? [...value] : value));
}

test('decimals are what String gives', () => {
  checkProperty(
    fc.property(fc.oneof(unsigned, fc.int8Array()), (values) => {
      const expected = [...values].map((value) => `${value}\n`).join('');
      expect(String(Buffer.from(decimals(values, '\n')))).toBe(expected);
      expect(decimalSize(values)).toBe(expected.length);
    }),
    500,
  );
});

test('every index to 120,000, and every int8, is written right', () => {
  for (const values of [Uint32Array.from(range(120_000)), Int8Array.from(range(256))]) {
    expect(String(Buffer.from(decimals(values, ','))) === `${values.join()},`).toBe(true);
  }
});

test('bytesPerIndex covers a table counted from one', () => {
  expect([9, 10, 1000].map(bytesPerIndex)).toEqual([2, 3, 5]);
});

test('encodeJson gives the bytes of JSON.stringify', () => {
  const value = fc.oneof(
    typed,
    fc.array(typed),
    fc.jsonValue({ stringUnit: 'binary' }),
    fc.constant(undefined),
  );
  checkProperty(
    fc.property(fc.dictionary(fc.string({ unit: 'binary' }), value), (fields) => {
      expect(String(encodeJson(fields))).toBe(stringify(fields));
    }),
    500,
  );
});

test.each([65_535, 65_536, 65_537, 131_073])('%i reals are joined without a seam', (length) => {
  const fields = { data: Float64Array.from({ length }, (_, index) => index / 4), after: true };
  expect(String(encodeJson(fields)) === stringify(fields)).toBe(true);
});
