#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { serve, settingsHelp } from './cli/serve.ts';
import { InputError } from './schema/errors.ts';
import { VERSION } from './schema/version.ts';

function help(): string {
  return [
    'Usage: interleaverd [--host ADDRESS] [--port PORT] [--version] [--help]',
    '',
    'Serves interleaver tables and PRBS sequences over HTTP. The reference is at /docs.',
    '',
    settingsHelp(),
  ].join('\n');
}

function fail(message: string): never {
  console.error(`interleaverd: ${message}`);
  process.exit(2);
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
    fail(`${(error as Error).message}\nSee interleaverd --help.`);
  }
}

const flags = readFlags();
if (flags.help) {
  console.log(help());
} else if (flags.version) {
  console.log(VERSION);
} else {
  try {
    await serve(flags);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fail(error.message);
  }
}
