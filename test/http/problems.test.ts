import { expect, test } from 'vitest';
import { expectProblem, serviceForTest, useService } from '../support/service.ts';
import { openSocket, rawRequest } from '../support/sockets.ts';

const service = useService();

test.each([
  ['/v1/interleavers/cssi?lenght=7&seed=1', 400, 'lenght', /Did you mean length\?/],
  ['/v1/interleavers/cssi?length=7&seed=1&__proto__=1', 400, '__proto__', /no parameter/],
  ['/v1/interleavers/cssi?length=&seed=1', 400, 'length', /from 1 to 4194304, but it is blank/],
  ['/v1/interleavers/cssi?length=7&seed=0', 400, 'seed', /from 1 to/],
  ['/v1/interleavers/cssi?length=7&seed=1&seed=2', 422, 'seed', /as 1 and as 2/],
  ['/v1/interleavers/cssi?length=7&seed=1&SEED=2', 422, 'seed', /as 1 and as 2/],
  [
    '/v1/interleavers/cssi?length=7&seed=1&direction=up',
    400,
    'direction',
    /interleave or deinterleave/,
  ],
  [
    '/v1/interleavers/cssi?length=7&seed=1&format=csv',
    400,
    'format',
    /to \/v1\/interleavers\/cssi\/export/,
  ],
  ['/v1/interleavers/block?length=12', 400, 'length', /"length". The known ones are rows, columns/],
  ['/v1/families?kind=sequence', 400, 'kind', /takes none/],
  ['/v1/interleaver/cssi?length=7', 404, null, /Did you mean \/v1\/interleavers\/cssi\?/],
  ['/v1/interleavers/ieee80216m', 404, null, /Did you mean \/v1\/sequences\/ieee80216m\?/],
  ['/v1/interleavers%2Fcssi?length=7&seed=1', 404, null, /no route/],
  ['/docs/yaml', 404, null, /openapi.json/],
  ['/docs/static/missing.js', 404, null, /no route/],
  ['/v1/interleavers/identify', 405, null, /takes POST, not GET/],
  ['/v1/%zz', 400, null, /percent-encoding/],
])('%s is a %i', async (path, status, parameter, detail) => {
  expectProblem(await service.http.get(path), status, { parameter, detail });
});

test('a field of the body that is sent in the query is told its place', async () => {
  const response = await service.post('/v1/sequences/ieee80216m/frame?IDcell=1', {});
  expectProblem(response, 400, { detail: 'idCell goes in the body, not in the query.' });
});

test('a wrong method is told the right ones', async () => {
  const response = await service.post('/v1/interleavers/cssi?length=7&seed=1', [0]);
  expectProblem(response, 405);
  expect(response.headers.allow).toBe('GET, HEAD');
});

test('a wrong method is named before any fault of its body', async () => {
  const response = await service.http.put('/v1/interleavers/cssi').set('content-type', '?');
  expectProblem(response, 405, { detail: /takes GET, not PUT/ });
});

test.each([
  ['what is not HTTP', 'GET /a b c\r\n\r\n', 400],
  ['a missing Host', 'GET /healthz HTTP/1.1\r\nConnection: close\r\n\r\n', 400],
  ['an unknown Expect', rawRequest('GET', '/healthz', { Expect: 'x', Connection: 'close' }), 417],
  ['an endless URL', rawRequest('GET', `/${'a'.repeat(20_000)}`), 431],
  [
    'an unreadable Content-Type',
    `${rawRequest('POST', '/v1/interleavers/identify', { 'Content-Type': 'json', 'Content-Length': 3, Connection: 'close' })}[0]`,
    415,
  ],
])('%s gets a problem document', async (_name, text, status) => {
  const [head, body] = (await (await openSocket(service.url, text)).readAll()).split('\r\n\r\n');
  expect(head).toContain('application/problem+json');
  expect(JSON.parse(body).status).toBe(status);
});

test("a caller's text is repeated briefly, and only inside JSON", async () => {
  const response = await service.http.get(
    `/v1/interleavers/cssi?seed=1&length=%0D%0A${'<b>'.repeat(2000)}`,
  );
  expect(expectProblem(response, 400).detail).toMatch(/^[^\r\n]{1,200}$/);
});

test.each([
  ['/v1/interleavers/umts-second/export?length=', 4_194_304],
  ['/v1/sequences/ieee80216m/export?idCell=0&length=', 16_777_216],
  ['/v1/interleavers/tli?length=1440&p=32&q=2&iterations=', 64],
])('%s%i is the limit', async (path, limit) => {
  expect((await service.http.head(path + limit)).status).toBe(200);
  const computed = service.engine.lookups.miss;
  expectProblem(await service.http.get(path + (limit + 1)), 400, {
    detail: new RegExp(`to ${limit},`),
  });
  expect(service.engine.lookups.miss).toBe(computed);
});

test('a lowered limit holds for a length that is given and for one that follows', async () => {
  const { http } = await serviceForTest({ MAX_TABLE_LENGTH: '3840' });
  expect((await http.get('/v1/interleavers/edch-4pam?spreadingFactor=4')).status).toBe(200);
  expectProblem(await http.get('/v1/interleavers/umts-second?length=3841'), 400, {
    detail: /1 to 3840/,
  });
  expectProblem(await http.get('/v1/interleavers/edch-4pam?spreadingFactor=2'), 422, {
    detail: /7680 entries.*at most 3840/,
  });
});

test('a lowered limit holds for every route that is posted a table', async () => {
  const { post } = await serviceForTest({ MAX_TABLE_LENGTH: '5' });
  for (const route of ['analysis', 'identify', 'umts-second/verify?length=5']) {
    const path = `/v1/interleavers/${route}`;
    expect((await post(path, [0, 1, 2, 3, 4])).status).toBe(200);
    expectProblem(await post(path, [0, 1, 2, 3, 4, 5]), 422, { detail: /at most 5/ });
  }
});
