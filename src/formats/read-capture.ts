import type { Static } from 'typebox';
import type { BitOrder } from '../schema/conventions.ts';
import { capturedMappingField } from '../schema/conventions.ts';
import { InputError, invalid } from '../schema/errors.ts';
import { choice, input, optional } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { detect, readerOf } from './detect.ts';
import { fieldValue } from './form.ts';
import type { Body } from './read/body.ts';
import type {
  Column,
  Content,
  Contents,
  ListRequest,
  Place,
  ReadOptions,
} from './read/contents.ts';
import { interleavedParts } from './read/elements.ts';
import { type Bus, describeSignals, fieldName, givenTwice, namesOf } from './read/names.ts';
import { type readSchema, sequenceReadFields, tableReadFields } from './read/options.ts';
import { samplesOf } from './read/sample.ts';
import { type Selection, selectSignals } from './read/select.ts';
import { emptyBody, openSource, textSource } from './read/source.ts';
import { type List, listOf } from './read/values.ts';

/** What an answer says of the file that it was given. */
export type Read = Static<typeof readSchema>;

/** The lists of a file. A value that the file has as `x` or `z` is NaN. */
export interface Reading<Lists> {
  readonly lists: Lists;
  /** Whether they came as packed bits, so that up to 7 at the end may be padding. */
  readonly isPacked: boolean;
  readonly read: Read;
  /** The fields of JSON or of a form that were asked for beside the lists. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** The line or the time of a value. Of an input and an output, the output's. */
  placeOf(index: number): Place;
  /** Adds `read` to an answer, and the line or time to its `firstMismatch`. */
  annotate<Answer extends object>(answer: Answer): Answer & { read: Read };
}

/** What the caller knows of a file beforehand. */
export interface ReadContext {
  readonly limits?: Limits;
  /** The length of the pattern, where that is known. */
  readonly length?: number;
  /** The order of packed bits, unless the options or the file give one. */
  readonly bitOrder?: BitOrder;
  /** Whether `x` and `z` are taken. Default: only in a capture, and so not with `data` or for a `table` alone. */
  readonly allowsUnknown?: boolean;
  /** Fields of JSON or of a form that are no lists of numbers. */
  readonly fields?: readonly string[];
}

const LIST_NAMES = {
  table: ['table', 'input', 'output'],
  sequence: ['values', 'input', 'output'],
  blocks: ['data'],
  real: ['data'],
  complex: ['data'],
} as const;

const captureOptions = input({
  content: choice(
    'Content',
    ['table', 'sequence', 'blocks', 'real', 'complex'],
    'What the file holds.',
    { default: 'table' },
  ),
  mapping: optional(capturedMappingField),
  ...tableReadFields,
  ...sequenceReadFields,
});

const MOST_IGNORED = 16;

/**
 * Reads a file as a tool wrote it: a waveform, a log, a memory file, source code, a table of
 * columns or an array. `content` says whether it holds a `table` (the default), a `sequence`, or data.
 *
 * @example
 * const capture = readCapture(readFileSync('dump.vcd'), { signal: 'addr', when: 'valid=1' });
 * const verdict = capture.annotate(verify('lte-turbo?length=1056', capture.lists));
 * verdict.firstMismatch; // { index: 32, expected: 544, actual: 480, time: 435, timeUnit: '1ns' }
 * @throws {InputError} with `choices`, if the file can be read in several ways
 */
export function readCapture<Kind extends Content = 'table'>(
  file: Uint8Array | string | Body,
  options: ReadOptions & { readonly content?: Kind } = {},
  context: ReadContext = {},
): Reading<Partial<Record<(typeof LIST_NAMES)[Kind][number], Float64Array>>> {
  const { content, ...checked } = readInput(
    captureOptions,
    options,
    context.limits ?? DEFAULT_LIMITS,
  );
  const bytes = typeof file === 'string' ? textSource(file).bytes : file;
  const body = bytes instanceof Uint8Array ? { bytes, contentType: '' } : bytes;
  return readLists(body, LIST_NAMES[content], content, checked, context);
}

/** One list, and how it was found. */
interface Found extends List {
  readonly format: string;
  readonly signal?: string;
  readonly clock?: string;
  readonly signals?: string[];
}

