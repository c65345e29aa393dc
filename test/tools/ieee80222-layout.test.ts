import { expect, test } from 'vitest';
import { pattern } from '../../src/families/pattern.ts';
import { analyse } from '../../src/tools/analysis.ts';
import { getIeee80222Layout, plotIeee80222Layout } from '../../src/tools/ieee80222-layout.ts';
import { range } from '../support/patterns.ts';
import { expectProblem, useService } from '../support/service.ts';

const service = useService();
const PATH = '/v1/interleavers/ieee80222/layout';

test('downstream, data and pilots share the used subcarriers, and the pilots go round', () => {
  const used = range(1681)
    .map((i) => i - 840)
    .filter((subcarrier) => subcarrier !== 0);
  const firstPilots = range(8).map((symbol) => {
    const { entries, pilots } = getIeee80222Layout({ length: 1440, symbol });
    expect(pilots).toEqual(range(240).map((i) => used[pilots[0] + 840 + 7 * i]));
    expect(entries.map(({ subcarrier }) => subcarrier)).toEqual(
      used.filter((subcarrier) => !pilots.includes(subcarrier)),
    );
    return pilots[0];
  });
  expect(firstPilots).toEqual([-840, -837, -835, -839, -836, -834, -838, -840]);
});

test.each([
  [1440, 24, 1],
  [168, 28, 1],
  [1512, 28, 7],
])('at length %d, subchannels of %d inputs count from %d', (length, size, first) => {
  const { entries, pilots } = getIeee80222Layout({ length, option: 'b' });
  const { indices } = pattern('ieee80222', { stage: 'subcarrier', length, option: 'b' });
  expect(entries.map(({ index }) => index)).toEqual([...indices]);
  expect(
    entries
      .toSorted((a, b) => a.index - b.index)
      .map(({ subchannel, place }) => [subchannel, place]),
  ).toEqual(range(length / size).flatMap((n) => range(size).map((place) => [first + n, place])));
  expect('subcarrier' in entries[0]).toBe(length === 1440);
  expect(pilots.length > 0).toBe(length === 1440);
});

test('the service gives the layout, counted from 0 or 1', async () => {
  const first = async (query) => (await service.json(`${PATH}?length=1440&${query}`)).entries[0];
  const place = { subchannel: 29, subcarrier: -839 };
  expect(await first('stage=subcarrier')).toEqual({ position: 0, index: 672, place: 0, ...place });
  expect(await first('indexBase=1')).toEqual({ position: 1, index: 673, place: 1, ...place });
});

test('the drawing has a mark for each subcarrier', async () => {
  const svg = String(await service.bytes(`${PATH}/plot?length=1440&symbol=2`));
  expect(svg).toBe(plotIeee80222Layout({ length: 1440, symbol: 2 }));
  expect(svg.match(/v4/g)).toHaveLength(1680);
  expect(plotIeee80222Layout({ length: 168 }).match(/v4/g)).toHaveLength(168);
});

test.each([
  ['stage=bit&length=1440', 'stage'],
  ['length=288', 'length'],
  ['length=168&symbol=1', 'symbol'],
])('%s is refused', async (query, parameter) => {
  expectProblem(await service.http.get(`${PATH}?${query}`), 422, { parameter });
});

test('at 288 bits no linear table has a greater least depth than the standard', () => {
  const depthOf = (option) => analyse(`ieee80222?stage=bit&length=288&option=${option}`);
  expect(['a', 'optimal'].map((option) => depthOf(option).minSpreadingDepth)).toEqual([24, 24]);
});
