// Which signals of a file are the lists, and the options to suggest where that is not plain.
import { bitLength } from '../../math/integers.ts';
import { attempt, conflict, InputError, inapplicable, invalid } from '../../schema/errors.ts';
import { normalize } from '../../schema/names.ts';
import {
  type Contents,
  type ListRequest,
  question,
  type Settings,
  type Signal,
  type StoredSignal,
  UNREADABLE,
} from './contents.ts';
import {
  activeLevel,
  type Bus,
  complexPartOf,
  controlOf,
  describeSignals,
  findSignal,
  isCaptureName,
  isListName,
  isReferenceName,
  scopeOf,
  shortName,
  splitNames,
  withBusesJoined,
  withoutAliases,
  wordsOf,
} from './names.ts';

const MOST_CHOICES = 8;
const SIDES = ['input', 'output'] as const;
const DATA_WORDS = /addr|adr|index|idx|data|out|perm|bit|prbs|^pi$|^q$/;

/** A list, and the signal that gives it. Complex values may take a second, or lack one part. */
export interface Selection {
  readonly name: string;
  readonly bus: Bus;
  readonly imaginary?: Bus;
}

export function selectSignals(contents: Contents, request: ListRequest): Selection[] {
  const { signals } = contents;
  const { names, options } = request;
  if (contents.areFields)
    return signals.map((signal) => ({ name: signal.name, bus: [{ signal }] }));
  const stated = (name: string, option: 'signal' | 'inputSignal' | 'outputSignal'): Selection[] => {
    const list = options[option];
    if (list === undefined) return [];
    if (!names.includes(name)) throw inapplicable(option, list, 'a call that takes one list');
    const buses = splitNames(list, signals).map((spelling) =>
      findSignal(spelling, signals, option, spelling === list),
    );
    const isPair = request.content === 'complex' && buses.length === 2;
    return [isPair ? { name, bus: buses[0], imaginary: buses[1] } : { name, bus: buses.flat() }];
  };
  const sides = SIDES.flatMap((side) => stated(side, `${side}Signal`));
  if (sides.length === 1) {
    const missing = sides[0].name === 'input' ? 'outputSignal' : 'inputSignal';
    throw conflict(
      missing,
      `${missing} is missing. Name both sides, of ${describeSignals(signals)}.`,
    );
  }
  if (sides.length > 0 && options.signal !== undefined)
    throw inapplicable('signal', options.signal, 'a call that names both sides');
  const chosen = sides.length > 0 ? sides : stated(request.name, 'signal');
  const lists = chosen.length > 0 ? chosen : plainLists(contents, request);
  // The caller's own table may stand beside the data.
  const table =
    names.includes('table', 1) && signals.find(({ name }) => normalize(name) === 'table');
  return table && !lists.some(({ name }) => name === 'table')
    ? [...lists, { name: 'table', bus: [{ signal: table }] }]
    : lists;
}

