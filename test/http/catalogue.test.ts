import { expect, test } from 'vitest';
import { interleavers, maps, sequences, streams } from '../../src/families/registry.ts';
import { useService } from '../support/service.ts';

const service = useService();

test('the catalogue lists every family, with examples that work', async () => {
  const catalogue = await service.json('/v1/families');
  const ids = (list) => list.map(({ id }) => id);
  expect(ids(catalogue.families)).toEqual(ids([...interleavers, ...sequences]));
  expect(ids(catalogue.maps)).toEqual(ids(maps));
  expect(ids(catalogue.streams)).toEqual(ids(streams));
  for (const { id, kind, source, examples } of catalogue.families) {
    expect(source).not.toBe('');
    expect(examples[0]).toContain(`/v1/${kind}s/${id}?`);
    for (const url of examples) expect((await service.json(url)).family).toBe(id);
  }
});

test.each([
  ['cssi', 'proposal', { Erratum: 1, Assumption: 2 }],
  ['edch-4pam', 'proposal', { Unconfirmed: 1 }],
  ['hsdsch', 'standard', { Unconfirmed: 1 }],
  ['ieee80216m', 'proposal', { Assumption: 5 }],
  ['lora', 'generic', { Unconfirmed: 1 }],
  ['lora-diagonal', 'generic', { Unconfirmed: 1 }],
  ['dvb-rcs2-turbo', 'standard', { Unconfirmed: 1 }],
  ['ieee80211-ldpc-tone', 'standard', { Unconfirmed: 1 }],
  ['ieee80222', 'standard', { Erratum: 3, Unconfirmed: 1 }],
])('%s is a %s, and tells its caveats', async (id, status, caveats) => {
  const family = (await service.json('/v1/families')).families.find((each) => each.id === id);
  expect(family.status).toBe(status);
  for (const [label, count] of Object.entries(caveats)) {
    expect(
      family.notes.filter((note) => note.startsWith(`${label}:`)).length,
    ).toBeGreaterThanOrEqual(count);
  }
});

test('an entry has its choices, its standards, and the values that change its status', async () => {
  const { families } = await service.json('/v1/families');
  const entry = (id) => families.find((each) => each.id === id);
  expect(entry('lte-turbo').choices.length).toHaveLength(188);
  expect(entry('lte-turbo').standards).toEqual(['LTE']);
  expect(entry('lora-diagonal').choices).toEqual({
    spreadingFactor: [5, 6, 7, 8, 9, 10, 11, 12],
    codingRate: [1, 2, 3, 4],
    reducedRate: [false, true],
  });
  expect(entry('qpp').choices).toEqual({});
  expect(entry('ieee80222').statusExceptions).toEqual([
    { parameter: 'option', value: 'b', status: 'proposal' },
    { parameter: 'option', value: 'optimal', status: 'generic' },
  ]);
});

test('the examples of maps and streams work', async () => {
  const catalogue = await service.json('/v1/families');
  for (const { id, examples } of catalogue.maps) {
    for (const url of examples) expect((await service.json(url)).family).toBe(id);
  }
  for (const { id, examples } of catalogue.streams) {
    for (const url of examples) {
      const response = await service.http.post(url).send({ data: [1, 0, 1, 1, 0, 0, 0, 1] });
      expect(response.body.family).toBe(id);
    }
  }
});
