import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { type DestinationStream, type Logger, pino } from 'pino';
import { allOperations } from '../api/operations.ts';
import { Budget } from '../engine/budget.ts';
import { Engine } from '../engine/engine.ts';
import type { Config } from './config.ts';
import { Exchanges } from './exchanges.ts';
import { addExplorer } from './explorer.ts';
import { addCors, addRateLimit, requireApiKey } from './guards.ts';
import { addProbes } from './health.ts';
import { logExchange } from './logging.ts';
import { Metrics } from './metrics.ts';
import { addOpenApi } from './openapi.ts';
import { addOperation } from './operation-route.ts';
import { createServer } from './server.ts';

export interface Service {
  readonly app: FastifyInstance;
  readonly engine: Engine;
  readonly log: Logger;
  /** Starts to serve, and gives the base URL. */
  listen(): Promise<string>;
  /** Goes unready, lets open requests finish within the deadline, and closes everything. */
  stop(): Promise<void>;
}

export async function createService(
  config: Config,
  parts: { logDestination?: DestinationStream; workerUrl?: URL } = {},
): Promise<Service> {
  const log = pino({ level: config.logLevel }, parts.logDestination);
  const engine = new Engine({ ...config, workerUrl: parts.workerUrl });
  const inbound = new Budget(config.inboundBytes, 'uploads');
  const metrics = new Metrics(engine, inbound);
  const exchanges = new Exchanges((exchange) => {
    metrics.count(exchange);
    logExchange(log, exchange, config);
  });

  const app = createServer(config, exchanges);
  await addCors(app, config);
  await addOpenApi(app, config);
  addExplorer(app);
  addProbes(app, () => !exchanges.isStopping);
  await app.register(async (guarded) => {
    requireApiKey(guarded, config);
    metrics.addRoute(guarded);
  });
  await app.register(async (v1) => {
    await addRateLimit(v1, config);
    requireApiKey(v1, config);
    for (const operation of allOperations())
      addOperation(v1, operation, { config, engine, inbound });
  });
  await app.ready();

  return {
    app,
    engine,
    log,
    async listen() {
      const url = await app.listen({ host: config.host, port: config.port });
      log.info({ url }, `listening on ${url}`);
      return url;
    },
    async stop() {
      exchanges.isStopping = true;
      await sleep(config.shutdownDelayMs);
      // Closing the server first would cut downloads that are written but not yet sent.
      await exchanges.drain(config.shutdownTimeoutMs);
      await app.close();
      await engine.pool.close();
    },
  };
}