/** The lists of a file that leaves no doubt. */
function plainLists(contents: Contents, request: ListRequest): Selection[] {
  const { signals } = contents;
  const { name, names } = request;
  const take = (signal: Signal, as = name) => ({ name: as, bus: [{ signal }] });
  if (signals.length === 0)
    throw invalid(
      name,
      `The file has no list of numbers. ${[...request.ignored]
        .slice(0, 3)
        .map((note) => `${note} `)
        .join('')}Save ${name} in it as a full vector.`,
    );
  const isPart =
    request.content === 'complex' && /^(?:re(?:al)?|im(?:ag)?)$/i.test(signals[0].name);
  if (signals.length === 1 && !isPart) return [take(signals[0])];
  if (!contents.isWaveform) {
    const data = signals.filter((signal) => !signal.role && !controlOf(signal));
    const complex = request.content === 'complex' ? complexParts(data, name) : undefined;
    if (complex) return [complex];
    const only = (test: (name: string) => boolean) => {
      const found = signals.filter((signal) => test(normalize(signal.name)));
      return found.length === 1 ? found[0] : undefined;
    };
    const [input, output] = SIDES.map((side) => only((each) => each === side));
    const own = name === 'input' ? undefined : only((each) => each === name);
    if (!own && input && output && names.includes('output'))
      return [take(input, 'input'), take(output, 'output')];
    const isList = (each: string) =>
      isListName(each, { ...request, names: [name] }) && !names.includes(each, 1);
    // What a device should have given is no capture, unless the file has nothing else.
    const isReference =
      data.some((signal) => isReferenceName(signal.name)) &&
      signals.some(({ role }) => role === 'note');
    const found = own ?? only(isList) ?? (data.length === 1 && !isReference ? data[0] : undefined);
    // A list that is called table or value may be the reference, and the capture stand beside it.
    const hasRival =
      request.allowsUnknown && data.some((each) => each !== found && mayBeCapture(each, request));
    if (found && !hasRival) return [take(found)];
  }
  const subject = contents.isWaveform
    ? 'The waveform has the signals'
    : signals.every(({ name }) => /^\d+$/.test(name))
      ? 'The file has the columns'
      : 'The file has';
  const sampling = contents.isWaveform ? ', and clock and when to say when it is sampled' : '';
  throw question(
    `${subject} ${describeSignals(signals)}. Set signal to the one that holds the ${name}${sampling}.`,
    suggestions(contents, request),
  );
}

/** A column called result or device may as well hold words, such as PASS. */
function mayBeCapture(signal: Signal | StoredSignal, request: ListRequest): boolean {
  if (!isCaptureName(signal.name)) return false;
  if (!('read' in signal) || !/result|^(?:device|dut|fpga|hw)$/i.test(signal.name)) return true;
  const column = attempt(() => signal.read(request));
  return column instanceof InputError || column.values.some((value) => value !== UNREADABLE);
}

/** The header decides which column is which part. Without one, the real parts come first. */
function complexParts(data: readonly Signal[], name: string): Selection | undefined {
  const names = data.map((signal) => signal.name);
  const [re, im] = ['re', 'im'].map((part) =>
    data.filter((signal) => complexPartOf(signal.name, names) === part),
  );
  const bus = (signal?: Signal) => (signal ? [{ signal }] : []);
  if (re.length + im.length === 0)
    return data.length === 2 ? { name, bus: bus(data[0]), imaginary: bus(data[1]) } : undefined;
  const isPlain =
    re.length <= 1 && im.length <= 1 && (re.length === im.length || data.length === 1);
  return isPlain ? { name, bus: bus(re[0]), imaginary: bus(im[0]) } : undefined;
}

