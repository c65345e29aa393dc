import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { attempt, InputError } from '../../src/schema/errors.ts';
import { choice, flag, input, integer, list, optional, real } from '../../src/schema/fields.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { parsePolynomial } from '../../src/schema/polynomial-field.ts';
import { readInput } from '../../src/schema/read.ts';
import { checkProperty } from '../support/random.ts';

const schema = input({
  idCell: optional(integer('')),
  invert: optional(flag('')),
  order: choice('Order', ['msb-first', 'lsb-first'], '', { default: 'msb-first' }),
  seeds: optional(list(integer('', { minimum: 1 }), '', { minItems: 1, maxItems: 3 })),
  cells: optional(list(input({ x: real('', { maximum: 90 }) }), '')),
});
const read = (given) => readInput(schema, given, DEFAULT_LIMITS);

test.each([
  ['1440', 1440],
  ['1440.0', 1440],
  ['1.44e3', 1440],
  ['14400E-1', 1440],
  ['1e+06', 1e6],
  ['1e 06', 1e6],
  ['0x5A0', 1440],
  ['0b101', 5],
  [' 010 ', 10],
  ['-0', 0],
  ['9007199254740991', 2 ** 53 - 1],
])('%j is the integer %i', (text, value) => {
  expect(read({ idCell: text }).idCell).toBe(value);
});

test.each([
  '',
  ' ',
  '1.5',
  '1.0000000000000001',
  '1e-400',
  'Infinity',
  'NaN',
  '9007199254740992',
  '1e999',
  '0x20000000000000',
  '1 000',
  '1,000',
  '12abc',
  '.',
  '0o17',
  '٣',
  true,
  {},
  [],
])('%j is no integer', (idCell) => {
  expect(() => read({ idCell })).toThrow(/^idCell must be a whole number/);
});

test('names, words and booleans are read however they are cased', () => {
  expect(read({ IDcell: '3', INVERT: 'True', order: 'LSB_First' })).toEqual({
    idCell: 3,
    invert: true,
    order: 'lsb-first',
  });
  expect(read({ id_cell: ['16', '0x10'], invert: '0' })).toEqual({
    idCell: 16,
    invert: false,
    order: 'msb-first',
  });
  expect(() => read({ invert: 'maybe' })).toThrow(/true or false/);
});

test('a list has commas or repeats, and its faults are named by position', () => {
  expect(read({ seeds: ['1, 2', '3'] }).seeds).toEqual([1, 2, 3]);
  expect(read({ seeds: '[1, 2]' }).seeds).toEqual([1, 2]);
  expect(() => read({ seeds: '1e300' })).toThrow(/up to 2\^53-1/);
  expect(() => read({ seeds: '1,2,3,4' })).toThrow(/list of 1 to 3.*list of 4/);
  expect(() => read({ seeds: '1,,3' })).toThrow(/^seeds\[1\] .* blank/);
  expect(() => read({ seeds: '1,0' })).toThrow(
    /^seeds\[1\] must be a whole number from 1, but it is 0/,
  );
  expect(() => read({ cells: [{ x: 1 }, { x: 91 }] })).toThrow(
    /^cells\[1\]\.x must be a number up to 90/,
  );
  expect(() => read({ cells: [{}] })).toThrow(/^cells\[0\]\.x is missing/);
});

test('null stands for a field that is left out, and a lone object for a list of one', () => {
  expect(read({ idCell: null, order: null, cells: { X: '2.5' } })).toEqual({
    order: 'msb-first',
    cells: [{ x: 2.5 }],
  });
});

test('whatever is sent is read or refused as an input error', () => {
  const names = fc.oneof(
    fc.constantFrom(...Object.keys(schema.properties), 'constructor'),
    fc.string(),
  );
  checkProperty(
    fc.property(fc.dictionary(names, fc.jsonValue(), { maxKeys: 2 }), (given) => {
      try {
        expect(read(given)).toHaveProperty('order');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    1000,
  );
});

describe('polynomials', () => {
  test.each([
    'x^15+x^14+1',
    'X^15 x^14 1',
    '1 + x^14 + x^15',
    'x^15+x^14+x^0',
    '0xC001',
    '0b1100000000000001',
    '15, 14, 0',
  ])('%j is read', (spelling) => {
    expect(parsePolynomial(spelling)).toBe(0xc001n);
  });

  test.each([
    ['1101', /ambiguous/],
    ['15,14', /lacks the constant term/],
    ['x^3+x^3+1', /twice/],
    ['x^65+x+1', /above 64/],
    ['x^999999999999+x^99+1', /above 64/],
    ['x^3+y+1', /cannot be read/],
    ['x^3++1', /cannot be read/],
    ['0x1', /no term in x/],
  ])('%j is refused', (spelling, reason) => {
    expect(() => parsePolynomial(spelling)).toThrow(reason);
  });
});

test('a polynomial without its constant term is offered with it, unless it is a number', () => {
  const choicesFor = (spelling) => attempt(() => parsePolynomial(spelling)).choices;
  expect(choicesFor('x^4+x')).toEqual(['polynomial=x%5E4%2Bx%2B1']);
  expect(choicesFor('0x12')).toBeUndefined();
});
