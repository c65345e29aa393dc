import closeWithGrace from 'close-with-grace';
import { readConfig, settings } from '../http/config.ts';
import { createService, type Service } from '../http/service.ts';
import { steadyNextTick } from '../http/steady-next-tick.ts';
import type { Field } from '../schema/fields.ts';

/** Time to close the sockets and the pool after the last request has ended or been cut off. */
const CLOSING_MS = 5000;
/** Ctrl+C reaches both npm and the service, and npm passes it on. That is one signal, not two. */
const REPEAT_MS = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** The service's settings, one a line, for `--help`. */
export function settingsHelp(): string {
  const lines = Object.entries(settings.properties as Record<string, Field>).map(
    ([name, field]) => {
      const fallback = field.default === undefined ? '' : ` Default: ${field.default}.`;
      return `  ${name.padEnd(21)}${field.description}${fallback}`;
    },
  );
  return [
    'Settings, from the environment (--host and --port take the place of HOST and PORT):',
    ...lines,
  ].join('\n');
}

/**
 * Starts the service, and resolves once it listens. It runs until SIGTERM or SIGINT.
 * Throws an InputError for a bad setting, and exits with 1 if it cannot listen.
 */
export async function serve(flags: { host?: string; port?: string }): Promise<void> {
  const { HOST, PORT } = process.env;
  const config = readConfig({ ...process.env, HOST: flags.host ?? HOST, PORT: flags.port ?? PORT });
  steadyNextTick();
  const service = await createService(config, { keepsSpareWorker: true });
  stopOnSignals(service, config.shutdownDelayMs + config.shutdownTimeoutMs + CLOSING_MS);
  try {
    await service.listen();
  } catch (error) {
    const where = `HOST ${config.host}, PORT ${config.port}`;
    console.error(`interleaverd: cannot listen on ${where}: ${(error as Error).message}`);
    process.exit(1);
  }
}

/** The first signal or uncaught error stops the service in order. A later one ends it at once. */
function stopOnSignals({ log, stop }: Service, delay: number): void {
  let first: { signal: string; at: number } | undefined;
  const options = { delay, logger: log, skip: [...SIGNALS] };
  const { close } = closeWithGrace(options, async ({ signal = first?.signal, err }) => {
    if (err) log.fatal({ err }, 'stopping after an error');
    else log.info({ signal }, 'stopping');
    await stop();
  });
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      if (!first) {
        first = { signal, at: performance.now() };
        close();
      } else if (performance.now() - first.at > REPEAT_MS) {
        log.error(`second ${signal}, exiting`);
        process.exit(1);
      }
    });
  }
}
