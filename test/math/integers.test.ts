import fc from 'fast-check';
import { expect, test } from 'vitest';
import { floorSum } from '../../src/math/integers.ts';
import { checkProperty } from '../support/random.ts';

test('it is the sum, term by term, also from a negative start', () => {
  const upTo = (max) => fc.oneof(fc.nat(20), fc.nat(max));
  const start = fc.integer({ min: -65_536, max: 65_536 });
  checkProperty(
    fc.property(upTo(65_536), upTo(65_535), upTo(65_536), start, (count, below, slope, from) => {
      let sum = 0;
      for (let k = 0; k < count; k++) sum += Math.floor((k * slope + from) / (below + 1));
      expect(Math.abs(floorSum(count, below + 1, slope, from) - sum)).toBe(0);
    }),
    300,
  );
});
