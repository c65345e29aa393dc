import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  bitsAt,
  distance,
  inverted,
  mirrorEachByte,
  postValues,
  randomBits,
  swapBytes,
  withNoise,
} from '../../support/captures.ts';
import { valuesOf } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';

function explanationsOf(id, query, values) {
  return postValues(`/v1/sequences/${id}/verify`, query, values).explanations;
}

describe('what the device did, in words', () => {
  const meant = { cInit: 162 };
  const long = valuesOf('gold3gpp', { ...meant, length: 20_000 });
  const right = long.slice(0, 512);

  test.each([
    [['inverted'], inverted(right), /Every bit is inverted/],
    [['inverted'], [...right.slice(0, 200), ...inverted(right.slice(200))], /flips at bit 200/],
    [['shifted'], long.slice(3, 515), /starts 3 bits further/],
    [['shifted'], [...Array(9000).fill(0), ...right], /delayed: it starts at bit 9000/],
    [['slip'], right.toSpliced(300, 1), /1 bit dropped at bit (29\d|300)/],
    [
      ['slip'],
      right.toSpliced(300, 0, ...inverted(right.slice(296, 300))),
      /4 bits inserted at bit (29\d|300)/,
    ],
    [['slip'], [...right.slice(0, 300), ...right.slice(250)], /50 bits repeated/],
    [
      ['slip'],
      long.toSpliced(15_000, 1).toSpliced(1000, 5000),
      /5000 bits dropped.* and 1 bit dropped/,
    ],
    [['reversed'], right.toReversed(), /last first/],
    [['rotated'], [...right.slice(100), ...right.slice(0, 100)], /loop.*starts at bit 100/],
    [['byte-swapped'], swapBytes(right, 4), /32-bit word/],
    [
      ['byte-swapped', 'bit-order'],
      mirrorEachByte(swapBytes(right, 2)),
      /bits of each 16-bit word/,
    ],
    [['truncated'], [...right, ...Array(300).fill(0)], /From bit 51\d on/],
  ])('%j: %#', (causes, capture, detail) => {
    const [first] = explanationsOf('gold3gpp', meant, capture);
    expect(first).toMatchObject({ causes, mismatches: 0, detail: expect.stringMatching(detail) });
  });

  test('a capture that is reversed and then cut short is not called shifted', () => {
    const [first] = explanationsOf(
      'gold3gpp',
      { ...meant, length: 512 },
      right.toReversed().slice(0, 400),
    );
    expect(first.causes).toEqual(['reversed', 'truncated']);
  });

  test('heavy noise is not explained away, and a burst is not called noise', () => {
    const noisy = withNoise(long.slice(0, 1000), 0.3, 1);
    expect(explanationsOf('gold3gpp', meant, noisy)).toMatchObject([
      { causes: [], mismatches: distance(noisy, long) },
    ]);
    const burst = long.slice(0, 2000).toSpliced(640, 320, ...randomBits(320, 1));
    expect(explanationsOf('gold3gpp', meant, burst)[0].detail).toMatch(/about bit 640 to 959/);
  });
});

describe('other parameters', () => {
  const cell = { idCell: 5, symbol: 2 };
  const wimax = { idCell: 5, segment: 1 };

  test.each([
    ['ieee80216m', cell, { idCell: 600 }, /idCell=600 in place of idCell=5/],
    ['ieee80216m', cell, { frame: 3 }, /frame=3 in place of frame=0/],
    ['ieee80216m', cell, { idBitOrder: 'lsb-first' }, /idBitOrder=lsb-first/],
    ['ieee80216m', cell, { outputTap: 'feedback' }, /outputTap=feedback/],
    ['ieee80216m', cell, { polynomial: 'x^15+x+1' }, /x\^15\+x\+1.*reciprocal/],
    ['ieee80216m', { multicastStid: 2050 }, { multicastStid: 3000 }, /multicastStid=3000/],
    ['ieee80216e', wimax, { segment: 2 }, /segment=2/],
    ['ieee80216e', wimax, { symbol: 9 }, /symbol=9/],
    ['gold3gpp', { cInit: 1, offset: 2 ** 50 }, { cInit: 2 ** 30 }, /cInit=1073741824/],
    ['gold3gpp', { cInit: 1 }, { cInit: 0 }, /cInit=0/],
    ['prbs', { order: 31 }, { order: 23 }, /order=23/],
    [
      'lfsr',
      { polynomial: '7,6,0', offset: 9 },
      { polynomial: '7,1,0' },
      /uses polynomial=x\^7\+x\+1 in.*reciprocal/,
    ],
    ['lfsr', { polynomial: '7,6,0' }, { polynomial: '64,63,61,60,0' }, /x\^64/],
  ])('%s %j, run with %j', (id, meant, change, detail) => {
    const capture = valuesOf(id, { ...meant, ...change, length: 400 });
    const found = explanationsOf(id, meant, capture).findLast((each) => detail.test(each.detail));
    expect(found).toMatchObject({ causes: ['other-parameters'], mismatches: 0 });
    expect(bitsAt(found.url)).toEqual(capture);
  });

  test('ties are returned: the next symbol is also a shift by 7', () => {
    const capture = valuesOf('ieee80216m', { ...cell, symbol: 3, length: 400 });
    const causes = explanationsOf('ieee80216m', cell, capture).map((each) => each.causes);
    expect(causes).toEqual([['shifted'], ['other-parameters']]);
  });

  test('another family is named once, by its own name', () => {
    const capture = valuesOf('prbs', { order: 9, offset: 3 });
    expect(explanationsOf('gold3gpp', { cInit: 1 }, capture)).toMatchObject([
      { causes: ['other-parameters'], detail: 'The device uses prbs with order=9 and offset=3.' },
    ]);
  });

  test('a PRBS with its taps mirrored is named as an lfsr', () => {
    const capture = valuesOf('lfsr', { polynomial: '15,1,0', length: 400 });
    const [first] = explanationsOf('prbs', { order: 15 }, capture);
    expect(first.detail).toMatch(/lfsr with polynomial=x\^15\+x\+1.*reciprocal/);
    expect(bitsAt(first.url)).toEqual(capture);
  });
});

