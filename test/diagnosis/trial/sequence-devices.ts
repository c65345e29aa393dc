// Faulty generators and buses, written as hardware fails and apart from the faults' own models.
//
// A defect is drawn for a bench { id, query, length, register }, and gives the faults that it
// should be named as, with either `generator(count)`, which makes bits in the right one's place,
// or `bus(bits)`, which passes them on and uses `intake` of them for each that it gives.
import { valuesOf } from '../../support/patterns.ts';

const WIDTHS = [4, 8, 8, 10, 16, 16, 20, 32, 32, 40, 64];

const words = (bits, width) =>
  Array.from({ length: Math.floor(bits.length / width) }, (_, k) =>
    bits.slice(k * width, (k + 1) * width),
  );
const eachWord = (width, change) => (bits) => words(bits, width).flatMap(change);
const backwards = (text) => [...text].reverse().join('');

/** Mostly a usual width and sometimes any, of which the capture holds at least `count` words. */
function drawWidth(random, { length }, count, least = 2) {
  const most = Math.min(64, Math.floor(length / count));
  const usual = WIDTHS.filter((width) => width >= least && width <= most);
  return random.next() < 0.7 ? random.pick(usual) : random.between(least, most);
}

/** A shift register whose last stage is the output, and whose first takes the XOR of the taps. */
function fibonacci(taps, state, offset) {
  return (count) => {
    const stages = Array.from(backwards(state), Number);
    return Array.from({ length: offset + count }, () => {
      stages.unshift(taps.reduce((sum, tap) => sum ^ stages[tap - 1], 0));
      return stages.pop();
    }).slice(offset);
  };
}

/** A Galois register, as C code writes one. */
function galois(taps, state, shift, offset) {
  const top = BigInt(state.length - 1);
  const mask = taps.reduce((sum, tap) => sum | (1n << BigInt(tap)), 1n);
  return (count) => {
    let held = BigInt(`0b${state}`);
    return Array.from({ length: offset + count }, () => {
      const out = shift === 'left' ? held >> top : held & 1n;
      held = shift === 'left' ? (held << 1n) ^ (out * mask) : (held >> 1n) ^ (out * (mask >> 1n));
      return Number(out);
    }).slice(offset);
  };
}

const named = (name, parameters = {}) => [{ name, parameters }];

