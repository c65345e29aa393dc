// What passes between a format's reader and the steps that all formats share.
import type { BitOrder, ByteOrder, Dtype, Mapping } from '../../schema/conventions.ts';
import { ambiguous, conflict, type InputError } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';

/**
 * What a list stands for: an interleaver's `table`, the `blocks` that go through one, a `sequence`
 * of hard or soft bits, or the `real` or `complex` values that a sequence multiplies. It decides
 * what a raw file's elements are, and whether a run such as 0101 is four values.
 */
export type Content = 'table' | 'blocks' | 'sequence' | 'real' | 'complex';

export type Radix = 2 | 8 | 10 | 16;

/** What a caller may state in place of what is detected. options.ts describes each. */
export interface ReadOptions {
  readonly inputFormat?: string;
  readonly signal?: string;
  readonly inputSignal?: string;
  readonly outputSignal?: string;
  readonly clock?: string;
  readonly edge?: 'rising' | 'falling';
  readonly when?: string;
  readonly inputWhen?: string;
  readonly outputWhen?: string;
  readonly radix?: Radix;
  readonly signed?: boolean;
  readonly wordBits?: number;
  readonly skip?: number;
  readonly take?: number;
  readonly header?: boolean;
  readonly decimalMark?: 'point' | 'comma';
  readonly matrixOrder?: 'rows' | 'columns';
  readonly dtype?: Dtype;
  readonly byteOrder?: ByteOrder;
  readonly elementBits?: number;
  readonly bitOrder?: BitOrder;
  /** `bipolar` says that the values of a sequence are soft values, and no words. */
  readonly mapping?: Mapping;
}

export interface ListRequest {
  /** The list that is being read, which errors name. */
  readonly name: string;
  /** The lists that the file may hold. */
  readonly names: readonly string[];
  readonly content: Content;
  readonly options: ReadOptions;
  readonly limits: Limits;
  /** The length of the pattern, if it is known. */
  readonly length?: number;
  /** The order of packed bits, unless the options or the file give one. */
  readonly bitOrder?: BitOrder;
  /** Fields of JSON or a form that are no lists of numbers, and are handed on as they are. */
  readonly fields?: readonly string[];
  /** Whether the route takes `x` and `z`. Only a capture may have them. */
  readonly allowsUnknown?: boolean;
  /** What was passed over, and why. Readers add to it. */
  readonly ignored: Set<string>;
  /** Reads a file that stands as text in a field of another. */
  readText(text: string, request: ListRequest): Column;
}

/** A file, once it is unpacked. */
export interface Source {
  readonly bytes: Uint8Array;
  /** The first bytes, or all of them. Unlike `bytes`, they never make a large file load. */
  readonly first: Uint8Array;
  readonly isText: boolean;
  /** The start of the text. Empty if it is not text. */
  readonly head: string;
  /** All the text, decoded on first use. */
  readonly text: string;
  /** The text from its start, a piece at a time, in an encoding that leaves ASCII as it is. */
  chunks(): Iterable<Uint8Array>;
  readonly contentType: string;
  readonly name: string;
}

/** Where a value stands in its file. */
export interface Place {
  readonly line?: number;
  /** In a waveform, counted in `timeUnit`. */
  readonly time?: number;
  readonly timeUnit?: string;
}

/** A number, or a word that a double cannot hold. */
export type Word = number | bigint;

/** In a column: a cell that is no number. It is an error only if it is among the values used. */
export const UNREADABLE = Number.POSITIVE_INFINITY;

/** One list as its file has it. An `x` or `z` is NaN. */
export interface Column {
  readonly values: Float64Array;
  /** The exact value of each word that `values` has rounded. */
  readonly wide?: ReadonlyMap<number, bigint>;
  readonly radix?: Radix;
  /** The bits of a word, if the file states them. */
  readonly width?: number;
  /** The bits that a word's digits or type have room for. The word itself may be narrower. */
  readonly room?: number;
  /** Whether the file says that the words are in two's complement. */
  readonly isSigned?: boolean;
  /** Whether the values are re, im, re, ... */
  readonly isComplex?: boolean;
  /** For bits that the reader has unpacked from bytes. */
  readonly isPacked?: boolean;
  /** For bytes that the file calls packed bits. */
  readonly packing?: { readonly bitOrder: BitOrder; readonly length?: number };
  /** How binary elements lie, which the caller's options must not contradict. */
  readonly layout?: Readonly<Record<string, unknown>>;
  readonly shape?: Shape;
  /** The row of each value, if not every row has one. */
  readonly rows?: Int32Array;
  placeOf?(index: number): Place;
  /** The error for an UNREADABLE value. */
  refusal?(index: number): InputError;
}

export interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** The order in which `values` lists the matrix. */
  readonly order: 'rows' | 'columns';
}

/** A column, variable, array, log field or waveform signal. */
export interface Signal {
  /** Empty for the one list of a file that names none. */
  readonly name: string;
  readonly width?: number;
  readonly isSigned?: boolean;
  /** Marks one that is not the data, unless the caller names it. */
  readonly role?: 'index' | 'time' | 'note';
  /** Signals with the same id are one net under several names. */
  readonly id?: string;
}

export interface StoredSignal extends Signal {
  read(request: ListRequest): Column;
}

/** Gets the values of some signals at one row or time. It returns false to end the scan. */
export type Step = (values: readonly Word[], place: number) => boolean;

interface About {
  /** Whether there is a row for each change of a signal, so that samples take a clock. */
  readonly isWaveform?: boolean;
  /** Whether each signal is a field that the route takes by that name, as in JSON. */
  readonly areFields?: boolean;
  /** The values of the request's `fields`. */
  readonly fields?: Readonly<Record<string, unknown>>;
}

export interface StoredContents extends About {
  readonly signals: readonly StoredSignal[];
}

/** A waveform that is read as it streams by, and only for the signals in use. */
export interface StreamedContents extends About {
  readonly signals: readonly Signal[];
  readonly timeUnit?: string;
  scan(signals: readonly Signal[], step: Step): void;
}

export type Contents = StoredContents | StreamedContents;

export interface Reader {
  /** As `inputFormat` and `read.format` name it. */
  readonly id: string;
  /** Whether a file shows that it has this format. */
  recognizes?(source: Source, request: ListRequest): boolean;
  read(source: Source, request: ListRequest): Contents;
}

/** The contents of a file that is one list. */
export function oneList(read: StoredSignal['read']): StoredContents {
  return { signals: [{ name: '', read }] };
}

export function mostValues({ content, limits }: ListRequest): number {
  const { tableLength, sequenceLength } = limits;
  if (content === 'table') return tableLength;
  if (content === 'blocks') return Math.max(tableLength, sequenceLength);
  return content === 'complex' ? 2 * sequenceLength : sequenceLength;
}

export function checkCount(count: number, request: ListRequest): void {
  const [{ name }, most] = [request, mostValues(request)];
  if (count > most) throw conflict(name, `${name} has too many values. Send at most ${most}.`);
}

/** Refuses a file that unfolds to more values than any list may have, before they take memory. */
export function checkRoom(count: number, request: ListRequest): void {
  const { skip = 0, take } = request.options;
  const room = mostValues({ ...request, content: 'complex' });
  if (count > room || take === undefined)
    checkCount(count > room ? Infinity : count - skip, request);
}

export type Settings = Readonly<Record<string, string | number | boolean | undefined>>;

/** The error for a file with several readings. Each choice holds the options that select one. */
export function question(detail: string, choices: readonly Settings[]): InputError {
  const encoded = (value: unknown) =>
    encodeURIComponent(String(value).replace(/\p{Cs}/gu, '?')).replace(
      /%(?:3D|2C|2F|3A)/g,
      decodeURIComponent,
    );
  const queries = choices.map((settings) =>
    Object.entries(settings)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${encoded(value)}`)
      .join('&'),
  );
  return ambiguous(queries[0]?.split('=')[0] ?? null, detail, [...new Set(queries)]);
}

/** Collects numbers outside the heap, where a plain array of millions would not fit. */
export class Collector {
  #values = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.#values);
      this.#values = grown;
    }
    this.#values[this.length++] = value;
  }

  get values(): Float64Array {
    return this.#values.subarray(0, this.length);
  }
}

/** A column of some values of another: value i is the other's value `from(i)`. */
export function picked(column: Column, count: number, from: (index: number) => number): Column {
  const { values, wide, placeOf, refusal } = column;
  const kept = new Float64Array(count);
  const keptWide = new Map<number, bigint>();
  for (let i = 0; i < count; i++) {
    kept[i] = values[from(i)];
    const word = wide?.get(from(i));
    if (word !== undefined) keptWide.set(i, word);
  }
  return {
    ...column,
    values: kept,
    wide: wide && keptWide,
    shape: undefined,
    placeOf: placeOf && ((index) => placeOf(from(index))),
    refusal: refusal && ((index) => refusal(from(index))),
  };
}
