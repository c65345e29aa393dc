import type { Interleaver, Sequence } from '../families/family.ts';
import { bitsOf, resolvePattern, tableOf } from '../families/generate.ts';
import { type PatternOrReference, select } from '../families/pattern.ts';
import { readQuery } from '../families/reference.ts';
import { bitOrderField, byteOrderField, CONVENTIONS, dtypeField } from '../schema/conventions.ts';
import { inapplicable } from '../schema/errors.ts';
import { choice, type Inputs, integerChoice, optional, type Validated } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import {
  type Format,
  type Layout,
  type SequenceSubject,
  strayOption,
  type TableSubject,
  type Writer,
} from './write/format.ts';
import { formats } from './write/registry.ts';

const LONGEST_FILE_STEM = 120;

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
  bitOrder: optional(bitOrderField('For packed bits. Default `msb-first`.')),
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

/**
 * Writes a pattern as a file. The same call always gives the same bytes.
 *
 * @example
 * writeFileSync('rom.memh', exportFile(pattern('lte-turbo', { length: 1056 }), { format: 'memh' }));
 */
export function exportFile(
  subject: PatternOrReference,
  options: Inputs<typeof tableExportFields> | Inputs<typeof sequenceExportFields> = {},
): Uint8Array {
  return namedFile(subject, options).bytes;
}

/** As `exportFile`, with the file's name and layout. */
export function namedFile(
  subject: PatternOrReference,
  options: object,
  limits = DEFAULT_LIMITS,
): ExportedFile {
  const { family, given } = select(subject, options);
  if (family.kind === 'interleaver') {
    const query = readQuery(family, given, tableExportFields, limits);
    return writeTable(family, planTable(family, query, limits));
  }
  const query = readQuery(family, given, sequenceExportFields, limits);
  return writeSequence(family, planSequence(family, query, limits));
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
    { family: family.id, ...resolved, mapping: query.mapping },
    query,
  );
}

export function writeTable(family: Interleaver, plan: FilePlan<TableSubject>): ExportedFile {
  const { subject, layout } = plan;
  const format = tableFormats.byId[plan.format];
  const indices = tableOf(family, subject, subject.direction, subject.indexBase);
  const bytes = format.table.write(subject, indices, layout);
  return { name: `${fileStem(subject)}.${format.extension}`, bytes, subject, layout };
}

export function writeSequence(family: Sequence, plan: FilePlan<SequenceSubject>): ExportedFile {
  const { subject, layout } = plan;
  const format = sequenceFormats.byId[plan.format];
  const bytes = format.sequence.write(subject, bitsOf(family, subject), layout);
  return { name: `${fileStem(subject)}.${format.extension}`, bytes, subject, layout };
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

/** Such as cssi_length-1000_seed-7. Polynomials and other long text are left out. */
function fileStem(subject: TableSubject | SequenceSubject): string {
  const words = Object.entries(subject.parameters)
    .filter(([, value]) => /^[\w-]{1,16}$/.test(String(value)))
    .map(([name, value]) => `${name}-${value}`);
  if ('mapping' in subject) {
    if (subject.mapping === 'bipolar') words.push('bipolar');
  } else {
    if (subject.direction === 'deinterleave') words.push('deinterleave');
    if (subject.indexBase === 1) words.push('base-1');
  }
  return [subject.family, ...words].join('_').slice(0, LONGEST_FILE_STEM);
}
