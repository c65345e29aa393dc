import { describe, expect, test } from 'vitest';
import { drawChart } from '../../src/tools/plot/chart.ts';
import { valuesOf } from '../support/patterns.ts';
import { expectProblem, useService } from '../support/service.ts';

const service = useService();

const plot = async (family, query) =>
  String(await service.bytes(`/v1/interleavers/${family}/plot?${query}`));

const matches = (svg, pattern) => [...svg.matchAll(pattern)].map((match) => match.slice(1));

/** Turns a coordinate into a value as a reader does, by the first two labels of the axis. */
function axisReader(ticks) {
  const [[at0, value0], [at1, value1]] = ticks.map((tick) => tick.map(Number));
  return (at) => value0 + ((at - at0) * (value1 - value0)) / (at1 - at0);
}

const xReader = (svg) => axisReader(matches(svg, /x="([\d.]+)" y="524">(\d+)</g));

function yReader(svg) {
  const baselineBelowTick = 4;
  const read = axisReader(matches(svg, /y="([\d.]+)" text-anchor="end">(\d+)</g));
  return (at) => read(Number(at) + baselineBelowTick);
}

describe('scatter', () => {
  test.each(['', '&direction=deinterleave', '&indexBase=1'])(
    'read against its axes, gives the table%s',
    async (conventions) => {
      const query = `length=60&scheme=baseline${conventions}`;
      const { indices, indexBase } = await service.json(`/v1/interleavers/edch-4pam?${query}`);
      const svg = await plot('edch-4pam', query);
      const [x, y] = [xReader(svg), yReader(svg)];
      const dots = matches(svg, /M([\d.]+) ([\d.]+)h0/g);
      expect(dots).toHaveLength(60);
      dots.forEach(([across, down], i) => {
        expect(x(across)).toBeCloseTo(i + indexBase, 0);
        expect(y(down)).toBeCloseTo(indices[i], 0);
      });
      expect(svg).toContain('>Output position i<');
      expect(svg).toContain('>Input position, indices[i]<');
    },
  );

  test('above 8192 entries colours exactly the cells that hold one', async () => {
    const length = 11_000;
    const svg = await plot('umts-second', `length=${length}`);
    const cellOf = (index) => Math.floor(index / 100);
    const held = valuesOf('umts-second', { length }).map((v, i) => `${cellOf(i)} ${cellOf(v)}`);
    expect(new Set(matches(svg, /M(\d+ \d+)h1/g).flat())).toEqual(new Set(held));
  });

  test.each([1, 8192, 8193, 1_000_000])('stays under 128 KiB at length %i', async (length) => {
    const svg = await plot('cssi', `length=${length}&seed=1`);
    expect(svg.length).toBeLessThan(128 * 1024);
    expect(svg.includes('One dot for each entry')).toBe(length <= 8192);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });

  test('refuses depths, which it has no use for', async () => {
    const response = await service.http.get('/v1/interleavers/umts-second/plot?length=9&depths=3');
    expectProblem(response, 422, { parameter: 'depths', detail: /view=depths/ });
  });
});

describe('depths', () => {
  test.each([1, 10, 100])('draws the %i bars of the analysis to scale', async (depths) => {
    const query = `stage=subcarrier&length=1440&depths=${depths}`;
    const { histogram } = await service.json(`/v1/interleavers/ieee80222/analysis?${query}`);
    const svg = await plot('ieee80222', `${query}&view=depths`);
    const y = yReader(svg);
    const bars = matches(svg, /V([\d.]+)h[^<]*<title>Depth (\d+): (\d+)</g);
    const tallest = Math.max(...histogram.map(({ count }) => count));
    expect(bars.map(([, depth, count]) => ({ depth: +depth, count: +count }))).toEqual(histogram);
    for (const [top, , count] of bars) {
      expect(Math.abs(y(top) - count)).toBeLessThan(tallest / 100);
    }
    expect(svg).toContain('Least depth 10, against a ring bound of 53');
  });

  test('says that one entry has no pairs', async () => {
    const svg = await plot('umts-second', 'length=1&view=depths');
    expect(svg).toContain('has no pairs');
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });
});

test('text cannot become markup', () => {
  const axis = { label: '<b>', ticks: [] };
  const svg = drawChart({ title: '<script>', caption: 'a & b', x: axis, y: axis, marks: '' });
  expect(svg).not.toMatch(/<script>|<b>|& /);
});
