import { describe, expect, test } from 'vitest';
import { Budget } from '../../../src/diagnosis/budget.ts';
import { sequenceFaults } from '../../../src/diagnosis/faults/sequence/registry.ts';
import { sequenceHypotheses } from '../../../src/diagnosis/sequence/verify.ts';
import { sequences } from '../../../src/families/registry.ts';
import { apply, phraseOf, verify } from '../../../src/index.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { bitsAt, inverted, mirrorEachByte, randomBits, xor } from '../../support/captures.ts';
import { valuesOf } from '../../support/patterns.ts';
import { sequenceSuite } from '../trial/sequences.ts';
import { explainedNoise, runTrial, shareOf } from '../trial/trial.ts';

const prbs = (order, length, offset = 0) => valuesOf('prbs', { order, length, offset });
const gold = (length, cInit = 162) => valuesOf('gold3gpp', { cInit, length });
const through = (stream, bits) => [...apply(stream, bits)];
const pick = (bits, length, from) => Array.from({ length }, (_, n) => bits[from(n)]);

/** The faults of the first explanation, by name. It must leave no mismatch. */
function faultsIn(reference, capture, options) {
  const [best] = verify(
    reference,
    Array.isArray(capture) ? { values: capture } : capture,
    options,
  ).explanations;
  expect(best?.mismatches).toBe(0);
  const kind = 'sequence';
  for (const fault of best.faults) expect(phraseOf(fault, kind)).not.toMatch(/undefined|NaN/);
  expect(best.detail).not.toMatch(/undefined|NaN/);
  return Object.fromEntries(best.faults.map(({ name, parameters }) => [name, parameters]));
}

describe('faults that pass for a longer polynomial', () => {
  test.each([
    [
      'gold3gpp?cInit=162',
      pick(gold(64), 512, (n) => n % 64),
      { restarts: { period: 64, first: 64 } },
    ],
    ['prbs?order=9', pick(prbs(9, 200), 400, (n) => n >> 1), { held: { times: 2 } }],
    ['prbs?order=31', pick(prbs(31, 50), 175, (n) => n >> 2), { held: { times: 4 } }],
    [
      'prbs?order=7',
      pick(prbs(7, 200), 900, (n) => (n >> 3) + (n & 7)),
      { 'one-step-a-word': { wordBits: 8 } },
    ],
    [
      'prbs?order=9',
      prbs(9, 1600).map((bit, n) => bit ^ (n % 16 === 0)),
      { 'inverted-lane': { wordBits: 16, lane: 0 } },
    ],
    [
      'prbs?order=9',
      prbs(9, 320).map((bit, n) => bit ^ '1111000000110011'[n % 16]),
      { 'repeating-payload': { period: 16, bits: '1111000000110011' } },
    ],
    [
      'prbs?order=7',
      through('self-sync?standard=g3ruh', prbs(7, 600)),
      { 'self-synchronizing': { polynomial: 'x^17+x^12+1', history: '0'.repeat(17) } },
    ],
    [
      'prbs?order=11&offset=100&length=16',
      pick(prbs(11, 17, 100), 144, (n) => (n < 17 ? n : (n - 17) % 16)),
      { restarts: { period: 16, first: 17 } },
    ],
  ])('%s: %#', (reference, capture, faults) => {
    expect(faultsIn(reference, capture)).toEqual(faults);
  });
});

