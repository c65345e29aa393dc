import { expect, test } from 'vitest';
import { umtsTurbo } from '../../../src/families/interleavers/umts-turbo.ts';
import { gcd } from '../../../src/math/integers.ts';
import { between, isPruned, readColumns, writeByRows } from '../../support/literal.ts';
import { numbers, range } from '../../support/patterns.ts';

const PRIMES = between(7, 257).filter((n) => between(2, n - 1).every((d) => n % d !== 0));

function powers(v, p) {
  const s = [1];
  for (let j = 1; j <= p - 2; j++) s[j] = (v * s[j - 1]) % p;
  return s;
}

/** TS 25.212, 4.2.3.2.3.1, and the row pattern of Table 3. */
function matrixFor(K) {
  const within = (least, most) => least <= K && K <= most;
  const R = within(40, 159) ? 5 : within(160, 200) || within(481, 530) ? 10 : 20;
  const p = within(481, 530) ? 53 : PRIMES.find((prime) => K <= R * (prime + 1));
  const C = within(481, 530) ? p : K <= R * (p - 1) ? p - 1 : K <= R * p ? p : p + 1;
  const twenty =
    within(2281, 2480) || within(3161, 3210)
      ? '19 9 14 4 0 2 5 7 12 18 16 13 17 15 3 1 6 11 8 10'
      : '19 9 14 4 0 2 5 7 12 18 10 8 13 17 3 1 16 6 15 11';
  const T = R === 20 ? numbers(twenty) : range(R).reverse();
  return { R, C, p, T, isFull: K === R * C };
}

/** 4.2.3.2.3.2 and the reading out, before pruning. The roots of Table 2 are the least ones. */
function readOut({ R, C, p, T, isFull }) {
  const v = between(2, p).find((root) => new Set(powers(root, p)).size === p - 1);
  const s = powers(v, p);
  const q = [1];
  while (q.length < R) q.push(PRIMES.find((prime) => prime > q.at(-1) && gcd(prime, p - 1) === 1));
  const r = range(R).map((row) => q[T.indexOf(row)]);
  const U = range(R).map((i) => {
    const row = range(p - 1).map((j) => s[(j * r[i]) % (p - 1)]);
    if (C === p - 1) return row.map((value) => value - 1);
    return C === p ? [...row, 0] : [...row, 0, p];
  });
  if (C === p + 1 && isFull) [U[R - 1][p], U[R - 1][0]] = [U[R - 1][0], U[R - 1][p]];
  const permuted = writeByRows(range(R * C), C).map((row, i) => U[i].map((j) => row[j]));
  return readColumns(T.map((row) => permuted[row]));
}

test('it follows the clause at all 5,075 sizes', () => {
  const readOuts = {};
  const wrong = between(40, 5114).filter((length) => {
    const matrix = matrixFor(length);
    const key = JSON.stringify(matrix);
    readOuts[key] ??= readOut(matrix);
    return !isPruned(umtsTurbo.generate({ length }), readOuts[key]);
  });
  expect(wrong).toEqual([]);
});

test.each([
  [40, { rows: 5, columns: 8, prime: 7, primitiveRoot: 3 }],
  [481, { rows: 10, columns: 53, prime: 53, primitiveRoot: 2 }],
  [5114, { rows: 20, columns: 256, prime: 257, primitiveRoot: 3 }],
])('the matrix of %i is derived', (length, matrix) => {
  expect(umtsTurbo.derive({ length })).toEqual(matrix);
});
