import { isIP } from 'node:net';
import { availableParallelism } from 'node:os';
import { invalid, quote } from '../schema/errors.ts';
import { choice, flag, input, integer, optional, text } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';

const MIB = 1024 * 1024;
const DAY_MS = 86_400_000;

const count = (description: string, minimum: number, value: number, maximum?: number) =>
  integer(description, { minimum, maximum, default: value });
const limit = (name: keyof Limits, description: string) =>
  count(description, 1, DEFAULT_LIMITS[name], DEFAULT_LIMITS[name]);

/** Every environment variable that the service reads. */
export const settings = input({
  HOST: text('The address to listen on.', { default: '127.0.0.1' }),
  PORT: count('The port to listen on; 0 takes a free one.', 0, 8080, 65_535),
  LOG_LEVEL: choice(
    'LogLevel',
    ['silent', 'fatal', 'error', 'warn', 'info', 'debug', 'trace'],
    '`info` logs errors, refusals and slow requests; `debug` logs every request.',
    { default: 'info' },
  ),
  SLOW_REQUEST_MS: count('A request that takes this long is logged as slow.', 1, 1000, DAY_MS),
  API_KEYS: optional(text('Comma-separated keys. If set, /v1 and /metrics need one.')),
  OPEN_METRICS: flag('Whether /metrics is served without a key, for a scraper that sends none.', {
    default: false,
  }),
  CORS_ORIGINS: optional(text('Comma-separated origins whose pages may call the service, or `*`.')),
  RATE_LIMIT: count(
    'Requests to /v1 a minute for each IPv4 address or IPv6 /64; 0 is no limit.',
    0,
    0,
  ),
  TRUST_PROXY: optional(
    text(
      'Comma-separated addresses or CIDR ranges of proxies whose X-Forwarded-For is believed, or `true` for any.',
    ),
  ),
  CACHE_BYTES: count('The size of the cache; 0 turns it off.', 0, 128 * MIB),
  INBOUND_BYTES: count('The cap on the bytes received of request bodies in flight.', 1, 128 * MIB),
  OUTBOUND_BYTES: count('The cap on answers that wait for their readers.', 1, 128 * MIB),
  WORKERS: optional(
    integer('Worker threads. Default: one for each core, from 1 to 4.', {
      minimum: 1,
      maximum: 256,
    }),
  ),
  QUEUE_LENGTH: count('How many jobs may wait for a worker.', 0, 64),
  MAX_CONNECTIONS: count('Open connections; further ones get 503, except for probes.', 1, 1024),
  JOB_TIMEOUT_MS: count('A computation is stopped after this long.', 1, 30_000, DAY_MS),
  STALL_TIMEOUT_MS: count(
    'A sender or reader that is silent for this long is cut off.',
    1,
    30_000,
    DAY_MS,
  ),
  TRANSFER_TIMEOUT_MS: count(
    'The longest that one upload or download may take.',
    1,
    300_000,
    DAY_MS,
  ),
  SHUTDOWN_DELAY_MS: count('After SIGTERM, how long to go on serving while unready.', 0, 0, DAY_MS),
  SHUTDOWN_TIMEOUT_MS: count(
    'After that, how long open requests get to finish.',
    0,
    20_000,
    DAY_MS,
  ),
  MAX_TABLE_LENGTH: limit('tableLength', 'Entries of a table.'),
  MAX_SEQUENCE_LENGTH: limit('sequenceLength', 'Bits of a sequence.'),
  MAX_BODY_BYTES: limit('bodyBytes', "A request's body."),
  MAX_TOOL_LENGTH: limit('toolLength', '`length` for `linear/search` and the `cssi` tools.'),
  MAX_SEEDS: limit('seeds', 'Seeds in one call of a `cssi` tool.'),
  MAX_WINDOW: limit('window', '`window` for the `cssi` tools.'),
  MAX_CELLS: limit('cells', 'Cells in a plan, those of `rings` included.'),
  MAX_SYMBOL_COUNT: limit('symbolCount', '`symbolCount` for the 802.16m tools.'),
  MAX_ITERATIONS: limit('iterations', '`iterations` for `tli`.'),
});

