import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Interleaver, Sequence } from '../families/family.ts';
import { bitsOf, mapOf, resolvePattern, tableOf } from '../families/generate.ts';
import type { IndexMap } from '../families/kinds.ts';
import { type PatternOrReference, select } from '../families/pattern.ts';
import { readQuery, wrongKind } from '../families/reference.ts';
import { invert } from '../math/permutation.ts';
import { bitOrderField, byteOrderField, CONVENTIONS, dtypeField } from '../schema/conventions.ts';
import { conflict, inapplicable } from '../schema/errors.ts';
import {
  choice,
  type Inputs,
  input,
  integerChoice,
  optional,
  type Validated,
} from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { type Numbers, numbersOf } from '../schema/lists.ts';
import { readInput } from '../schema/read.ts';
import { asPermutation } from '../tools/own-table.ts';
import { utf8 } from './bytes.ts';
import {
  type Format,
  type Layout,
  type SequenceSubject,
  strayOption,
  type TableSubject,
  type Writer,
} from './format.ts';
import { formats } from './registry.ts';
import { decimals } from './write/digits.ts';

const LONGEST_FILE_STEM = 120;
const DIGEST_DIGITS = 12;
/** Programs rely on these families' file names, which leave out a polynomial or a long state. */
const NAMED_WITHOUT_DIGEST = ['cssi', 'ieee80216m', 'lfsr'];

/** The formats that can write one kind of content: as a query parameter, and by id. */
function formatsOf<Kind extends 'table' | 'sequence'>(kind: Kind, title: string) {
  const able = formats.filter((format) => format[kind]) as (Format &
    Required<Pick<Format, Kind>>)[];
  const summaries = able.map(({ id, summary }) => `\`${id}\`: ${summary}.`).join(' ');
  return {
    field: choice(
      title,
      able.map(({ id }) => id),
      summaries,
      { default: 'bin' },
    ),
    byId: Object.fromEntries(able.map((format) => [format.id, format])),
  };
}

const tableFormats = formatsOf('table', 'TableFormat');
const sequenceFormats = formatsOf('sequence', 'SequenceFormat');

export const tableExportFields = {
  ...CONVENTIONS.interleaver,
  format: tableFormats.field,
  dtype: optional(
    dtypeField('For `bin`, `ieee488`, `npy` and `c`: the type of an element. Default `uint32`.'),
  ),
  byteOrder: optional(byteOrderField('For `bin`, `ieee488` and `npy`. Default `little`.')),
};

export const mapExportFields = { ...tableExportFields, ...CONVENTIONS.map };
const ownTableQuery = input(tableExportFields);

export const sequenceExportFields = {
  ...CONVENTIONS.sequence,
  format: sequenceFormats.field,
  elementBits: optional(
    integerChoice(
      [1, 8],
      'For `bin`, `ieee488` and `c`: packed bits (1) or a byte a value (8). Default 1, but 8 ' +
        'for `c` and for `mapping=bipolar`.',
    ),
  ),
  bitOrder: optional(
    bitOrderField(
      "For packed bits. Default `msb-first`, unless the family's standard packs `lsb-first`.",
    ),
  ),
};

/** A file before its bytes are made. It is plain data, and the same for requests that are alike. */
export interface FilePlan<Subject> {
  readonly subject: Subject;
  readonly format: string;
  readonly layout: Layout;
  /** About how large it is. */
  readonly size: number;
}

