import { expect, test } from 'vitest';
import {
  between,
  expectTable,
  mirrored,
  readColumns,
  scattered,
  writeByRows,
} from '../../support/literal.ts';
import { range, valuesOf } from '../../support/patterns.ts';

test('lora-diagonal takes bit k of each codeword, from codeword k round', () => {
  for (const spreadingFactor of between(5, 12)) {
    for (const codingRate of between(1, 4)) {
      for (const reducedRate of [false, true]) {
        const [n, R] = [4 + codingRate, spreadingFactor - 2 * reducedRate];
        const codewords = writeByRows(range(R * n), n);
        const table = range(n).flatMap((k) => range(R).map((m) => codewords[(m + k) % R][k]));
        expectTable('lora-diagonal', { spreadingFactor, codingRate, reducedRate }, table);
      }
    }
  }
});

test('gsm-xcch deals the bits to four bursts', () => {
  const bursts = [[], [], [], []];
  for (const k of range(456)) bursts[k % 4][2 * ((49 * k) % 57) + Math.floor((k % 8) / 4)] = k;
  expectTable('gsm-xcch', {}, bursts.flat());
});

test.each([
  [1, 2048],
  [2, 512],
  [3, 256],
  [4, 1024],
])('dab-frequency in mode %i lists the symbols by rising carrier', (mode, T) => {
  const all = [0];
  while (all.length < T) all.push((13 * all.at(-1) + T / 4 - 1) % T);
  const kept = all.filter((x) => x >= T / 8 && x <= (7 * T) / 8 && x !== T / 2);
  expectTable(
    'dab-frequency',
    { mode },
    range(kept.length).sort((a, b) => kept[a] - kept[b]),
  );
});

test('dab-frequency puts its first symbols on the carriers -513, -14 and 329', () => {
  const table = valuesOf('dab-frequency', {});
  expect([table[768 - 513], table[768 - 14], table[767 + 329]]).toEqual([0, 1, 2]);
});

test.each([10, 20, 40, 80])(
  'umts-first at %i ms reads its columns in bit-reversed order',
  (tti) => {
    const columns = tti / 10;
    const order = range(columns).map((column) => mirrored(column, Math.log2(columns)));
    for (const length of between(columns, 40 * columns, columns)) {
      expectTable(
        'umts-first',
        { tti, length },
        readColumns(writeByRows(range(length), columns), order),
      );
    }
  },
);

test.each([
  [20, 52, 4],
  [40, 108, 6],
  [80, 234, 9],
])('ieee80211-ldpc-tone at %i MHz sends point k to t(k)', (bandwidth, N, D) => {
  const t = range(N).map((k) => D * (k % (N / D)) + Math.floor((k * D) / N));
  expectTable('ieee80211-ldpc-tone', { bandwidth }, scattered(t));
});
