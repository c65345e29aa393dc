import { expect, test } from 'vitest';
import { apply, pattern } from '../../src/index.ts';
import { randomBits } from '../support/captures.ts';
import { range } from '../support/patterns.ts';
import { DEBIAN_PYTHON, run } from './tools.ts';

async function gnuRadio(values, ...args) {
  const script = ['test/interop/gnuradio_blocks.py', ...args.map(String)];
  return JSON.parse(await run(DEBIAN_PYTHON, script, { input: JSON.stringify(values) }));
}

const rampsFor = (tables) => tables.flatMap(({ length }) => range(length));
const entriesOf = (tables) => tables.flatMap(({ indices }) => [...indices]);

/** Passes a ramp for each table through one block, which counts the symbols itself. */
async function expectTables(tables, ...args) {
  expect((await gnuRadio(rampsFor(tables), ...args)).join()).toBe(entriesOf(tables).join());
}

test.each(['2k', '8k'])('dvb-t-symbol %s agrees in even and odd symbols', (mode) =>
  expectTables(
    range(4).map((symbol) => pattern('dvb-t-symbol', { mode, symbol })),
    'dvb_t_symbol',
    mode,
  ),
);

test.each([
  ['normal', 'qpsk'],
  ['normal', '256qam'],
  ['short', '16qam'],
  ['short', '64qam'],
])('dvb-t2-cell %s %s agrees in the first 12 FEC blocks', async (frame, modulation) => {
  const tables = range(12).map((fecBlock) =>
    pattern('dvb-t2-cell', { frame, modulation, fecBlock }),
  );
  const theirs = await gnuRadio(rampsFor(tables), 'dvb_t2_cell', frame, modulation, 12);
  // GNU Radio's time interleaver writes each FEC block down five columns, and reads rows.
  const timeInterleaver = `block?rows=${5 * 12}&columns=${tables[0].length / 5}`;
  expect(theirs.join()).toBe(apply(timeInterleaver, entriesOf(tables)).join());
});

// The cells of the P2 and data symbols with pilot pattern PP7.
test.each([
  [8192, [4472, 4472, 6698, 6698, 6698]],
  [32768, [22432, 26836, 26836, 26836]],
])('dvb-t2-frequency %i agrees in P2 and data symbols, even and odd', (fftSize, lengths) =>
  expectTables(
    lengths.map((length, symbol) => pattern('dvb-t2-frequency', { fftSize, length, symbol })),
    'dvb_t2_frequency',
    fftSize,
    3,
  ),
);

test("DVB's Forney interleaver agrees", async () => {
  const bytes = range(204 * 40).map((n) => 1 + (n % 251));
  expect(await gnuRadio(bytes, 'forney')).toEqual(apply('forney?standard=dvb', bytes));
});

test("G3RUH agrees, and GNU Radio's scrambler is late by the degree", async () => {
  const bits = randomBits(2000, 'g3ruh');
  const line = apply('self-sync?standard=g3ruh', bits);
  expect((await gnuRadio(bits, 'scrambler', 0x21, 16)).slice(17)).toEqual(line.slice(0, -17));
  expect(await gnuRadio(bits, 'descrambler', 0x21, 16)).toEqual(
    apply('self-sync?standard=g3ruh', bits, { direction: 'inverse' }),
  );
});

test.each([
  [16, 0xb400, 0xace1],
  [7, 0x41, 0x2b],
  [23, 0x400010, 0x123456],
])('a Galois register of %i bits that shifts right agrees', async (degree, mask, seed) => {
  const { values } = pattern('lfsr-galois', {
    polynomial: `0x${(2 * mask + 1).toString(16)}`,
    shift: 'right',
    register: seed.toString(2).padStart(degree, '0'),
    length: 1000,
  });
  expect(await gnuRadio(range(1000), 'galois', degree, mask, seed)).toEqual([...values]);
});
