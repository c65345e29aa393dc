import { expect, test } from 'vitest';
import { simulate } from '../../src/simulation/index.ts';
import { expectAgreement } from '../simulation/agreement.ts';
import counts from '../simulation/itpp-counts.json' with { type: 'json' };
import { buildItppLink } from './itpp-link.ts';
import { run, useScratchDirectory } from './tools.ts';

const itpp = buildItppLink(useScratchDirectory());

test.each(counts.rows)('agrees with the recorded counts of IT++ for $request', (row) => {
  const { frames } = row.request;
  const [point] = simulate({ ...row.request, frames: 3 * frames, seed: 2 }).points;
  expectAgreement(point, { ...row, frames });
});

const SHORT = 'random?length=360&seed=1';
const OTHER = 'random?length=360&seed=2';
const QUARTER = 'block?rows=9&columns=10';

test.each([
  { interleaver: SHORT, rate: '2/3', modulation: '4pam', ebN0: 5 },
  { interleaver: SHORT, rate: '3/4', modulation: '16qam', channel: 'burst', width: 6, ebN0: 8 },
  { interleaver: SHORT, channel: 'echo', period: 37.5, echoLevel: -3, ebN0: 3 },
  {
    interleaver: QUARTER,
    modulation: '16qam',
    element: 'symbol',
    channel: 'fading',
    width: 1,
    ebN0: 9,
  },
  // Fades this deep try the range of the decoder's 16-bit metrics.
  { interleaver: 'linear?length=360&increment=1', channel: 'fading', width: 40, ebN0: 20 },
  {
    interleaver: SHORT,
    interferer: OTHER,
    sir: 6,
    modulation: 'qpsk',
    channel: 'fading',
    width: 9,
    ebN0: 9,
  },
  { interleaver: SHORT, code: 'turbo', ebN0: 1 },
  { interleaver: SHORT, code: 'turbo', modulation: '16qam', channel: 'fading', width: 5, ebN0: 5 },
  { interleaver: SHORT, interferer: OTHER, sir: 2, rounds: 2, ebN0: 4, frames: 300 },
])('agrees with IT++, live, for %o', async (settings) => {
  const request = { frames: 5000, ...settings };
  const theirs = await (await itpp)(request);
  const { informationBits, points } = simulate({ ...request, frames: 4 * request.frames });
  expect(informationBits).toBe(theirs.informationBits);
  expect(theirs.frameErrors).toBeGreaterThan(50);
  expectAgreement(points[0], theirs);
});

test("the Job's manifest is valid, and its slices, as processes, add up to the whole", async () => {
  const path = 'docker/simulation-job.yaml';
  expect(await run('kubernetes-validate', ['--strict', path])).toMatch('passed for resource');
  const toJson = 'import json, sys, yaml; print(json.dumps(yaml.safe_load(open(sys.argv[1]))))';
  const { spec } = JSON.parse(await run('python3', ['-c', toJson, path]));
  const [{ command, args, env }] = spec.template.spec.containers;
  expect([spec.completionMode, env[0].name]).toEqual(['Indexed', 'FRAMES']);

  const pod = (index, frames) =>
    run(command[0], [...command.slice(1), ...args], {
      env: { JOB_COMPLETION_INDEX: String(index), FRAMES: String(frames) },
    });
  const input = (await Promise.all([2, 0, 1].map((index) => pod(index, 101)))).join('');
  const merge = ['dist/main.js', 'simulate', '--merge', '-', '--json'];
  const whole = await pod(0, 303);
  expect(JSON.parse(whole)[0].points[0].frameErrors).toBeGreaterThan(0);
  expect(await run('node', merge, { input })).toBe(whole);
});
