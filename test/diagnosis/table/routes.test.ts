import { expect, test } from 'vitest';
import { range, valuesOf } from '../../support/patterns.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const service = useService();

const VERIFY = '/v1/interleavers/lte-turbo/verify?length=104';
const lte = valuesOf('lte-turbo', { length: 104 });
const answerTo = async (url, body) => succeeded(await service.post(url, body)).body;

test('a verdict has faults, a profile and warnings, and causes keeps to its fixed words', async () => {
  expect(await answerTo(VERIFY, { table: lte.map((entry) => (entry + 1) | 4) })).toMatchObject({
    match: false,
    explanations: [
      {
        causes: ['one-based'],
        faults: [
          { name: 'one-based', parameters: { indexBase: 1 } },
          { name: 'stuck-bit', parameters: { bit: 2, value: 1 } },
        ],
        mismatches: 0,
        url: null,
      },
    ],
    profile: { first: 0, last: 103, runs: 1 },
    warnings: [],
  });
});

test('repeat checks each frame', async () => {
  const { match, frames } = await answerTo(`${VERIFY}&repeat=true`, { table: [...lte, ...lte] });
  expect([match, frames.length]).toEqual([true, 2]);
});

test('swapped bytes are reproduced by an export in the other byte order', async () => {
  const table = lte.map((entry) => entry << 8);
  const [{ url }] = (await answerTo(VERIFY, { table })).explanations;
  const file = await service.bytes(url);
  expect(range(104).map((i) => file.readUInt16LE(2 * i))).toEqual(table);
});

test('an input that a plain wire would pass is a 422', async () => {
  const input = range(104).map((i) => i % 2);
  expectProblem(await service.post(VERIFY, { input, output: input }), 422, { parameter: 'input' });
});

test('identify takes an input and its output, and refuses a fraction in a table', async () => {
  const identify = '/v1/interleavers/identify';
  const { candidates } = await answerTo(identify, {
    input: range(104).map((i) => i / 4),
    output: lte.map((i) => i / 4),
  });
  expect(candidates[0]).toMatchObject({ family: 'lte-turbo', faults: [] });
  expect((await service.json(candidates[0].url)).indices).toEqual(lte);
  expectProblem(await service.post(identify, { table: [0, 1.5, 2] }), 400, { parameter: 'table' });
});