describe('a capture that starts anywhere', () => {
  const running = prbs(23, 1400, 5_000_000);
  const shifted = (by) => ({ shifted: { by } });

  test('inside a word', () => {
    const mirrored = pick(running, 1200, (n) => n + 19 - 2 * (n % 20)).slice(7);
    expect(faultsIn('prbs?order=23', mirrored)).toMatchObject({
      'bit-order': { wordBits: 20, start: 13 },
    });
  });

  test('inside a held bit', () => {
    const capture = pick(running, 900, (n) => Math.floor((n + 2) / 5));
    expect(faultsIn('prbs?order=23', capture)).toEqual({
      ...shifted(5_000_000 - 2 ** 23 + 1),
      held: { times: 5, phase: 2 },
    });
  });

  test.each([100, 3000])('inside a frame of %i bits', (period) => {
    const capture = pick(gold(period), 3 * period, (n) => (n + 30) % period);
    expect(faultsIn('gold3gpp?cInit=162', capture)).toEqual({
      restarts: { period, first: period - 30, startsMidFrame: true },
    });
  });

  test('with too few bits to name beneath the fault', () => {
    const [first] = verify('prbs?order=23', {
      values: pick(running, 160, (n) => n % 20),
    }).explanations;
    expect(first.faults).toEqual([{ name: 'restarts', parameters: { period: 20, first: 20 } }]);
    expect(first.detail).toMatch(/Too few different bits/);
  });

  test.each([7, 31])('restarts of PRBS%i far past the first bits', (order) => {
    const capture = pick(prbs(order, 9000), 30_000, (n) => n % 9000);
    expect(faultsIn(`prbs?order=${order}`, capture)).toEqual({
      restarts: { period: 9000, first: 9000 },
    });
  });

  test('a long capture, last bit first', () => {
    expect(faultsIn('prbs?order=23', prbs(23, 10_000).reverse())).toEqual({ reversed: {} });
  });
});

describe('the register', () => {
  test('in Galois form links to that register', () => {
    const values = valuesOf('pcie-usb3', { length: 256 });
    const [first] = verify('lfsr?polynomial=16,5,4,3,0', { values }).explanations;
    expect(first.faults).toEqual([{ name: 'galois-form', parameters: { shift: 'left' } }]);
    expect(first.url).toMatch(/lfsr-galois/);
    expect(bitsAt(first.url)).toEqual(values);
  });

  test.each([
    ['ieee80211a?seed=93', 7, 93, [7, 6]],
    ['ieee80211a?seed=93', 7, 93, [7, 1]],
    ['ieee80211a?seed=5', 7, 5, [7, 5]],
    ['ieee80211a?seed=92', 7, 92, [7, 2, 4]],
    ['prbs?order=15', 15, 32767, [15, 11]],
  ])('of %s with a wrong tap is not called thinned (%#)', (reference, order, seed, taps) => {
    let stages = seed;
    const values = Array.from({ length: 600 }, () => {
      const bit = taps.reduce((sum, tap) => sum ^ ((stages >> (tap - 1)) & 1), 0);
      stages = ((stages << 1) | bit) % 2 ** order;
      return bit;
    });
    const [first] = verify(reference, { values }).explanations;
    expect(first.faults[0].name).toBe('other-parameters');
    expect(first.detail).toMatch(`has a tap at x^${taps[1]}`);
    expect(bitsAt(first.url)).toEqual(values);
  });

  test("that lacks one of Gold's two is not called thinned", () => {
    const [first] = verify('gold3gpp?cInit=162', {
      values: xor(gold(600), gold(600, 0)),
    }).explanations;
    expect(first.faults.map(({ name }) => name)).toEqual(['other-parameters']);
    expect(first.detail).toMatch(/x\^31\+x\^30\+x\^29\+x\^28\+1.*loaded or advanced wrongly/);
  });

  test('that pauses in each frame is not blamed on a clock crossing', () => {
    const values = prbs(23, 2000).flatMap((bit, n) => (n % 400 === 399 ? [bit, 1, 0, 1, 1] : bit));
    expect(verify('prbs?order=23', { values }).explanations[0].detail).toMatch(
      /about every 40\d bits/,
    );
  });

  test('loaded backwards is not called a long shift', () => {
    const values = valuesOf('lfsr', {
      polynomial: '15,14,0',
      state: '011000010001101',
      length: 200,
    });
    const [first] = verify('lfsr?polynomial=15,14,0&state=101100010000110', {
      values,
    }).explanations;
    expect(first.faults).toEqual([{ name: 'state-reversed', parameters: {} }]);
    expect(bitsAt(first.url)).toEqual(values);
  });

  test('with mirrored taps and mirrored bytes is not called reversed', () => {
    const capture = mirrorEachByte(valuesOf('lfsr', { polynomial: '9,4,0', length: 256 }));
    expect(Object.keys(faultsIn('prbs?order=9', capture))).toEqual([
      'reciprocal',
      'other-parameters',
      'bit-order',
    ]);
  });

  test('thinned by two is also a shift, and both are said', () => {
    const { explanations } = verify('prbs?order=9', {
      values: pick(prbs(9, 600), 300, (n) => 2 * n),
    });
    expect(explanations.map(({ faults }) => faults.map(({ name }) => name))).toEqual([
      ['thinned'],
      ['shifted'],
    ]);
    expect(explanations[0].detail).toMatch(/also a shift/);
    expect(explanations[0].url).toBe(explanations[1].url);
  });

  test.each([0, 1])('stuck at %i', (value) => {
    expect(faultsIn('prbs?order=31', Array(256).fill(value))).toEqual({ constant: { value } });
  });
});

