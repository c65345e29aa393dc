import { type Operation, resultOf } from '../api/operation.ts';
import { isReference } from '../families/reference.ts';
import type { Body } from '../formats/read/body.ts';
import { conflict, invalid, quote } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { readBody } from './files.ts';
import {
  type Arguments,
  asFlags,
  forShell,
  kebab,
  outputFlags,
  parseArguments,
  type Usage,
} from './flags.ts';
import { present } from './present.ts';
import { clearProgress, showProgress } from './terminal.ts';

/** About a second of work. */
const LONG_STEPS = 100_000_000;

type Fields = Record<string, Field>;

function queryFields({ query }: Operation): Fields {
  return query.properties;
}

function bodyFields({ body }: Operation): Fields {
  return body?.schema?.properties ?? {};
}

/** Lists of numbers and of records come from files. Everything else is typed on the command line. */
function isFile({ items }: Field): boolean {
  return items !== undefined && items.type !== 'string';
}

/** An operation's flags, help and examples, from its schemas. */
export function usageOf(operation: Operation): Usage {
  const { command, family, summary, description, body } = operation;
  const name = family ? `${command} ${family.id}` : command;
  const inBody = Object.entries(bodyFields(operation));
  const flags = inBody.map(([key, field]): [string, Field] => [
    key,
    isFile(field) ? { type: 'string', title: 'file', description: field.description } : field,
  ]);
  const references = inBody.find(([, { items }]) => items?.type === 'string')?.[0];
  const needsFile =
    body !== undefined && (!body.schema || inBody.some(([, field]) => isFile(field)));
  return {
    name,
    fields: { ...queryFields(operation), ...Object.fromEntries(flags), ...outputFlags },
    synopsis: [references && 'REFERENCE...', '[FLAGS]', needsFile && '[FILE]']
      .filter(Boolean)
      .join(' '),
    description: [
      `${summary}. ${description}`,
      needsFile && `FILE is a path, or - for standard input. ${body.description}`,
    ]
      .filter(Boolean)
      .join('\n\n'),
    examples: () =>
      operation
        .examples()
        .slice(0, 3)
        .map((example) => {
          const sent = body?.schema ? Object.entries(example.body as Record<string, unknown>) : [];
          const typed = sent.filter(
            ([key]) => key !== references && !isFile(bodyFields(operation)[key]),
          );
          const files = sent
            .filter(([key]) => isFile(bodyFields(operation)[key]))
            .map(([key]) => key);
          const listed = sent
            .filter(([key]) => key === references)
            .flatMap(([, list]) => list as string[]);
          const words = [
            name,
            ...listed.map(forShell),
            asFlags([...Object.entries(example.query), ...typed]),
          ];
          if (files.length > 1) words.push(...files.map((key) => `--${kebab(key)} ${key}.txt`));
          else if (needsFile) words.push(files.length === 1 ? `${files[0]}.txt` : 'data.bin');
          return words.filter(Boolean).join(' ');
        }),
  };
}

/** Parses a command line for an operation, runs it, prints the result, and gives the exit code. */
export async function runOperation(
  operation: Operation,
  args: readonly string[],
  fromReference: object,
): Promise<number> {
  const parsed = parseArguments(usageOf(operation), args);
  return present(operation, await call(operation, parsed, fromReference), parsed.given);
}

/** Runs an operation on a command line's flags and files, and gives the function's result. */
export async function call(
  operation: Operation,
  args: Arguments,
  fromReference: object = {},
  read = readBody,
): Promise<object> {
  const limits = DEFAULT_LIMITS;
  const query = readInput(operation.query, await queryOf(operation, args, fromReference), limits);
  const body = await bodyOf(operation, args, read);
  const bodyBytes = [body, ...Object.values(body?.parts ?? {})].reduce(
    (sum, each) => sum + (each?.bytes.length ?? 0),
    0,
  );
  const { request, steps } = operation.plan(query, { limits, bodyBytes });
  if (steps > LONG_STEPS) showProgress(`${operation.summary}...`);
  try {
    return await resultOf(operation, request, body, limits);
  } finally {
    clearProgress();
  }
}

async function queryOf(operation: Operation, { given }: Arguments, fromReference: object) {
  const fields = queryFields(operation);
  const query: Record<string, unknown> = { ...fromReference };
  for (const name of Object.keys(fields).filter((each) => each in given)) {
    // A value in both the reference and a flag must agree, as a repeated parameter must.
    query[name] = name in query ? [query[name], given[name]].flat() : given[name];
  }
  if (given.out === undefined || 'format' in query || 'json' in given) return query;
  // Imported only now, since it brings in every format.
  const { exportFormatFor, refuseNameOfFormat } = await import('./file-names.ts');
  const { command } = operation;
  if (['get', 'apply', 'chain-apply'].includes(command))
    refuseNameOfFormat(String(given.out), command);
  const format = command === 'export' ? exportFormatFor(String(given.out)) : undefined;
  return format === undefined ? query : { ...query, format };
}

async function bodyOf(
  operation: Operation,
  { given, positionals }: Arguments,
  read: typeof readBody,
): Promise<Body | undefined> {
  const fields = Object.entries(bodyFields(operation));
  const stated = Object.fromEntries(
    fields.flatMap(([name]) => (name in given ? [[name, given[name]]] : [])),
  );
  const references = fields.find(([, { items }]) => items?.type === 'string')?.[0];
  const paths = positionals.filter((word) => !references || !isReference(word));
  if (references && paths.length < positionals.length) {
    stated[references] = [stated[references] ?? [], positionals.filter(isReference)].flat();
  }
  if (paths.length > (operation.body ? 1 : 0)) {
    const takes = operation.body ? 'one file' : 'no file';
    throw invalid(
      null,
      `${operation.command} takes ${takes}, but ${quote(paths.at(-1))} was given${operation.body ? ' too' : ''}.`,
    );
  }
  if (!operation.body) return undefined;
  const [path] = paths;
  const files = fields.filter(([, field]) => isFile(field)).map(([name]) => name);
  if (Object.keys(stated).length === 0) {
    if (path !== undefined) return read(path, !operation.body.schema);
    throw invalid(
      null,
      `${operation.command} needs a file. Give its path, or - for standard input.`,
    );
  }
  if (path !== undefined) {
    const free = files.find((name) => !(name in stated));
    if (!free) throw conflict(null, `Each file is given by a flag, so leave ${quote(path)} out.`);
    stated[free] = path;
  }
  if (!files.some((name) => name in stated)) return textBody(stated);
  const [first, second] = files.filter((name) => stated[name] === '-');
  if (second) {
    const detail = `Standard input can be read once, so give a path for --${kebab(first)} or --${kebab(second)}.`;
    throw conflict(second, detail);
  }
  const parts: Record<string, Body> = {};
  for (const [name, value] of Object.entries(stated)) {
    if (files.includes(name) && Array.isArray(value))
      throw conflict(name, `Give --${kebab(name)} once.`);
    parts[name] = files.includes(name) ? await read(String(value)) : textBody(value);
  }
  return { bytes: new Uint8Array(0), contentType: '', parts };
}

function textBody(value: unknown): Body {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return { bytes: new TextEncoder().encode(text), contentType: '' };
}