/** Whole sets of options, the likeliest first. */
function suggestions(contents: Contents, request: ListRequest): Settings[] {
  const { signals } = contents;
  const { options, names } = request;
  const all = withBusesJoined(withoutAliases(signals));
  const data = all.filter((signal) => !signal.role && !controlOf(signal));
  const ranked = (
    data.some(({ name }) => !isReferenceName(name))
      ? data
      : all.filter(({ role }) => role !== 'index' || all.length < 3)
  )
    .map((signal) => ({ signal, score: likelihood(signal, request) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_CHOICES)
    .map(({ signal }) => signal);
  const clockFor = (signal: Signal) =>
    options.clock === undefined && contents.isWaveform
      ? clockChoices(signal, signals)[0]
      : undefined;
  const whenFor = (signal: Signal) =>
    options.when === undefined
      ? whenChoices(signal, qualifiersNear(signal, signals), signals)[0]
      : undefined;
  const choices: Settings[] = ranked.map((signal) => ({
    signal: shortName(signal, signals),
    clock: clockFor(signal),
    when: whenFor(signal),
  }));

  const sideOf = (pattern: RegExp) =>
    ranked.find(({ name }) => wordsOf(name).some((word) => pattern.test(word)));
  const [input, output] = [sideOf(/^(?:d?in|input|s)$/), sideOf(/^(?:d?out|output|m)$/)];
  const [first, second] =
    input && output && input !== output
      ? [input, output]
      : data.length === 2 && !contents.isWaveform
        ? data
        : [];
  if (first && second && names.includes('output')) {
    const [inputSignal, outputSignal] = [first, second].map((signal) => shortName(signal, signals));
    const sides = {
      inputSignal,
      outputSignal,
      clock: clockFor(second),
      inputWhen: whenFor(first),
      outputWhen: whenFor(second),
    };
    if (request.name === 'input') return [sides];
    const hasAddress = ranked[0] !== first && ranked[0] !== second;
    choices.splice(input && output ? Number(hasAddress) : choices.length, 0, sides);
  }
  return choices;
}

function likelihood({ name, width }: Signal, { content, length }: ListRequest): number {
  const words = wordsOf(name);
  let score = isReferenceName(name) ? -2 : words.some((word) => DATA_WORDS.test(word)) ? 2 : 0;
  if (isCaptureName(name)) score += 3;
  if (width === undefined) return score;
  if (content === 'table') {
    const needed = length === undefined ? 2 : bitLength(length - 1);
    score +=
      width < needed
        ? -8
        : Number(width === needed) + 2 * Number(words.some((word) => /addr|adr/.test(word)));
  } else if (width === 1) score += 1;
  return score + Number(words.some((word) => /out|^o$/.test(word))) - scopeOf(name).length / 1000;
}

/** How closely a control signal belongs to the data: out_valid to out_data, in one scope. */
function closeness(control: Signal, data: Signal): number {
  const sides = (words: string[]) => words.map((word) => word.replace(/^d(in|out)$/, '$1'));
  const [words, own] = [sides(wordsOf(data.name)), sides(wordsOf(control.name))];
  const shared = own.filter((word) => words.includes(word)).length;
  return (
    4 * shared +
    2 * Number(scopeOf(control.name) === scopeOf(data.name)) -
    (own.length - shared) / 8
  );
}

function nearestFirst(controls: readonly Signal[], data: Signal): Signal[] {
  return withoutAliases(controls)
    .map((signal) => ({ signal, score: closeness(signal, data) }))
    .sort((a, b) => b.score - a.score)
    .map(({ signal }) => signal)
    .slice(0, 2 * MOST_CHOICES);
}

export function clocksNear(data: Signal, signals: readonly Signal[]): Signal[] {
  return nearestFirst(
    signals.filter((signal) => signal !== data && controlOf(signal) === 'clock'),
    data,
  );
}

/** The signals that may say when the data counts. */
export function qualifiersNear(data: Signal, signals: readonly Signal[]): Signal[] {
  const qualifies = (signal: Signal) =>
    signal !== data && ['valid', 'ready', 'enable'].includes(controlOf(signal) ?? '');
  return nearestFirst(signals.filter(qualifies), data);
}

export function clockChoices(data: Signal, signals: readonly Signal[]): string[] {
  const named = clocksNear(data, signals);
  const isBit = (signal: Signal) =>
    signal !== data && !signal.role && (signal.width ?? 1) === 1 && !controlOf(signal);
  const clocks =
    named.length > 0
      ? named
      : withoutAliases(signals).filter((signal) => isBit(signal) && !signal.name.endsWith(']'));
  return [...clocks.slice(0, MOST_CHOICES).map((signal) => shortName(signal, signals)), 'none'];
}

/** A valid with its ready comes first, then each signal alone. */
export function whenChoices(
  data: Signal,
  qualifiers: readonly Signal[],
  signals: readonly Signal[],
): string[] {
  const isOne = (signal: Signal) => `${shortName(signal, signals)}=${activeLevel(signal)}`;
  const [valid, ready] = ['valid', 'ready'].map((kind) =>
    qualifiers.find((signal) => controlOf(signal) === kind),
  );
  const isHandshake =
    valid && ready && Math.abs(closeness(valid, data) - closeness(ready, data)) < 1;
  const likeliest = isHandshake ? [valid, ready] : [valid ?? qualifiers[0]].filter(Boolean);
  if (likeliest.length === 0) return [];
  return [
    ...new Set([likeliest.map(isOne).join(','), ...qualifiers.slice(0, MOST_CHOICES).map(isOne)]),
  ];
}
