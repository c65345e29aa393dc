import assert from 'node:assert/strict';
import { range, valuesOf } from '../support/patterns.ts';
import { startProcess } from '../support/process.ts';
import { seededRandom, shuffled } from '../support/random.ts';
import { peakMiB, resetPeak, residentMiB } from './memory.ts';
import { figure, median, printHeading, printRow } from './report.ts';

const SIZES = [100_000, 1_000_000];
const WARM_UP_SIZE = 40_000;

const cssi = (route, length) => `/v1/interleavers/cssi${route}?seed=7&length=${length}`;
const prbs = (route, length) => `/v1/sequences/prbs${route}?order=31&length=${length}`;
const puncture = (route, length) => `puncture${route}?mask=1101&inputLength=${length}`;
const CODE = 'generators=171,133&termination=tail-biting';
const FORNEY = 'branches=12&delayStep=17';
const seeds = (entries) => [`cssi?length=1000&seed=1..${entries / 1000}`];
const json = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const raw = (size) => ({
  method: 'POST',
  headers: { 'content-type': 'application/octet-stream' },
  body: new Uint8Array(size),
});
const otherTable = (length) => valuesOf('cssi', { length, seed: 99 });
const dumpOfSeed = (seed) => ({
  name: `seed${seed}.txt`,
  content: valuesOf('cssi', { length: 1000, seed }).join('\n'),
});
function noisyBits(length) {
  const random = seededRandom(length);
  return valuesOf('prbs', { order: 31, length, offset: 123_456 }).map(
    (bit) => bit ^ (random() < 0.01),
  );
}

/** Each operation as the arguments of `fetch`, for a size. */
const OPERATIONS = {
  'Table as JSON': (n) => [cssi('', n)],
  'Table as `bin`': (n) => [cssi('/export', n)],
  'Table as `mif`': (n) => [`${cssi('/export', n)}&format=mif`],
  Analysis: (n) => [cssi('/analysis', n)],
  'Analysis of a posted identity': (n) => ['/v1/interleavers/analysis', json({ table: range(n) })],
  Plot: (n) => [cssi('/plot', n)],
  '4PAM layout': (n) => [`/v1/interleavers/edch-4pam/layout?length=${n}`],
  'Table `apply`': (n) => [cssi('/apply', n), json({ data: range(n) })],
  'Table `apply/raw`, 32 bits': (n) => [`${cssi('/apply/raw', n)}&elementBits=32`, raw(4 * n)],
  'Table `verify`, another seed': (n) => [cssi('/verify', n), json({ table: otherTable(n) })],
  'Table `verify`, unrelated': (n) => [cssi('/verify', n), json({ table: shuffled(range(n), 1) })],
  'Table `identify`': (n) => ['/v1/interleavers/identify', json({ table: otherTable(n) })],
  'Own table, `export`': (n) => ['/v1/interleavers/export', json({ table: otherTable(n) })],
  'Own table, `plot`': (n) => ['/v1/interleavers/plot', json({ table: otherTable(n) })],
  'Own table, `apply`': (n) => [
    '/v1/interleavers/apply',
    json({ table: otherTable(n), data: range(n) }),
  ],
  'Own table, `verify` of a plain wire': (n) => [
    '/v1/interleavers/verify',
    json({ table: otherTable(n), input: range(n), output: range(n) }),
  ],
  'Map as `bin`': (n) => [`/v1/maps/${puncture('/export', n)}`],
  'Map `apply`': (n) => [`/v1/maps/${puncture('/apply', n)}`, json({ data: range(n) })],
  'Map `verify`, unrelated': (n) => [
    `/v1/maps/${puncture('/verify', n)}`,
    json({ table: otherTable(0.75 * n) }),
  ],
  'Stream `apply`': (n) => [
    `/v1/streams/convolutional/apply?${CODE}`,
    json({ data: noisyBits(n) }),
  ],
  'Stream `apply/raw`, bytes': (n) => [`/v1/streams/forney/apply/raw?${FORNEY}`, raw(n)],
  'Stream `verify`, unrelated': (n) => [
    `/v1/streams/forney/verify?${FORNEY}`,
    json({ input: range(n), output: otherTable(n) }),
  ],
  'Chain `apply`, three stages': (n) => [
    '/v1/chains/apply',
    json({
      stages: ['prbs?order=31', `convolutional?${CODE}`, 'lte-turbo?length=40'],
      data: noisyBits(n),
    }),
  ],
  'Chain `verify`, another seed': (n) => [
    '/v1/chains/verify',
    json({
      stages: [`cssi?length=${n}&seed=7`],
      input: range(n),
      output: otherTable(n),
    }),
  ],
  'Sweep list, tables of 1,000': (n) => ['/v1/sweeps', json({ sweeps: seeds(n) })],
  'Sweep `verify`, tables of 1,000': (n) => [
    '/v1/sweeps/verify',
    json({ sweeps: seeds(n), files: range(n / 1000).map((i) => dumpOfSeed(i + 1)) }),
  ],
  'Sweep `export`, tables of 1,000': (n) => ['/v1/sweeps/export', json({ sweeps: seeds(n) })],
  'Sweep `analysis`, tables of 1,000': (n) => ['/v1/sweeps/analysis', json({ sweeps: seeds(n) })],
  'Simulation, frames of 1,000 bits': (n) => [
    '/v1/simulations',
    json({ interleaver: 'block?rows=25&columns=40', ebN0: [20], frames: n / 1000 }),
  ],
  'Sequence as JSON': (n) => [prbs('', n)],
  'Sequence as `bin`': (n) => [prbs('/export', n)],
  'Sequence `apply`': (n) => [prbs('/apply', n), json({ data: noisyBits(n) })],
  'Sequence `apply/raw`, float32': (n) => [`${prbs('/apply/raw', n)}&dataType=float32`, raw(4 * n)],
  'Sequence `verify`, shifted, 1% errors': (n) => [
    prbs('/verify', n),
    json({ values: noisyBits(n) }),
  ],
  'Sequence `identify`, 1% errors': (n) => [
    '/v1/sequences/identify',
    json({ values: noisyBits(n) }),
  ],
};

async function timeCall(url, [path, init]) {
  const start = performance.now();
  const response = await fetch(url + path, init);
  const bytes = await response.arrayBuffer();
  if (!response.ok) assert.fail(`${path}: ${Buffer.from(bytes)}`);
  return performance.now() - start;
}

/** Each operation gets a process of its own, so that one's garbage is not counted for another. */
export async function benchGrowth() {
  const sizes = SIZES.map((size) => size.toLocaleString('en'));
  printHeading(
    'Growth',
    'Operation',
    ...sizes.map((size) => `ms at ${size}`),
    ...sizes.map((size) => `MiB at ${size}`),
  );
  for (const [name, requestFor] of Object.entries(OPERATIONS)) {
    const { url, pid, stop } = await startProcess({ CACHE_BYTES: '0', WORKERS: '1' });
    await timeCall(url, [cssi('', WARM_UP_SIZE)]);
    await timeCall(url, requestFor(WARM_UP_SIZE));
    const before = residentMiB(pid);
    const [times, memory] = [[], []];
    for (const size of SIZES) {
      const request = requestFor(size);
      resetPeak(pid);
      const calls = [];
      for (const _ of range(3)) calls.push(await timeCall(url, request));
      times.push(figure(median(calls)));
      memory.push(Math.max(0, Math.round(peakMiB(pid) - before)));
    }
    printRow(name, ...times, ...memory);
    await stop();
  }
}
