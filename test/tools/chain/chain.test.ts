import { describe, expect, test } from 'vitest';
import { apply, applyChain, pattern } from '../../../src/index.ts';
import { range } from '../../support/patterns.ts';
import { bitsOfHex, IEEE_802_16, randomBits } from './examples.ts';

test('the example of IEEE 802.16 gives the published output of each stage', () => {
  const { data, stages, warnings } = applyChain(IEEE_802_16.stages, bitsOfHex(IEEE_802_16.input));
  expect(stages.map((each) => each.data)).toEqual(IEEE_802_16.outputs.map(bitsOfHex));
  expect([data, warnings]).toEqual([stages[2].data, []]);
});

test('each stage does what apply does, and its canonical reference does it again', () => {
  const references = [
    '/v1/sequences/ieee80211a?seed=93&restartEvery=50',
    'self-sync?standard=g3ruh&direction=inverse',
    'convolutional',
    'puncture?standard=ieee80211&codeRate=3/4&inputLength=18',
    pattern('block', { rows: 4, columns: 6, direction: 'deinterleave', indexBase: 1 }),
    'forney?branches=3&delayStep=2&fill=1&flush=true',
  ];
  const input = Uint8Array.from(randomBits(144));
  const { stages } = applyChain(references, input);
  references.reduce((data, reference, i) => {
    expect(stages[i].data).toEqual(apply(reference, data));
    return stages[i].data;
  }, input);
  expect(
    applyChain(
      stages.map((each) => each.reference),
      input,
    ).stages,
  ).toEqual(stages);
});

describe('the inverse', () => {
  const inverse = (stages, data, options = {}) =>
    applyChain(stages, data, { direction: 'inverse', ...options });

  test('undoes tables, scramblers and a flushed delay, from the last to the first', () => {
    const stages = [
      'prbs?order=9',
      'forney?branches=4&delayStep=1&flush=true&symbolSize=2',
      'self-sync?standard=v34-call',
      'block?rows=3&columns=4&direction=deinterleave',
    ];
    const input = randomBits(96);
    const sent = applyChain(stages, input);
    const back = inverse(stages, sent.data);
    expect(back.stages.map((each) => each.stage)).toEqual([3, 2, 1, 0]);
    expect(back.stages.map((each) => each.data)).toEqual([
      ...sent.stages
        .slice(0, -1)
        .map((each) => each.data)
        .reverse(),
      input,
    ]);
  });

  test('says what a delay that was not flushed still holds', () => {
    const stages = ['forney?branches=3&delayStep=1'];
    const { data, warnings } = inverse(stages, applyChain(stages, range(12)).data);
    expect([data, warnings[0].name]).toEqual([range(6), 'not-flushed']);
  });

  test('says so too when that leaves an earlier stage short of a block', () => {
    const stages = ['block?rows=2&columns=4', 'forney?branches=3&delayStep=1'];
    expect(() => inverse(stages, range(24))).toThrow(/has 18 values.*flush=true/);
  });

  test('warns that hard bits do not come back through a map', () => {
    const names = (data) =>
      inverse(['puncture?inputLength=6&mask=110'], data).warnings.map(({ name }) => name);
    expect([names([1, 0, 1, 1]), names([1, -1, 1, 1])]).toEqual([['hard-bits'], []]);
  });

  test('combines soft values, and descrambles those', () => {
    const stages = ['prbs?order=7&offset=6', 'lte-conv-rate-match?blockSize=1&length=4'];
    expect(inverse(stages, [1, 2, 3, 0.5], { dataType: 'real' }).data).toEqual([-1.5, 2, 3]);
    expect(() => inverse(stages, [1, 0, 1, 1])).toThrow(/dataType=real/);
  });

  test('refuses the encoder, and names its stage', () => {
    expect(() => inverse(IEEE_802_16.stages, randomBits(192))).toThrow(/^Stage 1: .* no inverse/);
  });
});

test('symbolSize moves bytes in a chain of bits, and its absence is warned of', () => {
  const bytes = range(408).map((i) => (i * 37) % 256);
  const bitsOf = (list) => bitsOfHex(Buffer.from(list).toString('hex'));
  const run = (option) =>
    applyChain(['dvb-dispersal', `forney?standard=dvb${option}`], bitsOf(bytes));
  const scrambled = Buffer.from(
    run('')
      .stages[0].data.join('')
      .match(/.{8}/g)
      .map((byte) => Number.parseInt(byte, 2)),
  );
  expect(run('&symbolSize=8').data).toEqual(bitsOf(apply('forney?standard=dvb', scrambled)));
  expect(run('&symbolSize=8').warnings).toEqual([]);
  expect(run('').warnings[0].detail).toMatch(/Add symbolSize=8/);
  expect(applyChain(['block?rows=2&columns=2&symbolSize=2'], range(8)).data).toEqual([
    0, 1, 4, 5, 2, 3, 6, 7,
  ]);
});

test.each([
  [[], /stages is empty/],
  [Array(17).fill('dab'), /at most 16/],
  [['dab', 'lte-trubo'], /^Stage 1: .*Did you mean lte-turbo/],
  [['dab', 7], /^Stage 1: /],
  [
    ['convolutional', 'lte-turbo?length=40'],
    /input of stage 1: The data has 16 values.*gives this stage 40/,
  ],
  [
    Array(8).fill('convolutional?generators=133,171,165,117,135,157,145,173'),
    /the most is 16777216/,
  ],
  [['lte-conv-rate-match?blockSize=1&length=4000000&direction=inverse'], /blocks of 4000000/],
])('refuses %j', (stages, message) => {
  expect(() => applyChain(stages, randomBits(8))).toThrow(message);
});