export type Config = ReturnType<typeof readConfig>;

/** Reads the settings, or throws an InputError that names the one at fault. */
export function readConfig(environment: Readonly<Record<string, string | undefined>>) {
  // Compose files and shells pass an unset variable on as an empty one.
  const given = Object.keys(settings.properties).map((name) => [
    name,
    environment[name] || undefined,
  ]);
  const set = readInput(settings, Object.fromEntries(given), DEFAULT_LIMITS);
  const limits: Limits = {
    tableLength: set.MAX_TABLE_LENGTH,
    sequenceLength: set.MAX_SEQUENCE_LENGTH,
    bodyBytes: set.MAX_BODY_BYTES,
    toolLength: set.MAX_TOOL_LENGTH,
    seeds: set.MAX_SEEDS,
    window: set.MAX_WINDOW,
    cells: set.MAX_CELLS,
    symbolCount: set.MAX_SYMBOL_COUNT,
    iterations: set.MAX_ITERATIONS,
    deadlineMs: set.JOB_TIMEOUT_MS,
  };
  return {
    host: set.HOST,
    port: set.PORT,
    logLevel: set.LOG_LEVEL,
    slowRequestMs: set.SLOW_REQUEST_MS,
    apiKeys: readApiKeys(set.API_KEYS),
    hasOpenMetrics: set.OPEN_METRICS,
    corsOrigins: readOrigins(set.CORS_ORIGINS),
    rateLimit: set.RATE_LIMIT,
    trustProxy: readProxies(set.TRUST_PROXY),
    cacheBytes: set.CACHE_BYTES,
    inboundBytes: set.INBOUND_BYTES,
    outboundBytes: set.OUTBOUND_BYTES,
    workers: set.WORKERS ?? Math.min(4, availableParallelism()),
    queueLength: set.QUEUE_LENGTH,
    maxConnections: set.MAX_CONNECTIONS,
    jobTimeoutMs: set.JOB_TIMEOUT_MS,
    stallTimeoutMs: set.STALL_TIMEOUT_MS,
    transferTimeoutMs: set.TRANSFER_TIMEOUT_MS,
    shutdownDelayMs: set.SHUTDOWN_DELAY_MS,
    shutdownTimeoutMs: set.SHUTDOWN_TIMEOUT_MS,
    limits,
  };
}

function split(list?: string): string[] {
  return list?.split(',').map((item) => item.trim()) ?? [];
}

function readApiKeys(list?: string): string[] {
  const keys = split(list);
  const faulty = keys.findIndex((key) => !/^[!-~]+$/.test(key));
  if (faulty === -1) return keys;
  throw invalid(
    'API_KEYS',
    `API_KEYS: key ${faulty + 1} must be printable ASCII, not empty and without spaces.`,
  );
}

function readOrigins(list?: string): string[] {
  const origins = split(list);
  const faulty = origins.find(
    (origin) => origin !== '*' && !(URL.canParse(origin) && new URL(origin).origin === origin),
  );
  if (faulty === undefined) return origins;
  throw invalid(
    'CORS_ORIGINS',
    `CORS_ORIGINS: ${quote(faulty)} is not an origin. Write one like https://lab.example:8443, with no path.`,
  );
}

function readProxies(list?: string): boolean | string[] {
  if (list === undefined || /^(true|false)$/i.test(list)) return list?.toLowerCase() === 'true';
  const proxies = split(list);
  const faulty = proxies.find((proxy) => {
    const [, address = '', prefix = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(proxy) ?? [];
    const addressBits = { 4: 32, 6: 128 }[isIP(address)] ?? 0;
    return Number(prefix) < 1 || Number(prefix) > addressBits;
  });
  if (faulty === undefined) return proxies;
  throw invalid(
    'TRUST_PROXY',
    `TRUST_PROXY: ${quote(faulty)} is not an address or range. Write one like 10.0.0.0/8, or true.`,
  );
}
