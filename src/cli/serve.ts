import '../steady-next-tick.ts';
import closeWithGrace from 'close-with-grace';
import { readConfig, settings } from '../http/config.ts';
import { createService } from '../http/service.ts';
import type { Field } from '../schema/fields.ts';

/** Time to close the sockets and the pool once the last request has had its chance. */
const CLOSING_MS = 5000;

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
  const service = await createService(config);
  const delay = config.shutdownDelayMs + config.shutdownTimeoutMs + CLOSING_MS;
  closeWithGrace({ delay, logger: service.log }, async ({ signal, err }) => {
    if (err) service.log.fatal({ err }, 'stopping after an error');
    else service.log.info({ signal }, 'stopping');
    await service.stop();
  });
  try {
    await service.listen();
  } catch (error) {
    const where = `HOST ${config.host}, PORT ${config.port}`;
    console.error(`interleaverd: cannot listen on ${where}: ${(error as Error).message}`);
    process.exit(1);
  }
}
