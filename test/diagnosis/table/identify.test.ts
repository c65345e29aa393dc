import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interleavers } from '../../../src/families/registry.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty, shuffled } from '../../support/random.ts';
import { expectProblem, succeeded, useService, withQuery } from '../../support/service.ts';

const service = useService();

const post = (table) => service.post('/v1/interleavers/identify', { table });
const identify = async (table) => succeeded(await post(table)).body.candidates;

// A table does not give away the seed of a shuffle, and many `tli` parameters give one table.
const NAMED_AS = { tli: 'linear', random: null, 's-random': null };

test.each(interleavers.filter(({ id }) => NAMED_AS[id] !== null))(
  'every $id example is named, inverted and counted from 1',
  async ({ id, examples }) => {
    for (const query of examples) {
      const url = withQuery(`/v1/interleavers/${id}`, {
        ...query,
        direction: 'deinterleave',
        indexBase: 1,
      });
      const { indices } = await service.json(url);
      const named = (await identify(indices)).find(
        ({ family, mismatches }) => family === (NAMED_AS[id] ?? id) && mismatches === 0,
      );
      expect(named, url).toMatchObject({ indexBase: 1 });
      expect((await service.json(named.url)).indices).toEqual(indices);
    }
  },
);

test('the standard comes before the general rule', async () => {
  const candidates = await identify(
    valuesOf('linear', { length: 1440, increment: 1153, offset: 672 }),
  );
  expect(candidates[0]).toMatchObject({
    family: 'ieee80222',
    parameters: { stage: 'subcarrier', option: 'a' },
    direction: 'interleave',
    indexBase: 0,
  });
  expect(candidates.map(({ family }) => family)).toContain('linear');
});

test('a CSSI polynomial and seed are read from a table with wrong entries', async () => {
  const parameters = { length: 700, seed: 321, polynomial: 'x^10+x^8+x^5+x+1' };
  const table = valuesOf('cssi', parameters).map((entry, i) => (i % 50 === 0 ? 9999 : entry));
  expect(await identify(table)).toMatchObject([{ family: 'cssi', parameters, mismatches: 14 }]);
});

test('an unrelated table has no candidates', () =>
  checkProperty(
    fc.asyncProperty(fc.integer({ min: 16, max: 1500 }), fc.nat(), async (length, seed) => {
      expect(await identify(shuffled(range(length), seed))).toEqual([]);
    }),
    25,
  ));

test('a fraction is refused by position', async () => {
  expectProblem(await post([0, 1.5, 2]), 400, { parameter: 'table', detail: /table\[1\] is 1.5/ });
});
