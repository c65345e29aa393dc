import { expect, test } from 'vitest';
import { large, scriptedService } from '../support/scripted-service.ts';
import { eventually, serviceForTest } from '../support/service.ts';

const TABLE = '/v1/interleavers/umts-second?length=30';
const requests = (logs) => logs.filter(({ requestId }) => requestId);

test('by default refusals are logged and answers are not', async () => {
  const { http, logs } = await serviceForTest({ SLOW_REQUEST_MS: '60000' });
  await http.get(TABLE);
  const { headers } = await http.get(`${TABLE}x`);
  await eventually(() => requests(logs)).toMatchObject([
    {
      msg: 'refused',
      requestId: headers['x-request-id'],
      method: 'GET',
      url: `${TABLE}x`,
      status: 400,
      problem: 'invalid',
    },
  ]);
});

test('a slow request is logged', async () => {
  const { http, logs } = await scriptedService({ SLOW_REQUEST_MS: '1' });
  await http.get(large(1));
  await eventually(() => requests(logs)).toMatchObject([{ msg: 'slow', status: 200 }]);
});

test("debug logs every request, under the caller's id if that is harmless", async () => {
  const { http, logs } = await serviceForTest({ LOG_LEVEL: 'debug' });
  await http.get(TABLE).set('X-Request-Id', 'rig-7.run_2');
  const { headers } = await http.get(TABLE).set('X-Request-Id', '"><script>');
  expect(headers['x-request-id']).toMatch(/^[0-9a-f]{8}-\d+$/);
  await eventually(() => requests(logs).map(({ requestId }) => requestId)).toEqual([
    'rig-7.run_2',
    headers['x-request-id'],
  ]);
});

test('metrics count requests, latency and the cache, under labels that callers cannot add to', async () => {
  const { http } = await serviceForTest();
  for (const path of [TABLE, TABLE, `${TABLE}x`, '/stray-1', '/stray-2', '/%zz'])
    await http.get(path);
  const { text } = await http.get('/metrics');
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'interleaverd_requests_total{route="/v1/interleavers/umts-second",status="200"} 2',
      'interleaverd_requests_total{route="/v1/interleavers/umts-second",status="400"} 1',
      'interleaverd_requests_total{route="none",status="404"} 2',
      'interleaverd_request_duration_seconds_count 6',
      'interleaverd_request_duration_seconds_bucket{le="+Inf"} 6',
      'interleaverd_cache_lookups_total{result="hit"} 1',
      'interleaverd_cache_lookups_total{result="miss"} 1',
      'interleaverd_cache_entries 1',
      'interleaverd_jobs_queued 0',
    ]),
  );
  const buckets = [...text.matchAll(/request_duration_seconds_bucket.* (\d+)/g)].map(([, count]) =>
    Number(count),
  );
  expect(buckets).toEqual(buckets.toSorted((a, b) => a - b));
  expect(text).toContain('# TYPE interleaverd_request_duration_seconds histogram');
  expect(text).not.toContain('stray');
  expect((await http.get('/metrics')).text).toContain('umts-second",status="200"} 2\n');
});
