import { expect, test } from 'vitest';
import { INPUT_PATTERN, SUBBLOCK_PATTERN } from '../../../src/families/interleavers/nr-polar.ts';
import { between, expectTable, writeByRows } from '../../support/literal.ts';
import { range } from '../../support/patterns.ts';
import { wrongChannelSizes } from './nr-polar-channel.ts';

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

// test/interop/large-cases.test.ts takes every size.
test('channel follows 5.4.1.3 at small sizes, and on both sides of every full triangle', () => {
  const edges = between(1, 127).flatMap((T) => [(T * (T + 1)) / 2, (T * (T + 1)) / 2 + 1]);
  expect(wrongChannelSizes([...between(1, 300), ...edges, 8192])).toEqual([]);
});
