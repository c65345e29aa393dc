import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { plotSimulations, simulate, simulationsToCsv } from '../../src/index.ts';
import { curveNames } from '../../src/simulation/curves.ts';
import { range } from '../support/patterns.ts';

const run = (settings) => simulate({ ebN0: [3, 0, 30], frames: 200, ...settings });
const [first, second] = [1, 2].map((seed) => run({ interleaver: `random?length=60&seed=${seed}` }));
const own = run({ table: range(60) });

test('a curve is named by what tells it from the others', () => {
  const { interleaver } = first.parameters;
  expect(curveNames([first])).toEqual([interleaver]);
  expect(curveNames([first, second])).toEqual(['seed=1', 'seed=2']);
  expect(curveNames([first, { ...own, label: 'rom.txt' }])[1]).toBe('rom.txt');
  expect(curveNames([own])).toEqual([`table ${own.derived.sha256.slice(0, 8)}`]);
  const against = (other) => run({ interleaver, interferer: other.parameters.interleaver, sir: 9 });
  expect(curveNames([first, second].map(against))).toEqual([
    'interferer seed=1',
    'interferer seed=2',
  ]);
});

test('the plot puts each rate and interval on its logarithmic axis', () => {
  const svg = plotSimulations([first]);
  const tick = (text) =>
    Number(new RegExp(`y="([\\d.]+)" text-anchor="end">${text}<`).exec(svg)[1]) - 4;
  const rateAt = (y) => 10 ** ((Number(y) - tick(1)) / (tick(1) - tick(0.1)));
  const bars = [...svg.matchAll(/d="M\S+ ([\d.]+)m[^V]*V([\d.]+)m[^<]*<circle \S+ cy="([\d.]+)"/g)];
  const [at3, at0, at30] = first.points;
  expect(bars).toHaveLength(2);
  for (const [i, { interval, frameErrorRate }] of [at0, at3].entries()) {
    const drawn = bars[i].slice(1).map(rateAt);
    for (const [j, rate] of [...interval, frameErrorRate].entries()) {
      expect(drawn[j] / rate).toBeCloseTo(1, 1);
    }
  }
  const [, triangle] = /d="M\S+ ([\d.]+)h5/.exec(svg);
  expect(rateAt(triangle) / at30.interval[1]).toBeCloseTo(1, 1);
});

test('a label stays text', () => {
  const curves = [{ ...own, label: '=1,"<b>"' }, first];
  expect(plotSimulations(curves)).toContain('>=1,"&#60;b&#62;"<');
  expect(parse(simulationsToCsv(curves))[1][0]).toBe(`'=1,"<b>"`);
});

test('the CSV has a row for each point', () => {
  const rows = parse(simulationsToCsv([first, second]), { columns: true, cast: true });
  const { firstFrame: _first, lastFrame: _last, interval, ...counts } = second.points[1];
  expect(rows).toHaveLength(6);
  expect(rows[4]).toEqual({
    curve: 'seed=2',
    interleaver: second.parameters.interleaver,
    interferer: '',
    ...counts,
    intervalLow: interval[0],
    intervalHigh: interval[1],
  });
});
