// The link as a textbook has it: one frame, one value at a time, in double precision.
// A bit is 0 or 1, a complex number [real, imaginary], and a soft value ln(P(0) / P(1)).
import { range } from '../support/patterns.ts';

function splitMix(word) {
  const low64 = (value) => BigInt.asUintN(64, value);
  let z = low64(word + 0x9e3779b97f4a7c15n);
  z = low64((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = low64((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

/** xoshiro128++, from its four words. */
export function xoshiro([...s]) {
  const rotate = (word, places) => (word << places) | (word >>> (32 - places));
  return () => {
    const result = (rotate((s[0] + s[3]) | 0, 7) + s[0]) >>> 0;
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result;
  };
}

/** The random values of one frame. */
export function frameRandom(seed, frame) {
  const first = splitMix(splitMix(BigInt(seed)) + BigInt(frame));
  const second = splitMix(first + BigInt(seed));
  const word = xoshiro(
    [first, first >> 32n, second, second >> 32n].map((part) => Number(BigInt.asUintN(32, part))),
  );
  const angle = () => (2 * Math.PI * word()) / 2 ** 32;
  const normalPair = () => {
    const radius = Math.sqrt(-2 * Math.log((Math.floor(word() / 2) + 0.5) / 2 ** 31));
    const phase = angle();
    return [radius * Math.cos(phase), radius * Math.sin(phase)];
  };
  const draw = (count, size, make) =>
    range(Math.ceil(count / size))
      .flatMap(make)
      .slice(0, count);
  return {
    word,
    angle,
    bits: (count) => draw(count, 32, () => [...word().toString(2).padStart(32, '0')].map(Number)),
    normals: (count) => draw(count, 2, normalPair),
  };
}

const parity = (word) => [...word.toString(2)].filter((digit) => digit === '1').length % 2;

/** Every branch of a trellis. `step(from, input)` gives its `to` and `output`. */
function trellis(states, step) {
  const branches = range(states).flatMap((from) =>
    [0, 1].map((input) => ({ from, input, ...step(from, input) })),
  );
  return { states, branches };
}

export const K7 = trellis(64, (from, input) => {
  const register = (input << 6) | from;
  return { to: register >> 1, output: [parity(register & 0o133), parity(register & 0o171)] };
});

const RECURSIVE = trellis(8, (from, input) => {
  const register = (parity(((input << 3) | from) & 0o13) << 3) | from;
  return { to: register >> 1, output: [input, parity(register & 0o15)] };
});

/** The output of each step. The tail takes the branches that shift a zero into the register. */
function encode({ states, branches }, bits) {
  let state = 0;
  return range(bits.length + Math.log2(states)).map((i) => {
    const leaving = branches.slice(2 * state, 2 * state + 2);
    const branch = i < bits.length ? leaving[bits[i]] : leaving.find(({ to }) => to < states / 2);
    state = branch.to;
    return branch.output;
  });
}

export const encodeConvolutional = (bits) => encode(K7, bits).flat();

export function encodeTurbo(bits, table) {
  const [first, second] = [bits, table.map((i) => bits[i])].map((each) => encode(RECURSIVE, each));
  const tail = (steps) => steps.slice(bits.length).flat();
  return [...bits.flatMap((_, i) => [...first[i], second[i][1]]), ...tail(first), ...tail(second)];
}

const metricOf = ({ output }, soft, i) =>
  ((1 - 2 * output[0]) * soft[2 * i] + (1 - 2 * output[1]) * soft[2 * i + 1]) / 2;
const atZero = (states) => range(states).map((state) => (state === 0 ? 0 : -Infinity));

/** The information bits of the best path from state 0 to state 0. A tie goes to the even state. */
export function viterbi(soft) {
  let metrics = atZero(64);
  const survivors = range(soft.length / 2).map((i) => {
    const [next, chosen] = [Array(64).fill(-Infinity), []];
    for (const branch of K7.branches) {
      const metric = metrics[branch.from] + metricOf(branch, soft, i);
      if (metric > next[branch.to]) [next[branch.to], chosen[branch.to]] = [metric, branch];
    }
    metrics = next;
    return chosen;
  });
  const bits = [];
  for (let i = survivors.length - 1, state = 0; i >= 0; state = survivors[i--][state].from) {
    bits[i] = survivors[i][state].input;
  }
  return bits.slice(0, -6);
}

/** The soft values as Viterbi's kernel keeps them. */
export const quantised = (soft) =>
  soft.map((value) => Math.max(-511, Math.min(511, Math.round(16 * value))));

/** The best metric among the candidates whose bit is 0, less the best among the rest. */
function maxLog(candidates, metric, bit) {
  const best = [-Infinity, -Infinity];
  for (const each of candidates) best[bit(each)] = Math.max(best[bit(each)], metric(each));
  return best[0] - best[1];
}

/** Max-log BCJR: the final soft values of each step's input, and of the coded bits. */
export function bcjr({ states, branches }, soft) {
  const steps = range(soft.length / 2);
  const sweep = (order, start, end) => {
    const all = [atZero(states)];
    for (const i of order) {
      const next = Array(states).fill(-Infinity);
      for (const branch of branches) {
        const metric = all.at(-1)[branch[start]] + metricOf(branch, soft, i);
        next[branch[end]] = Math.max(next[branch[end]], metric);
      }
      all.push(next);
    }
    return all;
  };
  const alpha = sweep(steps, 'from', 'to');
  const beta = sweep(steps.toReversed(), 'to', 'from').reverse();
  const ratio = (i, bit) =>
    maxLog(branches, (b) => alpha[i][b.from] + metricOf(b, soft, i) + beta[i + 1][b.to], bit);
  return {
    inputs: steps.map((i) => ratio(i, ({ input }) => input)),
    coded: steps.flatMap((i) => [0, 1].map((j) => ratio(i, ({ output }) => output[j]))),
  };
}

export function decodeTurbo(soft, table) {
  const count = table.length;
  const extrinsicOf = (encoder, order, priors) => {
    const pairs = order.flatMap((j, i) => [soft[3 * j] + priors[j], soft[3 * i + 1 + encoder]]);
    const tail = soft.slice(3 * count + 6 * encoder).slice(0, 6);
    const { inputs } = bcjr(RECURSIVE, [...pairs, ...tail]);
    return scatter(
      order.map((_, i) => 0.75 * (inputs[i] - pairs[2 * i])),
      order,
    );
  };
  let [first, second] = [[], Array(count).fill(0)];
  for (let iteration = 0; iteration < 8; iteration++) {
    first = extrinsicOf(0, range(count), second);
    second = extrinsicOf(1, table, first);
  }
  return range(count).map((i) => soft[3 * i] + first[i] + second[i]);
}

export function scatter(values, order, length = order.length) {
  const result = Array(length).fill(0);
  for (const [i, place] of order.entries()) result[place] = values[i];
  return result;
}

const level = (sign, outer = 0) => (1 - 2 * sign) * (1 + 2 * outer);

/** The point that a symbol's bits choose. */
export const CONSTELLATIONS = {
  bpsk: (a) => [level(a), 0],
  qpsk: (a, b) => [level(a) / Math.SQRT2, level(b) / Math.SQRT2],
  '4pam': (a, b) => [level(a, b) / Math.sqrt(5), 0],
  '16qam': (a, b, c, d) => [level(a, c) / Math.sqrt(10), level(b, d) / Math.sqrt(10)],
};

export const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];

export function modulate(modulation, bits) {
  const point = CONSTELLATIONS[modulation];
  const size = point.length;
  return range(bits.length / size).map((k) => point(...bits.slice(k * size, (k + 1) * size)));
}

/** Tries every point of the constellation. */
export function demap(modulation, received, gains, n0) {
  const point = CONSTELLATIONS[modulation];
  const labels = range(2 ** point.length).map((n) => range(point.length).map((j) => (n >> j) & 1));
  return received.flatMap((y, k) => {
    const metric = (label) => {
      const [real, imaginary] = times(gains[k], point(...label));
      return -((y[0] - real) ** 2 + (y[1] - imaginary) ** 2) / n0;
    };
    return range(point.length).map((j) => maxLog(labels, metric, (label) => label[j]));
  });
}

/** Tries all four pairs of our BPSK symbol and the other cell's. */
export function detect(received, priors, gain, otherGain, n0) {
  const pairs = [0, 1].flatMap((own) => [0, 1].map((other) => ({ own, other })));
  return received.map((y, k) => {
    const metric = ({ own, other }) =>
      -((y - gain * level(own) - otherGain * level(other)) ** 2) / n0 - other * priors[k];
    return maxLog(pairs, metric, ({ own }) => own);
  });
}

export function gainsOf({ channel, width, period, echoLevel }, count, random) {
  if (channel === 'burst') {
    const start = Math.floor((random.word() / 2 ** 32) * (count - width + 1));
    return range(count).map((k) => [k >= start && k < start + width ? 0 : 1, 0]);
  }
  if (channel === 'fading') {
    const blocks = range(Math.ceil(count / width)).map(() => random.normals(2));
    return range(count).map((k) => blocks[Math.floor(k / width)].map((x) => x / Math.SQRT2));
  }
  if (channel === 'echo') {
    const [a, phi] = [10 ** (echoLevel / 20), random.angle()];
    return range(count).map((k) => {
      const angle = -((2 * Math.PI * k) / period + phi);
      return [1 + a * Math.cos(angle), a * Math.sin(angle)].map((x) => x / Math.hypot(1, a));
    });
  }
  return range(count).map(() => [1, 0]);
}
