import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gcd } from '../../src/math/integers.ts';
import { identity } from '../../src/math/permutation.ts';
import { depthHistogram, spreadOf } from '../../src/math/spreading.ts';
import { linearTable, readByColumns } from '../../src/math/tables.ts';
import { literalHistogram, literalSpread } from '../support/pairs.ts';
import { range } from '../support/patterns.ts';
import { checkProperty, shuffled } from '../support/random.ts';

const lengths = fc.integer({ min: 2, max: 300 });
const randomTables = fc.tuple(lengths, fc.nat()).map(([n, seed]) => shuffled(range(n), seed));
const linearTables = fc
  .tuple(lengths, fc.nat(), fc.nat())
  .filter(([n, increment]) => gcd(increment, n) === 1)
  .map(([n, increment, offset]) => [
    ...linearTable(n, { increment: increment % n, offset: offset % n }),
  ]);
const blockTables = fc
  .tuple(lengths, fc.integer({ min: 1, max: 30 }))
  .map(([length, columns]) => [...readByColumns({ length, columns })]);
const plainTables = fc.oneof(randomTables, linearTables, blockTables);
// The reach shrinks late in these, after much has been counted at depths that are then dropped.
const joinedTables = fc
  .tuple(linearTables, plainTables)
  .map(([first, second]) => [...first, ...second.map((entry) => entry + first.length)]);
const tables = fc.oneof(plainTables, joinedTables);
const depths = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 100 }));

test('the histogram and the spread are those of all pairs', () => {
  checkProperty(
    fc.property(tables, depths, (table, wanted) => {
      expect(depthHistogram(Uint32Array.from(table), wanted)).toEqual({
        histogram: literalHistogram(table).slice(0, wanted),
        isCut: false,
      });
      expect(spreadOf(Uint32Array.from(table))).toBe(literalSpread(table));
    }),
    500,
  );
});

test('one entry has no pairs', () => {
  expect(depthHistogram(identity(1), 10).histogram).toEqual([]);
  expect(spreadOf(identity(1))).toBeNull();
});

describe('a budget', () => {
  test('leaves the most depths whose pairs fit, and the exempt ones', () => {
    checkProperty(
      fc.property(tables, depths, fc.nat(3000), fc.nat(4), (table, wanted, pairs, exempt) => {
        const whole = literalHistogram(table).slice(0, wanted);
        let total = 0;
        const fitting = whole.filter(({ count }, bar) => {
          total += count;
          return total <= pairs || bar < exempt;
        });
        expect(depthHistogram(Uint32Array.from(table), wanted, { pairs, exempt })).toEqual({
          histogram: fitting,
          isCut: fitting.length < whole.length,
        });
      }),
      300,
    );
  });

  test('may be used up exactly', () => {
    const isCutBy = (pairs) => depthHistogram(identity(100), 3, { pairs, exempt: 1 }).isCut;
    expect([isCutBy(99 + 98 + 97), isCutBy(99 + 98 + 96)]).toEqual([false, true]);
  });
});
