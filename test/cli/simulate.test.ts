import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { pattern } from '../../src/families/pattern.ts';
import { plotSimulations, simulate, simulationsToCsv } from '../../src/index.ts';
import { BUILT, launch } from '../support/process.ts';

const cwd = mkdtempSync(join(tmpdir(), 'interleaverd-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const read = (name) => readFileSync(join(cwd, name), 'utf8');
const command = (line, input) =>
  spawnSync(BUILT[0], [BUILT[1], 'simulate', ...line.split(' ')], { cwd, input, encoding: 'utf8' });

const BLOCK = 'block?rows=12&columns=20';

test('warns when the tables give frames of different sizes', () => {
  const stderrOf = (other) => command(`${BLOCK} ${other} --eb-n0 2 --frames 10 --threads 1`).stderr;
  expect(stderrOf('random?length=480&seed=1')).toContain('114 and 234 information bits');
  expect(stderrOf('random?length=240&seed=1')).toBe('');
});

test('compares references and a file on several threads, with the counts of one', () => {
  const table = pattern('random?length=240&seed=1').indices;
  writeFileSync(join(cwd, 'rom.txt'), table.join('\n'));
  const link = {
    channel: 'burst',
    width: 20,
    ebN0: [0, 2.5, 5],
    frames: 900,
    stopAfterErrors: 100,
  };
  const { stdout, status } = command(
    'block?rows=12 rom.txt --columns 20 --channel burst --width 20 --eb-n0 0:2.5:5 --frames 900 ' +
      '--stop-after-errors 100 --threads 3 --csv fer.csv --svg fer.svg',
  );
  const curves = [
    simulate({ interleaver: BLOCK, ...link }),
    { ...simulate({ table, ...link }), label: 'rom.txt' },
  ];
  expect(status).toBe(0);
  // Slices have 304 frames, so one point ends in the first slice, and one in the last.
  expect(curves[0].points.map(({ frames }) => Math.ceil(frames / 304))).toEqual([1, 3, 3]);
  expect(read('fer.csv')).toBe(simulationsToCsv(curves));
  expect(read('fer.svg')).toBe(plotSimulations(curves));
  const rows = stdout
    .match(/^ +[\d.]+ +\d+ +\d+/gm)
    .map((row) => row.trim().split(/ +/).map(Number));
  expect(rows).toEqual(
    curves.flatMap(({ points }) =>
      points.map((each) => [each.ebN0, each.frames, each.frameErrors]),
    ),
  );
});

test('slices that are run as separate processes add up exactly', () => {
  const slice = (first, frames) =>
    command(`${BLOCK} --eb-n0 -1,2 --first-frame ${first} --frames ${frames} --json`).stdout;
  writeFileSync(join(cwd, 'first.json'), slice(0, 203));
  const { stdout } = command('--merge first.json - --json', slice(203, 297));
  expect(JSON.parse(stdout)).toEqual(simulate({ interleaver: BLOCK, ebN0: [-1, 2], frames: 500 }));
});

test.each([1, 2])(
  'Ctrl+C stops a run on %d threads, and keeps what was counted',
  async (threads) => {
    const flags = `--eb-n0 0,20 --frames 1e12 --stop-after-errors 5 --threads ${threads} --csv cut.csv`;
    const child = launch([...BUILT, 'simulate', BLOCK, ...flags.split(' ')], { cwd });
    await child.until(once(child.stdout, 'data'));
    expect(await child.stop('SIGINT')).toBe(130);
    expect(read('cut.csv').split('\n')[1]).toMatch(/^block.*,0,\d+,5,/);
  },
);

test.each([
  ['--eb-n0 3', /needs an interleaver/],
  [`${BLOCK} --eb-n0 5:1`, /like 0:0.5:6/],
  ['random --length 240 --seed 3 --eb-n0 3', /random\?seed=3/],
  [`${BLOCK} --eb-n0 3 --frames 1e12 --svg absent/fer.svg`, /Cannot write/],
  ['--merge -', /holds no results/],
])('%s is refused', (line, message) => {
  const { status, stderr } = command(line, '{"points": [{"frames": 1}]}');
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
