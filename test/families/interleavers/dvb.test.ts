import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GENERATORS } from '../../../src/families/interleavers/dvb/address-generator.ts';
import { listFamilies, pattern } from '../../../src/index.ts';
import { expectTable, mirrored, scattered, writeByRows } from '../../support/literal.ts';
import { numbers, range, refusalOf, valuesOf } from '../../support/patterns.ts';
import { checkProperty, shuffled } from '../../support/random.ts';

const choicesOf = (id) => listFamilies().families.find((family) => family.id === id).choices;

/** The address generator, with its register as a list of bits. */
function literalH(size, wires, length) {
  const H = [];
  let register = wires.map(() => 0);
  for (let i = 0; i < size; i++) {
    if (i === 2) register[0] = 1;
    if (i > 2)
      register = [
        ...register.slice(1),
        GENERATORS[size].taps.reduce((sum, tap) => sum ^ register[tap], 0),
      ];
    const address = register.reduce((sum, bit, j) => sum + (bit << wires[j]), ((i % 2) * size) / 2);
    if (address < length) H.push(address);
  }
  return H;
}

test.each([
  ['dvb-s2-bit', { modulation: '8psk', codeRate: '3/5' }, '43200 21600 0 43201 21601 1'],
  ['dvb-s2-bit', { modulation: '32apsk', codeRate: '3/4' }, '0 12960 25920 38880 51840 1'],
  ['dvb-t-bit', { modulation: '16qam' }, '0 254 421 171 4 258 425 175'],
  ['dvb-t-symbol', { mode: '2k', symbol: 1 }, '0 1024 16 1025 128 1056'],
])('%s %o starts %s', (id, query, start) => {
  expect(valuesOf(id, query).slice(0, numbers(start).length)).toEqual(numbers(start));
});

test.each([3, 4, 5, 6, 8])(
  'dvb-s2-bit writes down %i columns, and reads rows in any order',
  (m) => {
    const order = shuffled(range(m), m);
    const columns = writeByRows(range(16200), 16200 / m);
    const table = range(16200 / m).flatMap((row) => order.map((column) => columns[column][row]));
    expectTable('dvb-s2-bit', { frame: 'short', columnOrder: order.join('') }, table);
  },
);

test('dvb-s2-bit has 28 MODCODs, of which short frames lack the four at 9/10', () => {
  const { modulation, codeRate } = choicesOf('dvb-s2-bit');
  const served = (frame) =>
    modulation.flatMap((each) =>
      codeRate.filter(
        (rate) => !refusalOf('dvb-s2-bit', { frame, modulation: each, codeRate: rate }),
      ),
    );
  expect([served('normal').length, served('short').length]).toEqual([28, 24]);
});

// The standard's own lists: the sub-stream to which each bit of an input word goes.
test.each([
  ['qpsk', [0, 1]],
  ['16qam', [0, 2, 1, 3]],
  ['64qam', [0, 2, 4, 1, 3, 5]],
])('dvb-t-bit demultiplexes %s, and turns each sub-stream', (modulation, streamOf) => {
  const shifts = [0, 63, 105, 42, 21, 84];
  const table = writeByRows(range(3 * 126 * streamOf.length), 126 * streamOf.length).flatMap(
    (block) => {
      const streams = streamOf.map(() => []);
      for (const [i, bit] of block.entries()) streams[streamOf[i % streamOf.length]].push(bit);
      return range(126).flatMap((w) => streams.map((stream, e) => stream[(w + shifts[e]) % 126]));
    },
  );
  expectTable('dvb-t-bit', { modulation, blocks: 3 }, table);
});

test.each([
  ['2k', 2048, 1512],
  ['8k', 8192, 6048],
])('dvb-t-symbol %s scatters even symbols and gathers odd ones', (mode, size, length) => {
  const H = literalH(size, GENERATORS[size].wires[0], length);
  expectTable('dvb-t-symbol', { mode, symbol: 66 }, scattered(H));
  expectTable('dvb-t-symbol', { mode, symbol: 67 }, H);
});

test.each(Object.keys(GENERATORS).map(Number))(
  'dvb-t2-frequency at %i follows its generator',
  (fftSize) => {
    const { wires } = GENERATORS[fftSize];
    const [even, odd = even] = wires.map((wiring) => literalH(fftSize, wiring, fftSize));
    const lengths = fc.oneof(fc.constantFrom(1, fftSize), fc.integer({ min: 1, max: fftSize }));
    checkProperty(
      fc.property(lengths, (length) => {
        const [H0, H1] = [even, odd].map((H) => H.filter((address) => address < length));
        expectTable(
          'dvb-t2-frequency',
          { fftSize, length, symbol: 4 },
          fftSize === 32768 ? scattered(H0) : H0,
        );
        expectTable('dvb-t2-frequency', { fftSize, length, symbol: 7 }, H1);
      }),
      5,
    );
  },
);

test.each([
  ['short', '256qam', 2025, 11],
  ['short', '64qam', 2700, 12],
  ['normal', '64qam', 10800, 14],
])('dvb-t2-cell %s %s turns each FEC block', (frame, modulation, length, n) => {
  const H = literalH(2 ** n, range(n - 1), length);
  const shifts = range(2 ** n)
    .map((k) => mirrored(k, n))
    .filter((shift) => shift < length);
  for (const fecBlock of [1, 2, 3, 500, 1022]) {
    const places = H.map((place) => (place + shifts[fecBlock]) % length);
    expectTable('dvb-t2-cell', { frame, modulation, fecBlock }, scattered(places));
  }
});

test('dvb-rcs2-turbo follows its formula at all 30 sizes', () => {
  const { couples: sizes } = choicesOf('dvb-rcs2-turbo');
  expect(sizes).toHaveLength(30);
  for (const couples of sizes) {
    const { p, q0, q1, q2, q3 } = pattern('dvb-rcs2-turbo', { couples }).derived;
    const Q = [0, 4 * q1, 4 * q0 * p + 4 * q2, 4 * q0 * p + 4 * q3];
    expectTable(
      'dvb-rcs2-turbo',
      { couples },
      range(couples).map((j) => (p * j + Q[j % 4] + 3) % couples),
    );
  }
});
