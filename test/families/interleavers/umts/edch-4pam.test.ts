import { expect, test } from 'vitest';
import { pattern } from '../../../../src/families/pattern.ts';
import { expectTable } from '../../../support/literal.ts';
import { numbers, range } from '../../../support/patterns.ts';
import { expectProblem, useService } from '../../../support/service.ts';
import { edchBits, inputsOf } from './literal.ts';

const PATH = '/v1/interleavers/edch-4pam';
const service = useService();

test('baseline gives the published 60 values', async () => {
  const { indices } = await service.json(`${PATH}?length=60&scheme=baseline&indexBase=1`);
  expect(indices).toEqual(
    numbers(`1 2 41 42 21 22 11 12 31 32 51 52 7 8 27 28 47 48 17 18 37 38 57 58 3 4 23 24 43 44
      13 14 33 34 53 54 9 10 29 30 49 50 39 40 19 20 59 60 25 26 5 6 15 16 45 46 55 56 35 36`),
  );
});

test('improved, the default, gives the published values at spreading factor 4', async () => {
  const { indices, derived } = await service.json(`${PATH}?spreadingFactor=4&indexBase=1`);
  expect(indices.slice(0, 12)).toEqual(numbers('1 3 61 63 121 123 181 183 241 243 301 303'));
  expect(indices.slice(1536, 1548)).toEqual(numbers('2 4 62 64 122 124 182 184 242 244 302 304'));
  expect(derived).toEqual({ rows: 64 });
});

test.each([
  ['baseline', 2],
  ['improved', 4],
])('%s deals and collects as the proposal says, with and without padding', (scheme, multiple) => {
  for (const length of [...range(70).map((n) => multiple * (n + 1)), 3840, 7680]) {
    expectTable('edch-4pam', { length, scheme }, inputsOf(edchBits(length, scheme)));
  }
});

test.each([
  ['spreadingFactor=4', 3840],
  ['spreadingFactor=2&tti=2', 7680],
  ['spreadingFactor=4&tti=10', 19_200],
  ['spreadingFactor=2&tti=10', 38_400],
])('%s is %i bits', (query, length) => {
  const { parameters } = pattern(`edch-4pam?${query}`);
  expect(parameters).toEqual({ length, scheme: 'improved' });
});

test.each([
  ['length=62', 422, 'length', /multiple of 4 in the improved scheme.* Use 60 or 64\./],
  ['length=2', 422, 'length', /Use 4\./],
  ['length=61&scheme=baseline', 422, 'length', /multiple of 2.* Use 60 or 62\./],
  ['length=3840&spreadingFactor=4', 422, 'spreadingFactor', /not both/],
  ['length=3840&tti=2', 422, 'tti', /goes with spreadingFactor/],
  ['tti=10', 400, 'length', /length or spreadingFactor/],
  ['spreadingFactor=8', 400, 'spreadingFactor', /2 or 4/],
  ['spreadingFactor=4&tti=5', 400, 'tti', /2 or 10/],
  ['length=4194308', 400, 'length', /4194304/],
])('%s is refused with what would work', async (query, status, parameter, detail) => {
  expectProblem(await service.http.get(`${PATH}?${query}`), status, { parameter, detail });
});
