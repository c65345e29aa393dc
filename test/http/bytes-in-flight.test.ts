import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { SMALL_BYTES } from '../../src/engine/budget.ts';
import { MOST_PIPELINED } from '../../src/http/server.ts';
import { large, scriptedService } from '../support/scripted-service.ts';
import { FIRST_UNHELD, LARGE, SEEDS } from '../support/scripted-worker.mjs';
import { eventually, expectProblem } from '../support/service.ts';
import { openSocket, rawRequest } from '../support/sockets.ts';

const UPLOAD = '/v1/interleavers/identify';
const padded = (size) => '[0]'.padEnd(size);
const TWO_KEYS = { API_KEYS: 'greedy,polite' };
const [GREEDY, POLITE] = ['greedy', 'polite'].map((key) => ({ 'X-API-Key': key }));

const gauge = async ({ http }, name) =>
  Number(new RegExp(`^interleaverd_${name} (.*)`, 'm').exec((await http.get('/metrics')).text)[1]);

describe('answers', () => {
  test('stalled readers fill the cap exactly; then new large work is refused until they leave', async () => {
    const service = await scriptedService({ OUTBOUND_BYTES: String(2 * LARGE) });
    const { http, engine } = service;
    const readers = [];
    for (const n of [3, 7, 3]) readers.push(await service.stall(large(n)));
    // The third shares the first one's bytes.
    expect(engine.outbound.used).toBe(2 * LARGE);

    expectProblem(await http.get(large(9)), 503, { detail: /large answers/ });
    expect(engine.lookups.miss).toBe(2);
    expect((await service.bytes(large(7))).length).toBe(LARGE);
    expect((await http.get('/v1/interleavers/umts-second?length=960')).status).toBe(200);

    for (const reader of readers) reader.destroy();
    await eventually(() => engine.outbound.used).toBe(0);
    expect((await service.bytes(large(9))).length).toBe(LARGE);
  });

  test('one byte less of cap refuses the second, but a lone answer may pass the cap', async () => {
    const tight = await scriptedService({ OUTBOUND_BYTES: String(2 * LARGE - 1) });
    await tight.stall(large(3));
    expectProblem(await tight.http.get(large(7)), 503);
    const tiny = await scriptedService({ OUTBOUND_BYTES: '1' });
    expect((await tiny.bytes(large(3))).length).toBe(LARGE);
  });

  test("a client that fills the cap loses its newest download to another's", async () => {
    const { http, engine, stall } = await scriptedService({
      ...TWO_KEYS,
      OUTBOUND_BYTES: String(2 * LARGE),
    });
    const closing = { ...GREEDY, Connection: 'close' };
    const [older, newer] = [await stall(large(1), closing), await stall(large(2), closing)];
    expectProblem(await http.get(large(3)).set(GREEDY), 503);
    expect((await http.get(large(3)).set(POLITE)).body.length).toBe(LARGE);
    expect((await newer.readAll()).length).toBeLessThan(LARGE);
    expect((await older.readAll()).length).toBeGreaterThan(LARGE);
    await eventually(() => engine.outbound.used).toBe(0);
  });

  test('an answer stays counted until the last of its readers has left', async () => {
    const { engine, logs, stall } = await scriptedService();
    const [first, second] = [await stall(large(1)), await stall(large(1))];
    first.destroy();
    await eventually(() => logs.at(-1).status).toBe(499);
    expect(engine.outbound.used).toBe(LARGE);
    second.destroy();
    await eventually(() => engine.outbound.used).toBe(0);
  });

  test("a job's estimate of its answer takes nothing from other jobs", async () => {
    const { http, bytes, started, finish } = await scriptedService({
      WORKERS: '2',
      OUTBOUND_BYTES: '1000000',
    });
    const apply = http
      .post('/v1/interleavers/cssi/apply?length=1000&seed=1')
      .send(padded(900_000))
      .then(({ status }) => status);
    await eventually(() => started).toEqual([1]);
    expect((await bytes(large(1))).length).toBe(LARGE);
    await finish(1);
    expect(await apply).toBe(200);
  });

  test('an answer that is far larger than its plan said needs room too', async () => {
    const { post, stall } = await scriptedService({ OUTBOUND_BYTES: String(LARGE) });
    await stall(large(1));
    const apply = (seed) => post(`/v1/interleavers/cssi/apply?length=1000&seed=${seed}`, [0]);
    expectProblem(await apply(SEEDS.expand), 503, { detail: /large answers/ });
    expect((await apply(FIRST_UNHELD)).status).toBe(200);
  });

  test('a connection that reads nothing holds one answer, which is counted though small', async () => {
    const { url, engine, stall } = await scriptedService();
    const small = (n) => `/v1/interleavers/umts-second/export?dtype=float64&length=${16_000 - n}`;
    const reader = await openSocket(url, '');
    // The kernel takes the first few megabytes. Each request is sent once the last is answered.
    for (let n = 0; engine.outbound.used === 0; n++) {
      reader.write(rawRequest('GET', small(n)));
      while (engine.lookups.miss === n) await new Promise(setImmediate);
    }
    const held = { computed: engine.lookups.miss + 1, bytes: engine.outbound.used };
    expect(held.bytes).toBeLessThanOrEqual(SMALL_BYTES);
    reader.write(rawRequest('GET', small(5000)) + rawRequest('GET', large(1)));
    await stall(small(6000));
    expect({ computed: engine.lookups.miss, bytes: engine.outbound.used }).toEqual(held);
    reader.destroy();
    await eventually(() => engine.outbound.used).toBe(0);
  });

  test('requests pipelined past the limit are refused without being computed', async () => {
    const service = await scriptedService();
    const small = (length, headers) =>
      rawRequest('GET', `/v1/interleavers/umts-second?length=${length}`, headers);
    const admitted = Array.from({ length: MOST_PIPELINED }, (_, index) => small(index + 1)).join(
      '',
    );
    const reader = await openSocket(service.url, admitted + small(99, { Connection: 'close' }));
    const statuses = (await reader.readAll()).match(/(?<=HTTP\/1.1 )\d+/g);
    expect(statuses).toEqual([...Array(MOST_PIPELINED).fill('200'), '503']);
    expect(service.engine.lookups.miss).toBe(MOST_PIPELINED);
  });

  test.each(['STALL_TIMEOUT_MS', 'TRANSFER_TIMEOUT_MS'])(
    '%s cuts off a reader',
    async (setting) => {
      const service = await scriptedService({ [setting]: '400' });
      const reader = await service.stall(large(3));
      await eventually(() => service.engine.outbound.used).toBe(0);
      expect((await reader.readAll()).length).toBeLessThan(LARGE);
      expect(service.logs.at(-1)).toMatchObject({ msg: 'cut off', status: 499 });
    },
  );
});

