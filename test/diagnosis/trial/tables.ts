// Faulty interleavers for the trial. Each is built as hardware is: a counter reads a ROM, the address
// crosses a bus to a memory, and a testbench records what comes out. Nothing here uses a fault's model.
import { interleavers } from '../../../src/families/registry.ts';
import { pattern, verify } from '../../../src/index.ts';
import { range } from '../../support/patterns.ts';

const coprime = (a, b) => (b === 0 ? a === 1 : coprime(b, a % b));
const widthOf = (length) => (length - 1).toString(2).length;
const bitsOf = (value, width) => [...value.toString(2).padStart(width, '0')].reverse();
const wordOf = (bits) => Number.parseInt(bits.toReversed().join(''), 2);
const overWires = (word, rewire) => (word < 0 ? word : wordOf(rewire(bitsOf(word, 32))));

const EXAMPLES = interleavers
  .flatMap(({ id, examples }) => examples.map((query) => pattern(id, query)))
  .filter(({ length }) => length >= 96 && length <= 6144);
const LTE_SIZES = interleavers.find(({ id }) => id === 'lte-turbo').choices.length.slice(7);

const RULES = [
  (random) => pattern('lte-turbo', { length: random.pick(LTE_SIZES) }),
  (random) => {
    const length = random.between(100, 3000);
    const increment = random.pick(
      range(length).filter((each) => each > 4 && each < length - 4 && coprime(each, length)),
    );
    return pattern('linear', { length, increment, offset: random.between(0, length - 1) });
  },
];
const OTHERS = [
  (random) => pattern('umts-turbo', { length: random.between(100, 5114) }),
  (random) => pattern('block', { rows: random.between(8, 50), columns: random.between(12, 50) }),
  (random) => pattern('cssi', { length: random.between(128, 3000), seed: random.between(1, 127) }),
  (random) => pattern('random', { length: random.between(100, 2048), seed: random.between(0, 9) }),
];
const anyPattern = (random) =>
  random.next() < 0.5 ? random.pick(EXAMPLES) : random.pick([...RULES, ...OTHERS])(random);

function coefficientsOf({ family, parameters, derived }) {
  if (family === 'lte-turbo') return { ...derived, start: 0 };
  return family === 'linear'
    ? { f1: parameters.increment, f2: 0, start: parameters.offset }
    : undefined;
}

/** The usual generator: two registers, each with an adder and a conditional subtraction. */
function recursiveGenerator(meant, { bits = 31, wraps = (sum, length) => sum >= length }) {
  const { f1, f2, start } = coefficientsOf(meant);
  const { length } = meant;
  const add = (a, b) => {
    const sum = (a + b) & (2 ** bits - 1);
    return wraps(sum, length) ? sum - length : sum;
  };
  let [address, step] = [start, (f1 + f2) % length];
  return range(length).map(() => {
    const now = address;
    [address, step] = [add(address, step), add(step, (2 * f2) % length)];
    return now;
  });
}

function directGenerator(meant, bits, modulus = meant.length) {
  const { f1, f2, start } = coefficientsOf(meant);
  const sumAt = (i) => BigInt.asUintN(bits, BigInt(f1) * i + BigInt(f2) * i * i + BigInt(start));
  return range(meant.length).map((i) => Number(sumAt(BigInt(i)) % BigInt(modulus)));
}

function scattered(rom) {
  const memory = rom.map(() => Number.NaN);
  for (const [i, address] of rom.entries()) if (address < rom.length) memory[address] = i;
  return memory;
}

const MATRICES = [
  (random) => pattern('lte-subblock', { length: random.pick(LTE_SIZES) + 4, stream: 0 }),
  (random) => pattern('umts-second', { length: random.between(100, 3000) }),
];
const COLUMN_ORDERS = {
  'lte-subblock': range(32).map((turn) => wordOf(bitsOf(turn, 5).reverse())),
  'umts-second': [...pattern('umts-second', { length: 30 }).indices],
};

/** Fills a memory by rows, dummies and all, and reads it by columns. Only LTE pads at the start. */
function matrixReader({ family, length }, { reorder = (order) => order, isMispadded = false }) {
  const order = reorder(COLUMN_ORDERS[family]);
  const dummies = new Array((order.length - (length % order.length)) % order.length).fill(null);
  const isAtStart = (family === 'lte-subblock') !== isMispadded;
  const memory = isAtStart ? [...dummies, ...range(length)] : [...range(length), ...dummies];
  return order.flatMap((column) =>
    memory.filter((cell, address) => address % order.length === column && cell !== null),
  );
}

