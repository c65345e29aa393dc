import { describe, expect, test } from 'vitest';
import { allOperations } from '../../src/api/operations.ts';
import { expectProblem, serviceForTest, useService } from '../support/service.ts';
import { openSocket, rawRequest } from '../support/sockets.ts';

const TABLE = '/v1/interleavers/umts-second?length=30';

describe('with API keys', () => {
  const service = useService({ API_KEYS: 'first-secret, second+secret', LOG_LEVEL: 'debug' });

  test('either header is accepted, and answers are private', async () => {
    for (const header of [
      { Authorization: 'bearer first-secret' },
      { 'X-API-Key': 'second+secret' },
    ]) {
      const { status, headers } = await service.http.get(TABLE).set(header);
      expect([status, headers['cache-control']]).toEqual([200, 'private, max-age=86400']);
    }
  });

  test('the key is checked before the cache, the ETag and the query', async () => {
    // The URL is remembered from its second call.
    await service.http.get(TABLE).set('X-API-Key', 'first-secret');
    const { headers } = await service.http.get(TABLE).set('X-API-Key', 'first-secret');
    for (const header of [
      {},
      { 'If-None-Match': headers.etag },
      { 'X-API-Key': 'first-secre' },
      { 'X-API-Key': '' },
      { Authorization: 'first-secret' },
    ]) {
      const response = await service.http.get(TABLE).set(header);
      expectProblem(response, 401);
      expect(response.headers['www-authenticate']).toBe('Bearer');
    }
    for (const path of [
      '/v1/families',
      '/metrics',
      `${TABLE}&nonsense`,
      TABLE.replace('v1', '%76%31'),
    ]) {
      expectProblem(await service.http.get(path), 401);
    }
    expect((await service.http.head(TABLE)).status).toBe(401);
    expectProblem(await service.post('/v1/interleavers/identify', [0]), 401);
  });

  test.each(['/healthz', '/readyz', '/docs', '/openapi.json'])('%s stays open', async (path) => {
    expect((await service.http.get(path)).status).toBe(200);
  });

  test.each([
    'first-secret',
    'second+secret',
    'second%2Bsecret',
    'second%2bsecret',
    'second%252Bsecret',
    'first%2Dsecret',
    Buffer.from('first-secret').toString('hex').replace(/../g, '%$&'),
  ])('a key in a URL as %s does not reach the log', async (spelling) => {
    const request = rawRequest('GET', `${TABLE}&key=${spelling}&n=1`, { Connection: 'close' });
    await (await openSocket(service.url, request)).readAll();
    expect(service.logs.at(-1).url).toBe(`${TABLE}&key=[key]&n=1`);
    expect(JSON.stringify(service.logs)).not.toContain('secret');
  });

  test('OPEN_METRICS opens /metrics, and nothing else', async () => {
    const { http } = await serviceForTest({ API_KEYS: 'secret', OPEN_METRICS: 'true' });
    expect([(await http.get('/metrics')).status, (await http.get(TABLE)).status]).toEqual([
      200, 401,
    ]);
  });
});

describe('the rate limit', () => {
  test('allows its number, refuses the next, and spares the probes', async () => {
    const { http } = await serviceForTest({ RATE_LIMIT: '2' });
    for (const _call of [1, 2]) expect((await http.get(TABLE)).status).toBe(200);
    const refused = await http.get(TABLE);
    expectProblem(refused, 429, { detail: /2 requests a minute/ });
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
    expect((await http.get('/healthz')).status).toBe(200);
  });

  test('counts an IPv6 /64 as one address', async () => {
    const { http } = await serviceForTest({ RATE_LIMIT: '1', TRUST_PROXY: 'true' });
    const statuses = [];
    for (const address of ['2001:db8:0:1::1', '2001:db8:0:1::2', '2001:db8:0:2::1']) {
      statuses.push((await http.get(TABLE).set('X-Forwarded-For', address)).status);
    }
    expect(statuses).toEqual([200, 429, 200]);
  });

  test('counts guesses at a key', async () => {
    const { http } = await serviceForTest({ RATE_LIMIT: '1', API_KEYS: 'secret' });
    expect([(await http.get(TABLE)).status, (await http.get(TABLE)).status]).toEqual([401, 429]);
  });

  test.each([
    [undefined, 429],
    ['192.0.2.0/24', 429],
    ['127.0.0.1', 200],
    ['true', 200],
  ])('with TRUST_PROXY=%s, a second forwarded address gets %i', async (TRUST_PROXY, status) => {
    const { http } = await serviceForTest({ RATE_LIMIT: '1', TRUST_PROXY });
    await http.get(TABLE).set('X-Forwarded-For', '198.51.100.1');
    expect((await http.get(TABLE).set('X-Forwarded-For', '198.51.100.2')).status).toBe(status);
  });
});

describe('CORS', () => {
  const LAB = 'https://lab.example';

  test('is off by default', async () => {
    const { http } = await serviceForTest();
    expect((await http.get(TABLE).set('Origin', LAB)).headers).not.toHaveProperty(
      'access-control-allow-origin',
    );
  });

  test('sends each header once, as some caches heed only the last line of Vary', async () => {
    const { http } = await serviceForTest({ CORS_ORIGINS: LAB, RATE_LIMIT: '100' });
    for (const path of [TABLE, TABLE.replace('?', '/export?'), '/v1/families', '/v1/missing']) {
      const { res } = await http.get(path).set('Origin', LAB);
      const repeated = Object.entries(res.headersDistinct).filter(([, lines]) => lines.length > 1);
      expect(repeated).toEqual([]);
    }
  });

  test('admits listed origins alone, with a preflight that needs no key', async () => {
    const { http } = await serviceForTest({ CORS_ORIGINS: LAB, API_KEYS: 'secret' });
    const call = (origin) => http.get(TABLE).set({ Origin: origin, 'X-API-Key': 'secret' });
    const { headers } = await call(LAB);
    expect(headers).toMatchObject({ 'access-control-allow-origin': LAB, vary: 'Origin, Accept' });
    const declared = allOperations().flatMap(({ answer }) => Object.keys(answer.headers ?? {}));
    expect(headers['access-control-expose-headers'].split(', ')).toEqual(
      expect.arrayContaining(['ETag', 'X-Length', 'X-Blocks', 'X-Saturated', ...new Set(declared)]),
    );
    expect((await call('https://other.example')).headers).not.toHaveProperty(
      'access-control-allow-origin',
    );
    expect((await http.get(TABLE).set('Origin', LAB)).headers['access-control-allow-origin']).toBe(
      LAB,
    );
    const preflight = await http.options(TABLE).set({
      Origin: LAB,
      'Access-Control-Request-Method': 'GET',
      'Access-Control-Request-Headers': 'x-api-key',
    });
    expect([preflight.status, preflight.headers['access-control-allow-headers']]).toEqual([
      204,
      'x-api-key',
    ]);
  });
});