test('it locks to PRBS31 at any phase and polarity, through 1% errors', () => {
  checkProperty(
    fc.property(fc.integer({ min: 1, max: 2 ** 31 - 2 }), fc.boolean(), (offset, invert) => {
      const sent = valuesOf('prbs', { order: 31, length: 512, offset, invert });
      const capture = withNoise(sent, 0.01, offset);
      const [first] = explanationsOf('prbs', { order: 31 }, capture);
      expect(first.causes).toEqual(invert ? ['inverted', 'shifted'] : ['shifted']);
      expect(first.mismatches).toBe(distance(sent, capture));
      expect(first.url).toBe(
        `/v1/sequences/prbs?order=31&length=512&offset=${offset}&invert=${invert}`,
      );
    }),
    5,
  );
});

describe('planted faults', () => {
  const LENGTH = 768;
  const SEQUENCES = [
    ['prbs', { order: 15 }, { order: 23 }],
    ['gold3gpp', { cInit: 3932177 }, { cInit: 77 }],
    ['lfsr', { polynomial: '16,15,13,4,0' }, { polynomial: '16,12,3,1,0' }],
    ['ieee80216m', { idCell: 421, symbol: 3 }, { idCell: 130 }],
    ['ieee80216e', { idCell: 18, segment: 0 }, { idCell: 7 }],
  ];
  // In the order in which they act. `n` is from 1 to 40.
  const FAULTS = {
    'other-parameters': (bits) => bits,
    shifted: (bits, n) => (n % 2 ? bits.slice(n) : [...Array(n).fill(0), ...bits]),
    slip: (bits, n) => bits.toSpliced(200 + 9 * n, n % 2, ...(n % 2 ? [] : [1, 0])),
    inverted,
    reversed: (bits) => bits.slice(0, LENGTH).reverse(),
    'byte-swapped': (bits, n) => swapBytes(bits.slice(0, LENGTH), 2 << (n % 3)),
    'bit-order': (bits) => mirrorEachByte(bits.slice(0, LENGTH)),
    truncated: (bits) => bits.slice(0, LENGTH - 128),
  };
  const anyFaults = fc.subarray(Object.keys(FAULTS), { minLength: 1, maxLength: 2 });
  const anySize = fc.integer({ min: 1, max: 40 });

  test('one or two, with noise: a tie for first names them, and leaves only the noise', () => {
    checkProperty(
      fc.property(
        fc.constantFrom(...SEQUENCES),
        anyFaults,
        anySize,
        fc.constantFrom(0, 0.02),
        ([id, meant, change], faults, n, rate) => {
          const used = { ...meant, ...(faults.includes('other-parameters') && change) };
          const source = valuesOf(id, { ...used, length: LENGTH + 64 });
          const device = faults
            .reduce((bits, fault) => FAULTS[fault](bits, n), source)
            .slice(0, LENGTH);
          const capture = withNoise(device, rate, n);

          const explanations = explanationsOf(id, { ...meant, length: LENGTH }, capture);
          const tied = explanations.filter(
            ({ mismatches }) => mismatches === explanations[0].mismatches,
          );
          expect(tied[0].mismatches).toBeLessThanOrEqual(distance(device, capture));
          for (const { url } of tied)
            if (url) expect(distance(bitsAt(url), capture)).toBe(tied[0].mismatches);
          // Another cell, shifted, can be a third cell as it stands: then fewer causes do.
          const accounts = ({ causes, url }) =>
            causes.toSorted().join() === faults.toSorted().join() ||
            (url && causes.length < faults.length);
          expect(tied.some(accounts), JSON.stringify(tied)).toBe(true);
        },
      ),
      10,
    );
  });

  test.each(SEQUENCES.map(([id, meant], i) => [id, meant, ...(i % 2 ? [40, 0.5] : [200, 0.1])]))(
    '%s %j finds nothing in %i unrelated bits, %d of them ones',
    (id, meant, length, share) => {
      expect(explanationsOf(id, meant, randomBits(length, id, share))).toEqual([]);
    },
  );
});