const bitIn = (random, { meant }) => random.between(0, widthOf(meant.length) - 1);

// Each has `draw`, which gives parameters or undefined, and one or more of the hooks of `run`.
// A parameter under `hidden` is not expected in the explanation.
const FAULTS = {
  'not-interleaved': { table: (rom) => range(rom.length), hidesOthers: true },
  constant: {
    draw: (random) => ({ value: random.pick([0, 0, 1, 255, 1023]) }),
    data: (_value, { value }) => value,
    hidesOthers: true,
  },
  'other-parameters': {
    draw(random, { meant: { family, parameters: meant, length } }) {
      if (family === 'cssi') return { seed: random.between(1, 127) };
      if (family === 'random') return { seed: random.between(0, 9) };
      if (family !== 'linear') return undefined;
      const increment = random.between(5, length - 5);
      return coprime(increment, length) && increment !== meant.increment
        ? { increment }
        : undefined;
    },
    table: (_rom, changed, { meant }) => [
      ...pattern(meant.family, { ...meant.parameters, ...changed }).indices,
    ],
  },
  'other-family': {
    draw(random, { meant: { family, length } }) {
      const other = random.pick(['umts-turbo', 'umts-second', 'lte-turbo']);
      const exists = other === 'lte-turbo' ? LTE_SIZES.includes(length) : length <= 5114;
      return exists && other !== family ? { reference: `${other}?length=${length}` } : undefined;
    },
    table: (_rom, { reference }) => [...pattern(reference).indices],
  },
  overflow: {
    patterns: RULES,
    draw(random, { meant, direction }) {
      if (!coefficientsOf(meant) || direction !== 'interleave') return undefined;
      const isRecursive = random.next() < 0.5;
      return {
        bits: widthOf(meant.length) + (isRecursive ? 0 : random.between(1, 12)),
        hidden: { isRecursive },
      };
    },
    table: (_rom, { bits, hidden }, { meant }) =>
      hidden?.isRecursive ? recursiveGenerator(meant, { bits }) : directGenerator(meant, bits),
  },
  'masked-modulo': {
    patterns: RULES,
    draw(_random, { meant, direction }) {
      const bits = widthOf(meant.length);
      const applies = coefficientsOf(meant) && direction === 'interleave';
      return applies && 2 ** bits !== meant.length ? { bits } : undefined;
    },
    table: (_rom, { bits }, { meant }) => directGenerator(meant, bits, 2 ** bits),
  },
  'late-wrap': {
    patterns: RULES,
    draw: (_random, { meant, direction }) =>
      coefficientsOf(meant) && direction === 'interleave' ? {} : undefined,
    table: (_rom, _none, { meant }) =>
      recursiveGenerator(meant, { wraps: (sum, length) => sum > length }),
  },
  'padding-end': {
    patterns: MATRICES,
    table: (_rom, _none, { meant }) => matrixReader(meant, { isMispadded: true }),
  },
  'column-order': {
    patterns: MATRICES,
    draw: (random, { meant }) => ({
      order: meant.family === 'lte-subblock' ? random.pick(['natural', 'other-lte']) : 'natural',
    }),
    table: (_rom, { order }, { meant }) =>
      matrixReader(meant, {
        reorder: (columns) => columns.map((column, i) => (order === 'natural' ? i : column ^ 1)),
      }),
  },
  inverse: { rom: scattered },
  grouped: {
    draw: (random, { meant }) =>
      meant.length <= 2048 ? { size: random.pick([2, 2, 3, 4, 8]) } : undefined,
    rom: (rom, { size }) => rom.flatMap((symbol) => range(size).map((bit) => symbol * size + bit)),
  },
  reversed: {
    draw: (random) => ({ side: random.pick(['output', 'input', 'both']) }),
    counter: (count, { side }, length) => (side === 'input' ? count : length - 1 - count),
    address: (address, { side }, length) => (side === 'output' ? address : length - 1 - address),
  },
  rotated: {
    draw: (random) => ({ side: 'output', by: random.pick([1, -1]) * random.between(1, 40) }),
    counter: (count, { side, by }, length) =>
      side === 'output' ? (count + by + length) % length : count,
    address: (address, { side, by }, length) =>
      side === 'input' ? (address + by + length) % length : address,
  },
  'counter-wraps': {
    draw: (random, { meant }) => ({ bits: widthOf(meant.length) - random.between(1, 3) }),
    counter: (count, { bits }) => wordOf(bitsOf(count, 32).slice(0, bits)),
  },
  'counter-bit': {
    draw: (random, { meant }) =>
      meant.length % 16 === 0
        ? {
            bit: random.between(1, 3),
            state: random.pick(['stuck at 0', 'stuck at 1', 'inverted']),
          }
        : undefined,
    counter: (count, { bit, state }) =>
      overWires(count, (wires) =>
        wires.with(bit, state === 'inverted' ? 1 - wires[bit] : state.at(-1)),
      ),
  },
  'word-order': {
    draw(random, { meant }) {
      const lanes = random.pick([2, 3, 4, 16]);
      return meant.length % lanes === 0 ? { lanes } : undefined;
    },
    counter: (count, { lanes }) =>
      lanes * Math.floor(count / lanes) + (lanes - 1 - (count % lanes)),
  },
  'one-based': {
    draw: (_random, { indexBase }) => ({ indexBase: 1 - indexBase }),
    bus: (word, { indexBase }) => (indexBase === 1 ? word + 1 : word - 1),
  },
  'stuck-bit': {
    draw: (random, bench) => ({ bit: bitIn(random, bench), value: random.between(0, 1) }),
    bus: (word, { bit, value }) => overWires(word, (wires) => wires.with(bit, value)),
  },
  'inverted-bit': {
    draw: (random, bench) => ({ bit: bitIn(random, bench) }),
    bus: (word, { bit }) => overWires(word, (wires) => wires.with(bit, 1 - wires[bit])),
  },
  'swapped-bits': {
    draw(random, bench) {
      const [low, high] = [bitIn(random, bench), bitIn(random, bench)];
      return low < high ? { low, high } : undefined;
    },
    bus: (word, { low, high }) =>
      overWires(word, (wires) => wires.with(low, wires[high]).with(high, wires[low])),
  },
  'base-address': {
    draw: (random, { stimulus }) => ({
      base: stimulus
        ? random.between(2, 32)
        : random.pick([random.between(2, 5000), 0x1000, 0x8000, 0x40000000]),
    }),
    bus: (word, { base }) => base + word,
  },
  scaled: {
    draw: (random, { stimulus }) => (stimulus ? undefined : { factor: random.pick([2, 3, 4, 8]) }),
    bus: (word, { factor }) => word * factor,
  },
  'byte-swapped': {
    draw: (random, { stimulus }) => (stimulus ? undefined : { bits: random.pick([16, 32]) }),
    bus: (word, { bits }) =>
      overWires(word, (wires) => range(bits).map((i) => wires[i ^ (bits - 8)])),
  },
  'bit-order': {
    draw: (_random, { meant, indexBase }) => ({ bits: widthOf(meant.length + indexBase) }),
    bus: (word, { bits }) => overWires(word, (wires) => wires.slice(0, bits).reverse()),
  },
  truncated: {
    draw: (random, { meant }) => ({ bits: widthOf(meant.length) - random.between(2, 3) }),
    bus: (word, { bits = 32 }) => overWires(word, (wires) => wires.slice(0, bits)),
  },
  signedness: {
    draw: (_random, { meant, stimulus, indexBase }) =>
      stimulus ? undefined : { bits: widthOf(meant.length + indexBase), readAs: 'signed' },
    bus: (word, { bits }) => (word << (32 - bits)) >> (32 - bits),
  },
  negated: {
    draw: (_random, { stimulus }) => (['soft', 'samples'].includes(stimulus) ? {} : undefined),
    data: (value) => 0 - value,
  },
  saturated: {
    draw: (random, { stimulus }) =>
      stimulus === 'samples' ? { limit: random.pick([127, 511, 1023, 1500]) } : undefined,
    data: (value, { limit }) => Math.min(limit, Math.max(value, ~limit)),
  },
  rounded: {
    draw(random, { stimulus }) {
      if (stimulus === 'soft') return { step: random.pick([1, 0.5, 0.125, 1 / 256]) };
      return stimulus === 'samples'
        ? { step: random.pick([2, 4, 16]), hidden: { isShifted: true } }
        : undefined;
    },
    data: (value, { step, hidden }) =>
      hidden?.isShifted ? value & -step : Math.round(value / step) * step,
  },
  repeated: {
    draw: (random, { stimulus, frames }) =>
      stimulus || frames > 1 ? undefined : { times: random.between(2, 4) },
    record: (values, { times }) => range(times).flatMap(() => values),
  },
  held: {
    draw: (random) => ({ times: random.between(2, 5), hidden: { isCut: random.next() < 0.5 } }),
    record: (values, { times, hidden }) =>
      values
        .flatMap((value) => new Array(times).fill(value))
        .slice(0, hidden?.isCut ? values.length : undefined),
  },
  'late-block': {
    draw: (random, { stimulus, frames }) =>
      stimulus && frames > 2 ? { blocks: random.between(1, 2) } : undefined,
    record: (values, { blocks }, { frames }) =>
      [...new Array(Math.round((blocks * values.length) / frames)).fill(0), ...values].slice(
        0,
        values.length,
      ),
  },
  stalls: {
    draw: (random) => ({ every: random.between(8, 32), clocks: random.between(1, 3) }),
    record: (values, { every, clocks }) =>
      values.flatMap((value, i) => new Array((i + 1) % every ? 1 : 1 + clocks).fill(value)),
  },
  shifted: {
    draw: (random) => ({
      delay: random.pick([1, 2, 3, random.between(4, 40), -random.between(1, 8)]),
      hidden: { idle: random.pick([0, 0, Number.NaN, 255]), isCut: random.next() < 0.5 },
    }),
    record: (values, { delay, hidden }) =>
      delay < 0
        ? values.slice(-delay)
        : [...new Array(delay).fill(hidden?.idle ?? 0), ...values].slice(
            0,
            hidden?.isCut ? values.length : undefined,
          ),
  },
  slip: {
    // Where values repeat, a slip has no exact place.
    draw(random, { meant, stimulus }) {
      const [at, delay] = [
        random.between(8, meant.length - 24),
        random.pick([-1, -1, -2, -4, 1, 2]),
      ];
      return stimulus === 'bits' ? { delay, hidden: { at } } : { at, delay };
    },
    record: (values, { at, delay, hidden }) =>
      values.toSpliced(
        at ?? hidden.at,
        Math.max(0, -delay),
        ...new Array(Math.max(0, delay)).fill(77777),
      ),
  },
};

