import { describe, expect, test } from 'vitest';
import { exportFile, pattern } from '../../../src/index.ts';
import { between, expectTable, readColumns, writeByRows } from '../../support/literal.ts';
import { range } from '../../support/patterns.ts';
import { shuffled } from '../../support/random.ts';

const shapes = between(1, 12).flatMap((rows) =>
  between(1, 12).map((columns) => ({ rows, columns })),
);

test('block is written by rows and read by columns', () => {
  for (const { rows, columns } of shapes) {
    const matrix = writeByRows(range(rows * columns), columns);
    expectTable('block', { rows, columns }, readColumns(matrix));
  }
});

test('block reads its rows and its columns in any order', () => {
  for (const { rows, columns } of shapes) {
    const [rowOrder, columnOrder] = [
      shuffled(range(rows), columns),
      shuffled(range(columns), rows),
    ];
    const matrix = writeByRows(range(rows * columns), columns);
    const table = readColumns(
      rowOrder.map((row) => matrix[row]),
      columnOrder,
    );
    expectTable('block', { rows, columns, rowOrder, columnOrder }, table);
  }
});

test('an order that is the identity leaves no trace in parameters or in a file', () => {
  const [plain, stated] = [
    'block?rows=2&columns=3',
    'block?rows=2&columns=3&rowOrder=0,1&columnOrder=0,1,2',
  ];
  expect(JSON.stringify(pattern(stated).parameters)).toBe('{"rows":2,"columns":3}');
  expect(exportFile(stated, { format: 'memh' })).toEqual(exportFile(plain, { format: 'memh' }));
});

describe('helical', () => {
  test('walks down each diagonal in turn', () => {
    for (const { rows, columns } of shapes) {
      const matrix = writeByRows(range(rows * columns), columns);
      for (const step of range(rows)) {
        const diagonal = (first) => range(columns).map((c) => matrix[(first + c * step) % rows][c]);
        expectTable('helical', { rows, columns, step }, range(rows).flatMap(diagonal));
      }
    }
  });

  test('is exact at the length limit', () => {
    const { indices } = pattern('helical', { rows: 1_048_576, columns: 4, step: 1_048_575 });
    expect([...indices.slice(0, 5)]).toEqual([0, 4_194_301, 4_194_298, 4_194_295, 4]);
    expect([...indices.slice(-4)]).toEqual([4_194_300, 4_194_297, 4_194_294, 4_194_291]);
  });
});

test.each([1, 2, 4, 6, 8, 10])('nr-ldpc at Qm=%i has f(i + j*Qm) = e(i*E/Qm + j)', (Q) => {
  for (const E of [...between(Q, 60 * Q, Q), 25_320]) {
    const f = [];
    for (let j = 0; j < E / Q; j++) for (let i = 0; i < Q; i++) f[i + j * Q] = (i * E) / Q + j;
    expectTable('nr-ldpc', { length: E, bitsPerSymbol: Q }, f);
  }
});
