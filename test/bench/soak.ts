// Careless clients and a polite one, all at once, against one service that this file starts on loopback.
import assert from 'node:assert/strict';
import { setMaxListeners } from 'node:events';
import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { range } from '../support/patterns.ts';
import { startProcess } from '../support/process.ts';
import { openSocket, rawRequest } from '../support/sockets.ts';
import { jsonOfSize, MIB, peakMiB, residentMiB } from './memory.ts';
import { figure, median, printHeading, printRow, verdict } from './report.ts';

const LONGEST_SECONDS = 3600;
const SLOWEST_PROBE_MS = 250;
const CSSI = '/v1/interleavers/cssi';
const APPLY = `${CSSI}/apply?length=4&seed=1`;
const VERIFY = '/v1/interleavers/umts-second/verify?length=30';

/** One client, with a loopback address of its own. It keeps the status and the time of each call. */
function clientAt(url, localAddress, signal) {
  const agent = new Agent({ keepAlive: true, localAddress });
  signal.addEventListener('abort', () => agent.destroy());
  const calls = [];
  const pause = (ms) => sleep(ms, undefined, { signal }).catch(() => {});

  async function call(path, body, options) {
    const start = performance.now();
    const status = await new Promise((resolve) => {
      const method = body ? 'POST' : 'GET';
      request(url + path, { method, agent, ...options }, (response) => {
        response.on('close', () => resolve(response.complete ? response.statusCode : 'cut'));
        response.resume();
      })
        .on('error', () => resolve('cut'))
        .end(body);
    });
    if (!signal.aborted) calls.push({ status, ms: performance.now() - start });
    if (status === 503 || status === 'cut') await pause(1000);
  }

  /** Repeats a step on several connections until the soak ends. */
  const repeat = (connections, step) =>
    Promise.all(
      range(connections).map(async () => {
        while (!signal.aborted) await step();
      }),
    );

  /** Sends raw text, reads nothing, and hangs up after a while. */
  async function abandon(text, ms) {
    const socket = await openSocket(url, text, localAddress).catch(() => undefined);
    await pause(ms);
    socket?.destroy();
  }
  return { calls, call, repeat, abandon, pause, localAddress };
}

let count = 0;
/** A number for a request that the cache has not seen lately. */
const fresh = (limit) => 1 + (count++ % limit);

const CARELESS = {
  'Hangs up on long jobs': ({ repeat, abandon }) => {
    const path = '/v1/interleavers/s-random?length=4194304&spread=2048&seed=';
    return repeat(2, () => abandon(rawRequest('GET', path + fresh(1e6)), 2000));
  },
  'Declares 32 MiB and sends one byte': ({ repeat, abandon }) =>
    repeat(4, () =>
      abandon(`${rawRequest('POST', APPLY, { 'Content-Length': 32 * MIB })}[`, 20_000),
    ),
  'Posts 25 MiB of JSON': ({ repeat, call }) => {
    const body = jsonOfSize(25 * MIB);
    return repeat(1, () => call(APPLY, body));
  },
  'Posts text that is hard to read, on 32 connections': ({ repeat, call, pause }) => {
    const body = `a${';'.repeat(1020)}\n`.repeat(15);
    return repeat(32, () => call(APPLY, body).then(() => pause(250)));
  },
  'Posts gzip that unpacks to 256 MiB': ({ repeat, call }) => {
    const body = gzipSync(Buffer.alloc(256 * MIB, '0\n'));
    return repeat(2, () => call(APPLY, body));
  },
  'Asks for uncached tables on 80 connections': ({ repeat, call }) =>
    repeat(80, () => call(`${CSSI}?length=200000&seed=${fresh(100_000)}`)),
  'Leaves 16 exports unread on each of 1,000 connections': ({ repeat, abandon, pause }) => {
    const path = '/v1/interleavers/linear/export?length=16000&increment=7&dtype=float64&offset=';
    const exports = () => range(16).map(() => rawRequest('GET', path + fresh(15_999)));
    return repeat(1000, async () => {
      await pause(5 * fresh(1000));
      await abandon(exports().join(''), 25_000);
    });
  },
};

