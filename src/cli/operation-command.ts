import { existsSync } from 'node:fs';
import type { Operation } from '../api/operation.ts';
import { operationsOf, singleOperations } from '../api/operations.ts';
import { familyOf, isReference, parseReference } from '../families/reference.ts';
import { families } from '../families/registry.ts';
import { conflict, invalid, listed } from '../schema/errors.ts';
import { runOperation, usageOf } from './call.ts';
import { helpOf, wantsHelp } from './flags.ts';
import { print } from './terminal.ts';

/** What the commands that every family of a kind has are for. Others use their operation's summary. */
const SUMMARIES: Record<string, string | undefined> = {
  get: 'Print a table, a sequence or a map, one value a line',
  export: 'Write a pattern as a file for a tool or an instrument',
  analysis: 'Measure how well a table spreads',
  plot: 'Draw a table as SVG',
  verify: 'Check a capture, and say why it disagrees',
  apply: 'Pass numbers through a pattern',
  'apply-raw': 'Pass raw bytes through a pattern',
  layout: 'Show where a scheme puts each bit or subcarrier',
};

/** The subcommands in the table of operations, each with a summary. */
export function operationCommands(): Map<string, string> {
  const oneOfEachKind = new Map(families.map((family) => [family.kind, family]));
  const operations = [...[...oneOfEachKind.values()].flatMap(operationsOf), ...singleOperations];
  return new Map(
    operations.map(({ command, summary }) => [command, SUMMARIES[command] ?? summary]),
  );
}

/** Runs `interleaverd NAME [FAMILY] [FLAGS] [FILE]`. */
export async function runCommand(name: string, args: string[]): Promise<number> {
  const { operation, fromReference, rest } = choose(name, args);
  if (!operation) return print(familyHelp(name));
  const usage = usageOf(operation);
  if (wantsHelp(rest)) {
    const isGeneral = !operation.family && name in SUMMARIES;
    return print(
      isGeneral
        ? `${familyHelp(name)}\n\nFor your own table:\n\n${await helpOf(usage)}`
        : await helpOf(usage),
    );
  }
  return runOperation(operation, rest, fromReference);
}

/** The operation that a command line means. There is none if it only asks for help. */
function choose(name: string, args: string[]) {
  const single = singleOperations.filter(({ command }) => command === name);
  const general = single.find(({ family }) => !family);
  const takesFamily = name in SUMMARIES || single.some(({ family }) => family);
  // A flag's value can be a family's id too, as in `--standard ieee80211`.
  const at = args.findIndex(
    (arg, i) => !arg.startsWith('-') && !/^-(o|-(?!json$|help$)[^=]+)$/.test(args[i - 1] ?? ''),
  );
  const first: string | undefined = args[at];
  if (takesFamily && first !== undefined && isReference(first)) {
    const { family, given } = parseReference(first);
    const operations = operationsOf(family);
    const operation = operations.find(({ command }) => command === name);
    if (operation) return { operation, fromReference: given, rest: args.toSpliced(at, 1) };
    const others = listed(
      operations.map(({ command }) => command),
      'and',
    );
    throw conflict(null, `${family.id} has no command ${name}. It has ${others}.`);
  }
  const operation: Operation | undefined = general ?? (single.length === 1 ? single[0] : undefined);
  // A word that is no file is most likely a family, misspelt.
  if (
    takesFamily &&
    first !== undefined &&
    (!operation?.body || !(existsSync(first) || /[./]/.test(first)))
  )
    familyOf(first);
  if (operation || wantsHelp(args)) return { operation, fromReference: {}, rest: args };
  throw invalid(null, `${name} needs a family first, as in: interleaverd ${exampleOf(name)}`);
}

function familiesWith(name: string) {
  return families.filter((family) => operationsOf(family).some(({ command }) => command === name));
}

function exampleOf(name: string): string {
  const [family] = familiesWith(name);
  const operation = operationsOf(family).find(({ command }) => command === name);
  return (operation && usageOf(operation).examples?.()[0]) ?? name;
}

function familyHelp(name: string): string {
  const ids = familiesWith(name).map(({ id }) => id);
  return [
    `Usage: interleaverd ${name} FAMILY [FLAGS] [FILE]`,
    '',
    `${operationCommands().get(name)}.`,
    `FAMILY is an id, or a reference such as 'lte-turbo?length=1056'. For its flags, run`,
    `interleaverd ${name} FAMILY --help.`,
    '',
    'Families:',
    ids.join(', ').replace(/(.{1,76})(?: |$)/g, '  $1\n'),
    'Example:',
    `  interleaverd ${exampleOf(name)}`,
  ].join('\n');
}
