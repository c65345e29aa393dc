import { expect, test } from 'vitest';
import {
  INPUT_PATTERN,
  nrPolar,
  SUBBLOCK_PATTERN,
} from '../../../src/families/interleavers/nr-polar.ts';
import { between, expectTable, isPruned, readColumns, writeByRows } from '../../support/literal.ts';
import { range } from '../../support/patterns.ts';

test('input follows 5.3.1.1 at every size', () => {
  for (const K of between(1, 164)) {
    const pi = [];
    for (let m = 0; m < 164; m++) {
      if (INPUT_PATTERN[m] >= 164 - K) pi.push(INPUT_PATTERN[m] - (164 - K));
    }
    expectTable('nr-polar', { stage: 'input', length: K }, pi);
  }
});

test('subblock puts 32 pieces in order at every size', () => {
  for (const N of [32, 64, 128, 256, 512, 1024]) {
    const pieces = writeByRows(range(N), N / 32);
    const table = SUBBLOCK_PATTERN.flatMap((piece) => pieces[piece]);
    expectTable('nr-polar', { stage: 'subblock', length: N }, table);
  }
});

test('channel follows 5.4.1.3 at every size', () => {
  const triangles = range(129).map((T) => {
    let k = 0;
    const v = range(T).map((i) => range(T).map((j) => (j < T - i ? k++ : null)));
    return readColumns(v, range(T));
  });
  const wrong = between(1, 8192).filter((length) => {
    const smallest = triangles.find((cells) => cells.length >= length);
    return !isPruned(nrPolar.generate({ stage: 'channel', length }), smallest);
  });
  expect(wrong).toEqual([]);
});
