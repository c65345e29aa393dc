import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bestRules } from '../../../../src/families/interleavers/linear/best-rules.ts';
import { SIZES } from '../../../../src/families/interleavers/linear/ieee80222.ts';
import { depthHistogram } from '../../../../src/math/spreading.ts';
import { analyse } from '../../../../src/tools/analysis.ts';
import { expectTable } from '../../../support/literal.ts';
import { literalHistogram } from '../../../support/pairs.ts';
import { valuesOf } from '../../../support/patterns.ts';
import { expectProblem, useService } from '../../../support/service.ts';
import { literalLinear, literalTurboLike } from './literal.ts';

const PATH = '/v1/interleavers/ieee80222';
const service = useService();

const sizes = Object.entries(SIZES).flatMap(([stage, byLength]) =>
  [...byLength].map(([length, size]) => ({ stage, length, ...size })),
);

test('the downstream table starts as published', async () => {
  const { indices, parameters } = await service.json(`${PATH}?stage=subcarrier&length=1440`);
  expect(indices.slice(0, 4)).toEqual([672, 385, 98, 1251]);
  expect(parameters.option).toBe('a');
});

// The proposal counts 1389 pairs at depth 52, and claims a greater depth at 168 too.
test.each([
  [1440, 'a', 1153, 672, 10, 1430],
  [1440, 'b', 437, 153, 52, 1388],
  [1512, 'a', 1123, 478, 42, 1470],
  [1512, 'b', 1231, 1311, 54, 1458],
  [168, 'a', 137, 148, 16, 152],
  [168, 'b', 65, 19, 16, 152],
])('%i subcarriers, option %s', async (length, option, increment, offset, depth, count) => {
  const query = `stage=subcarrier&length=${length}&option=${option}`;
  const { indices, derived } = await service.json(`${PATH}?${query}`);
  const { histogram } = analyse(`ieee80222?${query}`, { depths: 1 });
  expect(derived).toEqual({ increment, offset });
  expect(indices).toEqual(literalLinear(length, derived));
  expect(literalHistogram(indices)[0]).toEqual({ depth, count });
  expect(histogram[0]).toEqual({ depth, count });
});

describe('the 3 subcarrier and 34 bit sizes', () => {
  test("option a is the standard's iteration, which fails at 1056 and 2112 alone", () => {
    const failing = [];
    for (const size of sizes) {
      const { stage, length } = size;
      const expected = literalTurboLike(size);
      if (expected) expectTable('ieee80222', { stage, length }, expected);
      else failing.push(length);
    }
    expect([SIZES.subcarrier.size, SIZES.bit.size, failing]).toEqual([3, 34, [1056, 2112]]);
  });

  test('optimal is the first result of the search', () => {
    for (const { stage, length } of sizes) {
      const expected = literalLinear(length, bestRules(length)[0]);
      expectTable('ieee80222', { stage, length, option: 'optimal' }, expected);
    }
  });

  test('836 alone is no multiple of 48, and its parameters do not fit 816', () => {
    expect(literalTurboLike({ ...SIZES.bit.get(836), length: 816 })).toBeUndefined();
    expect([...SIZES.bit.keys()].filter((length) => length % 48 !== 0)).toEqual([836]);
  });

  test('the manual lists what is served', () => {
    const cells = (table) => [
      `${(table[1] - table[0] + table.length) % table.length}, ${table[0]}`,
      depthHistogram(Uint32Array.from(table), 1).histogram[0].depth,
    ];
    const rows = sizes.map((size) => {
      const { stage, length, p, q, iterations } = size;
      const served = (option) => cells(valuesOf('ieee80222', { stage, length, option }));
      const standard = literalTurboLike(size) ? served('a') : ['no permutation', '-'];
      const row = [stage, length, `${p}, ${q}, ${iterations}`, ...standard, ...served('optimal')];
      return `| ${row.join(' | ')} |`;
    });
    const page = readFileSync(new URL('../../../../docs/ieee80222.md', import.meta.url), 'utf8');
    expect(page.replace(/ +/g, ' ').match(/^\| (subcarrier|bit) \|.*/gm)).toEqual(rows);
  });
});

test.each([
  ['stage=bit&length=1056', 'option', /p=16, q=2, j=3\) is not a permutation.*option=optimal/],
  ['stage=bit&length=2112&option=a', 'option', /not a permutation.*option=optimal/],
  ['stage=bit&length=576&option=b', 'option', /could not be recovered.*option=optimal/],
  ['stage=bit&length=816', 'length', /Use 768 or 836\./],
  ['stage=bit&length=816&option=optimal', 'length', /Use 768 or 836\..*linear\/search/],
  ['stage=bit&length=24', 'length', /Use 48\./],
  ['stage=bit&length=4608', 'length', /Use 2304\./],
  ['stage=subcarrier&length=2048', 'length', /168, 1440 and 1512/],
])('%s is refused with what would work', async (query, parameter, detail) => {
  expectProblem(await service.http.get(`${PATH}?${query}`), 422, { parameter, detail });
});