/** In the order in which the bits meet them. */
export const DEFECTS = {
  'other-parameters': (random, { id, query, other }) => {
    const change = other?.(random);
    const generator = (length) => valuesOf(id, { ...query, ...change, length });
    return change && { faults: named('other-parameters'), generator };
  },

  reciprocal(_random, { register, query }) {
    if (!register) return undefined;
    const [order, ...inner] = register.taps;
    const taps = [order, ...inner.map((tap) => order - tap)];
    return {
      faults: [...named('reciprocal'), ...named('other-parameters')],
      generator: fibonacci(taps, register.state, query.offset ?? 0),
    };
  },

  'state-reversed'(_random, { id, query, seed }) {
    if (!seed) return undefined;
    const value = query[seed.name];
    const loaded = seed.bits
      ? Number.parseInt(backwards(value.toString(2).padStart(seed.bits, '0')), 2)
      : backwards(value);
    return {
      faults: named('state-reversed'),
      generator: (length) => valuesOf(id, { ...query, [seed.name]: loaded, length }),
    };
  },

  'galois-form'(random, { register, query }) {
    const shift = random.pick(['left', 'right']);
    const generator = register && galois(register.taps, register.state, shift, query.offset ?? 0);
    return register && { faults: named('galois-form', { shift }), generator };
  },

  shifted(random) {
    const count = random.between(1, 30);
    const isLate = random.next() < 0.5;
    const bus = (bits) => (isLate ? [...Array(count).fill(0), ...bits] : bits.slice(count));
    return { faults: named('shifted'), bus };
  },

  restarts(random, { length }) {
    const period = random.between(12, Math.floor(length / 2.2));
    const first = period + random.pick([0, 0, 0, 1, -1, random.between(2, 8)]);
    const bus = (bits) => {
      let [address, limit] = [0, first];
      return bits.map(() => {
        if (address === limit) [address, limit] = [0, period];
        return bits[address++];
      });
    };
    return { faults: named('restarts', { period, first }), bus };
  },

  held(random, { length }) {
    const times = random.between(2, Math.min(16, Math.floor(length / 40)));
    return {
      faults: named('held', { times }),
      bus: (bits) => bits.flatMap((bit) => Array(times).fill(bit)),
    };
  },

  thinned(random) {
    const step = random.pick([2, 2, 3, 3, 4, 5, 6, 7, 8, 10, 16]);
    return {
      faults: named('thinned', { step }),
      intake: step,
      bus: eachWord(step, (word) => word[0]),
    };
  },

  'one-step-a-word'(random, bench) {
    const wordBits = drawWidth(random, bench, 8);
    const bus = (bits) => {
      const register = bits.slice(0, wordBits);
      return bits.slice(wordBits, wordBits + Math.ceil(bits.length / wordBits)).flatMap((bit) => {
        const shown = [...register];
        register.shift();
        register.push(bit);
        return shown;
      });
    };
    return { faults: named('one-step-a-word', { wordBits }), bus };
  },

  'repeating-payload'(random, { length }) {
    const period = random.pick(
      [4, 8, 8, 16, 32, random.between(3, 40)].filter((each) => each <= length / 5),
    );
    const payload = Array.from({ length: period }, () => random.between(0, 1));
    const bits = payload.join('');
    const ones = payload.filter(Boolean).length;
    // One odd bit is a lane, and a pattern that repeats within itself has a shorter period.
    if (ones < 2 || ones > period - 2 || (bits + bits).indexOf(bits, 1) < period) return undefined;
    const bus = eachWord(period, (word) => word.map((bit, lane) => bit ^ payload[lane]));
    return { faults: named('repeating-payload', { period, bits }), bus };
  },

  'self-synchronizing'(random, { length }) {
    const [order, tap] = random.pick([
      [17, 12],
      [23, 18],
      [23, 5],
      [58, 39],
      [7, 4],
      [9, 5],
      [20, 17],
      [15, 14],
    ]);
    if (length < 3 * order + 64) return undefined;
    const fill = random.pick([() => 0, () => 0, () => 1, () => random.between(0, 1)]);
    const history = Array.from({ length: order }, fill);
    const bus = (bits) => {
      const stages = [...history];
      return bits.map((bit) => {
        stages.unshift(bit ^ stages[tap - 1] ^ stages.pop());
        return stages[0];
      });
    };
    return { faults: named('self-synchronizing', { polynomial: `x^${order}+x^${tap}+1` }), bus };
  },

  slip(random, { length }) {
    const at = random.between(Math.floor(length * 0.35), Math.floor(length * 0.65));
    const count = random.between(1, 8);
    const step = random.pick([count, -count]);
    return {
      faults: named('slip'),
      bus: (bits) => [...bits.slice(0, at), ...bits.slice(at + step)],
    };
  },

  'bit-order'(random, bench) {
    const wordBits = drawWidth(random, bench, 3);
    return {
      faults: named('bit-order', { wordBits }),
      bus: eachWord(wordBits, (word) => word.reverse()),
    };
  },

  'word-order'(random, { length }) {
    const [wordBits, partBits] = random.pick([
      [8, 4],
      [8, 2],
      [16, 8],
      [32, 8],
      [64, 8],
      [32, 16],
      [64, 32],
      [64, 16],
      [20, 10],
      [40, 10],
      [24, 8],
      [12, 4],
    ]);
    if (length < 3 * wordBits) return undefined;
    const isSwap = partBits === 8 && wordBits !== 24;
    return {
      faults: [
        ...named('word-order', { wordBits, partBits }),
        ...(isSwap ? named('byte-swapped') : []),
      ],
      bus: eachWord(wordBits, (word) => words(word, partBits).reverse().flat()),
    };
  },

  'swapped-lanes'(random, bench) {
    const wordBits = drawWidth(random, bench, 12, 4);
    const high = random.between(1, wordBits - 1);
    const low = random.between(0, high - 1);
    const bus = eachWord(wordBits, (word) => word.with(low, word[high]).with(high, word[low]));
    return { faults: named('swapped-lanes', { wordBits, low, high }), bus };
  },

  'inverted-lane'(random, bench) {
    const wordBits = drawWidth(random, bench, 8);
    const lane = random.between(0, wordBits - 1);
    const bus = eachWord(wordBits, (word) => word.with(lane, 1 - word[lane]));
    return { faults: named('inverted-lane', { wordBits, lane }), bus };
  },

  inverted: () => ({ faults: named('inverted'), bus: (bits) => bits.map((bit) => 1 - bit) }),

  'stuck-lane'(random, bench) {
    const wordBits = drawWidth(random, bench, 12);
    const [lane, value] = [random.between(0, wordBits - 1), random.between(0, 1)];
    const bus = eachWord(wordBits, (word) => word.with(lane, value));
    return { faults: named('stuck-lane', { wordBits, lane, value }), bus };
  },

  'skewed-lane'(random, bench) {
    const wordBits = drawWidth(random, bench, 32, 4);
    const [lane, delay] = [random.between(0, wordBits - 1), random.pick([1, 1, 2, -1])];
    const bus = (bits) =>
      words(bits, wordBits).flatMap((word, k, all) => word.with(lane, all[k - delay]?.[lane] ?? 0));
    return { faults: named('skewed-lane', { wordBits, lane, delay }), bus };
  },

  'copied-lane'(random, bench) {
    const wordBits = drawWidth(random, bench, 32, 4);
    const lane = random.between(0, wordBits - 1);
    const from = (lane + random.between(1, wordBits - 1)) % wordBits;
    const bus = eachWord(wordBits, (word) => word.with(lane, word[from]));
    return { faults: named('copied-lane', { wordBits, lane, from }), bus };
  },

  reversed: (_random, { length }) => ({
    faults: named('reversed'),
    bus: (bits) => bits.slice(0, length).reverse(),
  }),

  truncated(random, { length }) {
    const end = random.between(Math.floor(length / 2), length - 32);
    return { faults: named('truncated'), bus: (bits) => bits.map((bit, n) => (n < end ? bit : 0)) };
  },

  constant(random) {
    const value = random.between(0, 1);
    return {
      faults: named('constant', { value }),
      hidesOthers: true,
      bus: (bits) => bits.map(() => value),
    };
  },
};
