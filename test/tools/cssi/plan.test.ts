import { describe, expect, test } from 'vitest';
import {
  distanceBetween,
  hexagonalSites,
  leastReuseDistance,
  literalWorstOverlap,
  named,
} from '../../families/interleavers/cssi/literal.ts';
import { range } from '../../support/patterns.ts';
import { seededRandom, shuffled } from '../../support/random.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const service = useService();

const urlFor = (count) => `/v1/interleavers/cssi/plan?length=1000&count=${count}`;
const planFor = async (cells, count) =>
  succeeded(await service.post(urlFor(count), { cells })).body;

test('61 hexagonal sites with 7 patterns reach sqrt(7), and come back as they were sent', async () => {
  const cells = shuffled(named(hexagonalSites(4)), 1);
  const plan = await planFor(cells, 7);
  expect(plan).toMatchObject({
    cells,
    worstOverlap: 84,
    overlapIsOptimal: true,
    distanceIsOptimal: true,
  });
  expect(plan.minReuseDistance).toBeCloseTo(Math.sqrt(7), 12);
  expect(leastReuseDistance(plan.cells)).toBeCloseTo(Math.sqrt(7), 12);
  expect(
    literalWorstOverlap(plan.parameters, [...new Set(plan.cells.map(({ seed }) => seed))]),
  ).toBe(84);
  expect(plan.cells.every(({ seed, patternId }) => seed === patternId + 1)).toBe(true);
});

test('a cell gets the same seed however the list is ordered', async () => {
  const random = seededRandom(1);
  const places = range(40).map(() => ({ lat: 50 + random(), lon: random() }));
  const cells = named(places.flatMap((place, index) => Array(1 + (index % 3)).fill(place)));
  const [first, second] = [await planFor(cells, 6), await planFor(shuffled(cells, 2), 6)];
  expect(second.cells).toEqual(shuffled(first.cells, 2));
  expect(first.minReuseDistance).toBeCloseTo(leastReuseDistance(first.cells), 5);
});

test.each([
  [1, null],
  [3, 47],
])('%i cells with 7 patterns reuse none', async (size, worstOverlap) => {
  const plan = await planFor(named(range(size).map((x) => ({ x, y: 0 }))), 7);
  expect(plan).toMatchObject({ minReuseDistance: null, reuseDistanceBound: null, worstOverlap });
  expect(new Set(plan.cells.map(({ seed }) => seed)).size).toBe(size);
});

describe('lat/lon', () => {
  const METRES_PER_DEGREE = 111_195.08;

  test.each([
    ['across the date line', [0, 179.5], [0, -179.5], 1],
    ['over the pole', [89.5, 10], [89.5, -170], 1],
    ['at 60 degrees north', [60, 0], [60, 0.002], 0.001],
    ['between antipodes', [30, 20], [-30, -160], 180],
  ])('%s is measured along a great circle', async (_where, first, second, degrees) => {
    const plan = await planFor(named([first, second].map(([lat, lon]) => ({ lat, lon }))), 1);
    expect(plan.minReuseDistance / degrees).toBeCloseTo(METRES_PER_DEGREE, 1);
  });

  test('x and y are metres east and north of the centre', async () => {
    const places = [
      [10, 179.99],
      [10, -179.99],
      [10.01, 180],
      [9.99, 180],
    ];
    const { cells } = await planFor(named(places.map(([lat, lon]) => ({ lat, lon }))), 2);
    const [east, north] = [distanceBetween(cells[0], cells[1]) / 2, METRES_PER_DEGREE / 100].map(
      Math.round,
    );
    expect(cells.map(({ x, y }) => [Math.round(x) + 0, Math.round(y) + 0])).toEqual([
      [-east, 0],
      [east, 0],
      [0, north],
      [0, -north],
    ]);
  });

  test.each([
    [
      { lat: 5, lon: 180 },
      { lat: 5, lon: -180 },
    ],
    [
      { lat: 90, lon: 0 },
      { lat: 90, lon: 77 },
    ],
  ])('%o and %o are one site', async (first, second) => {
    const { cells } = await planFor(named([first, second]), 2);
    expect(cells.map(({ sector }) => sector)).toEqual([0, 1]);
  });
});

test.each([
  ['CSV', 'text/csv', 'id,lat,lon\na,59.9,10.7\nb,59.9,10.7\n7,60,10.75\n'],
  [
    "a spreadsheet's CSV",
    'form',
    '\uFEFFLon;Lat;ID\r\n10,7;59,9;a\r\n10,7;59,9;b\r\n10,75;60;7\r\n',
  ],
  [
    'a bare array',
    'json',
    '[{"id":"a","lat":59.9,"lon":10.7},{"id":"b","lat":59.9,"lon":10.7},{"id":7,"lat":60,"lon":10.75}]',
  ],
])('%s gives the plan that JSON gives', async (_form, type, body) => {
  const cells = [
    { id: 'a', lat: 59.9, lon: 10.7 },
    { id: 'b', lat: 59.9, lon: 10.7 },
    { id: '7', lat: 60, lon: 10.75 },
  ];
  const response = await service.http.post(urlFor(2)).type(type).send(body);
  expect(succeeded(response).body).toEqual(await planFor(cells, 2));
});

test('coordinates of any size are planned', async () => {
  const places = [0, 1e-90, 2e-90, 1, 9e15, -9e15].map((x) => ({ x, y: 1e-300 * x }));
  expect((await planFor(named(places), 2)).minReuseDistance / 2e-90).toBeCloseTo(1, 12);
});

test('10,001 cells are refused', async () => {
  const cells = named(range(10_001).map((x) => ({ x, y: 0 })));
  expectProblem(await service.post(urlFor(5), { cells }), 400, {
    parameter: 'cells',
    detail: /1 to 10000/,
  });
});

const origin = { x: 0, y: 0 };

test.each([
  ['no cells', [], 400, 'cells', /1 to 10000/],
  [
    'a repeated id',
    [
      { id: 'a', ...origin },
      { id: 'b', x: 1, y: 0 },
      { id: 'a', x: 2, y: 0 },
    ],
    422,
    'cells[2].id',
    /cells\[0\] and cells\[2\] both have the id "a"/,
  ],
  [
    'more sectors than patterns',
    named([{ x: 1, y: 1 }, ...Array(4).fill(origin)]),
    422,
    'count',
    /"cell1", "cell2", "cell3" and 1 more.*at least 4, not 3/,
  ],
  ['no id', [origin], 400, 'cells[0].id', /missing/],
  ['half a place', named([origin, { x: 1 }]), 400, 'cells[1].y', /"cell1".* has no y/],
  ['both kinds of place', named([origin, { lat: 1, lon: 1 }]), 422, 'cells[1].lat', /"cell1"/],
  ['both kinds in one cell', named([{ ...origin, lat: 1, lon: 1 }]), 422, 'cells[0].x', /"cell0"/],
  ['a latitude past the pole', named([{ lat: 90.1, lon: 0 }]), 400, 'cells[0].lat', /-90 to 90/],
  ['a word for a number', named([origin, { x: 'east', y: 0 }]), 400, 'cells[1].x', /"east"/],
])('a list with %s is refused', async (_fault, cells, status, parameter, detail) => {
  expectProblem(await service.post(urlFor(3), { cells }), status, { parameter, detail });
});
