// Value change dumps: IEEE 1364-2005, clause 18.
import { InputError, invalid, quote } from '../schema/errors.ts';
import { concat, latin1, utf8 } from './bytes.ts';
import {
  type ListRequest,
  type Reader,
  type Signal,
  type Source,
  type Step,
  UNREADABLE,
  type Word,
} from './read/contents.ts';

const [SPACE, HASH, DOLLAR, ZERO, ONE, LOWER_B, LOWER_R, LOWER_S] = utf8(' #$01brs');
/** A bit's value by its character. GHDL writes all nine of VHDL's, where L and H are weak 0 and 1. */
const BIT_VALUES = Float64Array.from({ length: 256 }, (_, code) => {
  const found = ['0lL', '1hH', 'xXzZuUwW-'].findIndex((marks) =>
    marks.includes(String.fromCharCode(code)),
  );
  return [0, 1, Number.NaN][found] ?? UNREADABLE;
});
/** No value or comment is longer, so what is carried from piece to piece stays small. */
const LONGEST_STATEMENT = 1 << 20;
const HEADER_STEP = 1 << 16;
const LONGEST_NAME = 1024;
const HEADER_END = /\$enddefinitions\s+\$end/;

export const vcd: Reader = {
  id: 'vcd',
  recognizes: ({ head }) =>
    /^(?:META [^\n]*\n|\s)*\$(?:date|version|timescale|comment|scope|var)\s/.test(
      head.slice(0, 1024),
    ),
  read(source, request) {
    const { signals, timeUnit, size } = readHeader(source, request);
    return {
      signals,
      timeUnit,
      isWaveform: true,
      scan: (watched, step) => scanChanges(source, size, new Changes(watched, step, request)),
    };
  },
};

function readHeader(source: Source, { name, limits }: ListRequest) {
  const text = headerText(source, limits.bodyBytes);
  if (text === undefined)
    throw invalid(name, 'The VCD has no $enddefinitions, so it is cut short. Send the whole file.');
  const signals: Signal[] = [];
  /** The name of each open scope, with those around it. */
  const scopes = [''];
  let timeUnit: string | undefined;
  let words: string[] = [];
  for (const [word] of text.matchAll(/\S+/g)) {
    if (word !== '$end') {
      if (words.length > 0 ? words.length < 16 : word.startsWith('$')) words.push(word);
      continue;
    }
    const [keyword, type, ...rest] = words;
    const scope = scopes[scopes.length - 1];
    if (keyword === '$scope') scopes.push(`${scope}${rest[0] ?? ''}.`.slice(-LONGEST_NAME));
    else if (keyword === '$upscope' && scopes.length > 1) scopes.pop();
    else if (keyword === '$timescale')
      timeUnit = /^1(?:0|00)?[munpf]?s$/.exec(words.slice(1).join(''))?.[0];
    else if (keyword === '$var' && rest.length >= 3) {
      const [size, id, ...reference] = rest;
      const isReal = type.includes('real');
      const role = ['parameter', 'event', 'string'].includes(type) ? 'note' : undefined;
      const width = isReal || !/^[1-9]\d{0,5}$/.test(size) ? undefined : Number(size);
      // Analysers allow spaces in a channel's name.
      const own = reference.join(' ').replace(/ \[/g, '[').replace(/^\\/, '');
      signals.push({
        name: scope + own.slice(0, LONGEST_NAME),
        id,
        width,
        role,
        isSigned: /^(?:integer|int|shortint|longint)$/.test(type),
      });
    }
    words = [];
  }
  return { signals, timeUnit, size: text.length };
}

/** The header with one character a byte, so that its length is where the changes start. */
function headerText(source: Source, mostBytes: number): string | undefined {
  const pieces: string[] = [];
  let size = 0;
  for (const chunk of source.chunks()) {
    for (let at = 0; at < chunk.length; at += HEADER_STEP) {
      const piece = latin1(chunk, at, at + HEADER_STEP);
      const overlap = pieces
        .slice(-32)
        .reduce((tail, each) => (tail + each.slice(-256)).slice(-256), '');
      const found = HEADER_END.exec(overlap + piece);
      if (found)
        return pieces.join('') + piece.slice(0, found.index + found[0].length - overlap.length);
      pieces.push(piece);
      size += piece.length;
      if (size > mostBytes)
        throw new InputError(
          'too-large',
          null,
          `The VCD's list of signals has more than ${mostBytes} bytes. Dump fewer of them.`,
        );
    }
  }
  return undefined;
}

function scanChanges(source: Source, headerSize: number, changes: Changes): void {
  let [toSkip, rest] = [headerSize, new Uint8Array(0) as Uint8Array];
  for (const chunk of source.chunks()) {
    const fresh = chunk.subarray(Math.min(toSkip, chunk.length));
    toSkip -= chunk.length - fresh.length;
    const bytes = rest.length > 0 ? concat([rest, fresh]) : fresh;
    const used = changes.read(bytes);
    if (used === -1) return;
    rest = bytes.slice(used);
    if (rest.length > LONGEST_STATEMENT) throw changes.refusal(rest, 0);
  }
  const last = concat([rest, '\n']);
  const used = changes.read(last);
  if (used !== -1) changes.finish(used < last.length);
}

/** A code as a number, which is quicker to look up than text. Up to 7 characters stay exact. */
function keyOf(bytes: Uint8Array, start: number, end: number): number | string {
  if (end - start > 7) return latin1(bytes, start, end);
  let key = 0;
  for (let i = start; i < end; i++) key = 128 * key + bytes[i];
  return key;
}

function tokenEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] > SPACE) at++;
  return at;
}