function polite({ repeat, call, pause }) {
  const upload = jsonOfSize(256 * 1024);
  return repeat(1, async () => {
    await call(`${CSSI}?length=1440&seed=1`);
    await call(`${CSSI}?length=1440&seed=${fresh(1000)}`);
    await call(`${CSSI}/export?length=100000&seed=${fresh(50_000)}`);
    await call(VERIFY, JSON.stringify(range(30)));
    await call(APPLY, upload);
    await pause(100);
  });
}

/** Like an orchestrator's, each probe has a new connection. */
function probe({ repeat, call, pause, localAddress }) {
  return repeat(1, async () => {
    await call('/healthz', undefined, { agent: false, localAddress });
    await pause(100);
  });
}

function statusesOf({ calls }) {
  const counts = new Map();
  for (const { status } of calls) counts.set(status, (counts.get(status) ?? 0) + 1);
  const parts = [...counts].map(([status, times]) => `${times.toLocaleString('en')} × ${status}`);
  return parts.join(', ') || 'none read';
}

export async function benchSoak(_scratch, duration = '60') {
  const seconds = Number(duration);
  assert.ok(seconds >= 10 && seconds <= LONGEST_SECONDS, `Soak for 10 to ${LONGEST_SECONDS} s.`);
  const { url, pid, stop } = await startProcess({ WORKERS: '2', SHUTDOWN_TIMEOUT_MS: '0' });
  const end = new AbortController();
  setMaxListeners(0, end.signal);
  const behaviours = { ...CARELESS, Polite: polite, Probe: probe };
  const clients = Object.entries(behaviours).map(([name, behave], index) => {
    const client = clientAt(url, `127.0.0.${10 + index}`, end.signal);
    return { ...client, name, done: behave(client) };
  });
  const [politeClient, prober] = clients.slice(-2);
  const memory = [];
  for (const endsAt = performance.now() + 1000 * seconds; performance.now() < endsAt; ) {
    await sleep(1000);
    memory.push(residentMiB(pid));
  }
  end.abort();
  await Promise.all(clients.map(({ done }) => done));
  const [peak, metrics] = [peakMiB(pid), await (await fetch(`${url}/metrics`)).text()];
  await stop();

  printHeading(`A soak of ${seconds} s`, 'Client', 'Answers');
  for (const client of clients) printRow(client.name, statusesOf(client));

  printHeading('What the soak must show', 'What', 'Measured', 'At most');
  const printBounded = (what, value, bound) =>
    printRow(what, figure(value), bound === undefined ? '' : verdict(bound, value <= bound));
  const failures = [...metrics.matchAll(/status="500"\} (\d+)/g)].map(([, times]) => Number(times));
  const refused = ({ calls }) => calls.filter(({ status }) => status !== 200).length;
  const slowest = ({ calls }) => Math.max(...calls.map(({ ms }) => ms));
  const quarter = (index) =>
    median(memory.slice((index * memory.length) / 4, ((index + 1) * memory.length) / 4));
  printBounded(
    'Answers with status 500',
    failures.reduce((sum, times) => sum + times, 0),
    0,
  );
  printBounded('Polite requests and probes refused', refused(politeClient) + refused(prober), 0);
  printBounded('Slowest polite request, ms', slowest(politeClient));
  printBounded('Slowest probe, ms', slowest(prober), SLOWEST_PROBE_MS);
  const slowProbes = prober.calls.filter(({ ms }) => ms > SLOWEST_PROBE_MS);
  printBounded(`Probes over ${SLOWEST_PROBE_MS} ms`, slowProbes.length);
  printBounded('Peak memory, MiB', peak, 2048);
  printRow('Median memory in each quarter, MiB', range(4).map(quarter).map(figure).join(', '), '');
  printBounded('Memory of the last quarter over the second', quarter(3) / quarter(1), 1.1);
}
