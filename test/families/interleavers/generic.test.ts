import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pattern } from '../../../src/index.ts';
import { MersenneTwister } from '../../../src/math/mersenne-twister.ts';
import { between, expectTable, mirrored, scattered } from '../../support/literal.ts';
import { range, refusalOf, valuesOf } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';

describe('arp', () => {
  const anyRule = fc
    .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 2, max: 9 }))
    .chain(([cycle, turns]) => {
      const below = (min) => fc.integer({ min, max: cycle * turns - 1 });
      const shifts = fc.array(below(0), { minLength: cycle, maxLength: cycle });
      return fc.record({
        length: fc.constant(cycle * turns),
        increment: below(1),
        shifts,
        offset: below(0),
      });
    });

  test('serves just the parameters that permute, and mends the others', () => {
    let served = 0;
    checkProperty(
      fc.property(anyRule, (query) => {
        const { length, increment, shifts, offset } = query;
        const table = range(length).map(
          (j) => (increment * j + shifts[j % shifts.length] + offset) % length,
        );
        if (new Set(table).size === length) {
          served++;
          return expectTable('arp', query, table);
        }
        const mended = Object.fromEntries(new URLSearchParams(refusalOf('arp', query).choices[0]));
        expect(pattern('arp', { ...query, ...mended }).length).toBe(length);
      }),
      600,
    );
    expect(served).toBeGreaterThan(100);
  });

  test('is exact at the length limit', () => {
    const query = { length: 2 ** 22, increment: 2 ** 22 - 3, shifts: [0, 2 ** 22 - 2], offset: 5 };
    expect([...pattern('arp', query).indices.slice(-2)]).toEqual([11, 6]);
  });
});

test.each([2, 3, 4, 10, 36])('bit-reversal mirrors the digits of radix %i', (digitRadix) => {
  for (let digits = 1; digitRadix ** digits <= 5000; digits++) {
    const length = digitRadix ** digits;
    const table = range(length).map((i) => mirrored(i, digits, digitRadix));
    expectTable('bit-reversal', { length, digitRadix }, table);
  }
});

describe('golden', () => {
  test('sorts the dithered golden steps', () => {
    const dithers = fc.oneof(
      fc.constantFrom(0, 1),
      fc.integer({ min: 1, max: 999 }).map((n) => n / 1000),
    );
    checkProperty(
      fc.property(fc.integer({ min: 1, max: 600 }), dithers, fc.nat(), (length, dither, seed) => {
        const generator = new MersenneTwister(seed);
        const g = (Math.sqrt(5) - 1) / 2;
        const v = range(length).map((i) => {
          const [a, b] = [generator.word(), generator.word()];
          const u = Number(BigInt(a) + (BigInt(b) << 32n)) / 2 ** 64;
          return (i * (length * (g * g)) + u * (length * dither)) % length;
        });
        expectTable(
          'golden',
          { length, dither, seed },
          range(length).sort((a, b) => v[a] - v[b]),
        );
      }),
    );
  });

  test('without dither, 8 entries are 0 3 6 1 4 7 2 5', () => {
    expect(valuesOf('golden', { length: 8, dither: 0 })).toEqual([0, 3, 6, 1, 4, 7, 2, 5]);
  });
});

test('golden-prime scatters by the least prime above N/1.62', () => {
  const isPrime = (n) => n > 1 && between(2, n - 1).every((divisor) => n % divisor !== 0);
  for (const length of between(3, 330).filter((each) => each !== 5)) {
    let b = Math.floor((50 * length) / 81) + 1;
    while (!isPrime(b)) b++;
    expectTable('golden-prime', { length }, scattered(range(length).map((i) => (b * i) % length)));
  }
});
