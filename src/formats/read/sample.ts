// Takes the samples of a signal: at the edges of a clock, and where other signals qualify it.
import { conflict, counted, inapplicable, invalid, quote } from '../../schema/errors.ts';
import {
  Collector,
  type Column,
  type Contents,
  checkCount,
  type ListRequest,
  mostValues,
  question,
  type Signal,
  type Step,
  type StoredSignal,
  UNREADABLE,
  type Word,
} from './contents.ts';
import { flattened } from './matrix.ts';
import { activeLevel, type Bus, describeSignals, findSignal, shortName } from './names.ts';
import { readWord } from './numbers.ts';
import { clockChoices, clocksNear, qualifiersNear, whenChoices } from './select.ts';

const WIDEST_BUS = 1024;

interface Sampling {
  readonly data: Bus;
  readonly clock?: Bus;
  readonly when: readonly { readonly bus: Bus; readonly value: Word }[];
  /** The option that gives `when` for this list. */
  readonly whenOption: 'when' | 'inputWhen' | 'outputWhen';
  /** Signals that make the file ambiguous if they are not always 1, or if they tick. */
  readonly qualifiers: readonly Signal[];
  readonly clocks: readonly Signal[];
}

export interface Samples {
  readonly column: Column;
  readonly clock?: string;
  /** The signals that went into it. */
  readonly used: readonly Signal[];
}

export function samplesOf(contents: Contents, data: Bus, request: ListRequest): Samples {
  const sampling = samplingOf(contents, data, request);
  const { clock, when, qualifiers, clocks } = sampling;
  const used = [data, clock ?? [], ...when.map(({ bus }) => bus)]
    .flat()
    .map(({ signal }) => signal);
  const watched = [...new Set([...used, ...qualifiers, ...clocks])];
  const about = { clock: clock?.[0].signal.name, used };
  const isWhole = data.length === 1 && data[0].bits === undefined;
  const width = isWhole ? data[0].signal.width : data.reduce((sum, term) => sum + widthOf(term), 0);
  if (!isWhole && (width ?? 0) > WIDEST_BUS)
    throw conflict('signal', `The bus has ${width} bits. Join at most ${WIDEST_BUS}.`);

  if ('scan' in contents) {
    const sampler = new Sampler(sampling, watched, request);
    contents.scan(watched, sampler.step);
    const { values, wide, places } = sampler.finish(contents.signals);
    const { timeUnit } = contents;
    const placeOf = (index: number) => ({ time: places[index], timeUnit });
    const refusal = (index: number) =>
      invalid(
        request.name,
        `At time ${places[index]} the signal has a value that is no number. Choose another signal.`,
      );
    return {
      ...about,
      column: {
        values,
        wide,
        width,
        isSigned: isWhole && data[0].signal.isSigned,
        placeOf,
        refusal,
      },
    };
  }

  // The caller's radix and sign are those of the data, not of the signals that qualify it.
  const plain: ListRequest = {
    ...request,
    content: 'real',
    options: { decimalMark: request.options.decimalMark },
  };
  const columns = (watched as StoredSignal[]).map((signal, slot) => {
    const own = slot === 0 && data.length === 1 ? request : plain;
    return flattened(signal.read(own), own);
  });
  const [first] = columns;
  if (watched.length === 1 && isWhole) return { ...about, column: first };
  const isAligned = (column: Column) =>
    column.rows !== undefined || column.values.length === first.values.length;
  const stray = watched.find((signal, slot) => used.includes(signal) && !isAligned(columns[slot]));
  if (stray)
    throw conflict(
      'signal',
      `${quote(stray.name)} and ${quote(watched[0].name)} differ in length. Name signals that were sampled together.`,
    );
  const aligned = (signals: readonly Signal[]) =>
    signals.filter((signal) => isAligned(columns[watched.indexOf(signal)]));
  const sampler = new Sampler(
    { ...sampling, qualifiers: aligned(qualifiers), clocks: aligned(clocks) },
    watched,
    request,
  );
  const driver = columns[clock ? watched.indexOf(clock[0].signal) : 0];
  scanRows(columns, driver, sampler.step);
  const { values, wide, places } = sampler.finish(contents.signals);
  const refusal = (index: number) => {
    const row = rowOf(driver, places[index] - (clock ? 1 : 0));
    for (const column of columns) {
      const at = column.rows ? column.rows.findLastIndex((each) => each <= row) : row;
      if (column.values[at] === UNREADABLE && column.refusal) return column.refusal(at);
    }
    return invalid(
      'signal',
      `Sample ${index} has a value too wide for its place in the bus. Join one-bit signals, or ones whose width the file states.`,
    );
  };
  const placeOf = (index: number) => driver.placeOf?.(places[index]) ?? {};
  const column = isWhole ? { ...first, rows: undefined } : { width, radix: first.radix };
  return { ...about, column: { ...column, values, wide, placeOf, refusal } };
}

