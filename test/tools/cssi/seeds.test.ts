import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cssiTable, resolvePolynomial } from '../../../src/families/interleavers/cssi.ts';
import { Budget } from '../../../src/tools/cssi/budget.ts';
import { chooseCssiSeeds } from '../../../src/tools/cssi/choose-seeds.ts';
import { overlapByRotation } from '../../../src/tools/cssi/overlap.ts';
import { chooseSeeds, searchExactly } from '../../../src/tools/cssi/seed-search.ts';
import {
  bitsOfPolynomial,
  literalOverlap,
  literalTable,
  literalWorstOverlap,
} from '../../families/interleavers/cssi/literal.ts';
import { range } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';
import { expectProblem, useService } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/interleavers/cssi';

const measureOf = (length, window) => ({ length, window, polynomial: resolvePolynomial(length) });

function literalMatrix({ length, window, polynomial }, seeds) {
  const tables = seeds.map((seed) => literalTable(length, seed, bitsOfPolynomial(polynomial)));
  return tables.map((a) => tables.map((b) => literalOverlap(a, b, window)));
}

/** The least worst overlap over every set of `count` seeds. */
function bruteForce(measure, count) {
  const matrix = literalMatrix(
    measure,
    range(measure.length).map((id) => id + 1),
  );
  let best = Infinity;
  const extend = (chosen, worst) => {
    if (worst >= best) return;
    if (chosen.length === count) best = worst;
    for (let next = (chosen.at(-1) ?? -1) + 1; next < measure.length; next++) {
      extend([...chosen, next], Math.max(worst, ...chosen.map((each) => matrix[each][next])));
    }
  };
  extend([], 0);
  return best;
}

describe('overlap', () => {
  test('every rotation has the overlap that the definition gives', () => {
    checkProperty(
      fc.property(
        fc.integer({ min: 1, max: 140 }),
        fc.integer({ min: 1, max: 32 }),
        (length, window) => {
          const cycle = cssiTable(length, 1, resolvePolynomial(length));
          const literal = range(length).map((turn) =>
            literalOverlap(cycle, [...cycle.slice(turn), ...cycle.slice(0, turn)], window),
          );
          expect([...overlapByRotation(cycle, window)]).toEqual(literal);
        },
      ),
    );
  });

  test('at length 1000, seeds 1 and 2 overlap in 3858 pairs', async () => {
    const { overlap } = await service.json(`${PATH}/overlap?length=1000&seeds=1,2`);
    expect(overlap).toEqual([
      [7964, 3858],
      [3858, 7964],
    ]);
  });

  test.each([
    'length=600&seeds=1023,5,601,5,77&window=3&polynomial=10,3,0',
    'length=65536&seeds=131071,1,40000&window=9',
    'length=1&seeds=1',
  ])('%s follows the definition', async (query) => {
    const { parameters, seeds, patternIds, overlap } = await service.json(
      `${PATH}/overlap?${query}`,
    );
    const g = bitsOfPolynomial(parameters.polynomial);
    expect(overlap).toEqual(literalMatrix(parameters, seeds));
    expect(patternIds).toEqual(seeds.map((seed) => literalTable(parameters.length, seed, g)[0]));
  });

  test('128 seeds are compared, and 129 are refused', async () => {
    const url = (count) => `${PATH}/overlap?length=200&seeds=${range(count).map((id) => id + 1)}`;
    expect((await service.json(url(128))).overlap).toHaveLength(128);
    expectProblem(await service.http.get(url(129)), 400, {
      parameter: 'seeds',
      detail: /1 to 128/,
    });
  });
});

