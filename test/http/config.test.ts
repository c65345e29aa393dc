import { expect, test } from 'vitest';
import { readConfig } from '../../src/http/config.ts';

test('the defaults are loopback, unguarded, and 128 MiB for each store', () => {
  expect(readConfig({ PORT: '', UNRELATED: 'x' })).toMatchObject({
    host: '127.0.0.1',
    port: 8080,
    apiKeys: [],
    corsOrigins: [],
    rateLimit: 0,
    trustProxy: false,
    cacheBytes: 2 ** 27,
    inboundBytes: 2 ** 27,
    outboundBytes: 2 ** 27,
    jobTimeoutMs: 30_000,
  });
});

test.each([
  ['PORT', '65536'],
  ['PORT', 'tcp://10.0.0.1:80'],
  ['LOG_LEVEL', 'loud'],
  ['CACHE_BYTES', '128MB'],
  ['WORKERS', '0'],
  ['RATE_LIMIT', '-1'],
  ['MAX_TABLE_LENGTH', '4194305'],
  ['API_KEYS', 'secret,,other'],
  ['API_KEYS', ' '],
  ['API_KEYS', 'two secret words'],
  ['CORS_ORIGINS', 'lab.example'],
  ['CORS_ORIGINS', 'https://lab.example/page'],
  ['TRUST_PROXY', 'yes'],
  ['TRUST_PROXY', '10.0.0.0/33'],
])('%s=%j is refused by name', (name, value) => {
  expect(() => readConfig({ [name]: value })).toThrow(new RegExp(`^${name}(?!.*secret)`));
});
