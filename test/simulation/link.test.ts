import { describe, expect, test } from 'vitest';
import { primeTable } from '../../src/families/interleavers/umts-turbo.ts';
import { Link } from '../../src/simulation/link.ts';
import { MODULATIONS } from '../../src/simulation/modems.ts';
import { range } from '../support/patterns.ts';
import { shuffled } from '../support/random.ts';
import * as literal from './literal.ts';

const DEFAULTS = { element: 'bit', code: 'convolutional', modulation: 'bpsk', channel: 'awgn' };
const MASKS = { '1/2': '11', '2/3': '1110', '3/4': '111001' };

function linkOf(length, given) {
  const settings = { ...DEFAULTS, seed: 1, ...given };
  const [table, other] = ['ours', 'theirs'].map((seed) => shuffled(range(length), seed));
  const interferer = settings.sir === undefined ? undefined : Uint32Array.from(other);
  return { settings, table, other, link: new Link(settings, Uint32Array.from(table), interferer) };
}

/** The bit errors of one frame, stage by stage. */
function literalErrors({ settings, table, other, link }, ebN0, frame) {
  const { code, rate = '1/2', modulation, element, channel, sir, rounds = 0 } = settings;
  const count = link.informationBits;
  const turboTable = code === 'turbo' && [...primeTable(count)];
  const encode = (bits) =>
    turboTable ? literal.encodeTurbo(bits, turboTable) : literal.encodeConvolutional(bits);
  const random = literal.frameRandom(settings.seed, frame);
  const data = random.bits(count);
  const coded = encode(data);
  const kept = range(coded.length).filter((i) => MASKS[rate][i % MASKS[rate].length] === '1');
  const width = element === 'symbol' ? literal.CONSTELLATIONS[modulation].length : 1;
  const orderOf = (entries) => entries.flatMap((i) => kept.slice(i * width, (i + 1) * width));
  const send = (bits, entries) =>
    literal.modulate(
      modulation,
      orderOf(entries).map((i) => bits[i]),
    );
  expect(orderOf(table)).toHaveLength(kept.length);

  const symbols = send(coded, table);
  const n0 = symbols.length / (count * 10 ** (ebN0 / 10));
  const gains = literal.gainsOf(settings, symbols.length, random);
  const isReal = channel === 'awgn' && ['bpsk', '4pam'].includes(modulation);
  const noise = random.normals(symbols.length * (isReal ? 1 : 2));
  const gain = sir === undefined ? 0 : 10 ** (-sir / 20);
  const interference = send(encode(random.bits(count)), other);
  const received = symbols.map((symbol, k) =>
    literal.times(gains[k], symbol).map((part, axis) => {
      const normal = noise[axis * symbols.length + k] ?? 0;
      return part + gain * interference[k][axis] + Math.sqrt(n0 / 2) * normal;
    }),
  );

  const hard = (soft) => soft.slice(0, count).map((value) => Number(value < 0));
  let decided = [];
  if (rounds === 0) {
    const demapped = literal.demap(modulation, received, gains, n0 + gain ** 2);
    const soft = literal.scatter(demapped, orderOf(table), coded.length);
    decided = turboTable
      ? hard(literal.decodeTurbo(soft, turboTable))
      : literal.viterbi(literal.quantised(soft));
  }
  let priors = coded.map(() => 0);
  const decodeCell = (entries, ownGain, otherGain) => {
    const real = received.map(([part]) => part);
    const soft = literal.scatter(literal.detect(real, priors, ownGain, otherGain, n0), entries);
    const result = literal.bcjr(literal.K7, soft);
    priors = entries.map((i) => result.coded[i] - soft[i]);
    return hard(result.inputs);
  };
  for (let round = 0; round < rounds; round++) {
    decodeCell(other, gain, 1);
    decided = decodeCell(table, 1, gain);
  }
  return data.filter((bit, i) => bit !== decided[i]).length;
}

