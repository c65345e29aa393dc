import type { Mismatch, Verdict } from '../diagnosis/verdict.ts';
import { repeatField } from '../diagnosis/verdict.ts';
import { verifySelection } from '../diagnosis/verify.ts';
import { select } from '../families/pattern.ts';
import { utf8 } from '../formats/bytes.ts';
import { plannedFile } from '../formats/export-file.ts';
import type { Body } from '../formats/read/body.ts';
import type { Place } from '../formats/read/contents.ts';
import { sequenceReadFields, tableReadFields } from '../formats/read/options.ts';
import { readCapture } from '../formats/read-capture.ts';
import { CONVENTIONS } from '../schema/conventions.ts';
import { attempt, conflict, InputError, inapplicable, listed } from '../schema/errors.ts';
import { type Inputs, input, type Validated } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { expand, type Member, MOST_PATTERNS, sumOf } from './expand.ts';
import { distinctStems, MANIFEST, VECTORS } from './export.ts';
import { listRequest, type Sweeps } from './list.ts';
import { optionsOfKinds } from './options.ts';
import { pairing, stemOf } from './pairing.ts';
import { type Group, summarize } from './summary.ts';

export const MOST_FILES = 2 * MOST_PATTERNS;
/** Reading and comparing a byte takes about 100 ns, in a process that has just started. */
const STEPS_PER_BYTE = 10;
const MOST_NAMED = 3;

const tableFields = { ...CONVENTIONS.interleaver, repeat: repeatField, ...tableReadFields };
const sequenceFields = { ...CONVENTIONS.sequence, repeat: repeatField, ...sequenceReadFields };

export const checkFields = optionsOfKinds(tableFields, sequenceFields);
export const checkOptions = input(checkFields);

type Options = Validated<typeof checkFields>;

/** A device's dump of one pattern, in any format that `readCapture` reads. */
export interface Dump {
  readonly name: string;
  readonly content: string | Uint8Array | Body;
}

/** The verdict on one file. */
export interface FileResult extends Verdict {
  readonly name: string;
  /** Null if the name fits no pattern, or several. */
  readonly reference: string | null;
  readonly firstMismatch: (Mismatch & Place) | null;
  /** What was taken from the file, and what was passed over. */
  readonly read?: { readonly ignored: readonly string[] };
  /** Why the file could not be paired or read. */
  readonly error?: string;
  /** For a file that can be read in several ways: options that would each settle it. */
  readonly choices?: readonly string[];
}

export interface SweepVerdict {
  /** Whether every pattern has a file, and every file matches its pattern. */
  readonly match: boolean;
  /** Files that match. */
  readonly passed: number;
  /** Files that do not match, or that could not be paired or read. */
  readonly failed: number;
  /** Patterns without a file. */
  readonly missing: number;
  readonly skipped: number;
  readonly summary: readonly Group[];
  readonly results: readonly FileResult[];
  readonly missingReferences: readonly string[];
  /** Files that are no dumps: hidden ones, and an export's manifest and test vectors. */
  readonly ignored: readonly string[];
}

export interface CheckTask<File> {
  readonly reference: string;
  readonly length: number;
  readonly file: File;
  readonly options: Options;
}

/**
 * Verifies a dump of each pattern of a sweep, and groups the failures by fault.
 *
 * @example
 * const files = readdirSync('dumps').map((name) => ({ name, content: readFileSync(`dumps/${name}`) }));
 * verifySweep('lte-turbo?length=*', files).summary.map(({ detail }) => detail);
 */
export function verifySweep(
  sweeps: Sweeps,
  files: readonly Dump[],
  options: Inputs<typeof checkFields> = {},
  limits = DEFAULT_LIMITS,
): SweepVerdict {
  const { tasks, conclude } = planCheck(
    sweeps,
    files,
    readInput(checkOptions, options, limits),
    limits,
  );
  return conclude(tasks.map((task) => checkFile(task, limits)));
}

