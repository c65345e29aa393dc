import { request } from 'node:http';
import { connect } from 'node:net';
import { buffer, text } from 'node:stream/consumers';
import supertest from 'supertest';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Problem } from '../../src/http/problems.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { startNginx } from '../support/nginx.ts';
import { freePort, startProcess } from '../support/process.ts';
import { expectProblem, succeeded } from '../support/service.ts';

const BYTES = 'application/octet-stream';
const ORIGINS = ['https://one.example', 'https://two.example'];
const table = (length) => `/v1/interleavers/linear?increment=1&offset=1&length=${length}`;
/** Moves the first byte of each block of four to its end. */
const ROTATE = '/v1/interleavers/linear/apply/raw?increment=1&offset=1&length=4';

const startReplica = (settings) => startProcess({ WORKERS: '1', LOG_LEVEL: 'debug', ...settings });

async function startProxy(replicas) {
  const nginx = await startNginx(replicas.map(({ url }) => url));
  return {
    ...nginx,
    replicas,
    http: supertest(nginx.url),
    /** What the replicas have logged of the requests with this id. */
    logged: (id) => replicas.flatMap(({ logs }) => logs.filter((entry) => entry.requestId === id)),
    stop: () => Promise.all([nginx, ...replicas].map((each) => each.stop?.())),
  };
}

/** nginx in front of a replica for each of these settings, for the tests of a `describe`. */
function useProxy(...settings) {
  const proxy = {};
  beforeAll(async () => {
    Object.assign(proxy, await startProxy(await Promise.all(settings.map(startReplica))));
  });
  afterAll(() => proxy.stop?.());
  return proxy;
}

const eventually = (read) => expect.poll(read, { timeout: 90_000 });

