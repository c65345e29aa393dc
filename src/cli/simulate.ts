import { constants } from 'node:os';
import type { TProperties } from 'typebox';
import { decodeList, tableUploadFields } from '../api/uploads.ts';
import { isReference, parseReference } from '../families/reference.ts';
import { indexBaseField } from '../schema/conventions.ts';
import { conflict, inapplicable, invalid, quote } from '../schema/errors.ts';
import { type Field, input, integer, optional } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { frameSizeWarning } from '../simulation/curves.ts';
import { linkFields, simulationBody } from '../simulation/request.ts';
import { isSimulation, mergeSimulations, type Simulation } from '../simulation/results.ts';
import { prepareSimulation } from '../simulation/simulate.ts';
import { readBody } from './files.ts';
import {
  type Arguments,
  helpOf,
  isOn,
  kebab,
  outputFlags,
  parseArguments,
  wantsHelp,
} from './flags.ts';
import { Output } from './simulate-output.ts';
import { simulateOnThreads } from './simulate-threads.ts';
import { EXIT, print, remark } from './terminal.ts';

type Given = Arguments['given'];

const threadsField = integer('The threads to use. Default: one for each core.', {
  minimum: 1,
  maximum: 1024,
});

const tableFields = { indexBase: indexBaseField, ...tableUploadFields };

const resultFlags = {
  merge: {
    type: 'boolean',
    description: 'Run nothing, but add up the --json results in the files.',
  },
  csv: { type: 'string', title: 'file', description: 'Also write a row for each point as CSV.' },
  svg: { type: 'string', title: 'file', description: 'Also draw the curves with their intervals.' },
  ...outputFlags,
} satisfies Record<string, Field>;

const fields: TProperties = {
  interleaver: { type: 'string', description: 'As a REFERENCE.' },
  table: { type: 'string', title: 'file', description: 'As a FILE: your own table.' },
  interferer: {
    type: 'string',
    description: "A reference to a second cell's interleaver. Repeat it to compare several.",
  },
  ...linkFields,
  ebN0: { type: 'array', description: 'Eb/N0 in dB: 2,3,4.5, or FIRST:STEP:LAST as 0:0.5:6.' },
  threads: threadsField,
  ...tableFields,
  ...resultFlags,
};

const usage = {
  name: 'simulate',
  synopsis: '(REFERENCE | FILE)... --eb-n0 LIST [FLAGS]',
  description:
    'Count the errors of a coded link, with a curve for each interleaver. A FILE holds a table of ' +
    "your own. A family's parameters may also be flags. Ctrl+C stops the run, and keeps what was " +
    'counted. With several curves, --json prints a list of answers.',
  fields,
  examples: () => [
    "simulate 'block?rows=24&columns=48' --channel fading --width 12 --eb-n0 4:1:9",
    "simulate 'ieee80222?option=a' 'ieee80222?option=b' --stage subcarrier --length 1440 " +
      '--modulation qpsk --element symbol --channel burst --width 72 --eb-n0 3,4,5 --svg fer.svg',
    'simulate rom.txt --eb-n0 3 --first-frame 5000 --frames 5000 --json -o slice1.json',
    'simulate --merge slice0.json slice1.json --csv fer.csv',
  ],
};

export async function simulate(args: string[]): Promise<number> {
  if (wantsHelp(args)) return print(await helpOf(usage));
  // A family's own parameters are flags too, where the name is free.
  const families = args.filter(isReference).map((word) => parseReference(word).family);
  const all = Object.assign({}, ...families.map(({ query }) => query.properties), usage.fields);
  const parsed = parseArguments({ ...usage, fields: all }, args);
  return isOn(parsed.given.merge) ? merge(parsed) : run(parsed);
}

async function run({ given, positionals }: Arguments): Promise<number> {
  const link = {
    ...only(given, linkFields),
    ebN0: given.ebN0 && listOf(given.ebN0).flatMap(steps),
  };
  const interferers = given.interferer === undefined ? [undefined] : listOf(given.interferer);
  const curves = (await subjectsOf(given, positionals)).flatMap(({ label, ...subject }) =>
    interferers.map((reference) => {
      const interferer = reference && withFlags(reference, given);
      const request = readInput(
        simulationBody,
        { ...subject, interferer, ...link },
        DEFAULT_LIMITS,
      );
      return { ...prepareSimulation(request, DEFAULT_LIMITS), label, points: [] };
    }),
  );
  const { threads } = readInput(
    input({ threads: optional(threadsField) }),
    { threads: given.threads },
    DEFAULT_LIMITS,
  );
  const output = new Output(given);
  const warning = frameSizeWarning(curves);
  if (warning) remark(warning);

  const stop = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.once(name, () => stop.abort(128 + constants.signals[name]));
  }
  const results = await simulateOnThreads(curves, threads, {
    signal: stop.signal,
    onPoint: (curve, point, isFinal) => output.show(curves, curve, point, isFinal),
  });
  if (results.length > 0)
    output.finish(results.map((each, i) => ({ ...each, label: curves[i].label })));
  if (!stop.signal.aborted) return EXIT.success;
  remark('Stopped. The counts are those of the frames sent so far.');
  return stop.signal.reason;
}

