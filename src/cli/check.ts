import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { encodeJson } from '../api/json.ts';
import { isReference } from '../families/reference.ts';
import { isZip, unzip } from '../formats/archives.ts';
import { invalid, quote } from '../schema/errors.ts';
import type { Field } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { junitReport, reasonOf } from '../sweeps/junit.ts';
import { checkFields, checkOptions, planCheck, type SweepVerdict } from '../sweeps/verify.ts';
import { isFolder, readBody, withFile, writeOut } from './files.ts';
import { asFlags, helpOf, isOn, outputFlags, parseArguments, wantsHelp } from './flags.ts';
import { runAll, threadsFlag } from './pool.ts';
import { EXIT, print, printable } from './terminal.ts';
import { skippedText } from './text.ts';

const MOST_NOTES = 3;
const MOST_UNZIPPED_BYTES = 2 ** 30;

const usage = {
  name: 'check',
  synopsis: 'SWEEP... FOLDER [FLAGS]',
  description:
    'Verify a dump of every pattern of a sweep, and group the failures by fault. In place of the ' +
    'folder, give a zip or some files. A file belongs to the pattern whose exported name it has, or ' +
    'whose swept values are in its name, as in addr_K1056.txt. A missing or unpaired file fails the run.',
  fields: {
    junit: {
      type: 'string',
      title: 'file',
      description: 'Also write a JUnit report.',
    } satisfies Field,
    ...(checkFields as Record<string, Field>),
    ...outputFlags,
    ...threadsFlag,
  },
  examples: () => ["check 'lte-turbo?length=*' dumps/ --junit report.xml"],
};

export async function check(args: string[]): Promise<number> {
  if (wantsHelp(args)) return print(await helpOf(usage));
  const { given, positionals } = parseArguments(usage, args);
  const { junit, json, out, threads, ...options } = given;
  // The first word is a sweep, even if a folder has a family's name.
  const count = 1 + positionals.slice(1, -1).filter(isReference).length;
  const [sweeps, paths] = [positionals.slice(0, count), positionals.slice(count)];
  if (paths.length === 0)
    throw invalid(null, `check needs a sweep and a folder: interleaverd ${usage.examples()[0]}`);

  const files = (await Promise.all(paths.map((path) => filesAt(path, paths.length === 1)))).flat();
  const { conclude, refusals, ...work } = planCheck(
    sweeps,
    files,
    readInput(checkOptions, options, DEFAULT_LIMITS),
    DEFAULT_LIMITS,
  );
  const verdict = conclude(await runAll('checkDump', work, threads));
  if (junit !== undefined) writeOut(String(junit), junitReport(verdict));
  writeOut(
    out && String(out),
    isOn(json) ? `${encodeJson(verdict)}\n` : `${printable(reportText(verdict, refusals))}\n`,
  );
  return verdict.match ? EXIT.success : EXIT.mismatch;
}

/** The files in a folder and below it, or in a zip. Those on disk are read by the thread that checks them. */
async function filesAt(
  path: string,
  isAlone: boolean,
): Promise<{ name: string; size: number; path?: string; content?: Uint8Array }[]> {
  const onDisk = (name: string, at: string) => {
    const stats = withFile('read', at, () => statSync(at));
    return stats.isDirectory() ? [] : [{ name, path: at, size: stats.size }];
  };
  if (isFolder(path)) {
    const names = withFile('read', path, () =>
      readdirSync(path, { recursive: true, encoding: 'utf8' }),
    );
    return names
      .sort()
      .flatMap((name) => onDisk(isAlone ? name : join(path, name), join(path, name)));
  }
  if (path !== '-' && !/\.zip$/i.test(path)) return onDisk(path, path);
  const { bytes } = await readBody(path, true);
  if (!isZip(bytes)) throw invalid(null, `${quote(path)} is no zip archive.`);
  return [...unzip(bytes, MOST_UNZIPPED_BYTES)].map(([name, content]) => ({
    name,
    content,
    size: content.length,
  }));
}

function reportText(verdict: SweepVerdict, refusals: readonly string[]): string {
  const { match, passed, failed, missing, skipped, results, summary, ignored } = verdict;
  const failures = results.filter((result) => !result.match);
  const groups = summary.flatMap(({ references, detail }) => {
    const [first = null] = references;
    const example = failures.find(({ reference }) => reference === first);
    const choices = (example?.choices ?? []).map(
      (choice) => `    Try: ${asFlags(new URLSearchParams(choice))}`,
    );
    return example ? [detail, `  ${reasonOf(example)}`, ...choices] : [detail];
  });
  const warnings = new Set(results.flatMap((result) => result.warnings.map(({ name }) => name)));
  const notes = new Set(results.flatMap(({ read }) => read?.ignored ?? []));
  const unread = [...notes].filter((note) => note.endsWith(': not selected.'));
  return [
    ...groups,
    ...unread.slice(0, MOST_NOTES).map((note) => `Ignored: ${note}`),
    ...(skipped > 0 ? [skippedText(skipped, refusals)] : []),
    ...(warnings.size > 0
      ? [`Warnings: ${[...warnings].join(', ')}. --json has them by file.`]
      : []),
    ...(ignored.length > 0
      ? [
          `Not dumps, so passed over: ${ignored.length === 1 ? ignored[0] : `${ignored.length} files`}`,
        ]
      : []),
    `${match ? 'PASS' : 'FAIL'}: ${passed} passed, ${failed} failed, ${missing} missing`,
  ].join('\n');
}