describe('nginx in front of two replicas', () => {
  const settings = { TRUST_PROXY: 'true', CORS_ORIGINS: ORIGINS.join(), RATE_LIMIT: '100000' };
  const proxy = useProxy(settings, settings);

  it.each([1440, 200_000])('gives the ETag of both replicas at length %i', async (length) => {
    const answers = [];
    for (const { url } of [...proxy.replicas, proxy, proxy]) {
      answers.push(succeeded(await supertest(url).get(table(length))));
    }
    const [{ headers, text }] = answers;
    expect(answers.map((answer) => answer.headers.etag)).toEqual(Array(4).fill(headers.etag));
    expect(answers.every((answer) => answer.text === text)).toBe(true);
    expect(answers.slice(2).map((answer) => answer.headers['x-cache'])).toEqual(['MISS', 'HIT']);
  });

  it.each([table(5), '/v1/families', '/openapi.json'])('answers 304 for %s', async (path) => {
    const { etag } = succeeded(await supertest(proxy.replicas[0].url).head(path)).headers;
    for (const _time of ['first', 'second']) {
      await proxy.http.get(path).set('if-none-match', etag).expect(304);
    }
    expect(succeeded(await proxy.http.get(path)).text).toMatch(/^\{/);
  });

  it('caches JSON and bytes apart, and one JSON for every client', async () => {
    const seen = [];
    for (const accept of [
      '*/*',
      BYTES,
      'application/json',
      BYTES,
      `${BYTES}, */*`,
      '*/*, application/json;q=0',
    ]) {
      const { headers } = succeeded(await proxy.http.get(table(6)).accept(accept));
      // The cache's key holds these two headers and no others.
      expect(headers.vary).toBe('Origin, Accept');
      seen.push(`${headers['content-type']} ${headers['x-cache']}`);
    }
    expect(seen).toEqual([
      'application/json MISS',
      `${BYTES} MISS`,
      'application/json HIT',
      `${BYTES} HIT`,
      'application/json MISS',
      `${BYTES} MISS`,
    ]);
  });

  it('keeps no JSON in place of bytes after a repeated Accept header', async () => {
    succeeded(await proxy.http.get(table(7)).set('accept', [BYTES, '*/*']));
    await proxy.http.get(table(7)).accept(BYTES).expect('content-type', BYTES);
  });

  it('answers If-Match with a problem document, cached or not', async () => {
    for (const _time of ['first', 'second']) {
      expectProblem(await proxy.http.get(table(11)).set('if-match', '"x"'), 412);
      const { etag } = succeeded(await proxy.http.get(table(11))).headers;
      await proxy.http.get(table(11)).set('if-match', etag).expect(200);
    }
  });

  describe('under a path prefix', () => {
    const PREFIX = '/interleaverd';

    it('serves and caches the API', async () => {
      const { text } = succeeded(await proxy.http.get(table(12)));
      await proxy.http.get(PREFIX + table(12)).expect(200, text);
      await proxy.http.get(PREFIX + table(12)).expect('x-cache', 'HIT');
      const sending = proxy.http.post(PREFIX + ROTATE).type(BYTES);
      expect(succeeded(await sending.send(Buffer.from('abcd'))).body.toString()).toBe('bcda');
    });

    it.each(['', '/docs', '/docs/'])('keeps the files of the page "%s" under it', async (path) => {
      const page = await fetch(proxy.url + PREFIX + path);
      const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)];
      expect(links.length).toBeGreaterThan(0);
      for (const [, link] of links) {
        const file = new URL(link, page.url);
        expect(file.pathname).toMatch(`${PREFIX}/`);
        expect((await fetch(file, { method: 'HEAD' })).status, link).toBe(200);
      }
    });
  });

  it('gives each origin its own CORS header', async () => {
    for (const origin of [...ORIGINS, 'https://other.example', ...ORIGINS]) {
      const { headers } = await proxy.http.get(table(8)).set('origin', origin);
      expect(headers['access-control-allow-origin']).toBe(ORIGINS.find((each) => each === origin));
    }
  });

  it('replays neither a request id nor a rate limit from the cache', async () => {
    const get = async (id) => (await proxy.http.get(table(9)).set('x-request-id', id)).headers;
    const [miss, hit, named] = [await get('not harmless'), await get(''), await get('rig-7')];
    expect(hit['x-cache']).toBe('HIT');
    expect(hit['x-request-id']).toMatch(/^[\w.-]+$/);
    expect(hit['x-request-id']).not.toBe(miss['x-request-id']);
    expect(hit['x-ratelimit-remaining']).toBeUndefined();
    expect(named['x-request-id']).toBe('rig-7');
    await eventually(() => proxy.logged(miss['x-request-id'])).toHaveLength(1);
  });

  it("tells a replica the caller's address, whatever the caller claims", async () => {
    const headers = { 'x-request-id': 'far', 'x-forwarded-for': '192.0.2.1' };
    await new Promise((resolve) => {
      const options = { headers, localAddress: '127.0.0.9' };
      request(proxy.url + table(10), options, (answer) => resolve(buffer(answer))).end();
    });
    await eventually(() => proxy.logged('far')).toMatchObject([{ address: '127.0.0.9' }]);
  });

  it("passes the service's problems on, and does not cache them", async () => {
    for (const id of ['wrong-1', 'wrong-2']) {
      const answer = await proxy.http.get(table('many')).set('x-request-id', id);
      expectProblem(answer, 400, { parameter: 'length' });
      await eventually(() => proxy.logged(id)).toHaveLength(1);
    }
  });

  it('takes the largest body that the service does, and refuses one byte more as it would', async () => {
    const post = ({ url }, body) =>
      fetch(url + ROTATE, { method: 'POST', headers: { 'content-type': BYTES }, body });
    const largest = Buffer.alloc(DEFAULT_LIMITS.bodyBytes, 'abcd');
    const rotated = await buffer((await post(proxy, largest)).body);
    expect(rotated.equals(Buffer.alloc(largest.length, 'bcda'))).toBe(true);

    const tooLarge = Buffer.alloc(largest.length + 1);
    const [ours, theirs] = [await post(proxy, tooLarge), await post(proxy.replicas[0], tooLarge)];
    expect(ours.status).toBe(413);
    expect(await ours.json()).toEqual(await theirs.json());
  });

  it.each([
    ['a space in the URL', 'malformed', 'GET /v1/a b HTTP/1.1'],
    ['bad percent-encoding', 'malformed', 'GET /v1/%zz HTTP/1.1'],
    ['an unknown HTTP version', 'malformed', 'GET / HTTP/3.0'],
    ['an unknown transfer coding', 'malformed', 'POST / HTTP/1.1\r\nTransfer-Encoding: gzip'],
    ['a path of its own', 'not-found', 'GET /.problems/internal HTTP/1.1'],
    ['TRACE', 'method-not-allowed', 'TRACE / HTTP/1.1'],
    ['a long URL', 'headers-too-large', `GET /?${'a'.repeat(17_000)} HTTP/1.1`],
    ['a long header', 'headers-too-large', `GET / HTTP/1.1\r\nCookie: ${'a'.repeat(17_000)}`],
  ])("refuses %s with the service's kind of problem", async (_case, kind, start) => {
    const socket = connect(new URL(proxy.url).port, '127.0.0.1');
    socket.write(`${start}\r\nHost: localhost\r\nConnection: close\r\n\r\n`);
    const [head, body] = (await text(socket)).split('\r\n\r\n');
    const problem = new Problem(kind, JSON.parse(body).detail);
    expect(body).toBe(problem.toBytes().toString());
    expect(head).toMatch(`HTTP/1.1 ${problem.status} `);
    expect(head).toMatch('Content-Type: application/problem+json');
    expect(head).toMatch('Cache-Control: no-store');
    expect(head).not.toMatch('Retry-After');
  });
});