test.each([
  [120, 0, {}],
  [120, 3, { rate: '2/3', modulation: '4pam', channel: 'fading', width: 7 }],
  [60, 2, { rate: '3/4', modulation: 'qpsk', element: 'symbol', channel: 'burst', width: 6 }],
  [30, 3, { modulation: '16qam', element: 'symbol', channel: 'echo', period: 9, echoLevel: -1 }],
  [132, 1, { code: 'turbo', modulation: '16qam', seed: 7 }],
  [120, 3, { modulation: 'qpsk', channel: 'fading', width: 3, sir: 4 }],
  [100, 2, { sir: 1, rounds: 2 }],
])('at length %d and %d dB, %o makes the errors of the literal link', (length, ebN0, settings) => {
  const made = linkOf(length, settings);
  const frames = range(6).map((i) => 1000 + i);
  const expected = frames.map((frame) => literalErrors(made, ebN0, frame));
  const errorsOf = (firstFrame) => made.link.run({ ebN0, firstFrame, frames: 1 }).bitErrors;
  expect(frames.map(errorsOf)).toEqual(expected);
  expect(Math.max(...expected)).toBeGreaterThan(0);
});

test.each(MODULATIONS)('noiseless %s frames decode, with every code and element', (modulation) => {
  for (const code of [{}, { rate: '2/3' }, { rate: '3/4' }, { code: 'turbo' }]) {
    for (const element of ['bit', 'symbol']) {
      const { link } = linkOf(1200, { modulation, element, ...code });
      const counts = link.run({ ebN0: 100, firstFrame: 0, frames: 8 });
      expect(counts).toEqual({ frames: 8, frameErrors: 0, bitErrors: 0 });
    }
  }
});

/** The normal distribution's upper tail, by the midpoint rule on Craig's formula. */
function q(x) {
  const angles = range(200).map((i) => ((i + 0.5) * Math.PI) / 400);
  return (
    angles.reduce((sum, angle) => sum + Math.exp((-x * x) / 2 / Math.sin(angle) ** 2), 0) / 400
  );
}

test('at high Eb/N0 the bit error rate nears the union bound', () => {
  // The code's distance spectrum: the information weight of its paths at distance 10, 12, ...
  const weights = [36, 211, 1404, 11633, 77433, 502690, 3322763, 21292910];
  const [ebN0, frames] = [4, 20_000];
  const { link } = linkOf(2012, {});
  const esN0 = (1000 / 2012) * 10 ** (ebN0 / 10);
  const bound = weights.reduce((sum, w, i) => sum + w * q(Math.sqrt(2 * (10 + 2 * i) * esN0)), 0);
  const { bitErrors } = link.run({ ebN0, firstFrame: 0, frames });
  // About 90 error events are expected, so the count is good to some 13%.
  expect(bitErrors / (1000 * frames) / bound).toBeGreaterThan(0.6);
  expect(bitErrors / (1000 * frames) / bound).toBeLessThan(1.25);
});

describe.each([
  [200, { channel: 'burst', width: 20 }],
  [201, { code: 'turbo', channel: 'fading', width: 50 }],
  [100, { sir: 1, rounds: 1 }],
])('frames at length %d with %o', (length, settings) => {
  const run = (firstFrame, frames, stopAfterErrors) =>
    linkOf(length, settings).link.run({ ebN0: 3, firstFrame, frames, stopAfterErrors });

  test('add up, however they are sliced', () => {
    const slices = [run(0, 3), run(3, 14), run(17, 1), run(18, 82)];
    const sum = (name) => slices.reduce((total, slice) => total + slice[name], 0);
    const whole = run(0, 100);
    expect(whole.frameErrors).toBeGreaterThan(5);
    for (const name of Object.keys(whole)) expect(sum(name)).toBe(whole[name]);
  });

  test('stop with the frame that makes the last error asked for', () => {
    const stopped = run(0, 100, 5);
    expect(stopped).toEqual({ ...run(0, stopped.frames), frameErrors: 5 });
    expect(run(0, stopped.frames - 1).frameErrors).toBe(4);
  });
});