describe('seeds', () => {
  test.each([
    [3, 47, 47],
    [7, 84, 84],
    [12, 105, 105],
    [21, 117, 106],
  ])('at length 1000, %i seeds overlap in at most %i pairs', (count, worst, bound) => {
    const answer = chooseCssiSeeds({ length: 1000, count });
    expect(answer).toMatchObject({
      worstOverlap: worst,
      consecutiveWorstOverlap: 3858,
      worstOverlapBound: bound,
      overlapIsOptimal: worst === bound,
    });
    expect(new Set(answer.seeds).size).toBe(count);
    expect(answer.patternIds).toEqual(answer.seeds.map((seed) => seed - 1));
    expect(literalWorstOverlap(answer.parameters, answer.seeds)).toBe(worst);
  });

  // The second case needs the tabu search, whose random draws must repeat on another thread.
  test.each([
    [1000, 7, true],
    [100, 50, false],
  ])('at length %i the service chooses the same %i seeds', async (length, count, isProven) => {
    const answer = await service.json(`${PATH}/seeds?length=${length}&count=${count}`);
    expect(answer.overlapIsOptimal).toBe(isProven);
    expect(answer).toEqual(chooseCssiSeeds({ length, count }));
  });

  test('small cases are proven, and agree with brute force', () => {
    const upTo = (min, max) => fc.integer({ min, max });
    checkProperty(
      fc.property(upTo(2, 34), upTo(1, 6), upTo(2, 7), (length, window, wanted) => {
        const [measure, count] = [measureOf(length, window), Math.min(wanted, length)];
        const best = bruteForce(measure, count);
        const { seeds, ...figures } = chooseSeeds(measure, count);
        expect(new Set(seeds).size).toBe(count);
        expect(literalWorstOverlap(measure, seeds)).toBe(best);
        expect(figures).toEqual({
          worstOverlap: best,
          worstOverlapBound: best,
          overlapIsOptimal: true,
          consecutiveWorstOverlap: literalWorstOverlap(
            measure,
            range(count).map((id) => id + 1),
          ),
        });
      }),
    );
  });

  test('a search that is cut short still gives a true bound', () => {
    const overlaps = overlapByRotation(cssiTable(1000, 1, resolvePolynomial(1000)), 8);
    const results = range(22).map((power) => searchExactly(overlaps, 7, new Budget(2 ** power)));
    expect(results[0].rotations).toBeUndefined();
    expect(Math.max(...results.map(({ bound }) => bound))).toBe(84);
  });

  test.each([
    [128, 128],
    [150, 128],
    [100, 50],
  ])('length %i yields %i different seeds', (length, count) => {
    const measure = measureOf(length, 2);
    const choice = chooseSeeds(measure, count);
    expect(new Set(choice.seeds.filter((seed) => seed >= 1 && seed <= length)).size).toBe(count);
    expect(choice.worstOverlap).toBe(literalWorstOverlap(measure, choice.seeds));
    expect(choice.worstOverlap).toBeLessThanOrEqual(choice.consecutiveWorstOverlap);
    expect(choice.worstOverlap).toBeGreaterThanOrEqual(choice.worstOverlapBound);
  });

  test('one seed has no overlap', async () => {
    expect(await service.json(`${PATH}/seeds?length=1&count=1`)).toMatchObject({
      seeds: [1],
      worstOverlap: null,
      consecutiveWorstOverlap: null,
    });
  });
});

test.each([
  ['overlap?length=1000&seeds=1,0', 400, 'seeds[1]', /from 1/],
  ['overlap?length=1000&seeds=1,2,1024', 422, 'seeds[2]', /seeds 1 to 1023, not 1024/],
  ['overlap?length=65537&seeds=1,2', 400, 'length', /1 to 65536/],
  ['overlap?length=1000&seeds=1,2&window=33', 400, 'window', /1 to 32/],
  ['overlap?length=1000&seeds=1,2&window=0', 400, 'window', /1 to 32/],
  ['seeds?length=5&count=6', 422, 'count', /length 5 has only 5/],
  ['seeds?length=1000&count=129', 400, 'count', /1 to 128/],
  ['seeds?length=1000&count=7&polynomial=0xd', 422, 'polynomial', /degree 10/],
])('%s is refused', async (call, status, parameter, detail) => {
  expectProblem(await service.http.get(`${PATH}/${call}`), status, { parameter, detail });
});
