import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { encodeJson } from '../api/json.ts';
import { conflict, invalid, listed, quote } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { findName } from '../schema/names.ts';
import { readInput } from '../schema/read.ts';
import { analysisRequest, planAnalysis, rowsAsCsv } from '../sweeps/analysis.ts';
import { exportRequest, planExport, withManifest, zipOf } from '../sweeps/export.ts';
import { planList } from '../sweeps/list.ts';
import { withFile, writeOut } from './files.ts';
import {
  type Arguments,
  helpOf,
  isOn,
  kebab,
  outputFlags,
  parseArguments,
  wantsHelp,
} from './flags.ts';
import { runAll, threadsFlag } from './pool.ts';
import { writeFile } from './present.ts';
import { EXIT, print, printable, remark } from './terminal.ts';
import { skippedText, tableText } from './text.ts';

type Flags = Arguments['given'];

const { sweeps: _toExport, ...exportFlags } = exportRequest.properties;
const { sweeps: _toAnalyse, ...analysisFlags } = analysisRequest.properties;

const tableFlags = {
  columns: {
    type: 'array',
    description: 'The parameters, derived values or measures to print, such as length,f1,f2.',
  },
  csv: { type: 'boolean', description: 'Print CSV.' },
  json: outputFlags.json,
} satisfies Record<string, Field>;

const commonFlags = {
  out: {
    ...outputFlags.out,
    description:
      'Write to this file. With --format: to this folder, or to a file that ends in .zip.',
  },
  ...threadsFlag,
};

const usage = {
  name: 'sweep',
  synopsis: 'SWEEP... [FLAGS]',
  description:
    'List, measure or export many patterns at once. A sweep is a reference in which a value may ' +
    'be * (all that the family allows), a..b, or a|b|c. With --format, it is exported with a manifest.',
  fields: {
    analyse: { type: 'boolean', description: 'Measure each table.' } satisfies Field,
    ...({ ...analysisFlags, ...exportFlags } as Record<string, Field>),
    ...tableFlags,
    ...commonFlags,
  },
  examples: () => [
    "sweep 'lte-turbo?length=*' --columns length,f1,f2",
    "sweep 'ieee80222?stage=bit&length=*&option=a|optimal' --analyse --csv",
    "sweep 'lte-turbo?length=*' --format memh --vectors -o tables/",
  ],
};

export async function sweep(args: string[]): Promise<number> {
  if (wantsHelp(args)) return print(await helpOf(usage));
  const { given, positionals: sweeps } = parseArguments(
    usage,
    args.map((arg) => arg.replace(/^--analy(ze|sis)$/, '--analyse')),
  );
  if (sweeps.length === 0)
    throw invalid(null, "sweep needs a sweep, such as 'lte-turbo?length=*'.");
  const isExport = 'format' in given || isOn(given.vectors) || /\.zip$/i.test(String(given.out));
  const run = isOn(given.analyse) ? analyse : isExport ? exportAll : list;
  const skipped = await run(sweeps, given);
  if (skipped > 0 && !isOn(given.json)) remark(skippedText(skipped));
  return EXIT.success;
}

async function list(sweeps: string[], given: Flags): Promise<number> {
  optionsAmong({}, tableFlags, given, 'a list');
  const { skipped, ...work } = planList(sweeps, DEFAULT_LIMITS);
  const patterns = await runAll('listPattern', work, given.threads);
  const rows = patterns.map(({ reference, parameters, derived, length, sha256 }) => ({
    reference,
    ...parameters,
    ...derived,
    length,
    sha256,
  }));
  writeRows({ patterns, skipped }, patterns, rows, given);
  return skipped;
}

async function analyse(sweeps: string[], given: Flags): Promise<number> {
  const options = optionsAmong(analysisFlags, tableFlags, given, '--analyse');
  const { skipped, ...work } = planAnalysis(
    readInput(analysisRequest, { sweeps, ...options }, DEFAULT_LIMITS),
    DEFAULT_LIMITS,
  );
  const rows = await runAll('analyseRow', work, given.threads);
  // A measure takes the place of a parameter of its name, which the reference still shows.
  const flat = rows.map(
    ({ reference, family: _family, parameters, derived, histogram: _histogram, ...measures }) => ({
      reference,
      ...('columns' in given && { ...parameters, ...derived }),
      ...measures,
    }),
  );
  writeRows({ rows, skipped }, rows, flat, given);
  return skipped;
}

async function exportAll(sweeps: string[], given: Flags): Promise<number> {
  const options = optionsAmong(exportFlags, { json: outputFlags.json }, given, 'an export');
  if (given.out === undefined)
    throw invalid('out', 'Say where the files go: -o FOLDER, or -o FILE.zip.');
  const out = String(given.out);
  const { skipped, ...work } = planExport(
    readInput(exportRequest, { sweeps, ...options }, DEFAULT_LIMITS),
    DEFAULT_LIMITS,
  );
  const files = withManifest((await runAll('exportPattern', work, given.threads)).flat());
  if (out === '-' || /\.zip$/i.test(out)) {
    writeFile(out, zipOf(files));
  } else {
    withFile('write', out, () => mkdirSync(out, { recursive: true }));
    for (const [name, bytes] of files) writeOut(join(out, name), bytes);
  }
  const [manifest] = files.values();
  if (out !== '-' && isOn(given.json)) writeOut(undefined, manifest);
  else if (out !== '-') print(`Wrote ${files.size - 1} files and a manifest to ${out}`);
  return skipped;
}

/** The flags that are options of the work. One that would have no effect is refused. */
function optionsAmong(options: object, presentation: object, given: Flags, subject: string) {
  const allowed = { ...options, ...presentation, ...commonFlags, analyse: true };
  const stray = Object.keys(given).find((name) => !(name in allowed));
  if (stray)
    throw conflict(
      stray,
      `--${kebab(stray)} does not apply to ${subject}. See interleaverd sweep --help.`,
    );
  return Object.fromEntries(Object.entries(given).filter(([name]) => name in options));
}

type Row = Readonly<Record<string, unknown>>;

/** `rows` are the answer's own, and `flat` the same with one value in each column. */
function writeRows(answer: object, rows: readonly object[], flat: readonly Row[], given: Flags) {
  const out = given.out === undefined ? undefined : String(given.out);
  const chosen = given.columns === undefined ? undefined : columnsOf(flat, String(given.columns));
  if (isOn(given.json)) writeOut(out, `${encodeJson(answer)}\n`);
  else if (isOn(given.csv) || /\.csv$/i.test(out ?? '')) writeOut(out, rowsAsCsv(chosen ?? rows));
  else writeOut(out, `${printable(tableText(chosen ?? flat).join('\n'))}\n`);
}

function columnsOf(rows: readonly Row[], list: string): Row[] {
  const known = [...new Set(rows.flatMap(Object.keys))];
  const columns = list.split(',').map((column) => {
    const name = findName(column, known);
    if (name) return name;
    throw invalid('columns', `There is no column ${quote(column)}. Use ${listed(known)}.`);
  });
  return rows.map((row) => Object.fromEntries(columns.map((name) => [name, row[name]])));
}