const STIMULI = {
  ramp: (_random, length) => range(length),
  'ramp from 1': (_random, length) => range(length).map((i) => i + 1),
  soft: (random, length) => range(length).map(() => 8 * (random.next() - 0.5)),
  samples: (random, length) => range(length).map(() => random.between(-2048, 2047)),
  bits: (random, length) => range(length).map(() => random.between(0, 1)),
};

/** What the device is meant to be, and how the testbench drives and records it. */
function drawBench(random, patterns) {
  const meant = patterns ? random.pick(patterns)(random) : anyPattern(random);
  const stimulus = random.next() < 0.4 ? random.pick(Object.keys(STIMULI)) : undefined;
  const hasFrames = meant.length <= 2048 && random.next() < (stimulus ? 0.5 : 0.1);
  return {
    meant,
    stimulus,
    direction: random.next() < 0.2 ? 'deinterleave' : 'interleave',
    indexBase: !stimulus && random.next() < 0.2 ? 1 : 0,
    frames: hasFrames ? random.between(2, 4) : 1,
    outside: random.pick([0, Number.NaN]),
  };
}

/** The device's record, for some faults. `input` is long enough for any block length. */
function run(bench, faults, input) {
  // What is done to the counter first is done to the table last.
  const through = (hook, start, extra) =>
    (hook === 'counter' ? faults.toReversed() : faults).reduce(
      (value, { name, parameters }) => FAULTS[name][hook]?.(value, parameters, extra) ?? value,
      start,
    );
  const table = through('table', [...bench.meant.indices], bench);
  const rom = through('rom', bench.direction === 'interleave' ? table : scattered(table));
  const { length } = rom;
  const addresses = range(length).map((count) => {
    const address = through('address', rom[through('counter', count, length)], length);
    return Number.isNaN(address) ? address : through('bus', address + bench.indexBase);
  });
  const values = range(bench.frames).flatMap((frame) =>
    addresses.map((address) => {
      if (!input) return through('data', address);
      return through(
        'data',
        address >= 0 && address < length ? input[frame * length + address] : bench.outside,
      );
    }),
  );
  return through('record', values, bench);
}

