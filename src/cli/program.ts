import { InputError, invalid, quote } from '../schema/errors.ts';
import { findName, nearestName } from '../schema/names.ts';
import { VERSION } from '../schema/version.ts';
import { parseArguments } from './flags.ts';
import { EXIT, print, reportError } from './terminal.ts';

type Run = (args: string[]) => Promise<number>;

/** Commands that do more than one operation does. Each is loaded only when it is run. */
const COMMANDS: Record<string, { summary: string; load(): Promise<Run> }> = {
  serve: {
    summary: 'Serve over HTTP, as with no command',
    load: async () => serve,
  },
  families: {
    summary: 'List the families, or describe one',
    load: async () => (await import('./families.ts')).families,
  },
  sweep: {
    summary: 'List, measure or export many patterns at once',
    load: async () => (await import('./sweep.ts')).sweep,
  },
  check: {
    summary: 'Verify a folder of dumps against a sweep',
    load: async () => (await import('./check.ts')).check,
  },
  simulate: {
    summary: 'Count the errors of a coded link, and compare interleavers',
    load: async () => (await import('./simulate.ts')).simulate,
  },
  identify: {
    summary: 'Find the table or sequence that a file holds',
    load: async () => (await import('./identify.ts')).identify,
  },
};

/** Runs the command line, and gives the exit code. A service goes on running after that. */
export async function main(args: string[]): Promise<number> {
  try {
    return await dispatch(args[0] === 'help' ? [...args.slice(1), '--help'] : args);
  } catch (error) {
    if (error instanceof InputError) {
      reportError(error);
      return EXIT.badInput;
    }
    // Node's own code for a crash is 1, which a script would take for a mismatch.
    console.error(error);
    return EXIT.crash;
  }
}

async function dispatch(args: string[]): Promise<number> {
  const [word, ...rest] = args;
  if (word === undefined || word.startsWith('-')) return serve(args);
  if (word === 'get') return (await import('./get.ts')).get(rest);
  if (Object.hasOwn(COMMANDS, word)) return (await COMMANDS[word].load())(rest);
  const { operationCommands, runCommand } = await import('./operation-command.ts');
  const names = [...operationCommands().keys()];
  const name = findName(word, names);
  if (name !== undefined) return runCommand(name, rest);
  const nearest = nearestName(word, [...names, ...Object.keys(COMMANDS)]);
  throw invalid(
    null,
    `There is no command ${quote(word)}. Did you mean ${nearest}? See interleaverd --help.`,
  );
}

async function serve(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) return print(await help());
  if (args.includes('--version') || args.includes('-v')) return print(VERSION);
  const fields = { host: { type: 'string' }, port: { type: 'string' } } as const;
  const { given, positionals } = parseArguments({ name: 'serve', fields }, args);
  if (positionals.length > 0) {
    throw invalid(null, `The command comes first: interleaverd ${positionals[0]} ...`);
  }
  const last = (name: string) => [given[name]].flat().at(-1);
  await (await import('./serve.ts')).serve({ host: last('host'), port: last('port') });
  return EXIT.success;
}

async function help(): Promise<string> {
  const { operationCommands } = await import('./operation-command.ts');
  const { settingsHelp } = await import('./serve.ts');
  const summaries = new Map(operationCommands());
  for (const [name, { summary }] of Object.entries(COMMANDS)) summaries.set(name, summary);
  return [
    'Usage: interleaverd [--host ADDRESS] [--port PORT] [--version] [--help]',
    '       interleaverd COMMAND [FAMILY] [FLAGS] [FILE]',
    '',
    'Exact interleaver tables and PRBS sequences. With no command, it serves them over HTTP, with',
    'the reference at /docs. The commands need no server, and each has its own --help.',
    '',
    ...[...summaries].map(([name, summary]) => `  ${name.padEnd(20)}${summary}`),
    '',
    'Examples:',
    '  interleaverd get lte-turbo --length 1056',
    "  interleaverd export 'lte-turbo?length=1056' --format memh -o rom.memh",
    '  interleaverd verify lte-turbo --length 1056 dump.txt',
    '',
    'Exit codes: 0 for success or a match, 1 for a mismatch or nothing identified, 2 for bad input.',
    '',
    settingsHelp(),
  ].join('\n');
}
