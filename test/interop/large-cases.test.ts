// The largest sizes that are served, and exhaustive comparisons. They are too slow for `npm test`,
// which has smaller cases of each.
import { describe, expect, test } from 'vitest';
import { cssi } from '../../src/families/interleavers/cssi.ts';
import { bestRules } from '../../src/families/interleavers/linear/best-rules.ts';
import { identity } from '../../src/math/permutation.ts';
import { depthHistogram, spreadOf } from '../../src/math/spreading.ts';
import { readByColumns } from '../../src/math/tables.ts';
import {
  bitsOfPolynomial,
  hexagonalSites,
  literalTable,
  named,
} from '../families/interleavers/cssi/literal.ts';
import { bestByBruteForce } from '../families/interleavers/linear/literal.ts';
import { wrongChannelSizes } from '../families/interleavers/nr-polar-channel.ts';
import { between } from '../support/literal.ts';
import { range } from '../support/patterns.ts';
import { expectProblem, succeeded, useService } from '../support/service.ts';
import { moved, plan, scattered } from '../tools/cssi/plans.ts';

const service = useService();

test('the channel stage of nr-polar follows 5.4.1.3 at every size', () => {
  expect(wrongChannelSizes(between(1, 8192))).toEqual([]);
});

describe('cssi', () => {
  const PATH = '/v1/interleavers/cssi';

  test('the longest table follows the literal loop', () => {
    const [length, seed] = [4_194_304, 2 ** 23 - 1];
    const { parameters } = cssi.resolve({ length, seed });
    const table = cssi.generate(parameters);
    const literal = literalTable(length, seed, bitsOfPolynomial(parameters.polynomial));
    expect(table.length).toBe(literal.length);
    expect(literal.findIndex((entry, i) => entry !== table[i])).toBe(-1);
  });

  test('the largest length, window and count are served', async () => {
    const answer = await service.json(`${PATH}/seeds?length=65536&window=32&count=128`);
    expect(new Set(answer.seeds).size).toBe(128);
    // Unrelated tables overlap in about 2*window^2 pairs.
    expect(answer.worstOverlap).toBeLessThan(1.05 * 2 * 32 ** 2);
  });

  test('10,000 cells are planned', async () => {
    const cells = named(range(10_000).map((i) => ({ x: i % 100, y: Math.floor(i / 100) })));
    const response = await service.post(`${PATH}/plan?length=1000&count=5`, { cells });
    expect(succeeded(response).body.minReuseDistance).toBe(Math.sqrt(5));
  });

  describe('10,000 cells', () => {
    test('on a line reach the shortest span of count+1 of them', () => {
      const along = scattered(10_000, 2)
        .map(({ y }) => y)
        .sort((a, b) => a - b);
      const shortest = Math.min(...along.slice(21).map((y, index) => y - along[index]));
      const { minReuseDistance, distanceIsOptimal } = plan(
        along.map((y) => ({ x: 3, y })),
        21,
      );
      expect([minReuseDistance, distanceIsOptimal]).toEqual([shortest, true]);
    });

    test('in a few tight clusters get a proven plan', () => {
      const places = scattered(10_000, 3).map(({ x, y }, index) => ({
        x: (index % 5) * 1e5 + x ** 3,
        y: y ** 3,
      }));
      expect(plan(places, 21).distanceIsOptimal).toBe(true);
    });

    test('on a hexagonal grid reach sqrt(13)', () => {
      expect(plan(moved(hexagonalSites(57), 2), 13).minReuseDistance).toBeCloseTo(Math.sqrt(13), 9);
    });
  });

  test('with many patterns, a line is still proven, and a scatter comes near its bound', () => {
    const along = range(300).map((index) => index ** 1.5);
    expect(
      plan(
        along.map((x) => ({ x, y: 0 })),
        128,
      ),
    ).toMatchObject({ minReuseDistance: along[128], distanceIsOptimal: true });
    const { minReuseDistance, reuseDistanceBound } = plan(scattered(300, 4), 64);
    expect(minReuseDistance).toBeGreaterThan(0.9 * reuseDistanceBound);
  });
});

describe('the linear search', () => {
  const SEARCH = '/v1/interleavers/linear/search';

  // The longer ones lie at or beside twice a square, where many increments and offsets tie.
  test.each([...between(51, 70), 72, 84, 97, 98, 128, 144, 168])(
    'at length %i it finds what brute force finds',
    (length) => expect(bestRules(length)).toEqual(bestByBruteForce(length)),
  );

  // At twice a square the offsets tie for hundreds of depths.
  test('at length 65,522 = 2 * 181^2 it meets the ring bound', async () => {
    const answer = await service.json(`${SEARCH}?length=65522`);
    expect([answer.minSpreadingDepth, answer.ringBound]).toEqual([362, 362]);
  });
});

test('a histogram past the step limit is refused with the most depths that fit', async () => {
  // 100 depths of this table hold 100*length - 5050 = 100,000,050 pairs.
  const url = '/v1/interleavers/linear/analysis?length=1000051&increment=1&depths=100';
  expectProblem(await service.http.get(url), 422, {
    parameter: 'depths',
    detail: /more than 100,000,000 steps.* Use depths=99 or fewer/,
  });
});

describe('a million entries', () => {
  const length = 1_000_000;

  test('in order have length-d pairs at depth 2d', () => {
    expect(depthHistogram(identity(length), 10).histogram).toEqual(
      range(10).map((d) => ({ depth: 2 * (d + 1), count: length - (d + 1) })),
    );
  });

  test('in a square block have neighbours along its rows and columns', () => {
    const table = readByColumns({ length, columns: 1000 });
    expect(depthHistogram(table, 1).histogram).toEqual([{ depth: 1001, count: 2 * 999 * 1000 }]);
    expect(spreadOf(table)).toBe(999);
  });
});
