import type { FastifyInstance } from 'fastify';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Engine } from '../engine/engine.ts';
import type { Exchange } from './exchanges.ts';

const PREFIX = 'interleaverd_';

/** Prometheus metrics. Labels are route patterns and statuses, so no caller can add to them. */
export class Metrics {
  readonly #registry = new Registry();
  /** Plain counts by route and status: prom-client would hash the labels on every request. */
  readonly #routes = new Map<string, Map<number, number>>();
  readonly #latency = new Histogram({
    name: `${PREFIX}request_duration_seconds`,
    help: "From a request's headers to its answer's last byte.",
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30],
    registers: [this.#registry],
  });

  constructor(engine: Engine) {
    const registers = [this.#registry];
    const routes = this.#routes;
    collectDefaultMetrics({ register: this.#registry });

    new Counter({
      name: `${PREFIX}requests_total`,
      help: 'Requests by route and status; 499 is a caller that left.',
      labelNames: ['route', 'status'],
      registers,
      collect() {
        this.reset();
        for (const [route, byStatus] of routes) {
          for (const [status, count] of byStatus) this.inc({ route, status }, count);
        }
      },
    });
    new Counter({
      name: `${PREFIX}cache_lookups_total`,
      help: 'Answers that were cached (hit), computed (miss), or being computed already (shared).',
      labelNames: ['result'],
      registers,
      collect() {
        this.reset();
        for (const [result, count] of Object.entries(engine.lookups)) this.inc({ result }, count);
      },
    });

    const gauge = (name: string, help: string, read: () => number) =>
      new Gauge({
        name: PREFIX + name,
        help,
        registers,
        collect() {
          this.set(read());
        },
      });
    gauge('cache_bytes', 'The size of the cache.', () => engine.cached.bytes);
    gauge('cache_entries', 'Answers in the cache.', () => engine.cached.entries);
    gauge('jobs_queued', 'Jobs that wait for a worker.', () => engine.pool.queued);
    gauge('jobs_running', 'Jobs in a worker.', () => engine.pool.running);
    gauge(
      'inbound_bytes',
      'Bytes received of request bodies in flight.',
      () => engine.inbound.used,
    );
    gauge(
      'outbound_bytes',
      'Bytes of answers that wait for their readers.',
      () => engine.outbound.used,
    );
  }

  count({ operation, routed, status, durationMs }: Exchange): void {
    const route = operation?.path ?? routed?.routeOptions.url ?? 'none';
    let byStatus = this.#routes.get(route);
    if (!byStatus) {
      byStatus = new Map();
      this.#routes.set(route, byStatus);
    }
    byStatus.set(status, (byStatus.get(status) ?? 0) + 1);
    this.#latency.observe(durationMs / 1000);
  }

  addRoute(app: FastifyInstance): void {
    app.get('/metrics', async (_request, reply) => {
      reply.header('cache-control', 'no-store').type(this.#registry.contentType);
      return this.#registry.metrics();
    });
  }
}
