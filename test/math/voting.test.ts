import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commonest, scatteredPositions } from '../../src/math/voting.ts';
import { checkProperty } from '../support/random.ts';

test('commonest agrees with counting and a stable sort', () => {
  const ballot = fc.oneof(
    fc.integer({ min: -4, max: 4 }),
    fc.constantFrom(0.5, 0.25, 2 ** 40, Number.NaN, undefined),
  );
  checkProperty(
    fc.property(
      fc.array(ballot, { maxLength: 60 }),
      fc.integer({ min: 1, max: 4 }),
      fc.integer({ min: 1, max: 3 }),
      (values, winners, least) => {
        const countOf = (value) => values.filter((each) => each === value).length;
        const ranked = [...new Set(values)]
          .filter((value) => value !== undefined && countOf(value) >= least)
          .sort((a, b) => countOf(b) - countOf(a));
        expect(commonest(values, winners, least)).toEqual(ranked.slice(0, winners));
      },
    ),
  );
});

test('scattered positions are in range, and cover a short range once', () => {
  checkProperty(
    fc.property(fc.nat(2000), (count) => {
      const positions = scatteredPositions(count, 64);
      expect(positions).toHaveLength(Math.min(count, 64));
      expect(positions.every((i) => Number.isInteger(i) && i >= 0 && i < count)).toBe(true);
      if (count <= 256) expect(new Set(positions).size).toBe(positions.length);
    }),
  );
});
