import { unlessRefused } from '../../../src/diagnosis/chain/device.ts';
import { apply, pattern, verifyChain } from '../../../src/index.ts';
import { range } from '../../support/patterns.ts';
import { seededRandom } from '../../support/random.ts';

// Builds random transmitters, gives each a fault, and sees what verifyChain says. The faulty
// devices are made here from `apply` and plain arrays, and not by the fault models.

const through = (stages, data) =>
  stages.reduce((values, stage) => (stage.call ? stage(values) : apply(stage, values)), data);

function toolsFor(seed) {
  const random = seededRandom(`chain ${seed}`);
  const between = (low, high) => low + Math.floor(random() * (high - low + 1));
  const pick = (list) => list[between(0, list.length - 1)];
  const bits = (length) => range(length).map(() => between(0, 1));
  return { between, pick, bits };
}

/** Each stage is a reference, and some others that differ from it in one parameter. */
function transmitter({ between, pick, bits }) {
  const seed = between(1, 100);
  const scrambler = pick([
    [`ieee80211a?seed=${seed}`, `ieee80211a?seed=${seed + between(1, 27)}`],
    [`ble?channel=${seed % 20}`, `ble?channel=${between(20, 39)}`],
    [`gold3gpp?cInit=${seed}`, `gold3gpp?cInit=${between(101, 2 ** 30)}`],
    ['ieee80216-data', `ieee80216-data?register=1${bits(14).join('')}`],
    ['prbs?order=9', 'prbs?order=15', 'prbs?order=11'],
  ]);
  const wifi = (standard) => `puncture?standard=${standard}&codeRate=3/4&inputLength=36`;
  const encoder = [
    'convolutional',
    'convolutional?generators=133,165',
    'convolutional?generators=145,171',
  ];
  const lte = 'lte-conv-rate-match?blockSize=48&length=192';
  const turbo = 'lte-turbo-rate-match?blockSize=40&length=96';
  return pick([
    {
      length: 576,
      stages: [
        scrambler,
        encoder,
        [wifi('ieee80211'), wifi('dvb-s')],
        ['ieee80211?mode=legacy&bitsPerSubcarrier=4'],
      ],
    },
    {
      length: 384,
      stages: [
        scrambler,
        encoder,
        [
          'ieee80216e-bit?length=192&bitsPerSubcarrier=2',
          'ieee80216e-bit?length=192&bitsPerSubcarrier=4',
        ],
      ],
    },
    {
      length: 480,
      stages: [
        ['convolutional?generators=133,171,165'],
        [`${lte}&inputOrder=interleaved`, lte],
        scrambler,
      ],
    },
    {
      length: 1056,
      stages: [
        [turbo, `${turbo}&rv=${between(1, 3)}`],
        scrambler,
        [`cssi?length=96&seed=${between(1, 40)}`, `cssi?length=96&seed=${between(41, 96)}`],
      ],
    },
    {
      length: 1024,
      stages: [
        scrambler,
        [
          'forney?branches=4&delayStep=2',
          'forney?branches=4&delayStep=3',
          'forney?branches=5&delayStep=2',
        ],
        ['lte-turbo?length=128', 'lte-turbo?length=256'],
        ['self-sync?standard=g3ruh', 'self-sync?standard=v34-call'],
      ],
    },
  ]);
}

const isTable = (reference) => /^(ieee80211\?|ieee80216e-bit|cssi|lte-turbo\?)/.test(reference);
const isSequence = (reference) => /^(ieee80211a|ble|gold3gpp|ieee80216-data|prbs)/.test(reference);

/** A stage whose table has each entry changed. An address outside the block reads 0. */
function withEntries(reference, change) {
  const { indices, length } = pattern(reference);
  const changed = [...indices].map(change);
  return (data) =>
    data.map((_, n) =>
      changed[n % length] < length ? data[n - (n % length) + changed[n % length]] : 0,
    );
}

/** A stage whose sequence is changed. */
function withKey(reference, change) {
  return (data) => {
    const key = apply(
      reference,
      data.map(() => 0),
    );
    return data.map((bit, n) => bit ^ change(key, n));
  };
}

