import type { Operation } from '../api/operation.ts';
import { singleOperations } from '../api/operations.ts';
import { isReference } from '../families/reference.ts';
import type { Body } from '../formats/read/body.ts';
import { conflict, InputError, listed } from '../schema/errors.ts';
import { call, usageOf } from './call.ts';
import { readBody } from './files.ts';
import { helpOf, kebab, parseArguments, wantsHelp } from './flags.ts';
import { runCommand } from './operation-command.ts';
import { present } from './present.ts';
import { print, reportError } from './terminal.ts';

const operations = singleOperations.filter(
  ({ command, family }) => command === 'identify' && !family,
);

const usage = {
  name: 'identify',
  synopsis: '[FLAGS] FILE',
  description:
    'Find the family and parameters that made a capture. The file is tried as a table and as a ' +
    'sequence. For the cell of an 802.16m capture, see interleaverd identify ieee80216m --help.',
  fields: Object.assign({}, ...operations.map((operation) => usageOf(operation).fields)),
  examples: () => ['identify dump.txt', 'identify --input in.txt --output out.txt'],
};

export async function identify(args: string[]): Promise<number> {
  if (args.length > 1 && isReference(args[0])) return runCommand('identify', args);
  if (wantsHelp(args)) return print(await helpOf(usage));
  const parsed = parseArguments(usage, args);
  const flags = Object.keys(parsed.given);
  const able = operations.filter((operation) =>
    flags.every((name) => name in usageOf(operation).fields),
  );
  if (able.length === 0) {
    const names = listed(
      flags.map((name) => `--${kebab(name)}`),
      'and',
    );
    throw conflict(null, `Of ${names}, some are for tables and some for sequences. Keep one kind.`);
  }

  // Standard input can be read only once.
  const files = new Map<string, Promise<Body>>();
  const read = (path: string) =>
    files.get(path) ?? (files.set(path, readBody(path)).get(path) as Promise<Body>);
  const answers: { operation: Operation; result: { candidates?: object[] } }[] = [];
  const errors: InputError[] = [];
  for (const operation of able) {
    try {
      answers.push({ operation, result: await call(operation, parsed, {}, read) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
    }
  }

  const found = answers.find(({ result }) => result.candidates?.length);
  const ambiguity = errors.find(({ choices }) => choices);
  const shown = found ?? answers[0];
  if (!shown) throw ambiguity ?? errors[0];
  // Nothing fits the file as it was read, but it may be read in another way.
  if (!found && ambiguity) reportError(ambiguity);
  return present(shown.operation, shown.result, parsed.given);
}
