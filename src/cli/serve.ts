import '../steady-next-tick.ts';
import { parseArgs } from 'node:util';
import closeWithGrace from 'close-with-grace';
import { type Config, readConfig, settings } from '../http/config.ts';
import { createService } from '../http/service.ts';
import { InputError } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { VERSION } from '../schema/version.ts';

/** Time to close the sockets and the pool once the last request has had its chance. */
const CLOSING_MS = 5000;

function help(): string {
  const lines = Object.entries(settings.properties as Record<string, Field>).map(
    ([name, field]) => {
      const fallback = field.default === undefined ? '' : ` Default: ${field.default}.`;
      return `  ${name.padEnd(21)}${field.description}${fallback}`;
    },
  );
  return [
    'Usage: interleaverd [--host ADDRESS] [--port PORT] [--version] [--help]',
    '',
    'Serves interleaver tables and PRBS sequences over HTTP. The reference is at /docs.',
    '',
    'Settings, from the environment (--host and --port take the place of HOST and PORT):',
    ...lines,
  ].join('\n');
}

function fail(message: string, code: number): never {
  console.error(`interleaverd: ${message}`);
  process.exit(code);
}

function readFlags() {
  const options = {
    host: { type: 'string' },
    port: { type: 'string' },
    version: { type: 'boolean', short: 'v' },
    help: { type: 'boolean', short: 'h' },
  } as const;
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    fail(`${(error as Error).message}\nSee interleaverd --help.`, 2);
  }
}

async function serve(config: Config): Promise<void> {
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
    fail(
      `cannot listen on HOST ${config.host}, PORT ${config.port}: ${(error as Error).message}`,
      1,
    );
  }
}

const flags = readFlags();
if (flags.help) {
  console.log(help());
} else if (flags.version) {
  console.log(VERSION);
} else {
  try {
    const { HOST, PORT } = process.env;
    await serve(readConfig({ ...process.env, HOST: flags.host ?? HOST, PORT: flags.port ?? PORT }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fail(error.message, 2);
  }
}
