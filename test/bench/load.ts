import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { range } from '../support/patterns.ts';
import { startProcess } from '../support/process.ts';
import { openSocket, rawRequest } from '../support/sockets.ts';
import { jsonOfSize, MIB, peakMiB, residentMiB } from './memory.ts';
import { figure, median, printHeading, printRow, verdict } from './report.ts';
import { wrk } from './wrk.ts';

const CACHED = '/v1/interleavers/ieee80222?stage=subcarrier&length=1440';
const huge = (seed) => `/v1/interleavers/cssi?length=4000000&seed=${seed}`;

const printBounded = (what, value, unit, bound) =>
  printRow(what, `${figure(value)} ${unit}`, verdict(`${bound} ${unit}`, value <= bound));

async function call(url, init) {
  const start = performance.now();
  const response = await fetch(url, init);
  await response.arrayBuffer();
  return { status: response.status, ms: performance.now() - start };
}

async function timeOf(url, init) {
  const { status, ms } = await call(url, init);
  assert.equal(status, 200, url);
  return ms;
}

async function startOnce() {
  const beforeNode = performance.now();
  execFileSync(process.execPath, ['-e', '0']);
  const start = performance.now();
  const { url, pid, stop } = await startProcess();
  await timeOf(url + CACHED);
  const ms = performance.now() - start;
  const needsWorker = (seed) => timeOf(`${url}/v1/interleavers/cssi?length=50000&seed=${seed}`);
  const [firstJob, secondJob] = [await needsWorker(1), await needsWorker(2)];
  const document = await timeOf(`${url}/openapi.json`);
  await sleep(1000);
  const mib = residentMiB(pid);
  await stop();
  return { ms, ratio: ms / (start - beforeNode), firstJob, secondJob, document, mib };
}

async function startAndIdle() {
  const starts = [];
  for (const _ of range(9)) starts.push(await startOnce());
  const typical = (name) => median(starts.map((each) => each[name]));
  printRow('From start to the first table', `${figure(typical('ms'))} ms`, '');
  printBounded('The same, against `node -e 0`', typical('ratio'), 'times', 8);
  printBounded('The first request that needs a worker', typical('firstJob'), 'ms', 100);
  printRow('The second such request', `${figure(typical('secondJob'))} ms`, '');
  printBounded('The first `/openapi.json`', typical('document'), 'ms', 100);
  printBounded('Idle memory after those', typical('mib'), 'MiB', 150);
}

async function largestBodies() {
  const { url, pid, stop } = await startProcess({ WORKERS: '2' });
  const init = { method: 'POST', body: jsonOfSize(32 * MIB) };
  const apply = () => timeOf(`${url}/v1/interleavers/cssi/apply?length=4&seed=1`, init);
  for (const _round of range(2)) await Promise.all(range(4).map(apply));
  printBounded('Four JSON bodies of 32 MiB, two workers: peak memory', peakMiB(pid), 'MiB', 1024);
  await stop();
}

async function abandonedJob() {
  const { url, stop } = await startProcess({ WORKERS: '1' });
  const long = '/v1/interleavers/s-random?length=4194304&spread=2048&seed=1';
  const caller = await openSocket(url, rawRequest('GET', long));
  await sleep(1000);
  assert.match(await (await fetch(`${url}/metrics`)).text(), /jobs_running 1/);
  caller.destroy();
  const ms = await timeOf(`${url}/v1/interleavers/cssi?length=50000&seed=1`);
  printBounded("From a caller's hanging up to the next job's answer", ms, 'ms', 1000);
  await stop();
}

async function fullPool() {
  const { url, stop } = await startProcess();
  const load = () => wrk(url + CACHED, { seconds: 4, connections: 4 });
  await load();
  printRow('p99 of a cached call, pool idle', `${figure((await load()).p99Ms)} ms`, '');

  let [isRunning, seed, refusals] = [true, 0, 0];
  // More callers than the workers and the queue hold together.
  const callers = range(80).map(async () => {
    while (isRunning) {
      const { status } = await call(
        `${url}/v1/interleavers/cssi/analysis?length=200000&seed=${++seed}`,
      );
      if (status === 503) refusals++;
      if (status === 503) await sleep(1000);
    }
  });
  await sleep(2000);
  const { p99Ms } = await load();
  isRunning = false;
  await Promise.all(callers);
  assert.ok(refusals > 0, 'the pool was never full');
  printRow('p99 of a cached call, pool and queue full', `${figure(p99Ms)} ms`, '');
  await stop();
}

/** The cache is filled first, and the readers come one by one so that each can be served. */
async function stalledReaders() {
  const { url, pid, stop } = await startProcess();
  for (const seed of range(6)) await call(url + huge(100 + seed));
  const readers = [];
  let slowestProbe = 0;
  for (const seed of range(60)) {
    readers.push(await openSocket(url, rawRequest('GET', huge(1 + seed))));
    await sleep(100);
    const { status, ms } = await call(`${url}/healthz`);
    assert.equal(status, 200);
    slowestProbe = Math.max(slowestProbe, ms);
  }
  assert.equal((await call(url + huge(200))).status, 503, 'the readers did not fill the cap');
  for (const reader of readers) reader.destroy();
  await sleep(500);
  assert.equal((await call(url + huge(200))).status, 200, 'it did not recover');
  const situation = '60 stalled readers of 4,000,000-entry JSON tables';
  printBounded(`${situation}: peak memory`, peakMiB(pid), 'MiB', 768);
  printBounded(`${situation}: slowest \`/healthz\``, slowestProbe, 'ms', 250);
  await stop();
}

async function search() {
  const { url, stop } = await startProcess({ CACHE_BYTES: '0', WORKERS: '1' });
  for (const [length, bound] of [
    [1440, 50],
    [65_341, 5000],
    [65_536, 5000],
  ]) {
    const calls = [];
    for (const _ of range(5))
      calls.push(await call(`${url}/v1/interleavers/linear/search?length=${length}`));
    assert.ok(calls.every(({ status }) => status === 200));
    printBounded(
      `\`linear/search\` at ${length.toLocaleString('en')}`,
      median(calls.map(({ ms }) => ms)),
      'ms',
      bound,
    );
  }
  await stop();
}

export async function benchLoad() {
  printHeading('Start, memory and load', 'What', 'Measured', 'At most');
  for (const part of [startAndIdle, abandonedJob, largestBodies, fullPool, stalledReaders, search])
    await part();
}