/** Reads a body that has some of the named lists. A bare list or a file is the first. */
export function readLists<Name extends string>(
  body: Body,
  names: readonly Name[],
  content: Content,
  options: ReadOptions,
  context: ReadContext,
): Reading<Partial<Record<Name, Float64Array>>> {
  const {
    limits = DEFAULT_LIMITS,
    length,
    bitOrder,
    allowsUnknown = !names.includes('data' as Name) && names.join() !== 'table',
  } = context;
  const request = {
    name: names[0],
    names,
    content,
    options,
    limits,
    length,
    bitOrder,
    fields: context.fields,
    allowsUnknown,
    ignored: new Set<string>(),
    readText,
  };
  const { found, fields } = body.parts ? readParts(body.parts, request) : readFile(body, request);
  // A generated Java client sends an empty list for a field that was left out.
  const filled = [...found].filter(([, { values }]) => values.length > 0);
  if (filled.length === 0 && found.size > 0) {
    const [name] = found.keys();
    throw invalid(name, `${name} is empty. Send a list of numbers.`);
  }
  const lists = new Map(filled);
  const main = lists.get('output') ?? lists.get(names[0]) ?? filled[0]?.[1];
  const ignored = [...request.ignored];
  if (ignored.length > MOST_IGNORED)
    ignored.splice(MOST_IGNORED, Infinity, `${ignored.length - MOST_IGNORED} more.`);
  const read = withoutUndefined({
    format: main?.format ?? 'json',
    count: main?.values.length ?? 0,
    signal: lists.has('output') ? undefined : main?.signal,
    inputSignal: lists.get('input')?.signal,
    outputSignal: lists.get('output')?.signal,
    clock: main?.clock,
    signals: main?.signals,
    radix: main?.radix,
    wordBits: main?.wordBits,
    ignored,
  });
  const placeOf = (index: number) => withoutUndefined(main?.placeOf(index) ?? {});
  return {
    lists: Object.fromEntries(filled.map(([name, { values }]) => [name, values])) as Partial<
      Record<Name, Float64Array>
    >,
    isPacked: filled.some(([, { isPacked }]) => isPacked),
    read,
    fields,
    placeOf,
    annotate(answer) {
      const { firstMismatch: first } = answer as { firstMismatch?: { index: number } | null };
      return {
        ...answer,
        ...(first && { firstMismatch: { ...first, ...placeOf(first.index) } }),
        read,
      };
    },
  };
}

function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined),
  ) as Fields;
}

/** Whether a list is the caller's own table, which stands beside the first list and is no capture. */
function isOwnTable(name: string, names: readonly string[]): boolean {
  return name === 'table' && names[0] !== 'table';
}

/** The request for one of the lists. Those that stand in for a table are its input and output. */
function requestFor(name: string, request: ListRequest): ListRequest {
  const { content, options, names } = request;
  if (!/table$/i.test(name))
    return { ...request, name, content: content === 'table' ? 'blocks' : content };
  // The options describe the capture, and not the caller's own table beside it.
  const { dtype, byteOrder } = options;
  return {
    ...request,
    name,
    content: 'table',
    ...(isOwnTable(name, names) && { options: { dtype, byteOrder }, allowsUnknown: false }),
  };
}

/** The request for a file that is one list alone, as a part of a form is. */
function aloneRequest(request: ListRequest): ListRequest {
  const { name, options } = request;
  const { inputSignal, outputSignal, ...others } = options;
  const signal =
    (name === 'input' ? inputSignal : name === 'output' ? outputSignal : undefined) ??
    options.signal;
  return { ...request, names: [name], fields: undefined, options: { ...others, signal } };
}

function readParts(parts: Readonly<Record<string, Body>>, request: ListRequest) {
  const { names, fields: otherNames = [], options, limits } = request;
  const [found, fields]: [Map<string, Found>, Record<string, unknown>] = [new Map(), {}];
  const named = Object.entries(parts).map(
    ([spelling, part]) => [fieldName(spelling, [...names, ...otherNames]), part] as const,
  );

  const captures = named.filter(([name]) => names.includes(name) && !isOwnTable(name, names));
  for (const [name, part] of named) {
    if (otherNames.includes(name)) {
      fields[name] = fieldValue(
        openSource(part, { mostBytes: limits.bodyBytes, said: 'text' }).text,
      );
      continue;
    }
    // One file may hold both sides.
    const isWhole =
      captures.length === 1 &&
      !isOwnTable(name, names) &&
      (name === names[0] || options.inputSignal !== undefined);
    const file = readFile(part, isWhole ? request : aloneRequest(requestFor(name, request)));
    Object.assign(fields, file.fields);
    for (const [each, list] of file.found) {
      if (found.has(each)) throw givenTwice(each);
      found.set(each, list);
    }
  }
  return { found, fields };
}

