import { describe, expect, test } from 'vitest';
import { bestRules } from '../../src/families/interleavers/linear/best-rules.ts';
import { gcd } from '../../src/math/integers.ts';
import { linearTable } from '../../src/math/tables.ts';
import { literalLinear } from '../families/interleavers/linear/literal.ts';
import { literalHistogram, pairsByDepth } from '../support/pairs.ts';
import { range } from '../support/patterns.ts';
import { expectProblem, useService } from '../support/service.ts';

const SEARCH = '/v1/interleavers/linear/search';
const service = useService();

const countsOf = (length, rule) => pairsByDepth(linearTable(length, rule));
const firstDifference = (counts, others) => counts.findIndex((count, d) => count !== others[d]);

/** Counts every pair of every table. */
function bruteForce(length) {
  let best = [];
  let fewest = [Infinity];
  for (const increment of range(length).filter((each) => gcd(each, length) === 1)) {
    for (const offset of range(length)) {
      const counts = countsOf(length, { increment, offset });
      const depth = firstDifference(counts, fewest);
      if (depth === -1) best.push({ increment, offset });
      else if (counts[depth] < fewest[depth]) [best, fewest] = [[{ increment, offset }], counts];
    }
  }
  return best;
}

// The longer ones lie at or beside twice a square, where many increments and offsets stay level.
test.each([...range(71).slice(2), 72, 84, 97, 98, 128, 144, 168])(
  'at length %i it finds what brute force finds',
  (length) => expect(bestRules(length)).toEqual(bruteForce(length)),
);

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

// At twice a square the offsets stay level for hundreds of depths.
test('at length 65,522 = 2 * 181^2 it meets the ring bound', async () => {
  const answer = await service.json(`${SEARCH}?length=65522`);
  expect([answer.minSpreadingDepth, answer.ringBound]).toEqual([362, 362]);
});

test.each([1, 65_537])('length %i is out of range', async (length) => {
  expectProblem(await service.http.get(`${SEARCH}?length=${length}`), 400, {
    parameter: 'length',
    detail: /from 2 to 65536/,
  });
});
