import { expect, test, vi } from 'vitest';
import { expectProblem, serviceForTest, useService } from '../support/service.ts';

const service = useService();
const TABLE = '/v1/interleavers/cssi?length=1000&seed=7';

test('a table has a strong ETag that another replica gives too', async () => {
  const replica = await serviceForTest({ CACHE_BYTES: '0' });
  const { headers } = await service.http.get(TABLE);
  expect(headers.etag).toMatch(/^"[\w-]{27}"$/);
  expect(headers).toMatchObject({ 'cache-control': 'public, max-age=86400', vary: 'Accept' });
  expect((await replica.http.get(TABLE)).headers.etag).toBe(headers.etag);
  expect((await replica.http.get(`${TABLE}&indexBase=1`)).headers.etag).not.toBe(headers.etag);
  expect(replica.engine.cached.entries).toBe(0);
});

test.each([
  TABLE,
  '/v1/interleavers/cssi/export?length=200000&seed=7',
  '/v1/families',
  '/openapi.json',
  '/docs/json',
])('%s honours If-Match, If-None-Match and HEAD', async (path) => {
  const { headers, body } = await service.http.get(path).responseType('blob');
  for (const tag of [headers.etag, `"x", W/${headers.etag}`, '*']) {
    const unchanged = await service.http.get(path).set('If-None-Match', tag);
    expect([unchanged.status, unchanged.headers.etag, unchanged.headers['cache-control']]).toEqual([
      304,
      headers.etag,
      headers['cache-control'],
    ]);
  }
  expect((await service.http.get(path).set('If-None-Match', '"x"')).status).toBe(200);
  for (const [tag, status] of [
    [`"x", ${headers.etag}`, 200],
    ['*', 200],
    [`W/${headers.etag}`, 412],
  ]) {
    expect((await service.http.head(path).set('If-Match', tag)).status).toBe(status);
  }
  expectProblem(await service.http.get(path).set('If-Match', '"x"'), 412, { detail: headers.etag });
  const head = await service.http.head(path);
  expect(head.headers).toMatchObject({
    etag: headers.etag,
    'content-length': String(body.length),
    'content-type': headers['content-type'],
  });
  const unchangedHead = await service.http.head(path).set('If-None-Match', headers.etag);
  expect(unchangedHead.status).toBe(304);
  expect([undefined, String(body.length)]).toContain(unchangedHead.headers['content-length']);
});

test.each([
  ['/v1/families', 'no-cache'],
  ['/openapi.json', 'no-cache'],
  ['/docs', 'no-cache'],
  ['/healthz', 'no-store'],
  ['/readyz', 'no-store'],
  ['/metrics', 'no-store'],
])('%s is %s', async (path, policy) => {
  const { status, headers } = await service.http.get(path);
  expect([status, headers['cache-control'], headers['x-content-type-options']]).toEqual([
    200,
    policy,
    'nosniff',
  ]);
});

test('spellings of one request share one entry', async () => {
  const { json, engine } = await serviceForTest();
  await json(TABLE);
  await json('/v1/interleavers/cssi?Pattern_ID=6&length=1e3&polynomial=0x481&direction=INTERLEAVE');
  expect([engine.lookups.miss, engine.lookups.hit, engine.cached.entries]).toEqual([1, 1, 1]);
});

test('the cache is bounded in bytes and drops the least recently used', async () => {
  const { json, engine } = await serviceForTest({ CACHE_BYTES: '12000' });
  for (const seed of [1, 2, 1, 3, 1, 2])
    await json(`/v1/interleavers/cssi?length=1000&seed=${seed}`);
  expect(engine.lookups).toMatchObject({ hit: 2, miss: 4 });
  expect((await json('/v1/interleavers/cssi?length=5000&seed=1')).indices).toHaveLength(5000);
  expect(engine.cached.entries).toBe(2);
  expect(engine.cached.bytes).toBeLessThanOrEqual(12_000);
});

test.each([
  ['application/octet-stream', true],
  ['application/json;q=0, Application/Octet-Stream', true],
  ['application/octet-stream, application/json', false],
  ['application/octet-stream, */*;q=0.1', true],
  ['application/json;q=0.5, application/octet-stream;q=0.9', true],
  ['application/json;q=0.9, application/octet-stream;q=0.5', false],
  ['application/json; q=0.1, application/*', true],
  ['application/octet-stream;q=0', false],
  ['text/html, */*;q=0.8', false],
])('Accept: %s gives raw bytes: %s', async (accept, isRaw) => {
  for (const path of [`${TABLE}&indexBase=1`, '/v1/sequences/ieee80216m?idCell=1']) {
    const { body, headers } = await service.http
      .get(path)
      .set('Accept', accept)
      .responseType('blob');
    expect(body).toEqual(await service.bytes(isRaw ? path.replace('?', '/export?') : path));
    expect(headers.vary).toBe('Accept');
  }
});

test.each([TABLE, TABLE.replace('?', '/export?'), '/v1/interleavers/cssi/plot?length=9&seed=1'])(
  'a remembered URL is answered as it was the first time: %s',
  async (path) => {
    const { http, engine } = await serviceForTest();
    const plan = vi.spyOn(engine, 'plan');
    const answers = [];
    for (const _call of [1, 2, 3]) {
      const { headers, body } = await http.get(path).set('X-Request-Id', 'a').responseType('blob');
      answers.push([{ ...headers, date: '' }, body.toString('hex')]);
    }
    expect(answers[2]).toEqual(answers[0]);
    expect([plan.mock.calls.length, engine.lookups.hit]).toEqual([2, 2]);
    expectProblem(await http.post(path), 405);
    const route = path.split('?')[0];
    expect((await http.get('/metrics')).text).toContain(`{route="${route}",status="200"} 3`);
  },
);

test('a remembered URL whose answer has left the cache is computed again', async () => {
  const { json, engine } = await serviceForTest({ CACHE_BYTES: '6000' });
  const first = await json(TABLE);
  for (const path of [TABLE, `${TABLE}0`]) await json(path);
  expect(await json(TABLE)).toEqual(first);
  expect(engine.lookups).toMatchObject({ hit: 1, miss: 3 });
});
