import { describe, expect, test } from 'vitest';
import { bestRules } from '../../src/families/interleavers/linear/best-rules.ts';
import {
  bestByBruteForce,
  countsOf,
  firstDifference,
  literalLinear,
} from '../families/interleavers/linear/literal.ts';
import { between } from '../support/literal.ts';
import { literalHistogram, pairsByDepth } from '../support/pairs.ts';
import { expectProblem, useService } from '../support/service.ts';

const SEARCH = '/v1/interleavers/linear/search';
const service = useService();

// test/interop/large-cases.test.ts goes on to longer ones.
test.each(between(2, 50))('at length %i it finds what brute force finds', (length) => {
  expect(bestRules(length)).toEqual(bestByBruteForce(length));
});

test.each([
  [168, 16, 16, 31, 83],
  [1440, 52, 16, 437, 719],
  [1512, 54, 8, 113, 32],
  [2304, 66, 8, 725, 296],
  [65_536, 360, 8, 9415, 18_645],
])('at length %i the least depth is %i, with %i ties', async (length, depth, count, ...first) => {
  const { minSpreadingDepth, ties, best } = await service.json(`${SEARCH}?length=${length}`);
  expect([minSpreadingDepth, ties.length]).toEqual([depth, count]);
  expect(best).toEqual({ increment: first[0], offset: first[1] });
  expect(ties[0]).toEqual(best);
});

test('the ties share the whole histogram, whose start and table are given', async () => {
  const { ties, histogram, url } = await service.json(`${SEARCH}?length=1440&depths=25`);
  const { indices } = await service.json(url);
  expect(indices).toEqual(literalLinear(1440, ties[0]));
  expect(histogram).toEqual(literalHistogram(indices).slice(0, 25));
  const counts = pairsByDepth(indices);
  for (const tie of ties) expect(countsOf(1440, tie)).toEqual(counts);
});

describe("beside the proposal's parameters", () => {
  test('at 1512 they are one of the ties', () => {
    expect(bestRules(1512)).toContainEqual({ increment: 1231, offset: 1311 });
  });

  test.each([
    [168, { increment: 65, offset: 19 }, [30, 138, 139]],
    [1440, { increment: 437, offset: 153 }, [312, 3413, 3414]],
  ])('at %i it does better', (length, proposed, expected) => {
    const [best, theirs] = [bestRules(length)[0], proposed].map((rule) => countsOf(length, rule));
    const depth = firstDifference(best, theirs);
    expect([depth, best[depth], theirs[depth]]).toEqual(expected);
  });
});

test.each([1, 65_537])('length %i is out of range', async (length) => {
  expectProblem(await service.http.get(`${SEARCH}?length=${length}`), 400, {
    parameter: 'length',
    detail: /from 2 to 65536/,
  });
});
