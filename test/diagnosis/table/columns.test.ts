import { expect, test } from 'vitest';
import { verify } from '../../../src/index.ts';
import { range, valuesOf } from '../../support/patterns.ts';

// TS 36.212, Tables 5.1.4-1 and 5.1.4-2.
const EVEN = [0, 16, 8, 24, 4, 20, 12, 28, 2, 18, 10, 26, 6, 22, 14, 30];
const ODD = EVEN.map((column) => column + 1);
const [TURBO, CONVOLUTIONAL] = [EVEN.concat(ODD), ODD.concat(EVEN)];

/** LTE's sub-block interleaver. `further` is 1 for stream 2. */
function subblock(length, order, { padsLast = false, further = 0 } = {}) {
  const rows = Math.ceil(length / 32);
  const lead = padsLast ? 0 : 32 * rows - length;
  return order
    .flatMap((column) =>
      range(rows).map((row) => ((32 * row + column + further) % (32 * rows)) - lead),
    )
    .filter((entry) => entry >= 0 && entry < length);
}

const threeStreams = (table) =>
  range(3).flatMap((n) => table.map((each) => n * table.length + each));
const turbo = (length, stream = 0) => `lte-subblock?length=${length}&stream=${stream}`;
const rateMatch = (size) => `lte-conv-rate-match?blockSize=${size}&length=${3 * size}`;
const padding = (cells) => ({ name: 'padding-end', parameters: { cells } });
const order = (name) => ({ name: 'column-order', parameters: { order: name } });

test.each([
  [turbo(44), padding(20), subblock(44, TURBO, { padsLast: true })],
  [turbo(6148), padding(28), subblock(6148, TURBO, { padsLast: true })],
  [turbo(1028, 2), padding(28), subblock(1028, TURBO, { padsLast: true, further: 1 })],
  [rateMatch(40), padding(24), threeStreams(subblock(40, CONVOLUTIONAL, { padsLast: true }))],
  [turbo(1028), order('other-lte'), subblock(1028, CONVOLUTIONAL)],
  [turbo(1056), order('other-lte'), subblock(1056, CONVOLUTIONAL)],
  [rateMatch(40), order('other-lte'), threeStreams(subblock(40, TURBO))],
  [rateMatch(43), order('other-lte'), threeStreams(subblock(43, TURBO))],
  [turbo(1028), order('natural'), subblock(1028, range(32))],
])('%s with %j', (subject, fault, table) => {
  expect(verify(subject, { table }).explanations[0]).toMatchObject({
    faults: [fault],
    mismatches: 0,
  });
});

test('a true reversal gives the capture of wrong padding, and the answer says so', () => {
  const table = valuesOf('lte-subblock', { length: 1028, stream: 0 }).map((each) => 1027 - each);
  const [{ detail }] = verify(turbo(1028), { table: table.reverse() }).explanations;
  expect(detail).toMatch(/wrong end.*Another cause.*from the far end/);
});

test("a table of another standard is not said to have LTE's columns", () => {
  const table = valuesOf('bit-reversal', { length: 64 }).map((entry) => entry ^ 1);
  const [{ faults }] = verify('bit-reversal?length=64', { table }).explanations;
  expect(faults).toEqual([{ name: 'inverted-bit', parameters: { bit: 0 } }]);
});
