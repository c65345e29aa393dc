import { describe, expect, onTestFinished, test } from 'vitest';
import { MOST_EXTRA, networkOf } from '../../src/http/connections.ts';
import { expectProblem, serviceForTest } from '../support/service.ts';
import { openSocket, rawRequest } from '../support/sockets.ts';

const TABLE = '/v1/interleavers/umts-second?length=30';
const closing = (path) => rawRequest('GET', path, { Connection: 'close' });

describe('with MAX_CONNECTIONS open', () => {
  async function fullService() {
    const service = await serviceForTest({ MAX_CONNECTIONS: '2' });
    const open = [await openSocket(service.url, ''), await openSocket(service.url, '')];
    return { ...service, open };
  }

  test('probes are answered, and other requests get 503 until a place is free', async () => {
    const { http, open } = await fullService();
    for (const path of ['/healthz', '/readyz']) {
      const { status, headers } = await http.get(path).set('Connection', 'keep-alive');
      expect([status, headers.connection]).toEqual([200, 'close']);
    }
    expectProblem(await http.get(TABLE), 503, { detail: /Too many connections/ });
    open[1].write(closing(TABLE));
    expect(await open[1].readAll()).toMatch(/^HTTP\/1.1 200 /);
    await expect.poll(async () => (await http.get(TABLE)).status).toBe(200);
  });

  test('silent extra connections are bounded, and do not keep a probe out', async () => {
    const { url, http } = await fullService();
    const extra = [];
    onTestFinished(() => extra.forEach((socket) => void socket.destroy()));
    while (extra.length < MOST_EXTRA) extra.push(await openSocket(url, ''));
    expect((await http.get('/healthz')).status).toBe(200);
    expect(await extra[0].readAll()).toBe('');
  });

  // Only Linux has all of 127.0.0.0/8 on loopback.
  test.runIf(process.platform === 'linux')('another address gets its share', async () => {
    const { url, open } = await fullService();
    const other = await openSocket(url, closing(TABLE), '127.0.0.2');
    expect(await other.readAll()).toMatch(/^HTTP\/1.1 200 /);
    expect(await open[1].readAll()).toBe('');
    open[0].write(closing(TABLE));
    expect(await open[0].readAll()).toMatch(/^HTTP\/1.1 200 /);
  });
});

test.each([
  ['192.0.2.1', '::ffff:192.0.2.1', true],
  ['::ffff:192.0.2.1', '::ffff:192.0.2.2', false],
  ['2001:db8::1', '2001:0DB8:0:0:ffff::2', true],
  ['2001:db8::1', '2001:db8:0:1::1', false],
  ['2001::1:2:3:4:5', '2001:0:0:1::', true],
])('%s and %s are one client: %s', (one, other, isSame) => {
  expect(networkOf(one) === networkOf(other)).toBe(isSame);
});