const isEqual = (one, other) =>
  one.length === other.length &&
  one.every((value, i) => value === other[i] || Object.is(value, other[i]));
const hookOrder = ({ name }) => Object.keys(FAULTS).indexOf(name);

function caseOf(bench, input, values, faults, isSame) {
  const { meant, direction, indexBase, frames, stimulus } = bench;
  const options = { direction, indexBase, repeat: !input && frames > 1 };
  return {
    label: JSON.stringify([
      meant.family,
      meant.parameters,
      options,
      stimulus,
      frames,
      values.length,
      faults,
    ]),
    faults: faults.map(({ name, parameters: { hidden: _hidden, ...parameters } }) => ({
      name,
      parameters,
    })),
    diagnose: () => verify(meant, input ? { input, output: values } : { table: values }, options),
    isSame,
  };
}

function inject(name, random, { strays, second }) {
  const names = second ? [name, second.name] : [name];
  const kinds = names.map((each) => FAULTS[each]);
  if (second && (kinds.some((each) => each.hidesOthers) || kinds.every((each) => each.table)))
    return undefined;
  const bench = drawBench(random, kinds.find((each) => each.patterns)?.patterns);
  const faults = names
    .map((each) => ({
      name: each,
      parameters: FAULTS[each].draw ? FAULTS[each].draw(random, bench) : {},
    }))
    .sort((a, b) => hookOrder(a) - hookOrder(b));
  if (faults.some(({ parameters }) => !parameters)) return undefined;
  const groupSize = faults.find((each) => each.name === 'grouped')?.parameters.size ?? 1;
  const input =
    bench.stimulus &&
    STIMULI[bench.stimulus](random, bench.meant.length * groupSize * bench.frames);
  const clean = run(bench, faults, input);
  // Each fault must show in the record.
  if (
    faults.some((fault) =>
      isEqual(
        clean,
        run(
          bench,
          faults.filter((each) => each !== fault),
          input,
        ),
      ),
    )
  )
    return undefined;

  // One record in eight is only the start of a table, if each fault shows there too.
  const isShort =
    !input &&
    bench.frames === 1 &&
    !kinds.some((each) => each.record || each.rom || each.hidesOthers) &&
    random.next() < 0.125;
  const values = isShort ? clean.slice(0, random.between(48, bench.meant.length >> 1)) : [...clean];
  const showsIn = (fault) =>
    !isEqual(
      values,
      run(
        bench,
        faults.filter((each) => each !== fault),
        input,
      ).slice(0, values.length),
    );
  if (isShort && !faults.every(showsIn)) return undefined;
  const recorded = [...values];
  for (let stray = 0; stray < strays; stray++) {
    const value = input ? random.pick(input) : random.between(0, bench.meant.length - 1);
    recorded[random.between(0, values.length - 1)] = value;
  }
  const cut = isShort
    ? [{ name: 'truncated', parameters: { missing: clean.length - values.length } }]
    : [];

  // The explanation is of the same device if building what it says gives the same record.
  const isSame = ({ faults: stated }) => {
    const built = stated.filter(({ parameters }) => !('missing' in parameters));
    if (built.length > faults.length || built.some(({ parameters }) => parameters.on)) return false;
    const isBuildable = ({ name }) =>
      FAULTS[name]?.patterns === MATRICES
        ? bench.meant.family in COLUMN_ORDERS
        : FAULTS[name] && (!FAULTS[name].patterns || coefficientsOf(bench.meant));
    if (!built.every(isBuildable)) return false;
    const hidden = (each) => faults.find((fault) => fault.name === each.name)?.parameters.hidden;
    const again = built.map((each) => ({
      ...each,
      parameters: { ...each.parameters, hidden: hidden(each) },
    }));
    return isEqual(
      values,
      run(bench, again, input).slice(
        0,
        isShort || built.length < stated.length ? values.length : undefined,
      ),
    );
  };
  return caseOf(bench, input, recorded, [...faults, ...cut], isSame);
}

function noise(random) {
  const bench = drawBench(random);
  const { length } = bench.meant;
  const input = bench.stimulus && STIMULI[bench.stimulus](random, length * bench.frames);
  const shuffle = () =>
    range(length)
      .map((i) => [random.next(), i])
      .sort((a, b) => a[0] - b[0])
      .map(([, i]) => i);
  const addresses =
    random.next() < 0.5 ? shuffle() : range(length).map(() => random.between(0, length - 1));
  const values = range(length * bench.frames).map((i) =>
    input ? input[i - (i % length) + addresses[i % length]] : addresses[i % length],
  );
  return caseOf(bench, input, values, []);
}

export const tableSuite = {
  name: 'Tables',
  injectors: Object.keys(FAULTS).map((name) => ({
    name,
    inject: (random, options) => inject(name, random, options),
  })),
  noise,
};
