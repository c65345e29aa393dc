import { zipSync } from 'fflate';
import { about } from '../families/generate.ts';
import { patternOf, select } from '../families/pattern.ts';
import { utf8 } from '../formats/bytes.ts';
import {
  type ExportedFile,
  plannedFile,
  sequenceExportFields,
  tableExportFields,
  wordInName,
} from '../formats/export-file.ts';
import { formats } from '../formats/registry.ts';
import { pack, xor } from '../math/bits.ts';
import { flag, type Inputs, input, type Validated } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { VERSION } from '../schema/version.ts';
import { expand, type Member, refuseMoreThan, sumOf, sweepsField } from './expand.ts';
import { digestOf, type Sweeps } from './list.ts';
import { optionsOfKinds } from './options.ts';

export const MOST_EXPORT_BYTES = 128 * 1024 * 1024;
export const MANIFEST = 'manifest.json';
export const VECTORS = ['stimulus', 'expected'] as const;

const exportFields = {
  ...optionsOfKinds(tableExportFields, sequenceExportFields),
  vectors: flag(
    'Whether to add, for each pattern, a stimulus that exposes any wrong entry and its expected output.',
    { default: false },
  ),
};

export const exportRequest = input(
  { sweeps: sweepsField, ...exportFields },
  { title: 'SweepExportRequest', description: 'Sweeps to export, and how.' },
);

interface Task {
  readonly reference: string;
  readonly stem: string;
  readonly options: Validated<typeof exportFields>;
}

/** A file of an exported sweep, and its line of the manifest. */
export interface SweepFile {
  readonly bytes: Uint8Array;
  readonly entry: { readonly name: string };
}

/**
 * Exports a sweep as a zip: a file for each pattern, and `manifest.json` with their digests.
 *
 * @example
 * writeFileSync('tables.zip', exportSweep('lte-turbo?length=*', { format: 'memh' }));
 */
export function exportSweep(
  sweeps: Sweeps,
  options: Inputs<typeof exportFields> = {},
  limits = DEFAULT_LIMITS,
): Uint8Array {
  const { tasks } = planExport(readInput(exportRequest, { sweeps, ...options }, limits), limits);
  return zipOf(withManifest(tasks.flatMap(exportPattern)));
}

/** The work as a task for each pattern, so that the command can share it between cores. */
export function planExport(
  { sweeps, ...options }: Validated<typeof exportRequest.properties>,
  limits: Limits,
) {
  const { members, skipped } = expand(sweeps, limits);
  const { vectors, ...fileOptions } = options;
  const files = members.map(({ reference }) => plannedFile(reference, fileOptions, limits));
  // A map's stimulus is as long as its input, which may be longer than the map.
  const size = sumOf(files, ({ size, subject }) => {
    const inputs = 'inputLength' in subject ? (subject.inputLength ?? 0) / subject.length : 1;
    return Math.ceil(vectors ? size * (2 + Math.max(1, inputs)) : size);
  });
  refuseMoreThan(MOST_EXPORT_BYTES, size, 'bytes of files');
  const stems = distinctStems(members, files);
  const tasks = members.map(({ reference }, i): Task => ({ reference, stem: stems[i], options }));
  return { tasks, skipped, steps: size };
}

/** Some families' file names leave out a polynomial. Patterns that share one get it, or a digest. */
export function distinctStems(
  members: readonly Member[],
  files: readonly { name: string }[],
): string[] {
  const stems = files.map(({ name }) => name.slice(0, name.lastIndexOf('.')));
  const fuller = extendShared(stems, (i) =>
    Object.entries(members[i].parameters)
      .flatMap((entry) => wordInName(entry) ?? [])
      .filter((word) => !stems[i].includes(word)),
  );
  return extendShared(fuller, (i) => [digestOf(utf8(members[i].reference)).slice(0, 12)]);
}

function extendShared(stems: readonly string[], wordsAt: (index: number) => string[]): string[] {
  const counts = new Map<string, number>();
  for (const stem of stems) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return stems.map((stem, i) => (counts.get(stem) === 1 ? stem : [stem, ...wordsAt(i)].join('_')));
}

export function exportPattern({
  reference,
  stem,
  options: { vectors, ...options },
}: Task): SweepFile[] {
  const planned = plannedFile(reference, options, DEFAULT_LIMITS);
  const file = planned.write();
  const extension = file.name.slice(file.name.lastIndexOf('.'));
  const { family } = select(reference);
  const { parameters, derived } = about(family, file.subject);
  const contents = { pattern: file.bytes, ...(vectors && vectorsOf(reference, file, options)) };
  return Object.entries(contents).map(([role, bytes]) => {
    const name = role === 'pattern' ? stem + extension : `${stem}.${role}${extension}`;
    return {
      bytes,
      entry: { name, role, reference, parameters, derived, sha256: digestOf(bytes) },
    };
  });
}

/**
 * A table or a map is fed distinct values, so any wrong entry shows. They run downwards, since a
 * device that put out its addresses, and not its data, would pass a rising ramp. A sequence is fed
 * the Thue-Morse bits, which no register makes.
 */
function vectorsOf(
  reference: string,
  { subject, layout }: ExportedFile,
  options: { format?: string },
) {
  const format = formats.find(
    ({ id }) => id === (options.format ?? tableExportFields.format.default),
  );
  const named = (role: string) => ({ family: `${subject.family}-${role}`, isData: true });
  if ('mapping' in subject) {
    const made = patternOf(select(reference, { mapping: 'binary' }));
    const bits = new Uint8Array(subject.length);
    for (let i = 1; i < bits.length; i++) bits[i] = bits[i >>> 1] ^ (i & 1);
    const stimulus = pack(bits);
    const expected = xor(stimulus, pack('values' in made ? made.values : []));
    return {
      stimulus: format?.sequence?.write({ ...subject, ...named('stimulus') }, stimulus, layout),
      expected: format?.sequence?.write({ ...subject, ...named('expected') }, expected, layout),
    };
  }
  const { direction, indexBase, inputLength = subject.length } = subject;
  const made = patternOf(
    select(reference, { direction, ...(direction !== 'forward' && { indexBase: 0 }) }),
  );
  const stimulus = Uint32Array.from(
    { length: inputLength },
    (_, i) => inputLength - 1 - i + indexBase,
  );
  const expected = ('indices' in made ? made.indices : new Uint32Array(0)).map(
    (index) => stimulus[index],
  );
  return {
    stimulus: format?.table?.write(
      { ...subject, ...named('stimulus'), length: inputLength },
      stimulus,
      layout,
    ),
    expected: format?.table?.write({ ...subject, ...named('expected') }, expected, layout),
  };
}

/** The files by name, with the manifest that lists them. */
export function withManifest(files: readonly SweepFile[]): Map<string, Uint8Array> {
  const manifest = {
    product: 'interleaverd',
    version: VERSION,
    files: files.map(({ entry }) => entry),
  };
  return new Map([
    [MANIFEST, utf8(`${JSON.stringify(manifest, null, 2)}\n`)],
    ...files.map(({ entry, bytes }) => [entry.name, bytes] as const),
  ]);
}

/** Stored, not deflated, and with one fixed date, so that the bytes depend on the files alone. */
export function zipOf(files: ReadonlyMap<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(1980, 0, 2) });
}
