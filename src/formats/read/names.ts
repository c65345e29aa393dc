// What the name of a signal says of it, and how a caller's name finds one.
import { conflict, invalid, listed, quote, shorten } from '../../schema/errors.ts';
import { findName, nearestName, normalize } from '../../schema/names.ts';
import { type ListRequest, question, type Signal } from './contents.ts';

/** Names that say "this is the list", whatever the route calls its field. */
const LIST_NAMES = ['value', 'values', 'data', 'table', 'indices', 'bit', 'bits'];
const INDEX_NAMES = ['index', 'idx', 'position', 'address', 'i', 'n', 'k'];
const DEVICE_WORD =
  /^(?:addr|adr|got|act|actual|obs|observed|d?out|output|dut|rtl|hw|fpga|device|result|seen|captured|measured|received|perm|pi)$/;
/** The last word of a name such as hw_rev, which tells of a device and is not its output. */
const ABOUT_WORD = /^(?:rev|version|serial|name|temp|temperature|at|date|time|status)$/;
const RANGE = /\s?\[(\d{1,4})(?:(?::|\.\.)(\d{1,4}))?\]$/;
const SCOPE_MARK = /[./|]/;
const MOST_LISTED = 24;

/** Some bits of a signal: all of them, or `bits` from `low` up. */
export interface Term {
  readonly signal: Signal;
  readonly low?: number;
  readonly bits?: number;
}

/** Signals that are joined into one word, top bit first. */
export type Bus = readonly Term[];

export function isListName(name: string, { names }: ListRequest): boolean {
  return LIST_NAMES.includes(normalize(name)) || names.includes(normalize(name));
}

export function isIndexName(name: string): boolean {
  return INDEX_NAMES.includes(normalize(name));
}

/** Whether a name says that a device gave the values. They may then be stuck, undriven or a ramp. */
export function isDeviceName(name: string): boolean {
  return wordsOf(name).some((word) => DEVICE_WORD.test(word));
}

/** Whether a name says that the values were captured, so that a list beside them is their reference. */
export function isCaptureName(name: string): boolean {
  const words = wordsOf(name).filter((word) => !/^(?:addr|adr|perm|pi)$/.test(word));
  const isAbout = ABOUT_WORD.test(words.at(-1) ?? '');
  return !isReferenceName(name) && !isAbout && words.some((word) => DEVICE_WORD.test(word));
}

/** Whether a name gives the place of another column's values: addr beside q, out_pos beside in_pos. */
export function isPlaceName(name: string, others: readonly string[]): boolean {
  if (/^add?r$/i.test(name))
    return others.some((other) => isCaptureName(other) || /^(?:q|rdata|entry|word)$/i.test(other));
  const [, place] = /^out((?:put)?(?:index|idx|pos|position))$/.exec(normalize(name)) ?? [];
  return place !== undefined && others.some((other) => normalize(other) === `in${place}`);
}

/** Whether a name says that the values are what a device should have given. */
export function isReferenceName(name: string): boolean {
  return wordsOf(name).some((word) =>
    /^(?:exp|expect|expected|ref|reference|gold|golden|model|want|wanted)$/.test(word),
  );
}

/** Whether a cell under a heading gives its unit, or says that it has none. */
export function isUnit(cell: string): boolean {
  return /^(?:[([].*[)\]]|-*|[mun\u00b5p]?s|m?V|dBm?|hex|dec|bin|k?m|mi|ft|deg(?:rees)?|°)$/i.test(
    cell,
  );
}