function samplingOf(
  { signals, isWaveform, areFields }: Contents,
  data: Bus,
  request: ListRequest,
): Sampling {
  const { name, options } = request;
  const whenOption =
    (name === 'input' && options.inputWhen && 'inputWhen') ||
    (name === 'output' && options.outputWhen && 'outputWhen') ||
    'when';
  if (areFields) return { data, when: [], whenOption, qualifiers: [], clocks: [] };
  const [{ signal }] = data;
  const others = signals.filter(
    (each) =>
      !data.some(
        (term) => term.signal === each || (each.id !== undefined && each.id === term.signal.id),
      ),
  );
  const conditions = options[whenOption];
  const when =
    conditions === undefined || conditions === 'all'
      ? []
      : conditions.split(',').map((each) => conditionOf(each, signals, whenOption));
  const qualifiers = conditions === undefined ? qualifiersNear(signal, others) : [];
  const clocks = options.clock === undefined ? clocksNear(signal, others) : [];
  const sampling = { data, when, whenOption, qualifiers, clocks: [] } as const;
  if (options.clock !== undefined && options.clock !== 'none') {
    const clock = findSignal(options.clock, signals, 'clock');
    if (clock.length === 1 && widthOf(clock[0]) === 1) return { ...sampling, clock };
    throw conflict(
      'clock',
      `${quote(options.clock)} has more than one bit. Name a one-bit clock, or set clock=none.`,
    );
  }
  if (isWaveform && options.clock === undefined) {
    if (clocks.length === 1) return { ...sampling, clock: [{ signal: clocks[0] }] };
    const [when] = whenChoices(signal, qualifiers, signals);
    throw question(
      'A waveform has changes, not samples. Set clock to the signal whose edges sample the data, or to none for a value at each change, however long it lasts.',
      clockChoices(signal, signals).map((clock) => ({ clock, [whenOption]: when })),
    );
  }
  if (isWaveform)
    request.ignored.add(
      'The time between changes: with clock=none, a value that repeats counts once.',
    );
  if (options.edge) throw inapplicable('edge', options.edge, 'a file that is read without a clock');
  return { ...sampling, clocks };
}

function conditionOf(condition: string, signals: readonly Signal[], option: string) {
  const at = condition.lastIndexOf('=');
  const [name, spelt] =
    at === -1 ? [condition, '1'] : [condition.slice(0, at), condition.slice(at + 1).trim()];
  const value = readWord(spelt);
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw invalid(
      option,
      `${option} has ${quote(condition)}. Give each signal a number, as in ${option}=valid=1,ready=1.`,
    );
  }
  return { bus: findSignal(name.replace(/=$/, '').trim(), signals, option, false), value };
}

function widthOf({ signal, bits }: Bus[number]): number {
  return bits ?? signal.width ?? 1;
}

function rowOf({ rows }: Column, index: number): number {
  return rows ? rows[index] : index;
}

/** Steps through the values of `driver`. A column that has none in a row keeps its last. */
function scanRows(columns: readonly Column[], driver: Column, step: Step): void {
  const current: Word[] = columns.map(() => Number.NaN);
  const next = new Int32Array(columns.length);
  for (let index = 0; index < driver.values.length; index++) {
    const row = rowOf(driver, index);
    for (let slot = 0; slot < columns.length; slot++) {
      const column = columns[slot];
      const end = column === driver ? index + 1 : column.values.length;
      for (; next[slot] < end && rowOf(column, next[slot]) <= row; next[slot]++) {
        current[slot] = column.wide?.get(next[slot]) ?? column.values[next[slot]];
      }
    }
    if (!step(current, index)) return;
  }
}

/** A function that gives the value of a bus from those of the watched signals. */
function valueOfBus(bus: Bus, watched: readonly Signal[]): (values: readonly Word[]) => Word {
  const terms = bus.map((term) => ({
    ...term,
    slot: watched.indexOf(term.signal),
    width: widthOf(term),
  }));
  const [{ slot, bits }] = terms;
  if (terms.length === 1 && bits === undefined) return (values) => values[slot];
  const isWide = terms.reduce((sum, { width }) => sum + width, 0) > 53;
  return (values) => {
    let [word, wideWord] = [0, 0n];
    for (const { slot, low, width } of terms) {
      let value = values[slot];
      if (typeof value === 'number' && !Number.isInteger(value))
        return Number.isNaN(value) ? value : UNREADABLE;
      if (low !== undefined) value = BigInt.asUintN(width, BigInt(value) >> BigInt(low));
      else if (value < 0 || value >= 2 ** width) return UNREADABLE;
      if (isWide) wideWord = (wideWord << BigInt(width)) | BigInt(value);
      else word = word * 2 ** width + Number(value);
    }
    return isWide && !Number.isSafeInteger(Number(wideWord)) ? wideWord : word + Number(wideWord);
  };
}

