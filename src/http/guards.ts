import { hash, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { fileAnswer } from '../api/export.ts';
import type { Config } from './config.ts';
import { Problem } from './problems.ts';

const MINUTE_MS = 60_000;

// Each guard is installed only when it is set, so one that is off costs nothing.

export async function addCors(app: FastifyInstance, { corsOrigins }: Config): Promise<void> {
  if (corsOrigins.length === 0) return;
  await app.register(import('@fastify/cors'), {
    origin: corsOrigins.includes('*') ? '*' : corsOrigins,
    methods: ['GET', 'HEAD', 'POST'],
    exposedHeaders: [
      'ETag',
      'Retry-After',
      'X-Request-Id',
      ...Object.keys(fileAnswer.headers ?? {}),
    ],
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
  // Digests have one length, so the comparison tells nothing of a key's.
  const digest = (key: string) => hash('sha256', key, 'buffer');
  const known = apiKeys.map(digest);
  const isKnown = (key: string) => {
    const given = digest(key);
    return known.filter((each) => timingSafeEqual(each, given)).length > 0;
  };

  scope.addHook('onRequest', ({ headers }, _reply, done) => {
    const bearer = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const sent = [bearer, headers['x-api-key']].filter((key) => typeof key === 'string');
    if (sent.some(isKnown)) return done();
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
