import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Threads } from '../engine/threads.ts';
import { Unavailable } from '../engine/unavailable.ts';
import type { Exchanges } from './exchanges.ts';

export const LIVENESS_PATH = '/healthz';
export const READINESS_PATH = '/readyz';

/** Adds the probes. They need no key, and wait in no queue. */
export function addProbes(app: FastifyInstance, exchanges: Exchanges, threads: Threads): void {
  const pass = (reply: FastifyReply) =>
    void reply.header('cache-control', 'no-store').send({ status: 'ok' });

  app.get(LIVENESS_PATH, (_request, reply) => pass(reply));
  app.get(READINESS_PATH, (_request, reply) => {
    if (exchanges.isStopping) {
      throw new Unavailable('shutting-down', 'This instance is stopping. Use another.');
    }
    if (!threads.canStart) {
      const detail = 'This instance cannot start a worker, and its log says why. Use another.';
      throw new Unavailable('worker-lost', detail);
    }
    pass(reply);
  });
}