function tokenStart(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] <= SPACE) at++;
  return at;
}

function vectorValue(bytes: Uint8Array, start: number, end: number): Word {
  let value = 0;
  for (let i = start; i < end; i++) value = 2 * value + BIT_VALUES[bytes[i]];
  if (value <= Number.MAX_SAFE_INTEGER || Number.isNaN(value)) return value;
  const digits = Array.from(bytes.subarray(start, end), (code) => BIT_VALUES[code]).join('');
  return /^[01]+$/.test(digits) ? BigInt(`0b${digits}`) : UNREADABLE;
}

/** Follows the watched signals, and takes a step at each time at which one of them changed. */
class Changes {
  readonly #slots = new Map<number | string, number[]>();
  readonly #values: Word[];
  readonly #step: Step;
  readonly #request: ListRequest;
  #time = 0;
  #hasChanged = false;
  #isInComment = false;

  constructor(watched: readonly Signal[], step: Step, request: ListRequest) {
    watched.forEach(({ id = '' }, slot) => {
      const key = keyOf(
        Uint8Array.from(id, (mark) => mark.charCodeAt(0)),
        0,
        id.length,
      );
      this.#slots.set(key, [...(this.#slots.get(key) ?? []), slot]);
    });
    this.#values = watched.map(() => Number.NaN);
    this.#step = step;
    this.#request = request;
  }

  /** Reads the whole statements of some bytes. Returns where the rest starts, or -1 once no more are wanted. */
  read(bytes: Uint8Array): number {
    for (let start = tokenStart(bytes, 0); start < bytes.length; ) {
      let end = tokenEnd(bytes, start);
      if (end === bytes.length) return start;
      const mark = bytes[start];
      const kind = mark | SPACE;
      if (mark === DOLLAR || this.#isInComment) {
        this.#keyword(latin1(bytes, start, Math.min(end, start + 16)));
      } else if (mark === HASH) {
        if (!this.#advance(bytes, start, end)) return -1;
      } else if (kind === LOWER_B || kind === LOWER_R || kind === LOWER_S) {
        const [valueEnd, code] = [end, tokenStart(bytes, end)];
        end = tokenEnd(bytes, code);
        if (end === bytes.length) return start;
        const slots = this.#slots.get(keyOf(bytes, code, end));
        if (slots && kind === LOWER_B) this.#set(slots, vectorValue(bytes, start + 1, valueEnd));
        else if (slots)
          this.#set(
            slots,
            kind === LOWER_R ? Number(latin1(bytes, start + 1, valueEnd)) : UNREADABLE,
          );
      } else if (mark === ZERO || mark === ONE || BIT_VALUES[mark] !== UNREADABLE) {
        const slots = this.#slots.get(keyOf(bytes, start + 1, end));
        if (slots) this.#set(slots, BIT_VALUES[mark]);
      } else {
        throw this.refusal(bytes, start);
      }
      start = tokenStart(bytes, end);
    }
    return bytes.length;
  }

  finish(isCutShort: boolean): void {
    if (isCutShort) this.#request.ignored.add('The last change: it is cut short.');
    if (this.#hasChanged) this.#step(this.#values, this.#time);
  }

  refusal(bytes: Uint8Array, start: number): InputError {
    const found = quote(latin1(bytes, start, Math.min(tokenEnd(bytes, start), start + 64)));
    return invalid(
      this.#request.name,
      `After time ${this.#time}, the VCD has ${found}, which is no later time and no change of a value. Send the file as the simulator wrote it.`,
    );
  }

  #set(slots: readonly number[], value: Word): void {
    for (const slot of slots) {
      // $dumpall repeats every value.
      this.#hasChanged ||= !Object.is(this.#values[slot], value);
      this.#values[slot] = value;
    }
  }

  #advance(bytes: Uint8Array, start: number, end: number): boolean {
    let time = 0;
    for (let i = start + 1; i < end; i++) {
      const digit = bytes[i] - ZERO;
      time = digit >= 0 && digit <= 9 ? 10 * time + digit : Number.NaN;
    }
    if (!(time >= this.#time && time < Infinity)) throw this.refusal(bytes, start);
    if (time === this.#time) return true;
    const goesOn = !this.#hasChanged || this.#step(this.#values, this.#time);
    this.#time = time;
    this.#hasChanged = false;
    return goesOn;
  }

  #keyword(word: string): void {
    if (word === '$end' || word === '$comment') this.#isInComment = word === '$comment';
    else if (word === '$dumpoff' && !this.#isInComment) {
      this.#request.ignored.add('What happened while $dumpoff held: the file does not have it.');
    }
  }
}