export function isTimeName(name: string): boolean {
  return /^(?:t|time|timestamp|date|datetime|cycle|sample)(?:$| ?[([_])/i.test(name);
}

/** The width of a signal that is named like addr[10:0]. */
export function widthInName(name: string): number | undefined {
  const [, high, low = high] = RANGE.exec(name) ?? [];
  return high === undefined ? undefined : Math.abs(Number(high) - Number(low)) + 1;
}

/** A name without its scopes and its range. */
function lastPart(name: string): string {
  return name.replace(RANGE, '').split(SCOPE_MARK).at(-1) ?? '';
}

export function scopeOf(name: string): string {
  const bare = name.replace(RANGE, '');
  return bare.slice(0, bare.length - lastPart(name).length);
}

/** The words of a name's last part: out_valid and outValid both give out and valid. */
export function wordsOf(name: string): string[] {
  return lastPart(name)
    .replace(/([a-z])(?=[A-Z])/g, '$1_')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

export type Control = 'clock' | 'reset' | 'valid' | 'ready' | 'enable';

const CONTROLS: readonly [Control, RegExp][] = [
  ['valid', /^(?:[a-z]{0,4}valid|vld|dv|strobe|stb)\d*$/],
  ['ready', /^(?:[a-z]{0,2}ready|rdy)\d*$/],
  ['enable', /^(?:en|ena|enable|ce|we|wen)\d*$/],
  ['clock', /^(?:[a-z]{0,3}clk|clock|sck)\d*$/],
  ['reset', /^[an]?(?:rst|reset)n?$/],
];

/** What a one-bit signal does, by its name. */
export function controlOf({ name, width = 1, role }: Signal): Control | undefined {
  if (width > 1 || role) return undefined;
  const words = wordsOf(name).filter((word) => word !== 'invalid');
  return CONTROLS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
}

/** The level at which a control signal holds: 0 for valid_n. */
export function activeLevel({ name }: Signal): number {
  return Number(!/^(?:n|b|l)$/.test(wordsOf(name).at(-1) ?? '') && wordsOf(name)[0] !== 'n');
}

/** One name for each net: the one nearest to the top. */
export function withoutAliases<Each extends Signal>(signals: readonly Each[]): Each[] {
  const depth = ({ name }: Signal) => name.split(SCOPE_MARK).length;
  const nets = new Map<string | Signal, Each>();
  for (const signal of signals) {
    const known = nets.get(signal.id ?? signal);
    if (!known || depth(signal) < depth(known)) nets.set(signal.id ?? signal, signal);
  }
  return [...nets.values()];
}

/** The signals, with addr[0], addr[1] and so on as one named addr. */
export function withBusesJoined(signals: readonly Signal[]): Signal[] {
  const baseOf = ({ name }: Signal) =>
    /\[\d+\]$/.test(name) ? name.replace(RANGE, '') : undefined;
  const wholes = new Set(
    signals.filter((each) => !baseOf(each)).map(({ name }) => name.replace(RANGE, '')),
  );
  const joined = new Map<string | Signal, Signal>();
  for (const signal of signals) {
    const base = (signal.width ?? 1) === 1 ? baseOf(signal) : undefined;
    if (!base) joined.set(signal, signal);
    else if (!wholes.has(base))
      joined.set(base, { name: base, width: (joined.get(base)?.width ?? 0) + 1 });
  }
  return [...joined.values()];
}

export function namesOf(signals: readonly Signal[]): string[] {
  return withBusesJoined(withoutAliases(signals))
    .slice(0, MOST_LISTED)
    .map(({ name }) => name.slice(-256));
}

export function describeSignals(signals: readonly Signal[]): string {
  const all = withBusesJoined(withoutAliases(signals));
  const shown = all.slice(0, MOST_LISTED).map(({ name, width = 1 }) => {
    const size = width > 1 && !RANGE.test(name) ? ` (${width} bits)` : '';
    return `${shorten(name.slice(-60)).replace(/\p{Cc}/gu, ' ')}${size}`;
  });
  return listed(
    all.length > shown.length ? [...shown, `${all.length - shown.length} more`] : shown,
    'and',
  );
}

function matching(spelling: string, signals: readonly Signal[]): Signal[] {
  const ends = (name: string, end: string) =>
    name.endsWith(end) &&
    (name.length === end.length || SCOPE_MARK.test(name[name.length - end.length - 1]));
  const bare = (name: string) => name.replace(RANGE, '');
  const lower = spelling.toLowerCase();
  const tests = [
    (name: string) => name === spelling,
    (name: string) => bare(name) === spelling,
    (name: string) => ends(name, spelling) || ends(bare(name), spelling),
    (name: string) => ends(name.toLowerCase(), lower) || ends(bare(name).toLowerCase(), lower),
    (name: string) => normalize(name) === normalize(spelling),
  ];
  for (const test of tests) {
    const found = signals.filter(({ name }) => test(name));
    if (found.length > 0) return withoutAliases(found);
  }
  return [];
}

/** The bits of one bus that a file lists one by one, top bit first. */
function asOneBus(found: readonly Signal[]): Bus | undefined {
  const bitOf = ({ name }: Signal) => Number(/\[(\d+)\]$/.exec(name)?.[1]);
  const bits = found.toSorted((a, b) => bitOf(b) - bitOf(a));
  const base = bits[0].name.replace(RANGE, '');
  const isNext = (bit: Signal, i: number) =>
    bitOf(bit) === bitOf(bits[0]) - i && bit.name.replace(RANGE, '') === base;
  return bits.every(isNext) ? bits.map((signal) => ({ signal })) : undefined;
}

/** The shortest name that finds a signal, or a bus that `withBusesJoined` has made. */
export function shortName(signal: Signal, signals: readonly Signal[]): string {
  const column = signals.indexOf(signal);
  const findsIt = (name: string) => {
    const found = matching(name, signals);
    if (column === -1) return found.length > 0 && asOneBus(found) !== undefined;
    return found.length === 1 && (found[0].id ?? found[0]) === (signal.id ?? signal);
  };
  const names = [lastPart(signal.name), signal.name.replace(RANGE, ''), signal.name];
  return (
    names.find((name) => name !== '' && findsIt(name)) ??
    (column === -1 ? signal.name : String(column + 1))
  );
}

/** The signals that a caller's name means: one, a bus of bits, or a part such as tdata[10:0]. */
export function findSignal(
  spelling: string,
  signals: readonly Signal[],
  option: string,
  isWholeOption = true,
): Bus {
  const found = matching(spelling, signals);
  if (found.length === 1) return [{ signal: found[0] }];
  if (found.length > 1) {
    const bus = asOneBus(found);
    if (bus) return bus;
    const detail = `${quote(spelling)} may mean ${describeSignals(found)}. Give more of the name, or the number of the column.`;
    if (!isWholeOption) throw conflict(option, detail);
    throw question(
      detail,
      withBusesJoined(found)
        .slice(0, 8)
        .map((signal) => ({ [option]: shortName(signal, signals) })),
    );
  }
  const numbered = /^\d+$/.test(spelling) ? signals[Number(spelling) - 1] : undefined;
  if (numbered) return [{ signal: numbered }];
  const [range, high, low = high] = RANGE.exec(spelling) ?? [];
  const [whole, ...others] = range ? matching(spelling.slice(0, -range.length), signals) : [];
  const [, , start = 0] = RANGE.exec(whole?.name ?? '') ?? [];
  const [from, bits] = [Number(low) - Number(start), Number(high) - Number(low) + 1];
  if (whole && others.length === 0 && from >= 0 && bits > 0 && from + bits <= (whole.width ?? 64)) {
    return [{ signal: whole, low: from, bits }];
  }
  if (signals.every(({ name }) => name === '')) {
    throw conflict(
      option,
      `The file is one list, with no signal ${quote(spelling)}. Leave ${option} out.`,
    );
  }
  throw conflict(
    option,
    `The file has no signal ${quote(spelling)}. It has ${describeSignals(signals)}.`,
  );
}

/** The names of a list such as D2,D1,D0. A name may hold a comma itself. */
export function splitNames(list: string, signals: readonly Signal[]): string[] {
  return matching(list, signals).length > 0 ? [list] : list.split(',').map((name) => name.trim());
}

/** The field of JSON or of a form that a caller's spelling means. */
export function fieldName(spelling: string, names: readonly string[]): string {
  const name = findName(shorten(spelling), names);
  if (name !== undefined) return name;
  throw invalid(
    shorten(spelling),
    `The body has no field ${quote(spelling)}. Did you mean ${nearestName(spelling, names)}? It ` +
      `takes ${listed(names, 'and')}; other parameters go in the query.`,
  );
}

export function givenTwice(name: string) {
  return conflict(shorten(name), `${quote(name)} is given twice. Send it once.`);
}

/** Whether a column holds the real or the imaginary parts. I is real only beside a Q. */
export function complexPartOf(
  name: string,
  others: readonly string[] = [],
): 're' | 'im' | undefined {
  const words = wordsOf(name);
  const has = (...spellings: string[]) => words.some((word) => spellings.includes(word));
  if (has('im', 'imag', 'imaginary', 'q', 'quadrature')) return 'im';
  if (has('re', 'real', 'inphase')) return 're';
  return has('i') && others.some((other) => wordsOf(other).includes('q')) ? 're' : undefined;
}
