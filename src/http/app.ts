import type { Logger } from 'pino';
import type { Engine } from '../engine/engine.ts';
import type { Config } from './config.ts';
import { Exchanges } from './exchanges.ts';
import { addExplorer } from './explorer.ts';
import { addCors, addRateLimit, requireApiKey } from './guards.ts';
import { addProbes } from './health.ts';
import { exchangeLogger } from './logging.ts';
import { Metrics } from './metrics.ts';
import { explainMissingRoutes } from './not-found.ts';
import { addOpenApi } from './openapi.ts';
import { OperationRoutes } from './operation-routes.ts';
import { createServer } from './server.ts';

/** Fastify with every route, each behind the guards that apply to it. */
export async function createApp(config: Config, engine: Engine, log: Logger) {
  const metrics = new Metrics(engine);
  const logExchange = exchangeLogger(log, config);
  const exchanges = new Exchanges((exchange) => {
    metrics.count(exchange);
    logExchange(exchange);
  });
  const operations = new OperationRoutes(config, engine, exchanges);

  const app = createServer(config, exchanges, (request, response) =>
    operations.answerRemembered(request, response),
  );
  app.server.on('connection', () => engine.mainThread.skipSlice());
  explainMissingRoutes(app, engine.mainThread);
  await addCors(app, config);
  addOpenApi(app, config);
  addExplorer(app);
  addProbes(app, exchanges, engine.threads);
  app.register(async (scope) => {
    if (!config.hasOpenMetrics) requireApiKey(scope, config);
    metrics.addRoute(scope);
  });
  app.register(async (scope) => {
    operations.addTo(scope);
    await addRateLimit(scope, config);
    requireApiKey(scope, config);
  });
  await app.ready();
  return { app, exchanges };
}
