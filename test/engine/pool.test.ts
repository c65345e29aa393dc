import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { heavy, scriptedService } from '../support/scripted-service.ts';
import { BROKEN, FIRST_UNHELD, SEEDS } from '../support/scripted-worker.mjs';
import { eventually, expectProblem } from '../support/service.ts';
import { openSocket, rawRequest } from '../support/sockets.ts';

const smallApply = (seed) => `/v1/interleavers/cssi/apply?length=1000&seed=${seed}`;

test('past a full queue the answer is 503, while probes, small calls and cached ones flow', async () => {
  const { http, post, engine, call, finish, complete } = await scriptedService({
    QUEUE_LENGTH: '2',
  });
  await complete(9);
  const admitted = [];
  for (const seed of [1, 2, 3]) {
    admitted.push(call(seed));
    await eventually(() => engine.pool.running + engine.pool.queued).toBe(seed);
  }

  const refused = await call(4);
  expect(expectProblem(refused, 503).type).toBe('urn:interleaverd:problem:overloaded');
  expect(refused.headers['retry-after']).toBe('1');
  for (const path of [
    '/healthz',
    '/readyz',
    heavy(9),
    '/v1/interleavers/cssi?length=2000&seed=4',
  ]) {
    expect((await http.get(path)).status).toBe(200);
  }
  const posts = Array.from({ length: 8 }, () => post(smallApply(FIRST_UNHELD), [1, 2, 3, 4]));
  expect((await Promise.all(posts)).map(({ status }) => status)).toEqual(Array(8).fill(200));

  for (const seed of [1, 2, 3]) await finish(seed);
  expect((await Promise.all(admitted)).map(({ body }) => body.seed)).toEqual([1, 2, 3]);
  expect(engine.outbound.used).toBe(0);
});

test('concurrent misses share one computation, which outlives the caller that began it', async () => {
  const { url, engine, logs, started, call, finish } = await scriptedService({ QUEUE_LENGTH: '0' });
  const first = await openSocket(url, rawRequest('GET', heavy(1)));
  await eventually(() => started).toEqual([1]);
  const others = [call(1), call(1)];
  await eventually(() => engine.lookups.shared).toBe(2);
  first.destroy();
  await eventually(() => logs.at(-1)).toMatchObject({ status: 499, address: '127.0.0.1' });
  await finish(1);
  expect((await Promise.all(others)).map(({ status }) => status)).toEqual([200, 200]);
  expect(started).toEqual([1]);
});

test('queued work is dropped once all its callers have left, and not before', async () => {
  const { url, engine, logs, started, call, finish, complete } = await scriptedService();
  const running = call(1);
  await eventually(() => started).toEqual([1]);
  const callers = [
    await openSocket(url, rawRequest('GET', heavy(2))),
    await openSocket(url, rawRequest('GET', heavy(2))),
  ];
  await eventually(() => engine.lookups.shared).toBe(1);

  callers[0].destroy();
  await eventually(() => logs.filter(({ status }) => status === 499)).toHaveLength(1);
  expect(engine.pool.queued).toBe(1);
  callers[1].destroy();
  await eventually(() => engine.pool.queued).toBe(0);

  await finish(1);
  await running;
  await complete(3);
  expect(started).toEqual([1, 3]);
  expect((await complete(2)).status).toBe(200);
});

test('a POST whose caller is still there is neither dropped nor timed out while it waits', async () => {
  const { post, engine, call, finish } = await scriptedService({ STALL_TIMEOUT_MS: '300' });
  const running = call(1);
  await eventually(() => engine.pool.running).toBe(1);
  const waiting = post('/v1/interleavers/cssi/verify?length=1000&seed=2', [0]).then(
    (response) => response,
  );
  await eventually(() => engine.pool.queued).toBe(1);
  await new Promise((later) => setTimeout(later, 700));
  await finish(1);
  await finish(2);
  expect([(await running).status, (await waiting).status]).toEqual([200, 200]);
});

test('the deadline stops a worker that never yields, and frees its place', async () => {
  const { call, complete } = await scriptedService({ JOB_TIMEOUT_MS: '500' });
  const response = await call(SEEDS.spin);
  expect(expectProblem(response, 503, { detail: /500 ms/ }).type).toBe(
    'urn:interleaverd:problem:deadline-exceeded',
  );
  expect((await complete(1)).status).toBe(200);
});