function readFile(body: Body, request: ListRequest) {
  if (body.bytes.length === 0) throw emptyBody();
  const { source, reader } = detect(body, request);
  try {
    const contents = reader.read(source, request);
    const found = new Map<string, Found>();
    const signals =
      contents.signals.length > 1 && !contents.areFields ? namesOf(contents.signals) : undefined;
    for (const { name, column, signal, clock } of columnsOf(contents, request)) {
      found.set(name, {
        ...listOf(column, requestFor(name, request)),
        format: reader.id,
        signal,
        clock,
        signals,
      });
    }
    return { found, fields: contents.fields ?? {} };
  } catch (error) {
    if (!(error instanceof InputError) || error.kind !== 'invalid' || reader.id !== 'csv')
      throw error;
    // The way that the file was sent may be the cause.
    const explained = (advice: string) => invalid(error.parameter, `${error.message} ${advice}`);
    if (body.contentType.includes('octet-stream')) {
      throw explained(
        `The body looks like text; if it is raw bytes, set ${['table', 'blocks'].includes(request.content) ? 'dtype' : 'elementBits'}.`,
      );
    }
    if (!body.contentType.includes('urlencoded') || /[\r\n]/.test(source.head)) throw error;
    throw explained(
      "If it was a file of several lines, curl's -d has joined them: use --data-binary.",
    );
  }
}

function columnsOf(contents: Contents, request: ListRequest) {
  const used = new Set<unknown>();
  const columns = selectSignals(contents, request).map((selection) => {
    const own = requestFor(selection.name, request);
    const sample = (bus: Bus, each = own) => {
      const samples = samplesOf(contents, bus, contents.areFields ? aloneRequest(each) : each);
      for (const signal of samples.used) used.add(signal.id ?? signal);
      return samples;
    };
    const names = [selection.bus, selection.imaginary].flatMap(
      (bus) => bus?.map(({ signal }) => signal.name) ?? [],
    );
    const signal = contents.areFields ? undefined : names.join(',').slice(0, 2048) || undefined;
    const samples = selection.imaginary
      ? complexSamples(selection, own, sample)
      : sample(selection.bus);
    return { ...samples, name: selection.name, signal };
  });
  const unused = contents.signals.filter((signal) => !used.has(signal.id ?? signal));
  for (const [role, reason] of Object.entries({
    index: 'it numbers the rows',
    time: 'it is the time',
    note: 'it holds no list of numbers',
  })) {
    const signals = unused.filter((signal) => signal.role === role);
    if (signals.length > 0) request.ignored.add(`${describeColumns(signals)}: ${reason}.`);
  }
  const others = unused.filter(({ role }) => !role);
  if (others.length > 0) request.ignored.add(`${describeColumns(others)}: not selected.`);
  return columns;
}

function describeColumns(signals: Contents['signals']): string {
  return `${signals.every(({ name }) => /^\d+$/.test(name)) ? 'Column ' : ''}${describeSignals(signals)}`;
}

/** A part that the file has no column for is zero. */
function complexSamples(
  { bus, imaginary = [] }: Selection,
  request: ListRequest,
  sample: (bus: Bus, request: ListRequest) => { column: Column; clock?: string },
) {
  const [re, im] = [bus, imaginary].map((part) =>
    part.length > 0 ? sample(part, { ...request, content: 'real' }) : undefined,
  );
  const count = (re ?? im)?.column.values.length ?? 0;
  if (re && im && im.column.values.length !== count)
    throw invalid(
      request.name,
      'The real and the imaginary parts differ in length. Send as many of each.',
    );
  if (!re || !im)
    request.ignored.add(
      `The ${re ? 'imaginary' : 'real'} parts: the file has none, so they are 0.`,
    );
  const zeros = () => ({ values: new Float64Array(count) });
  return {
    clock: re?.clock,
    column: interleavedParts(re?.column ?? zeros(), im?.column ?? zeros()),
  };
}

/** Reads a file that stands as text in a field of JSON or of a form. */
function readText(text: string, outer: ListRequest): Column {
  const request = { ...outer, names: [outer.name], fields: undefined, readText: refuseNesting };
  const source = textSource(text);
  const contents = readerOf(source, request).read(source, request);
  const [{ column }] = [
    ...columnsOf(contents, request),
    { column: { values: new Float64Array(0) } },
  ];
  return column;
}

function refuseNesting(_text: string, { name }: ListRequest): never {
  throw invalid(
    name,
    `${name} holds text that is JSON or a form with text in it again. Send a list of numbers.`,
  );
}
