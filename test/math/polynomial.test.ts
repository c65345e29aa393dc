import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  degree,
  exponents,
  formatPolynomial,
  fromExponents,
  isPrimitive,
  multiply,
  powerOfX,
  reciprocal,
} from '../../src/math/polynomial.ts';
import { range } from '../support/patterns.ts';
import { checkProperty } from '../support/random.ts';
import { anyRegister } from '../support/registers.ts';

function timesX(value, modulus) {
  const shifted = value << 1n;
  return (shifted ^ modulus) < shifted ? shifted ^ modulus : shifted;
}

function orderOfX(modulus) {
  let order = 1;
  for (let power = timesX(1n, modulus); power !== 1n; power = timesX(power, modulus)) order++;
  return order;
}

test('terms, spelling, reciprocal and product', () => {
  expect([degree(0xc001n), exponents(0xc001n)]).toEqual([15, [15, 14, 0]]);
  expect(formatPolynomial(reciprocal(0xc001n))).toBe('x^15+x+1');
  expect(multiply(0b1011n, 0b1101n)).toBe(0b1111111n);
});

test('a power of x is what repeated shifting gives', () => {
  checkProperty(
    fc.property(anyRegister(), fc.nat(500), ({ polynomial }, exponent) => {
      const literal = range(exponent).reduce((power) => timesX(power, polynomial), 1n);
      expect(powerOfX(BigInt(exponent), polynomial)).toBe(literal);
    }),
  );
});

test('up to degree 10, primitive means that x has the full order', () => {
  const counts = range(9).map((i) => {
    const m = i + 2;
    const all = range(2 ** (m - 1)).map((inner) => BigInt(2 ** m + 2 * inner + 1));
    expect(all.filter(isPrimitive)).toEqual(all.filter((each) => orderOfX(each) === 2 ** m - 1));
    return all.filter(isPrimitive).length;
  });
  // phi(2^m-1)/m
  expect(counts).toEqual([1, 2, 2, 6, 6, 18, 16, 48, 60]);
});

test.each([
  [[31, 28, 0], true],
  [[32, 22, 2, 1, 0], true],
  [[47, 42, 0], true],
  [[58, 39, 0], true],
  [[60, 59, 0], true],
  [[63, 62, 0], true],
  [[64, 63, 61, 60, 0], true],
  // No trinomial whose degree is a multiple of 8 is irreducible.
  [[64, 1, 0], false],
  // The square of a primitive one.
  [[62, 56, 0], false],
  // Irreducible, but x has the order 81, and then 61.
  [[54, 27, 0], false],
  [range(61), false],
])('the terms %j are primitive: %s', (terms, expected) => {
  expect(isPrimitive(fromExponents(terms))).toBe(expected);
  expect(isPrimitive(reciprocal(fromExponents(terms)))).toBe(expected);
});
