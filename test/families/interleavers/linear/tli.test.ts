import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tli, turboLikeRule } from '../../../../src/families/interleavers/linear/tli.ts';
import { valuesOf } from '../../../support/patterns.ts';
import { checkProperty } from '../../../support/random.ts';
import { expectProblem, useService, withQuery } from '../../../support/service.ts';
import {
  literalIteration,
  literalLinear,
  literalLinearEntry,
  literalTurboLike,
} from './literal.ts';

const service = useService();
const urlOf = (query) => withQuery('/v1/interleavers/tli', query);

const LARGEST_FACTOR = 2 ** 31 - 1;
const factors = fc.oneof(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1 }));
const rules = (length) =>
  fc.record({ length, p: factors, q: factors, iterations: fc.integer({ min: 1, max: 64 }) });

test('the downstream parameters give the published table', async () => {
  const { indices, derived } = await service.json(
    urlOf({ length: 1440, p: 32, q: 2, iterations: 3 }),
  );
  expect(indices.slice(0, 4)).toEqual([672, 385, 98, 1251]);
  expect(derived).toEqual({ increment: 1153, offset: 672 });
  expect(indices).toEqual(literalLinear(1440, derived));
});

test('it is the inverse of the iteration, and is refused exactly where that has none', () => {
  checkProperty(
    fc.property(rules(fc.integer({ min: 2, max: 120 })), (parameters) => {
      const expected = literalTurboLike(parameters);
      if (expected) expect(valuesOf('tli', parameters)).toEqual(expected);
      else expect(() => valuesOf('tli', parameters)).toThrow(/no permutation/);
    }),
    200,
  );
});

test('its linear rule undoes the iteration at any length', () => {
  const lengths = fc.integer({ min: 2_000_000, max: 4_194_304 });
  checkProperty(
    fc.property(rules(lengths), fc.nat(), (parameters, draw) => {
      const { length } = parameters;
      const rule = turboLikeRule(length, parameters);
      fc.pre(rule !== undefined);
      for (const k of [0, 1, draw % length, length - 1]) {
        expect(literalLinearEntry({ length, ...rule }, literalIteration(parameters, k))).toBe(k);
      }
    }),
  );
});

test.each([4_194_304, 4_194_301])('it is exact at every limit, at length %i', (length) => {
  const query = { length, p: LARGEST_FACTOR - 1_000_000, q: LARGEST_FACTOR - 1, iterations: 64 };
  const table = tli.generate(tli.resolve(query).parameters);
  for (let k = length - 1; k >= 0; k -= 16_411) expect(table[literalIteration(query, k)]).toBe(k);
});

test.each([
  { length: 1056, p: 16, q: 2, iterations: 3 },
  { length: 3, p: LARGEST_FACTOR, q: 2, iterations: 1 },
])('%j is refused with a p that works', async (query) => {
  const { detail } = expectProblem(await service.http.get(urlOf(query)), 422, { parameter: 'p' });
  const [, p] = detail.match(/next p that works is (\d+)/);
  const { indices } = await service.json(urlOf({ ...query, p }));
  expect(indices).toEqual(literalTurboLike({ ...query, p }));
});

test.each([
  ['iterations', 65],
  ['iterations', 0],
  ['p', 0],
  ['q', LARGEST_FACTOR + 1],
  ['length', 4_194_305],
])('%s=%i is out of range', async (parameter, value) => {
  const query = { length: 48, p: 16, q: 2, iterations: 2, [parameter]: value };
  expectProblem(await service.http.get(urlOf(query)), 400, { parameter });
});
