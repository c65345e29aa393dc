import { expect, test } from 'vitest';
import { pattern } from '../../../src/index.ts';
import { between } from '../../support/literal.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { literalLfsr } from '../../support/registers.ts';

/** One period of a polynomial's register, from a one and then zeros. */
function periodOf(polynomial) {
  const taps = polynomial
    .split('+')
    .slice(0, -1)
    .map((term) => Number(term.slice(2) || 1));
  return literalLfsr(taps, [1, ...Array(taps[0] - 1).fill(0)], 2 ** taps[0] - 1);
}

const textOf = (id, query) => valuesOf(id, query).join('');

test.each([3, 5, 6, 7, 9, 10, 11])(
  'the Gold codes of degree %i come from a preferred pair',
  (degree) => {
    const { polynomial1, polynomial2, period } = pattern('gold', { degree }).derived;
    const [u, v] = [polynomial1, polynomial2].map(periodOf);
    const codeAt = (index) => u.map((bit, n) => bit ^ v[(n + index) % period]);
    expect(textOf('gold', { degree, index: -2 })).toBe(u.join(''));
    expect(textOf('gold', { degree, index: -1 })).toBe(v.join(''));
    for (const index of [0, 1, period - 1])
      expect(textOf('gold', { degree, index })).toBe(codeAt(index).join(''));

    const t = 2 ** Math.floor((degree + 2) / 2) + 1;
    const correlations = range(period).map((index) =>
      codeAt(index).reduce((sum, bit) => sum + 1 - 2 * bit, 0),
    );
    expect(new Set(correlations)).toEqual(new Set([-t, -1, t - 2]));
  },
);

test('a Gold code of degree 32 is exact at its last index', () => {
  const [polynomial1, polynomial2] = ['32,22,2,1,0', '32,31,30,10,0'];
  const [state, offset, index] = ['1'.padEnd(32, '0'), 2 ** 40, 2 ** 32 - 2];
  const u = valuesOf('lfsr', { polynomial: polynomial1, state, offset, length: 99 });
  const v = valuesOf('lfsr', {
    polynomial: polynomial2,
    state,
    offset: offset + index,
    length: 99,
  });
  expect(valuesOf('gold', { polynomial1, polynomial2, index, offset, length: 99 })).toEqual(
    u.map((bit, n) => bit ^ v[n]),
  );
});

test.each([4, 6, 8, 10, 12, 14, 16])(
  'the Kasami codes of degree %i decimate their register',
  (degree) => {
    const u = periodOf(pattern('kasami', { degree }).derived.polynomial);
    const d = 2 ** (degree / 2) + 1;
    expect(textOf('kasami', { degree, index: -1 })).toBe(u.join(''));
    for (const index of [0, d - 3]) {
      const code = u.map((bit, n) => bit ^ u[(d * (n + index)) % u.length]);
      expect(textOf('kasami', { degree, index })).toBe(code.join(''));
    }
  },
);

test('every GPS code is G1 with a delayed G2, and only 34 and 37 are alike', () => {
  const [G1, G2] = [
    [10, 3],
    [10, 9, 8, 6, 3, 2],
  ].map((taps) => literalLfsr(taps, Array(10).fill(1), 1023));
  const codes = between(1, 210).map((prn) => {
    const { values, derived } = pattern('gps-ca', { prn });
    expect(values.join('')).toBe(
      G1.map((bit, n) => bit ^ G2[(n + 1023 - derived.delay) % 1023]).join(''),
    );
    return values.join('');
  });
  expect(Number.parseInt(codes[0].slice(0, 10), 2).toString(8)).toBe('1440');
  expect(codes[33]).toBe(codes[36]);
  expect(new Set(codes).size).toBe(209);
});
