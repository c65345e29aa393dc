import { hash, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { allOperations } from '../api/operations.ts';
import type { Config } from './config.ts';
import { Problem } from './problems.ts';

const MINUTE_MS = 60_000;

/** The headers that the service itself may add, beside those that operations declare. */
const SERVICE_HEADERS = [
  'ETag',
  'Retry-After',
  'X-Request-Id',
  'X-RateLimit-Limit',
  'X-RateLimit-Remaining',
  'X-RateLimit-Reset',
];

/**
 * Whether a setting has to look at each request. A guard is loaded and installed only when it is
 * set, so one that is off costs nothing.
 */
export function hasGuards({ apiKeys, corsOrigins, rateLimit, trustProxy }: Config): boolean {
  return apiKeys.length > 0 || corsOrigins.length > 0 || rateLimit > 0 || trustProxy !== false;
}

export async function addCors(app: FastifyInstance, { corsOrigins }: Config): Promise<void> {
  if (corsOrigins.length === 0) return;
  const declared = allOperations().flatMap(({ answer }) => Object.keys(answer.headers ?? {}));
  await app.register(import('@fastify/cors'), {
    origin: corsOrigins.includes('*') ? '*' : corsOrigins,
    methods: ['GET', 'HEAD', 'POST'],
    exposedHeaders: [...SERVICE_HEADERS, ...new Set(declared)],
    strictPreflight: false,
  });
}

export async function addRateLimit(scope: FastifyInstance, { rateLimit }: Config): Promise<void> {
  if (rateLimit === 0) return;
  await scope.register(import('@fastify/rate-limit'), {
    global: false,
    max: rateLimit,
    timeWindow: MINUTE_MS,
    errorResponseBuilder: (_request, { after }) =>
      new Problem(
        'rate-limited',
        `The limit is ${rateLimit} requests a minute. Try again in ${after}.`,
      ),
  });
  scope.addHook('onRequest', scope.rateLimit());
}

export function requireApiKey(scope: FastifyInstance, { apiKeys }: Config): void {
  if (apiKeys.length === 0) return;
  // Digests have one length, so the time of a comparison does not reveal a key's length.
  const digest = (key: string) => hash('sha256', key, 'buffer');
  const known = apiKeys.map(digest);
  const indexOf = (key: string) => {
    const given = digest(key);
    return known.map((each) => timingSafeEqual(each, given)).indexOf(true);
  };

  scope.addHook('onRequest', ({ headers }, { exchange }, done) => {
    const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const sent = [bearer, headers['x-api-key']].filter((key) => typeof key === 'string');
    exchange.keyIndex = sent.map(indexOf).find((index) => index !== -1);
    if (exchange.keyIndex !== undefined) return done();
    const fault = sent.length === 0 ? 'No API key was sent' : 'The API key is not known';
    done(
      new Problem(
        'unauthorized',
        `${fault}. Send one as "Authorization: Bearer KEY" or "X-API-Key: KEY".`,
        {
          headers: { 'www-authenticate': 'Bearer' },
        },
      ),
    );
  });
}
