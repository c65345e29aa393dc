import { BroadcastChannel } from 'node:worker_threads';
import { onTestFinished } from 'vitest';
import { CHANNEL, FIRST_UNHELD } from './scripted-worker.mjs';
import { eventually, serviceForTest } from './service.ts';
import { openSocket, rawRequest } from './sockets.ts';

/** A table that needs a worker. The scripted worker holds it until the test finishes it. */
export const heavy = (seed) => `/v1/interleavers/cssi?length=100000&seed=${seed}`;
/** The nth of some files of LARGE bytes, which the scripted worker makes at once. */
export const large = (n) =>
  `/v1/interleavers/cssi/export?length=2000000&dtype=float64&seed=${FIRST_UNHELD + n}`;

/** A service for one test, whose workers follow scripted-worker.mjs. */
export async function scriptedService(settings = {}, options = {}) {
  const workerUrl = new URL('./scripted-worker.mjs', import.meta.url);
  const service = await serviceForTest(settings, { workerUrl, ...options });
  const started = [];
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }) => started.push(data.started);
  onTestFinished(() => channel.close());
  const finish = async (seed) => {
    await eventually(() => started).toContain(seed);
    channel.postMessage({ finish: seed });
  };
  // supertest sends nothing until `then` is called.
  const call = (seed, headers = {}) =>
    service.http
      .get(heavy(seed))
      .set(headers)
      .then((response) => response);
  const complete = async (seed) => (await Promise.all([call(seed), finish(seed)]))[0];

  /** Asks for a path and reads nothing. Resolves once the answer has been made or found. */
  async function stall(path, headers) {
    const { lookups } = service.engine;
    const before = lookups.miss + lookups.hit;
    const socket = await openSocket(service.url, rawRequest('GET', path, headers));
    await eventually(() => lookups.miss + lookups.hit).toBeGreaterThan(before);
    return socket;
  }
  return { ...service, started, finish, call, complete, stall };
}