test.each(['exit', 'exhaustHeap'])('a worker that dies (%s) is replaced', async (death) => {
  const { call, complete, logs } = await scriptedService();
  expect(expectProblem(await call(SEEDS[death]), 503).type).toBe(
    'urn:interleaverd:problem:worker-lost',
  );
  expect((await complete(1)).status).toBe(200);
  expect(logs).toContainEqual(expect.objectContaining({ msg: 'failed', problem: 'worker-lost' }));
});

test("a fault in a job is a 500 that is logged under the request's id, and is not cached", async () => {
  const { call, logs, engine } = await scriptedService();
  const response = await call(SEEDS.throw);
  expect(expectProblem(response, 500).detail).not.toContain('planted');
  await eventually(() => logs.at(-1)).toMatchObject({
    requestId: response.headers['x-request-id'],
    err: { message: 'a planted fault' },
  });
  expect(engine.cached.entries).toBe(0);
});

test.each([
  ['GET', rawRequest('GET', heavy(SEEDS.spin))],
  ['POST', `${rawRequest('POST', smallApply(SEEDS.spin), { 'Content-Length': 9 })}[1,2,3,4]`],
])('a running %s that no one waits for is stopped, long before its deadline', async (_, text) => {
  const { url, engine, logs, complete } = await scriptedService({ JOB_TIMEOUT_MS: '600000' });
  await complete(1);
  const caller = await openSocket(url, text);
  await eventually(() => engine.pool.running).toBe(1);
  caller.destroy();
  await eventually(() => engine.pool.running).toBe(0);
  expect((await complete(2)).status).toBe(200);
  expect(logs.map(({ msg }) => msg)).not.toContain('failed');
});

test('a caller does not inherit a computation that is being stopped', async () => {
  const { url, logs, started, call, finish } = await scriptedService();
  const first = await openSocket(url, rawRequest('GET', heavy(1)));
  await eventually(() => started).toEqual([1]);
  first.destroy();
  await eventually(() => logs.at(-1).status).toBe(499);
  const second = call(1);
  await eventually(() => started).toEqual([1, 1]);
  await finish(1);
  expect((await second).status).toBe(200);
});

test('a job with a body runs in a worker, however small its plan', async () => {
  const { post } = await scriptedService();
  const { body } = await post(smallApply(FIRST_UNHELD), [1, 2, 3, 4]);
  expect(body).toEqual({ seed: FIRST_UNHELD, bodyBytes: 9 });
});

describe.each([
  ['key', { API_KEYS: 'a,b' }, { 'X-API-Key': 'a' }, { Authorization: 'Bearer b' }],
  [
    'address',
    { TRUST_PROXY: 'true' },
    { 'X-Forwarded-For': '192.0.2.1' },
    { 'X-Forwarded-For': '192.0.2.2' },
  ],
])('clients that differ by %s', (_, settings, greedy, polite) => {
  test('share a full queue, and take turns', async () => {
    const { engine, started, call, finish } = await scriptedService({
      ...settings,
      QUEUE_LENGTH: '4',
    });
    const calls = [];
    for (const seed of [1, 2, 3, 4, 5]) {
      calls.push(call(seed, greedy));
      await eventually(() => engine.pool.running + engine.pool.queued).toBe(seed);
    }
    const politeCall = call(9, polite);
    expectProblem(await calls.pop(), 503, { detail: /queue is full/ });
    expectProblem(await call(6, greedy), 503);
    for (const seed of [1, 2, 9, 3, 4]) await finish(seed);
    expect(started).toEqual([1, 2, 9, 3, 4]);
    for (const { status } of await Promise.all([...calls, politeCall])) expect(status).toBe(200);
  });
});

test('a worker that cannot start is logged, fails its job, and makes the service unready', async () => {
  vi.stubEnv(BROKEN, 'yes');
  onTestFinished(vi.unstubAllEnvs);
  const settings = { JOB_TIMEOUT_MS: '600000' };
  const { http, logs, call, complete } = await scriptedService(settings, {
    keepsSpareWorker: true,
  });
  await eventually(async () => (await http.get('/readyz')).status).toBe(503);
  expect(logs.find(({ msg }) => msg === 'a worker failed to start').err.message).toMatch(/planted/);
  expect(expectProblem(await call(1), 503).type).toBe('urn:interleaverd:problem:worker-lost');
  expect((await http.get('/healthz')).status).toBe(200);

  vi.unstubAllEnvs();
  await eventually(async () => (await http.get('/readyz')).status).toBe(200);
  expect((await complete(1)).status).toBe(200);
});
