import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { type DestinationStream, type Logger, pino } from 'pino';
import { Engine } from '../engine/engine.ts';
import type { Config } from './config.ts';

export interface Service {
  readonly app: FastifyInstance;
  readonly engine: Engine;
  readonly log: Logger;
  /** Starts to serve, and gives the base URL. */
  listen(): Promise<string>;
  /** Goes unready, lets open requests finish within the deadline, and closes everything. */
  stop(): Promise<void>;
}

interface Options {
  /** Whether a worker is started ahead of need. */
  readonly keepsSpareWorker?: boolean;
  /** Where the log goes, if not to standard output. */
  readonly logDestination?: DestinationStream;
  readonly workerUrl?: URL;
}

export async function createService(config: Config, options: Options = {}): Promise<Service> {
  const log = pino({ level: config.logLevel }, options.logDestination);
  const engine = new Engine({ ...config, log, workerUrl: options.workerUrl });
  if (options.keepsSpareWorker) engine.threads.keepSpare();
  // Imported only now, so that the worker starts while this thread loads Fastify.
  const { createApp } = await import('./app.ts');
  const { app, exchanges } = await createApp(config, engine, log);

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
      await engine.threads.close();
    },
  };
}