/** Is given the watched signals' values at each row or time, and keeps the samples. */
class Sampler {
  readonly step: Step;
  readonly #values = new Collector();
  readonly #places = new Collector();
  readonly #wide = new Map<number, bigint>();
  readonly #lowered = new Set<Signal>();
  /** For each signal that may be a clock, a bit for each level that it has had. */
  readonly #levels: number[];
  readonly #sampling: Sampling;
  readonly #request: ListRequest;
  #dropped = 0;

  constructor(sampling: Sampling, watched: readonly Signal[], request: ListRequest) {
    [this.#sampling, this.#request] = [sampling, request];
    const { skip = 0, take = Infinity, edge } = request.options;
    const most = skip + mostValues(request);
    const data = valueOfBus(sampling.data, watched);
    const clock = sampling.clock && valueOfBus(sampling.clock, watched);
    const when = sampling.when.map(({ bus, value }) => ({ of: valueOfBus(bus, watched), value }));
    const [qualifiers, clocks] = [sampling.qualifiers, sampling.clocks].map((signals) =>
      signals.map((signal) => watched.indexOf(signal)),
    );
    this.#levels = clocks.map(() => 0);
    const idle = watched.map((signal) => 1 - activeLevel(signal));

    const sample = (values: readonly Word[], place: number) => {
      let isUnsure = false;
      for (const { of, value } of when) {
        const actual = of(values);
        if (actual === value) continue;
        // Before the first sample, a signal is unknown until the reset. After it, that is a fault.
        isUnsure = actual === UNREADABLE || (Number.isNaN(actual) && this.#values.length > 0);
        if (isUnsure) continue;
        this.#dropped++;
        return true;
      }
      for (const slot of qualifiers)
        if (values[slot] === idle[slot] || Number.isNaN(values[slot]))
          this.#lowered.add(watched[slot]);
      for (let i = 0; i < clocks.length; i++)
        this.#levels[i] |= Number(values[clocks[i]] === 0) + 2 * Number(values[clocks[i]] === 1);
      const value = isUnsure ? Number.NaN : data(values);
      if (typeof value === 'bigint') this.#wide.set(this.#values.length, value);
      this.#values.push(
        typeof value === 'bigint' ? Math.min(Number(value), Number.MAX_VALUE) : value,
      );
      this.#places.push(place);
      if (this.#values.length > most || this.#wide.size > most / 53) checkCount(Infinity, request);
      // One more shows that the file goes on.
      return this.#values.length <= skip + take;
    };

    const before: Word[] = watched.map(() => Number.NaN);
    const sampled = edge === 'falling' ? 0 : 1;
    let level: Word = Number.NaN;
    this.step = !clock
      ? sample
      : (values, place) => {
          const now = clock(values);
          const goesOn = now === sampled && level === 1 - sampled ? sample(before, place) : true;
          if (now === 0 || now === 1) level = now;
          for (let slot = 0; slot < before.length; slot++) before[slot] = values[slot];
          return goesOn;
        };
  }

  /** The samples, unless the signals that were watched have made them doubtful. */
  finish(signals: readonly Signal[]) {
    const { data, clock, clocks, qualifiers, whenOption } = this.#sampling;
    const { name, options, ignored } = this.#request;
    const lowered = qualifiers.filter((signal) => this.#lowered.has(signal));
    const whens = whenChoices(data[0].signal, lowered, signals);
    const option =
      options.inputSignal !== undefined && whenOption === 'when' ? `${name}When` : whenOption;
    const ticking = clocks.filter((_, i) => this.#levels[i] === 3);
    if (ticking.length > 0) {
      throw question(
        `The file has the clock ${describeSignals(ticking)}, so a value may stand in several rows. Set clock, or clock=none to take every row.`,
        [...ticking.map((signal) => shortName(signal, signals)), 'none'].map((clock) => ({
          clock,
          [option]: whens[0],
        })),
      );
    }
    if (lowered.length > 0) {
      throw question(
        `${describeSignals(lowered)} ${lowered.length === 1 ? 'is' : 'are'} not always active, so some samples may not count. Set ${option} to keep those that do, or ${option}=all to keep every one.`,
        [...whens, 'all'].map((when) => ({ [option]: when })),
      );
    }
    if (this.#values.length === 0 && this.#dropped > 0) {
      throw conflict(
        whenOption,
        `None of the ${this.#dropped} samples has ${quote(options[whenOption])}. Check ${whenOption}, or set it to all.`,
      );
    }
    if (this.#values.length === 0 && clock) {
      throw conflict(
        'clock',
        `${quote(clock[0].signal.name)} has no ${options.edge ?? 'rising'} edge. Name another clock, or set clock=none.`,
      );
    }
    if (this.#dropped > 0)
      ignored.add(`${counted(this.#dropped, 'sample')} of ${name} without ${options[whenOption]}.`);
    return {
      values: this.#values.values,
      places: this.#places.values,
      wide: this.#wide.size > 0 ? this.#wide : undefined,
    };
  }
}