/** The interleavers to compare: references, and files that hold a table. */
async function subjectsOf(given: Given, positionals: string[]) {
  const references = [...positionals.filter(isReference), ...listOf(given.interleaver)];
  const paths = [...positionals.filter((word) => !isReference(word)), ...listOf(given.table)];
  if (references.length + paths.length === 0) {
    throw invalid(
      null,
      `simulate needs an interleaver, as in: interleaverd ${usage.examples()[0]}`,
    );
  }
  const forTables = only(given, tableFields);
  const [unused] = paths.length === 0 ? Object.entries(forTables) : [];
  if (unused) throw inapplicable(...unused, 'a reference');

  const subjects: { label?: string; interleaver?: string; table?: number[]; indexBase?: number }[] =
    references.map((reference) => ({ interleaver: withFlags(reference, given) }));
  const options = readInput(input(tableFields), forTables, DEFAULT_LIMITS);
  for (const path of paths) {
    // A word with a query that is no reference has its family misspelt, and this says how.
    if (path.includes('?')) parseReference(path);
    const expected = { content: 'table', options, limits: DEFAULT_LIMITS } as const;
    const { lists } = await decodeList(await readBody(path), 'table', expected);
    subjects.push({ label: path, table: Array.from(lists.table), indexBase: options.indexBase });
  }
  return subjects;
}

/** Adds to a reference the flags that are its family's parameters. */
function withFlags(reference: string, given: Given): string {
  const { family, given: stated } = parseReference(reference);
  const added = new URLSearchParams();
  for (const [name, value] of Object.entries(only(given, family.query.properties))) {
    if (!(name in usage.fields)) {
      for (const each of listOf(value)) added.append(name, each);
    } else if (Object.keys(stated).length === 0) {
      // After a bare id, the flag could be meant for either.
      throw conflict(
        name,
        `--${kebab(name)} sets the link, but ${family.id} has a ${name} too. Give that one in the reference, as in ${family.id}?${name}=${value}.`,
      );
    }
  }
  return added.size === 0
    ? reference
    : `${reference}${reference.includes('?') ? '&' : '?'}${added}`;
}

/** Spells out FIRST:STEP:LAST or FIRST:LAST. Anything else is left to the schema. */
function steps(text: string): (string | number)[] {
  if (!text.includes(':')) return [text];
  const parts = text.split(':').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  const [first, step, last] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  // The last value must not be lost to rounding, as in 0:0.1:0.3.
  const count = Math.floor((last - first) / step + 1e-9) + 1;
  const { maxItems = 0 }: Field = linkFields.ebN0;
  if (parts.length > 3 || !(count >= 1 && count <= maxItems)) {
    throw invalid(
      'ebN0',
      `${quote(text)} is no range of 1 to ${maxItems} values. Write one like 0:0.5:6.`,
    );
  }
  return Array.from({ length: count }, (_, i) => Number((first + i * step).toFixed(9)));
}

async function merge({ given, positionals }: Arguments): Promise<number> {
  const [unused] = Object.entries(given).filter(([name]) => !(name in resultFlags));
  if (unused) throw inapplicable(...unused, '--merge');
  if (positionals.length === 0) {
    throw invalid(null, '--merge needs the files that --json wrote, or - for standard input.');
  }
  const runs = (await Promise.all(positionals.map(readRuns))).flat();
  const odd = runs.find(({ length }) => length !== runs[0].length);
  if (odd) {
    throw conflict(
      null,
      `One result has ${runs[0].length} curves and another ${odd.length}. Merge only slices of one command.`,
    );
  }
  const curves = runs[0].map((_, i) => mergeSimulations(runs.map((each) => each[i])));
  const gap = curves
    .flatMap(({ points }) => points)
    .find(({ firstFrame, lastFrame, frames }) => frames <= lastFrame - firstFrame);
  if (gap) {
    const { ebN0, frames, firstFrame, lastFrame } = gap;
    remark(
      `At ${ebN0} dB, the slices hold only ${frames} of the frames ${firstFrame} to ${lastFrame}.`,
    );
  }
  new Output(given).finish(curves);
  return EXIT.success;
}

/** The curves of each run in a file, which is one JSON value or has one on each line. */
async function readRuns(path: string): Promise<Simulation[][]> {
  const text = new TextDecoder().decode((await readBody(path, true)).bytes).trim();
  const whole = parsedOrUndefined(text);
  const values = whole === undefined ? text.split(/\s*\n\s*/).map(parsedOrUndefined) : [whole];
  return values.map((value) => {
    const curves = [value].flat();
    if (curves.length > 0 && curves.every(isSimulation)) return curves;
    throw invalid(null, `${quote(path)} holds no results. Write them with simulate --json.`);
  });
}

function parsedOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function listOf(value: string | string[] | undefined): string[] {
  return [value ?? []].flat();
}

function only(given: Given, wanted: object): Given {
  return Object.fromEntries(Object.entries(given).filter(([name]) => name in wanted));
}