describe('an input and its output', () => {
  const input = randomBits(400, 'payload');

  test('are XORed', () => {
    expect(verify('prbs?order=9', { input, output: xor(input, prbs(9, 400)) }).match).toBe(true);
    expect(faultsIn('prbs?order=9', { input, output: xor(input, prbs(9, 400, 8)) })).toEqual({
      shifted: { by: 8 },
    });
    expect(faultsIn('prbs?order=9', { input, output: input })).toEqual({ constant: { value: 0 } });
  });

  test('give the first mismatch as a value of the output', () => {
    const output = xor(input, prbs(9, 400));
    const { firstMismatch } = verify('prbs?order=9', {
      input,
      output: output.with(77, 1 - output[77]),
    });
    expect(firstMismatch).toEqual({ index: 77, expected: output[77], actual: 1 - output[77] });
  });

  test.each([
    ['scrambler', 'forward'],
    ['descrambler', 'inverse'],
  ])('show a self-synchronizing %s in the place of the sequence', (replacesWith, direction) => {
    const output = through(`self-sync?standard=ieee80211b-long&direction=${direction}`, input);
    expect(faultsIn('ieee80211a', { input, output })).toEqual({
      'self-synchronizing': { polynomial: 'x^7+x^4+1', history: '1101100', replacesWith },
    });
  });

  test('are refused if a plain wire would pass, and a short match says that it shows little', () => {
    const short = input.slice(0, 31);
    expect(() => verify('prbs?order=31&invert=true', { input: short, output: short })).toThrow(
      /plain wire/,
    );
    expect(verify('prbs?order=9', { values: prbs(9, 12) })).toMatchObject({
      match: true,
      warnings: [{ name: 'too-short' }],
    });
  });

  test('must be of one length, and come without values', () => {
    expect(() => verify('prbs?order=9', { input, output: input.slice(1) })).toThrow(
      /first 399 of both/,
    );
    expect(() => verify('prbs?order=9', { input })).toThrow(/output is missing/);
    expect(() => verify('prbs?order=9', { input, output: input, values: input })).toThrow(
      /not both/,
    );
  });
});

describe('a sequence that is meant to restart', () => {
  const framed = pick(gold(100), 600, (n) => n % 100);
  const reference = 'gold3gpp?cInit=162&restartEvery=100';

  test('matches, and its restarts are no fault', () => {
    expect(verify(reference, { values: framed }).match).toBe(true);
    expect(faultsIn(reference, inverted(framed))).toEqual({ inverted: {} });
    expect(faultsIn(reference, mirrorEachByte(framed))).toEqual({ 'bit-order': { wordBits: 8 } });
    expect(Object.keys(faultsIn(reference, framed.toSpliced(250, 2)))).toEqual(['slip']);
    expect(
      Object.keys(
        faultsIn(
          reference,
          pick(gold(100, 5), 600, (n) => n % 100),
        ),
      ),
    ).toEqual(['other-parameters']);
  });

  test('may restart at another period, or not at all', () => {
    expect(
      faultsIn(
        reference,
        pick(gold(101), 600, (n) => n % 101),
      ),
    ).toEqual({ restarts: { period: 101, first: 101 } });
    expect(verify(reference, { values: gold(600) }).explanations[0].detail).toMatch(
      /does not restart after 100 bits/,
    );
  });
});

