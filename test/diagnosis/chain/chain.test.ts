import { describe, expect, test } from 'vitest';
import { applyChain, verifyChain } from '../../../src/index.ts';
import { range } from '../../support/patterns.ts';
import { bitsOfHex, IEEE_802_16, randomBits } from '../../tools/chain/examples.ts';
import { attempt, INJECTORS } from './trial.ts';

const { stages } = IEEE_802_16;
const input = bitsOfHex(IEEE_802_16.input);
const output = bitsOfHex(IEEE_802_16.outputs[2]);
const verdictFor = (device, right = stages, sent = input) =>
  verifyChain(right, { input: sent, output: applyChain(device, sent).data });

describe('the example of IEEE 802.16', () => {
  test('matches its published output, though one block of bits cannot prove the table', () => {
    const verdict = verifyChain(stages, { input, output });
    expect(verdict).toMatchObject({ match: true, mismatches: 0, explanations: [], profile: null });
    expect(verdict.warnings).toEqual([
      { name: 'weak-stimulus', detail: expect.stringMatching(/^Stage 2 /) },
    ]);
  });

  const encoder = (query) => stages.with(1, `convolutional?${query}`);
  test.each([
    [stages.slice(1), 0, 'missing-stage'],
    [stages.slice(0, 2), 2, 'missing-stage'],
    [[stages[1], stages[0], stages[2]], 0, 'exchanged-stages'],
    [[stages[0], stages[1], `${stages[2]}&direction=deinterleave`], 2, 'inverse'],
    [stages.with(0, 'ieee80216-data?register=101010001110110'), 0, 'state-reversed'],
    [encoder('generators=133,171&termination=tail-biting'), 1, 'other-parameters'],
    [encoder('generators=117,155&termination=tail-biting'), 1, 'reciprocal'],
    [encoder('generators=171,133'), 1, 'other-parameters'],
    [stages.with(0, 'ieee80216-data?restartEvery=32'), 0, 'restarts'],
  ])('names the fault of %j: stage %i, %s', (device, stage, name) => {
    const [first] = verdictFor(device).explanations;
    expect(first).toMatchObject({ stage, mismatches: 0, faults: [{ name }] });
  });

  test('blames no stage for an output that goes on too long', () => {
    for (const [extra, detail] of [
      [output.slice(0, 48), /right chain. It gives 48 more/],
      [output, /comes 2 times for one input/],
    ]) {
      const [first] = verifyChain(stages, { input, output: [...output, ...extra] }).explanations;
      expect(first.detail).toMatch(detail);
      expect(first).not.toHaveProperty('stage');
    }
  });

  test("says which stage's input a count is of", () => {
    expect(() => applyChain(stages, input.slice(0, 50))).toThrow(
      /stage 2: The data has 100 values.* Send as much as gives this stage 192 values/,
    );
  });

  test('blames no stage for a stray error, and the last for an output that stops early', () => {
    const noisy = verifyChain(stages, { input, output: output.with(77, 1 - output[77]) });
    expect(noisy.explanations).toEqual([expect.objectContaining({ faults: [], mismatches: 1 })]);
    expect(noisy.explanations[0]).not.toHaveProperty('stage');
    expect(noisy.profile).toMatchObject({ first: 77, last: 77 });
    const [short] = verifyChain(stages, { input, output: output.slice(0, 150) }).explanations;
    expect(short).toMatchObject({
      stage: 2,
      faults: [{ name: 'truncated', parameters: { missing: 42 } }],
    });
  });

  test('names two faults that hide each other', () => {
    const [first] = verdictFor([stages[1], `${stages[2]}&direction=deinterleave`]).explanations;
    expect(first.faults.map(({ name }) => name)).toEqual(['missing-stage', 'inverse']);
  });
});

test('another seed comes with its value, and a link to the sequence that the device makes', () => {
  const chain = (seed) => [`ieee80211a?seed=${seed}`, 'convolutional'];
  expect(verdictFor(chain(1), chain(93)).explanations[0]).toEqual({
    stage: 0,
    causes: ['other-parameters'],
    faults: [{ name: 'other-parameters', parameters: { seed: 1 } }],
    mismatches: 0,
    detail:
      'Stage 0 (ieee80211a) uses seed=1 (not 93). Check how it is configured. Another cause fits this ' +
      'capture as well: in stage 0 (ieee80211a), the capture starts 18 bits earlier in the sequence.',
    url: '/v1/sequences/ieee80211a?length=96&seed=1&offset=0',
  });
});

