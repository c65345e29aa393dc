import { hash } from 'node:crypto';
import { expect, test } from 'vitest';
import { pattern } from '../../../src/index.ts';
import { writeByRows } from '../../support/literal.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import vectors from '../vectors.json' with { type: 'json' };

// The family's constants come from the Coded Modulation Library, as do its vectors. These are from
// elsewhere: N, then P0 to P3.
// biome-ignore format: a table
const OTHER_SOURCES = {
  // chemeris/wimax-scanner, which has the sizes up to 240.
  ieee80216e: [
    [24, 5, 0, 0, 0], [36, 11, 18, 0, 18], [48, 13, 24, 0, 24], [72, 11, 6, 0, 6],
    [96, 7, 48, 24, 72], [108, 11, 54, 56, 2], [120, 13, 60, 0, 60], [144, 17, 74, 72, 2],
    [180, 11, 90, 0, 90], [192, 11, 96, 48, 144], [216, 13, 108, 0, 108], [240, 13, 120, 60, 180],
  ],
  // AFF3CT.
  'dvb-rcs': [
    [48, 11, 24, 0, 24], [64, 7, 34, 32, 2], [212, 13, 106, 108, 2], [220, 23, 112, 4, 116],
    [228, 17, 116, 72, 188], [424, 11, 6, 8, 2], [432, 13, 0, 4, 8], [440, 13, 10, 4, 2],
    [848, 19, 2, 16, 6], [856, 19, 428, 224, 652], [864, 19, 2, 16, 6], [752, 19, 376, 224, 600],
  ],
};

const couplesOf = (query) => writeByRows(valuesOf('duobinary-turbo', query), 2);

test.each(Object.keys(OTHER_SOURCES))('%s has the constants of a second source', (standard) => {
  for (const [couples, p0, p1, p2, p3] of OTHER_SOURCES[standard]) {
    expect(pattern('duobinary-turbo', { standard, couples }).derived).toEqual({ p0, p1, p2, p3 });
  }
});

test.each([48, 752])("dvb-rcs moves %i couples as AFF3CT's own table does", (couples) => {
  const { sha256 } = vectors.find(
    ({ source, length }) => source.endsWith('DVB-RCS table') && length === couples,
  );
  const order = couplesOf({ standard: 'dvb-rcs', couples }).map(([bit]) => bit >> 1);
  expect(hash('sha256', order.join(','))).toBe(sha256);
});

test.each([
  ['ieee80216e', 1],
  ['dvb-rcs', 0],
])('%s keeps couples whole, and turns those of parity %i', (standard, turned) => {
  for (const [couples] of OTHER_SOURCES[standard]) {
    const byInput = couplesOf({ standard, couples }).sort(([a], [b]) => a - b);
    expect(byInput).toEqual(
      range(couples).map((i) => (i % 2 === turned ? [2 * i + 1, 2 * i] : [2 * i, 2 * i + 1])),
    );
  }
});
