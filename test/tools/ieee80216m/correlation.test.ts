import { expect, test } from 'vitest';
import { getIeee80216mCorrelation } from '../../../src/tools/ieee80216m/correlation.ts';
import { symbolFactors, WIRINGS } from '../../families/sequences/ieee80216m/literal.ts';
import { range } from '../../support/patterns.ts';
import { expectProblem, useService, withQuery } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/sequences/ieee80216m/correlation';

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test.each(WIRINGS)(
  'with $polynomial, $idBitOrder, $outputTap it is the mean product',
  async (wiring) => {
    const query = { idCells: [17, 700], frame: 3, symbolCount: 11, fftSize: 1024, ...wiring };
    const products = range(11).map((m) => {
      const [first, second] = query.idCells.map((id) => symbolFactors(id, m, 3, 865, wiring));
      return first.map((factor, k) => factor * second[k]);
    });
    const { bySymbol, overFrame } = await service.json(withQuery(PATH, query));
    expect(bySymbol).toEqual(products.map(mean));
    expect(overFrame).toBe(mean(products.flat()));
  },
);

test('a cell correlates fully with itself, over the largest frame', () => {
  expect(getIeee80216mCorrelation({ idCells: [767, 767], symbolCount: 256 })).toMatchObject({
    bySymbol: Array(256).fill(1),
    overFrame: 1,
    derived: { subcarriers: 1729 },
  });
});

test.each([
  ['idCells=1&symbolCount=6', 'idCells', /list of 2/],
  ['idCells=1,2,3&symbolCount=6', 'idCells', /list of 2/],
  ['idCells=1,768&symbolCount=6', 'idCells[1]', /0 to 767/],
  ['idCells=1,2&symbolCount=257', 'symbolCount', /1 to 256/],
  ['idCells=1,2&symbolCount=6&polynomial=15,13,0', 'polynomial', /not primitive/],
])('%s is refused', async (query, parameter, detail) => {
  expectProblem(await service.http.get(`${PATH}?${query}`), 400, { parameter, detail });
});