/** Each gives the faulty device, the stage, and the names that are true of it. */
export const INJECTORS = {
  missing(right, { between }) {
    const stage = between(0, right.length - 1);
    return { device: right.toSpliced(stage, 1), stage, names: ['missing-stage'] };
  },
  exchanged(right, { between }) {
    const stage = between(0, right.length - 2);
    const other = between(stage + 1, right.length - 1);
    const device = right.with(stage, right[other]).with(other, right[stage]);
    return { device, stage, names: ['exchanged-stages'] };
  },
  parameter(right, { pick }, choices) {
    const stage = pick(range(right.length).filter((i) => choices[i].length > 1));
    // Another start of a sequence is also a shift of it, and so with the rotations of CSSI.
    const names = ['other-parameters', 'shifted', 'rotated', 'state-reversed'];
    return { device: right.with(stage, pick(choices[stage].slice(1))), stage, names };
  },
  inverse(right) {
    const stage = right.findLastIndex(isTable);
    const device = stage >= 0 && right.with(stage, `${right[stage]}&direction=deinterleave`);
    return { device, stage, names: ['inverse'] };
  },
  'stuck address bit'(right, { between }) {
    const [stage, bit] = [right.findLastIndex(isTable), between(0, 4)];
    const device =
      stage >= 0 &&
      right.with(
        stage,
        withEntries(right[stage], (entry) => entry & ~(1 << bit)),
      );
    return { device, stage, names: ['stuck-bit'] };
  },
  'inverted address bit'(right, { between }) {
    const [stage, bit] = [right.findLastIndex(isTable), between(0, 4)];
    const device =
      stage >= 0 &&
      right.with(
        stage,
        withEntries(right[stage], (entry) => entry ^ (1 << bit)),
      );
    return { device, stage, names: ['inverted-bit'] };
  },
  restarts(right, { between }) {
    const [stage, period] = [right.findIndex(isSequence), between(20, 120)];
    const device = right.with(
      stage,
      withKey(right[stage], (key, n) => key[n % period]),
    );
    return { device, stage, names: ['restarts'] };
  },
  'held sequence'(right) {
    const stage = right.findIndex(isSequence);
    return {
      device: right.with(
        stage,
        withKey(right[stage], (key, n) => key[n >> 1]),
      ),
      stage,
      names: ['held'],
    };
  },
  'stuck lane'(right, { between }) {
    const [stage, lane] = [right.findIndex(isSequence), between(0, 7)];
    const device = right.with(
      stage,
      withKey(right[stage], (key, n) => (n % 8 === lane ? 0 : key[n])),
    );
    return { device, stage, names: ['stuck-lane'] };
  },
  late(right, { between, bits }) {
    const idle = bits(between(1, 30));
    const device = [...right, (data) => [...idle, ...data]];
    return { device, stage: right.length - 1, names: ['shifted'] };
  },
  /** No explanation is true of these two. */
  noise: (right, { bits }) => ({ device: [...right, (data) => bits(data.length)], names: [] }),
  'other data': (right, { bits }) => ({
    device: [(data) => bits(data.length), ...right],
    names: [],
  }),
};

/** `right`, `misleading` or `none`. Undefined if the drawn device cannot be built, or is right. */
export function attempt(injector, seed, errors = 0) {
  const tools = toolsFor(seed);
  const { length, stages } = transmitter(tools);
  const right = stages.map(([reference]) => reference);
  const { device, stage, names } = INJECTORS[injector](right, tools, stages);
  const input = tools.bits(length);
  const output = device && unlessRefused(() => through(device, input));
  if (!output || output.join('') === through(right, input).join('')) return undefined;
  for (let count = 0; count < errors; count++) output[tools.between(0, output.length - 1)] ^= 1;
  const verdict = verifyChain(right, { input, output });
  const [first] = verdict.explanations;
  if (!first?.faults.length) return { outcome: 'none', right, device, verdict };
  const isTrue = first.stage === stage && first.faults.every(({ name }) => names.includes(name));
  return { outcome: isTrue ? 'right' : 'misleading', right, device, verdict };
}