test.each([5, 7, 32])('seed %i is named as a seed, though it is also a shift', (seed) => {
  const chain = (each) => [`ieee80211a?seed=${each}`, 'block?rows=8&columns=12'];
  expect(verdictFor(chain(seed), chain(93)).explanations[0].faults).toEqual([
    { name: 'other-parameters', parameters: { seed } },
  ]);
});

test("Wi-Fi's generators in the other order are named before the table fault that looks the same", () => {
  const chain = (generators) => [
    `convolutional?generators=${generators}`,
    'puncture?standard=ieee80211&codeRate=3/4&inputLength=6',
  ];
  const { explanations, warnings } = verdictFor(chain('171,133'), chain('133,171'));
  expect(explanations[0]).toMatchObject({
    stage: 0,
    faults: [{ parameters: { generators: [171, 133] } }],
  });
  expect(warnings.map(({ name }) => name)).toContain('ambiguous-stage');
});

test('an option that the device lacks is named, and so are crossed I and Q', () => {
  const bytes = ['dab', 'forney?branches=2&delayStep=1&symbolSize=8'];
  const [first] = verdictFor(['dab', 'forney?branches=2&delayStep=1'], bytes).explanations;
  expect(first.faults).toEqual([
    { name: 'other-parameters', parameters: { leftOut: 'symbolSize' } },
  ]);
  const crossed = output.map((_, n) => output[n ^ 1]);
  expect(verifyChain(stages, { input, output: crossed }).explanations[0].faults).toEqual([
    { name: 'bit-order', parameters: { wordBits: 2, side: 'output' } },
  ]);
});

test('levels in place of bits are refused, and not explained', () => {
  const levels = output.map((bit) => 1 - 2 * bit);
  expect(() => verifyChain(stages, { input, output: levels })).toThrow(/\+1 and -1/);
});

test('a fault that fits at several stages is listed for each, with a warning', () => {
  const right = ['dab', 'block?rows=8&columns=12'];
  const inverted = applyChain(right, input).data.map((bit) => 1 - bit);
  const { explanations, warnings } = verifyChain(right, { input, output: inverted });
  expect(
    explanations.filter(({ causes }) => causes[0] === 'inverted').map(({ stage }) => stage),
  ).toEqual([0, 1]);
  expect(warnings.map(({ name }) => name)).toContain('ambiguous-stage');
});

test('soft values through tables and a sequence are verified too', () => {
  const right = ['block?rows=4&columns=16', 'prbs?order=7&dataType=real', 'lte-turbo?length=64'];
  const ramp = range(64).map((n) => n + 0.5);
  const [first] = verdictFor(right.toReversed(), right, ramp).explanations;
  expect(first.faults).toEqual([{ name: 'exchanged-stages', parameters: { first: 0, second: 2 } }]);
});

describe('a stimulus that proves nothing', () => {
  const alternating = range(40).map((n) => n % 2);
  const zeros = Array(40).fill(0);

  test.each([
    [['lte-turbo?length=40'], alternating, /plain wire/],
    [['convolutional', 'lte-turbo?length=40'], zeros, /stuck/],
    [['self-sync?standard=g3ruh'], zeros, /plain wire/],
  ])('is refused for %j', (chain, sent, message) => {
    expect(() => verdictFor(chain, chain, sent)).toThrow(message);
  });

  test('is warned of when it passes one stage unchanged', () => {
    const chain = ['lte-turbo?length=40', 'dab'];
    expect(verdictFor(chain, chain, alternating).warnings[0].detail).toMatch(
      /^Stage 0 .* without it/,
    );
  });

  test('is any at all for a chain that undoes itself, which is accepted', () => {
    expect(verdictFor(['dab', 'dab'], ['dab', 'dab'], randomBits(40)).match).toBe(true);
  });
});

describe('faults that are injected into random transmitters', () => {
  const hasNoExplanation = (name) => ['noise', 'other data'].includes(name);
  test.each(Object.keys(INJECTORS))('%s', (name) => {
    // The benchmark's section `chains` tries many more.
    const { outcome } = attempt(name, 3, 3) ?? attempt(name, 2);
    expect(outcome).toBe(hasNoExplanation(name) ? 'none' : 'right');
  });
});
