import { describeField } from '../schema/describe.ts';
import { invalid, quote } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { findName, nearestName } from '../schema/names.ts';

/** What a command takes. Its flags and its help are both made from this. */
export interface Usage {
  readonly name: string;
  /** A flag for each field. The values stay text, for `readInput` to convert. */
  readonly fields: Readonly<Record<string, Field>>;
  /** What follows the command's name in the usage line. */
  readonly synopsis?: string;
  readonly description?: string;
  /** Whole command lines, without the program's name. */
  examples?(): readonly string[];
}

export interface Arguments {
  /** By the field's own name. A flag that is repeated gives a list. */
  readonly given: Record<string, string | string[]>;
  readonly positionals: string[];
}

/** Flags that any command with a result takes. */
export const outputFlags = {
  json: { type: 'boolean', description: "Print the service's JSON answer." },
  out: { type: 'string', title: 'file', description: 'Write to this file, not standard output.' },
} satisfies Record<string, Field>;

export function kebab(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function wantsHelp(args: readonly string[]): boolean {
  return args.includes('--help') || args.includes('-h');
}

/** Whether a boolean flag was given, and not as `--flag=false`. */
export function isOn(value: string | string[] | undefined): boolean {
  return value !== undefined && !/^(false|0)$/i.test(String(value));
}

/** Parses a command's arguments. A flag may be spelt as its parameter is, or in kebab case. */
export function parseArguments(usage: Usage, args: readonly string[]): Arguments {
  const given: Arguments['given'] = {};
  const positionals: string[] = [];
  for (let i = 0; i < args.length; i++) {
    if (args[i] === '--') return { given, positionals: [...positionals, ...args.slice(i + 1)] };
    const [, flag, joined] =
      /^(--[^=]+)(?:=(.*))?$/s.exec(args[i]) ?? /^(-[a-z])(.+)?$/is.exec(args[i]) ?? [];
    if (flag === undefined) {
      positionals.push(args[i]);
      continue;
    }
    const name = nameOf(usage, flag);
    const next = args[i + 1] ?? '--';
    const isBoolean = usage.fields[name].type === 'boolean';
    const takesNext = isBoolean ? /^(true|false|0|1)$/i.test(next) : !next.startsWith('--');
    const value = joined ?? (takesNext ? args[++i] : isBoolean ? 'true' : undefined);
    if (value === undefined) {
      throw invalid(
        name,
        `--${kebab(name)} has no value. Give ${describeField(usage.fields[name])}.`,
      );
    }
    given[name] = name in given ? [given[name], value].flat() : value;
  }
  return { given, positionals };
}

/** The field that a flag stands for. `--output` is the file to write, unless a field has that name. */
function nameOf({ name: command, fields }: Usage, flag: string): string {
  const names = Object.keys(fields);
  const name =
    findName(flag, names) ??
    (['-o', '--output'].includes(flag) ? findName('out', names) : undefined);
  if (name !== undefined) return name;
  const nearest = nearestName(flag, names, 0.5);
  const guess = nearest ? `Did you mean --${kebab(nearest)}? ` : '';
  throw invalid(
    null,
    `There is no flag ${quote(flag)}. ${guess}See interleaverd ${command} --help.`,
  );
}

/** A command's help. Its layout is loaded only when it is asked for. */
export async function helpOf(usage: Usage): Promise<string> {
  const { Command, Option } = await import('commander');
  const { name, fields, synopsis = '[FLAGS]', description = '', examples } = usage;
  const command = new Command(`interleaverd ${name}`).usage(synopsis);
  command.description(description).helpOption('-h, --help', 'Show this help.');
  for (const [field, schema] of Object.entries(fields)) {
    const flags = `${field === 'out' ? '-o, ' : ''}--${kebab(field)} ${placeholderOf(schema)}`;
    command.addOption(new Option(flags, describeFlag(schema)));
  }
  const lines = (examples?.() ?? []).map((example) => `  interleaverd ${example}`);
  return [command.helpInformation(), ...(lines.length > 0 ? ['Examples:', ...lines] : [])].join(
    '\n',
  );
}

/** Settings as the flags that give them: `signal=addr` is `--signal addr`. */
export function asFlags(settings: Iterable<[string, unknown]>): string {
  const flags = [...settings].map(([name, value]) =>
    value === true ? `--${kebab(name)}` : `--${kebab(name)} ${forShell(String(value))}`,
  );
  return flags.join(' ');
}

export function forShell(word: string): string {
  return /^[\w.,=/+:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function placeholderOf({ type, title }: Field): string {
  if (type === 'boolean') return '';
  if (title === 'file') return '<file>';
  return { integer: '<n>', number: '<x>', array: '<list>', object: '<json>', string: '<text>' }[
    type ?? 'string'
  ];
}

function describeFlag(field: Field): string {
  const { description = '', type, minimum, maximum } = field;
  const isBounded = field.enum !== undefined || minimum !== undefined || maximum !== undefined;
  const range = isBounded ? ` Takes ${describeField(field)}.` : '';
  const fallback =
    field.default === undefined || (type === 'boolean' && !field.default)
      ? ''
      : ` Default: ${field.default}.`;
  return description + range + fallback;
}
