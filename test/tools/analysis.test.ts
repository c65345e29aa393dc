import { describe, expect, test } from 'vitest';
import { urlOf } from '../../src/families/addresses.ts';
import { resolveExample } from '../../src/families/generate.ts';
import { interleavers } from '../../src/families/registry.ts';
import {
  keptNeighbours,
  literalDispersion,
  literalHistogram,
  literalSpread,
} from '../support/pairs.ts';
import { range, valuesOf } from '../support/patterns.ts';
import { shuffled } from '../support/random.ts';
import { expectProblem, succeeded, useService } from '../support/service.ts';

const POSTED = '/v1/interleavers/analysis';
const service = useService();

const analyse = async (body, query = '') => {
  const { read: _read, ...measures } = succeeded(await service.post(POSTED + query, body)).body;
  return measures;
};

test.each([2, 3, 17, 200])('a random table of %i has the measures as defined', async (length) => {
  const table = shuffled(range(length), length);
  const histogram = literalHistogram(table).slice(0, 10);
  expect(await analyse({ table })).toEqual({
    length,
    minSpreadingDepth: histogram[0].depth,
    ringBound: Math.floor(Math.sqrt(2 * length)),
    histogram,
    spread: literalSpread(table),
    adjacentPairsKept: keptNeighbours(table).length,
    fixedPoints: table.filter((entry, i) => entry === i).length,
    dispersion: literalDispersion(table),
    interleaverDelay: Math.max(...table.map((entry, i) => entry - i)),
    deinterleaverDelay: Math.max(...table.map((entry, i) => i - entry)),
  });
});

test('the inverse table has the same measures, with the delays exchanged', async () => {
  const table = shuffled(range(150), 'inverse');
  const measures = await analyse(table);
  expect(await analyse(range(150).map((i) => table.indexOf(i)))).toEqual({
    ...measures,
    interleaverDelay: measures.deinterleaverDelay,
    deinterleaverDelay: measures.interleaverDelay,
  });
});

test('a Costas array has dispersion 1, and can pass the ring bound by one', async () => {
  expect(await analyse([2, 4, 1, 3], '?indexBase=1')).toMatchObject({
    minSpreadingDepth: 3,
    ringBound: 2,
  });
  // Welch's construction: the powers of a primitive root of 11.
  const welch = range(10).map((i) => 2 ** i % 11);
  expect(await analyse(welch, '?indexBase=1')).toMatchObject({ dispersion: 1 });
});

test('at length 1 there are no pairs to measure', async () => {
  expect(await analyse([0])).toEqual({
    length: 1,
    minSpreadingDepth: null,
    ringBound: 1,
    histogram: [],
    spread: null,
    adjacentPairsKept: 0,
    fixedPoints: 1,
    dispersion: null,
    interleaverDelay: 0,
    deinterleaverDelay: 0,
  });
});

test('dispersion is given up to length 8192', async () => {
  const inOrder = (length) =>
    service.json(`/v1/interleavers/linear/analysis?length=${length}&increment=1`);
  expect(await inOrder(8192)).toMatchObject({ dispersion: 2 / 8192, fixedPoints: 8192 });
  expect(await inOrder(8193)).toMatchObject({ dispersion: null, adjacentPairsKept: 8192 });
});

test.each(interleavers)('$id is analysed as its posted table is', async (family) => {
  // The shortest example, since dispersion visits every pair.
  const lengthOf = (example) => resolveExample(family, example).length;
  const [query] = family.examples.toSorted((a, b) => lengthOf(a) - lengthOf(b));
  const { indices, parameters, derived } = await service.json(urlOf(family, query));
  expect(await service.json(urlOf(family, { ...query, depths: 4 }, '/analysis'))).toEqual({
    family: family.id,
    parameters,
    derived,
    ...(await analyse(indices, '?depths=4')),
  });
});

describe('depths', () => {
  test('is from 1 to 100', async () => {
    const table = valuesOf('cssi', { length: 300, seed: 1 });
    expect((await analyse(table, '?depths=1')).histogram).toHaveLength(1);
    expect((await analyse(table, '?depths=100')).histogram).toHaveLength(100);
    for (const depths of [0, 101]) {
      const response = await service.post(`${POSTED}?depths=${depths}`, table);
      expectProblem(response, 400, { parameter: 'depths' });
    }
  });
});

describe('a posted table', () => {
  test.each([
    [[0, 2, 1, 2], '', 422, 'table[3] is 2, as table[1] is, and 3 is missing'],
    [[3, 3, 1], '?indexBase=1', 422, 'table[1] is 3, as table[0] is, and 2 is missing'],
    [[0, 1.5, 2], '', 400, 'table[1] is 1.5, not a whole number'],
    [[1e-20, 1], '', 400, 'table[0] is 1e-20, not a whole number'],
    [
      [0, 7, 2],
      '',
      422,
      'table[1] is 7, which is out of range. A table of length 3 holds each of 0 to 2',
    ],
    [[0, -1], '', 422, 'table[1] is -1, which is out of range'],
    [[0, 2 ** 32 + 1], '', 422, 'table[1] is 4294967297, which is out of range'],
    [
      [1, 3, 2],
      '',
      422,
      'table[1] is 3, which is out of range. This table counts from 1: send indexBase=1',
    ],
    [
      [1, 0, 2],
      '?indexBase=1',
      422,
      'table[1] is 0, which is out of range. This table counts from 0',
    ],
  ])(
    '%j%s is no permutation, and the entry at fault is named',
    async (table, query, status, detail) => {
      const response = await service.post(POSTED + query, { table });
      expectProblem(response, status, { parameter: 'table', detail });
    },
  );

  test('is refused when it is empty', async () => {
    expectProblem(await service.post(POSTED, { table: [] }), 400, { parameter: 'table' });
  });
});

test('a first line x names the column, since a table to analyse has no unknown value', async () => {
  const { body } = await service.http
    .post('/v1/interleavers/analysis')
    .type('text')
    .send('x\n1\n0\n2');
  expect(body).toMatchObject({ length: 3, fixedPoints: 1 });
});