describe('line codes', () => {
  test('Manchester coding is a held bit with one half inverted', () => {
    const coded = prbs(9, 200).flatMap((bit) => [bit, 1 - bit]);
    expect(faultsIn('prbs?order=9', coded)).toEqual({
      held: { times: 2 },
      'inverted-lane': { wordBits: 2, lane: 1 },
    });
  });

  test('a clock, and Gray-coded pairs, are given no fault that they lack', () => {
    const clock = pick([0, 1], 200, (n) => n % 2);
    expect(verify('gold3gpp?cInit=162', { values: clock }).explanations).toEqual([]);
    const bits = valuesOf('ccsds', { variant: 'tm255', length: 400 });
    const values = bits.map((bit, n) => bit ^ (n % 2 && bits[n - 1]));
    const { explanations } = verify('ccsds?variant=tm255', { values });
    expect(explanations.flatMap(({ faults }) => faults)).toEqual([]);
  });
});

describe('one stage of a chain', () => {
  const family = sequences.find(({ id }) => id === 'gold3gpp');
  const hypothesesOf = (keyStream, budget) =>
    sequenceHypotheses(
      family,
      { cInit: 162, offset: 0 },
      Float64Array.from(keyStream),
      DEFAULT_LIMITS,
      budget,
    );

  test('gets the key stream that the fault predicts, through unknown bits', () => {
    const sent = gold(300, 77);
    const [first] = hypothesesOf(
      sent.map((bit, n) => (n % 9 === 4 ? Number.NaN : bit)),
      new Budget(1e8),
    );
    expect(first.detail).toBe('The device uses cInit=77 in place of cInit=162.');
    expect([...first.bits]).toEqual(sent);
  });

  test('stops when the budget is spent, and says so', () => {
    const budget = new Budget(100);
    expect(hypothesesOf(inverted(gold(300)), budget)).toEqual([]);
    expect(budget.warnings()).toMatchObject([{ name: 'search-cut-short' }]);
  });
});

test('every family finds its own inverse, a shift and a stuck lane together', () => {
  for (const { id, roles, examples } of sequences.filter((each) => each.roles.offset)) {
    const query = { ...examples[0], [roles.length]: 420 };
    const capture = inverted(valuesOf(id, query).slice(3, 403)).map((bit, n) =>
      n % 16 === 5 ? 1 : bit,
    );
    const faults = faultsIn(id, capture, { ...query, [roles.length]: 400 });
    expect(faults, id).toMatchObject({
      inverted: {},
      'stuck-lane': { wordBits: 16, lane: 5, value: 1 },
    });
  }
});

describe('a slice of the trial', () => {
  test('injects every fault but the loop, and the byte swap that is a word order', () => {
    const injected = sequenceSuite.injectors.map(({ name }) => name);
    const others = sequenceFaults
      .map(({ name }) => name)
      .filter((name) => !injected.includes(name));
    expect(others).toEqual(['rotated', 'byte-swapped']);
  });

  test('names single faults, with and without stray errors', () => {
    const results = ['alone', 'strays'].flatMap((mode) => runTrial(sequenceSuite, mode, 1));
    expect(shareOf(results, 'right')).toBeGreaterThanOrEqual(0.95);
    expect(results.filter(({ outcome }) => outcome === 'misleading')).toEqual([]);
  });

  test('names most pairs', () => {
    const injectors = sequenceSuite.injectors.filter((_, i) => i % 2 === 0);
    expect(shareOf(runTrial({ injectors }, 'pairs', 1), 'right')).toBeGreaterThanOrEqual(0.7);
  });

  test('explains no noise', () => {
    expect(explainedNoise(sequenceSuite, 2)).toEqual([]);
  });
});

test('a few bursts of errors are not blamed on lanes, nor on noise', () => {
  const starts = [700, 2213, 3408, 5000, 6700, 8111];
  const isHit = (n) => starts.some((start) => n >= start && n < start + 5);
  const values = prbs(15, 9000).map((bit, n) => bit ^ Number(isHit(n)));
  const [{ detail }] = verify('prbs?order=15', { values }).explanations;
  expect(detail).toMatch(/30 of 9000 bits .* in short bursts, the first at bit 700/);
});
