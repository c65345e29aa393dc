import { expect, test } from 'vitest';
import { large, scriptedService } from '../support/scripted-service.ts';
import { LARGE } from '../support/scripted-worker.mjs';
import { eventually, expectProblem, startService } from '../support/service.ts';

const SMALL = '/v1/interleavers/umts-second?length=30';

async function withOpenDownload(timeoutMs) {
  const service = await scriptedService({ SHUTDOWN_TIMEOUT_MS: String(timeoutMs) });
  return { ...service, reader: await service.stall(large(1)) };
}

test('an open download finishes whole, while new requests get a problem document', async () => {
  const { http, stop, reader } = await withOpenDownload(20_000);
  // The URL is remembered from its second call.
  for (const _call of [1, 2]) await http.get(SMALL);
  const stopped = stop();
  await eventually(async () => (await http.get(SMALL)).status).toBe(503);
  const refused = await http.get(SMALL);
  expect(expectProblem(refused, 503).type).toBe('urn:interleaverd:problem:shutting-down');
  expect(refused.headers).toMatchObject({ 'retry-after': '1', connection: 'close' });
  expectProblem(await http.get('/readyz'), 503);
  expect((await http.get('/healthz')).status).toBe(200);

  const response = await reader.readAll();
  await stopped;
  expect(response.length - response.indexOf('\r\n\r\n') - 4).toBe(LARGE);
  await expect(http.get('/healthz')).rejects.toThrow(/ECONNREFUSED/);
});

test('a reader that never finishes is cut off at the deadline', async () => {
  const { stop, reader } = await withOpenDownload(100);
  await stop();
  expect((await reader.readAll()).length).toBeLessThan(LARGE);
});

test('during the delay it is unready but still serves', async () => {
  const { http, stop } = await startService({ SHUTDOWN_DELAY_MS: '1000' });
  expect((await http.get('/readyz')).status).toBe(200);
  const stopped = stop();
  const kept = http.get(SMALL).set('Connection', 'keep-alive');
  const [ready, table] = await Promise.all([http.get('/readyz'), kept]);
  expect(table.headers.connection).toBe('close');
  expect([ready.status, table.status]).toEqual([503, 200]);
  await stopped;
});