/** The work as a task for each paired file, and the function that joins the tasks' results. */
export function planCheck<File extends { name: string; size?: number }>(
  sweeps: Sweeps,
  files: readonly File[],
  options: Options,
  limits: Limits,
) {
  if (files.length > MOST_FILES) {
    throw conflict(
      'files',
      `There are ${files.length} files, and the limit is ${MOST_FILES}. Check them in parts.`,
    );
  }
  const { members, skipped, refusals } = expand(
    readInput(listRequest, { sweeps }, limits).sweeps,
    limits,
  );
  refuseStrayOptions(members, options);
  const { direction, indexBase, mapping } = options;
  const stems = distinctStems(
    members,
    members.map(({ reference }) =>
      plannedFile(reference, { direction, indexBase, mapping, format: 'csv' }, limits),
    ),
  );
  const patternsOf = pairing(members, stems);
  const exported = new Set(stems);
  const dumps = files
    .filter(({ name }) => isDump(name, exported))
    .map((file) => ({ file, fits: patternsOf(file.name) }));
  const tasks = dumps.flatMap(({ file, fits }): CheckTask<File>[] =>
    fits.length === 1
      ? [{ reference: fits[0].reference, length: fits[0].length, file, options }]
      : [],
  );

  function conclude(checked: readonly FileResult[]): SweepVerdict {
    const order = new Map<string | null, number>(members.map(({ reference }, i) => [reference, i]));
    const results = [
      ...checked.toSorted((a, b) => (order.get(a.reference) ?? 0) - (order.get(b.reference) ?? 0)),
      ...dumps
        .filter(({ fits }) => fits.length !== 1)
        .map(({ file, fits }) =>
          unpaired(file.name, fits, stems[order.get(fits[0]?.reference) ?? 0]),
        ),
    ];
    const found = new Set(tasks.map(({ reference }) => reference));
    const missingReferences = members
      .map(({ reference }) => reference)
      .filter((each) => !found.has(each));
    const failures = results.filter(({ match }) => !match);
    return {
      match: failures.length === 0 && missingReferences.length === 0,
      passed: results.length - failures.length,
      failed: failures.length,
      missing: missingReferences.length,
      skipped,
      summary: summarize(members, failures, missingReferences),
      results,
      missingReferences,
      ignored: files.map(({ name }) => name).filter((name) => !isDump(name, exported)),
    };
  }

  const steps = STEPS_PER_BYTE * sumOf(tasks, ({ file }) => file.size ?? 0);
  return { tasks, steps, refusals, conclude };
}

/** A file that cannot be read fails alone, and the others are still checked. */
export function checkFile(
  { reference, length, file: { name, content }, options }: CheckTask<Dump>,
  limits: Limits,
): FileResult {
  const { direction, indexBase, mapping, repeat, ...readOptions } = options;
  const { byteOrder, bitOrder } = options;
  const selection = select(reference, {
    direction,
    indexBase,
    mapping,
    repeat,
    byteOrder,
    bitOrder,
  });
  const { family } = selection;
  const source = typeof content === 'string' ? utf8(content) : content;
  const body = source instanceof Uint8Array ? { bytes: source, contentType: '', name } : source;
  if (body.bytes.length === 0)
    return failure(name, reference, 'The file is empty. Check what wrote it.');
  const verdict = attempt(() => {
    const capture = readCapture(
      body,
      { ...readOptions, mapping, content: family.kind === 'sequence' ? 'sequence' : 'table' },
      { limits, length, bitOrder: family.kind === 'sequence' ? family.bitOrder : undefined },
    );
    return capture.annotate(verifySelection(selection, capture, limits));
  });
  if (verdict instanceof InputError)
    return { ...failure(name, reference, verdict.message), choices: verdict.choices };
  return { name, reference, ...verdict };
}

function refuseStrayOptions(members: readonly Member[], options: Options): void {
  for (const kind of new Set(members.map(({ family }) => family.kind))) {
    const fields = kind === 'sequence' ? sequenceFields : tableFields;
    const stray = Object.entries(options).find(([name]) => !(name in fields));
    if (stray) throw inapplicable(stray[0], stray[1], `a sweep of ${kind}s`);
  }
}

function isDump(name: string, exported: ReadonlySet<string>): boolean {
  const path = name.split(/[\\/]/);
  const isHidden = path.some((part) => /^\.[^.]|^__MACOSX$/.test(part));
  const isVector = exported.has(stemOf(name)) && VECTORS.some((role) => name.includes(`.${role}.`));
  return !isHidden && !isVector && path.at(-1) !== MANIFEST;
}

function unpaired(name: string, fits: readonly Member[], exampleStem: string): FileResult {
  const some = listed(
    fits.slice(0, MOST_NAMED).map(({ reference }) => reference),
    'and',
  );
  const cause =
    fits.length === 0 ? 'no pattern of the sweep' : `${fits.length} patterns, among them ${some}`;
  return failure(
    name,
    null,
    `The name fits ${cause}. Put the swept values in it, each after its parameter's name, or name it as an export does: ${exampleStem}.`,
  );
}

function failure(name: string, reference: string | null, error: string): FileResult {
  return {
    name,
    reference,
    match: false,
    mismatches: 0,
    firstMismatch: null,
    explanations: [],
    profile: null,
    warnings: [],
    error,
  };
}