describe('nginx in front of a replica with keys', () => {
  const proxy = useProxy({ API_KEYS: 'lab-key' });

  it.each([
    ['authorization', 'Bearer lab-key'],
    ['x-api-key', 'lab-key'],
  ])('serves an answer got with %s to nobody without the key', async (header, key) => {
    const withKey = () => proxy.http.get(table(1440)).set(header, key);
    const { etag } = succeeded(await withKey()).headers;
    await withKey().set('if-none-match', etag).expect(304);

    expectProblem(await proxy.http.get(table(1440)), 401);
    expectProblem(await proxy.http.get(table(1440)).set(header, `${key}2`), 401);
    expectProblem(await proxy.http.get(table(1440)).set('if-none-match', etag), 401);
    await proxy.http.head(table(1440)).expect(401);
    succeeded(await withKey());
  });
});

describe('nginx when replicas fail', () => {
  async function proxyForTest(replicas) {
    const proxy = await startProxy(await Promise.all(replicas));
    onTestFinished(proxy.stop);
    return proxy;
  }

  /** Keeps callers busy with requests that no cache can answer, and notes each wrong answer. */
  function startLoad({ http }) {
    const load = { sent: 0, failures: [], isOn: true };
    const get = async (n) => {
      const { body } = succeeded(await http.get(table(2 + n)));
      expect(body.indices).toHaveLength(2 + n);
    };
    // Every tenth body is too large for nginx's memory.
    const post = async (n) => {
      const size = n % 10 === 0 ? 1 << 20 : 4;
      const sending = http.post(ROTATE).type(BYTES).send(Buffer.alloc(size, 'abcd'));
      const { body } = succeeded(await sending.responseType('blob'));
      expect(body.equals(Buffer.alloc(size, 'bcda'))).toBe(true);
    };
    const callers = [get, post, get, post, get, post].map(async (call) => {
      while (load.isOn) await call(load.sent++).catch((error) => load.failures.push(error.message));
    });
    const sendMore = async () => {
      const goal = load.sent + 60;
      await eventually(() => load.sent).toBeGreaterThan(goal);
    };
    const stop = async () => {
      load.isOn = false;
      await Promise.all(callers);
      return load.failures;
    };
    onTestFinished(stop);
    return { sendMore, stop };
  }

  const methodsLogged = ({ logs }, isWanted) =>
    [...new Set(logs.filter(isWanted).map(({ method }) => method))].sort();

  it('fails no GET or POST while one replica stops under load', async () => {
    const patient = { SHUTDOWN_TIMEOUT_MS: '120000', STALL_TIMEOUT_MS: '120000' };
    const proxy = await proxyForTest([startReplica(patient), startReplica()]);
    const [stopping] = proxy.replicas;
    const load = startLoad(proxy);
    await load.sendMore();

    // An unfinished upload keeps the replica draining, and so answering 503, for as long as needed.
    const upload = request(stopping.url + ROTATE, {
      method: 'POST',
      headers: { 'content-length': 4, expect: '100-continue' },
    });
    await new Promise((resolve) => upload.once('continue', resolve));
    const exited = stopping.stop();
    const isTurnedAway = ({ problem }) => problem === 'shutting-down';
    await eventually(() => methodsLogged(stopping, isTurnedAway)).toEqual(['GET', 'POST']);
    upload.once('response', buffer).end('abcd');

    expect(await exited).toBe(0);
    await load.sendMore();
    expect(await load.stop()).toEqual([]);
    expect(methodsLogged(stopping, ({ status }) => status === 200)).toEqual(['GET', 'POST']);
  });

  it('answers 503 with Retry-After when no replica is left, but still from its cache', async () => {
    const proxy = await proxyForTest([
      startReplica(),
      { url: `http://127.0.0.1:${await freePort()}` },
    ]);
    succeeded(await proxy.http.get(table(4)));
    await proxy.replicas[0].stop();

    succeeded(await proxy.http.get(table(4)));
    for (const answer of [
      await proxy.http.get(table(5)),
      await proxy.http.post(ROTATE).send('abcd'),
    ]) {
      expectProblem(answer, 503, { detail: /no answer/ });
      expect(answer.headers['retry-after']).toBe('1');
    }
  });
});