/** A file, with what a reader of its bytes must know. */
export interface ExportedFile {
  /** It states the family and its parameters. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly subject: TableSubject | SequenceSubject;
  readonly layout: Layout;
}

/** A permutation of the caller's own, counted from the `indexBase` of the options. */
interface OwnTable {
  readonly table: Numbers;
}

/**
 * Writes a pattern, or `{ table }`, as a file. The same call always gives the same bytes.
 *
 * @example
 * writeFileSync('rom.memh', exportFile(pattern('lte-turbo', { length: 1056 }), { format: 'memh' }));
 */
export function exportFile(
  subject: PatternOrReference | OwnTable,
  options: Inputs<typeof tableExportFields> | Inputs<typeof sequenceExportFields> = {},
): Uint8Array {
  return namedFile(subject, options).bytes;
}

/** As `exportFile`, with the file's name and layout. */
export function namedFile(
  subject: PatternOrReference | OwnTable,
  options: object,
  limits = DEFAULT_LIMITS,
): ExportedFile {
  if (typeof subject === 'object' && subject !== null && 'table' in subject) {
    return writeOwnTable(
      numbersOf(subject.table, 'table'),
      readInput(ownTableQuery, options, limits),
    );
  }
  return plannedFile(subject, options, limits).write();
}

/** A pattern's file, of which all but the bytes is known before its values are made. */
export function plannedFile(pattern: PatternOrReference, options: object, limits: Limits) {
  const { family, given } = select(pattern, options);
  switch (family.kind) {
    case 'interleaver': {
      const plan = planTable(family, readQuery(family, given, tableExportFields, limits), limits);
      return described(plan, () => writeTable(family, plan));
    }
    case 'map': {
      const plan = planMap(family, readQuery(family, given, mapExportFields, limits), limits);
      return described(plan, () => writeMap(family, plan));
    }
    case 'sequence': {
      const query = readQuery(family, given, sequenceExportFields, limits);
      const plan = planSequence(family, query, limits);
      return described(plan, () => writeSequence(family, plan));
    }
    case 'stream':
      throw wrongKind(family, 'Export', 'a table, a map or a sequence');
  }
}

function described(plan: FilePlan<ExportedFile['subject']>, write: () => ExportedFile) {
  return { name: fileName(plan), size: plan.size, subject: plan.subject, write };
}

function fileName({ subject, format }: FilePlan<ExportedFile['subject']>): string {
  const { extension } = tableFormats.byId[format] ?? sequenceFormats.byId[format];
  return `${fileStem(subject)}.${extension}`;
}

export function planTable(
  family: Interleaver,
  query: Validated<typeof tableExportFields>,
  limits: Limits,
): FilePlan<TableSubject> {
  const { direction, indexBase } = query;
  const resolved = resolvePattern(family, query, limits);
  const format = tableFormats.byId[query.format];
  return planFile(
    format,
    format.table,
    { family: family.id, ...resolved, direction, indexBase },
    query,
  );
}

export function planSequence(
  family: Sequence,
  query: Validated<typeof sequenceExportFields>,
  limits: Limits,
): FilePlan<SequenceSubject> {
  const resolved = resolvePattern(family, query, limits);
  const format = sequenceFormats.byId[query.format];
  return planFile(
    format,
    format.sequence,
    { family: family.id, ...resolved, mapping: query.mapping, usualBitOrder: family.bitOrder },
    query,
  );
}

export function planMap(
  family: IndexMap,
  query: Validated<typeof mapExportFields>,
  limits: Limits,
): FilePlan<TableSubject> {
  refuseInverseMap(family, query);
  const resolved = resolvePattern(family, query, limits);
  const inputLength = family.inputLength(resolved.parameters);
  const { indexBase } = query;
  const format = tableFormats.byId[query.format];
  return planFile<TableSubject>(
    format,
    format.table,
    { family: family.id, ...resolved, inputLength, direction: 'forward', indexBase },
    query,
  );
}

/** A map's entries may repeat or be missing, so no table undoes it. */
export function refuseInverseMap({ id }: IndexMap, { direction }: { direction: string }): void {
  if (direction === 'forward') return;
  throw conflict(
    'direction',
    `${id} has no inverse table. Use direction=forward: a receiver adds value i into position indices[i], as apply does with direction=inverse.`,
  );
}

export function writeTable(family: Interleaver, plan: FilePlan<TableSubject>): ExportedFile {
  const { subject } = plan;
  const direction = subject.direction === 'deinterleave' ? 'deinterleave' : 'interleave';
  return writeIndices(plan, tableOf(family, subject, direction, subject.indexBase));
}

export function writeMap(family: IndexMap, plan: FilePlan<TableSubject>): ExportedFile {
  const { subject } = plan;
  return writeIndices(plan, countedFrom(subject.indexBase, mapOf(family, subject)));
}

/** Writes the caller's own permutation. It and the file both count from `indexBase`. */
export function writeOwnTable(
  values: Float64Array,
  query: Validated<typeof tableExportFields>,
): ExportedFile {
  const { direction, indexBase } = query;
  const table = asPermutation(values, indexBase);
  const { length } = table;
  const parameters = { length, digest: digestOf(decimals(table, ',').subarray(0, -1)) };
  const format = tableFormats.byId[query.format];
  const subject = { family: 'table', parameters, length, direction, indexBase };
  const indices = direction === 'interleave' ? table : invert(table);
  return writeIndices(
    planFile(format, format.table, subject, query),
    countedFrom(indexBase, indices),
  );
}

function countedFrom(indexBase: number, indices: Uint32Array): Uint32Array {
  return indexBase === 0 ? indices : indices.map((index) => index + indexBase);
}

function writeIndices(plan: FilePlan<TableSubject>, indices: Uint32Array): ExportedFile {
  const { subject, layout } = plan;
  const format = tableFormats.byId[plan.format];
  const bytes = format.table.write(subject, indices, layout);
  return { name: fileName(plan), bytes, subject, layout };
}

export function writeSequence(family: Sequence, plan: FilePlan<SequenceSubject>): ExportedFile {
  const { subject, layout } = plan;
  const format = sequenceFormats.byId[plan.format];
  const bytes = format.sequence.write(subject, bitsOf(family, subject), layout);
  return { name: fileName(plan), bytes, subject, layout };
}

/** Refuses an option of the caller's that the file would ignore. */
function planFile<Subject>(
  format: Format,
  writer: Writer<Subject, never>,
  subject: Subject,
  options: Layout,
): FilePlan<Subject> {
  const { layout, bytes } = writer.plan(subject, options);
  const name = strayOption(options, layout);
  if (!name) return { subject, format: format.id, layout, size: bytes };
  const width = name === 'bitOrder' && layout.elementBits === 8 ? ' with elementBits=8' : '';
  throw inapplicable(name, options[name], `format=${format.id}${width}`);
}

/**
 * Such as cssi_length-1000_seed-7. A value too long or odd for a name is left out, and a digest of
 * the parameters then tells the patterns apart.
 */
function fileStem(subject: TableSubject | SequenceSubject): string {
  const entries = Object.entries(subject.parameters);
  const hasFixedName = NAMED_WITHOUT_DIGEST.includes(subject.family);
  const fits = (entry: [string, unknown]) =>
    wordInName(entry) !== undefined && !(hasFixedName && entry[0] === 'polynomial');
  const words = entries.filter(fits).map(wordInName);
  if ('mapping' in subject) {
    if (subject.mapping === 'bipolar') words.push('bipolar');
  } else {
    if (subject.direction === 'deinterleave') words.push('deinterleave');
    if (subject.indexBase === 1) words.push('base-1');
  }
  const stem = [subject.family, ...words].join('_');
  const isTelling = hasFixedName
    ? entries.every((entry) => fits(entry) || !Array.isArray(entry[1]))
    : entries.every(fits) && stem.length <= LONGEST_FILE_STEM;
  const digest = isTelling ? '' : `_${digestOf(utf8(JSON.stringify(entries) + stem))}`;
  return stem.slice(0, LONGEST_FILE_STEM - digest.length) + digest;
}

/** A parameter as a file's name has it, such as codeRate-2-3 or polynomial-x7-x-1, if it fits. */
export function wordInName([name, value]: [string, unknown]): string | undefined {
  const spelt = String(value).replaceAll('^', '').replace(/[,/+]/g, '-');
  return /^[\w.-]{1,16}$/.test(spelt) ? `${name}-${spelt}` : undefined;
}

function digestOf(bytes: Uint8Array): string {
  return bytesToHex(sha256(bytes)).slice(0, DIGEST_DIGITS);
}