describe('bodies', () => {
  test('a body at the limit is read, and one byte more is refused', async () => {
    const { http } = await scriptedService({ MAX_BODY_BYTES: '1000' });
    expect((await http.post(UPLOAD).type('json').send(padded(1000))).status).toBe(200);
    expectProblem(await http.post(UPLOAD).type('json').send(padded(1001)), 413, {
      detail: /1000 bytes/,
    });
  });

  test('a declared length past 32 MiB is refused before any of it is sent', async () => {
    const { url } = await scriptedService();
    const sender = await openSocket(
      url,
      rawRequest('POST', UPLOAD, { 'Content-Length': 2 ** 25 + 1, Connection: 'close' }),
    );
    expect(await sender.readAll()).toMatch(/^HTTP\/1.1 413 .*33554432 bytes/s);
  });

  test('a sender that writes its whole body before it reads still hears the refusal', async () => {
    const { url, logs } = await scriptedService({ MAX_BODY_BYTES: '1000' });
    const head = rawRequest('POST', UPLOAD, { 'Content-Length': LARGE, Connection: 'close' });
    const sender = await openSocket(url, head);
    const failure = await new Promise((written) => sender.write(Buffer.alloc(LARGE), written));
    expect(failure).toBeFalsy();
    expect(await sender.readAll()).toMatch(/^HTTP\/1.1 413 /);
    expect(logs.at(-1)).toMatchObject({ msg: 'refused', status: 413 });
  });

  test.each([
    [1000, 200],
    [1001, 413],
  ])('a chunked body of %i bytes gets %i', async (size, status) => {
    const { url } = await scriptedService({ MAX_BODY_BYTES: '1000' });
    const chunks = padded(size).replace(
      /.{1,300}/g,
      (chunk) => `${chunk.length.toString(16)}\r\n${chunk}\r\n`,
    );
    const head = rawRequest('POST', UPLOAD, {
      'Transfer-Encoding': 'chunked',
      Connection: 'close',
    });
    const sender = await openSocket(url, `${head}${chunks}0\r\n\r\n`);
    expect(await sender.readAll()).toContain(`HTTP/1.1 ${status} `);
  });

  describe('when they fill the cap', () => {
    const SIZE = 2 * SMALL_BYTES;
    const settings = { INBOUND_BYTES: String(2 * SIZE), STALL_TIMEOUT_MS: '600000' };
    const held = (seed) => `/v1/interleavers/cssi/verify?length=1000&seed=${seed}`;
    const send = ({ http }, bytes, headers = {}, path = held(FIRST_UNHELD)) =>
      http
        .post(path)
        .set(headers)
        .send(padded(bytes))
        .then((response) => response);
    const begin = ({ url }, sent) =>
      openSocket(url, rawRequest('POST', UPLOAD, { 'Content-Length': 2 ** 25 }) + padded(sent));

    test('only the bytes that have arrived count', async () => {
      const service = await scriptedService(settings);
      const senders = await Promise.all([3, 3, 3, 3].map((sent) => begin(service, sent)));
      await eventually(() => gauge(service, 'inbound_bytes')).toBe(12);
      expect((await send(service, SIZE)).body.bodyBytes).toBe(SIZE);
      for (const sender of senders) sender.destroy();
      await eventually(() => gauge(service, 'inbound_bytes')).toBe(0);
    });

    test('an upload that has stalled gives way, even to its own client', async () => {
      const service = await scriptedService(settings);
      const sender = await begin(service, 2 * SIZE);
      await eventually(() => service.engine.inbound.used).toBe(2 * SIZE);
      await sleep(1050);
      sender.write(' ');
      expect((await send(service, SIZE)).status).toBe(200);
      expect(await sender.readAll()).toMatch(/^HTTP\/1.1 408 /);
    });

    test("a client's further large bodies are refused; small ones and another client's pass", async () => {
      const service = await scriptedService({ ...settings, ...TWO_KEYS });
      const waiting = [];
      for (const seed of [1, 2]) {
        waiting.push(send(service, SIZE, GREEDY, held(seed)));
        await eventually(() => service.engine.inbound.used).toBe(seed * SIZE);
      }
      expectProblem(await send(service, SMALL_BYTES + 1, GREEDY), 503, { detail: /large uploads/ });
      const polite = send(service, SIZE, POLITE);
      expectProblem(await waiting.pop(), 503, { detail: /large uploads/ });
      await eventually(() => service.engine.inbound.used).toBe(2 * SIZE);
      waiting.push(polite, send(service, SMALL_BYTES, GREEDY));
      await eventually(() => service.engine.pool.queued).toBe(2);
      await service.finish(1);
      expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([200, 200, 200]);
      expect(service.engine.inbound.used).toBe(0);
    });
  });

  test('a sender that goes silent is told so', async () => {
    const { url } = await scriptedService({ STALL_TIMEOUT_MS: '200' });
    const sender = await openSocket(
      url,
      `${rawRequest('POST', UPLOAD, { 'Content-Length': 100 })}[0,`,
    );
    expect(await sender.readAll()).toMatch(/^HTTP\/1.1 408 .*problem:request-timeout/s);
  });

  test('a sender that only trickles is cut off', async () => {
    const { url } = await scriptedService({ TRANSFER_TIMEOUT_MS: '300' });
    const sender = await openSocket(url, rawRequest('POST', UPLOAD, { 'Content-Length': 100_000 }));
    const trickle = setInterval(() => sender.write(' '), 50);
    expect(await sender.readAll().finally(() => clearInterval(trickle))).toMatch(/^HTTP\/1.1 408 /);
  });

  test('a compressed body is refused, not misread', async () => {
    const { http } = await scriptedService();
    expectProblem(await http.post(UPLOAD).set('Content-Encoding', 'gzip').send('0,1'), 415);
  });
});
