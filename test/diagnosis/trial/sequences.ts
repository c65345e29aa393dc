// The trial of sequences: each defect, in many families, at lengths from 100 bits up.
import { verify } from '../../../src/index.ts';
import { distance } from '../../support/captures.ts';
import { valuesOf } from '../../support/patterns.ts';
import { DEFECTS } from './sequence-devices.ts';

const PRBS_TAPS = { 7: 6, 9: 5, 11: 9, 15: 14, 20: 3, 23: 18, 29: 27, 31: 28 };
const REGISTERS = [
  [7, 4],
  [10, 7],
  [16, 15, 13, 4],
  [16, 5, 4, 3],
  [17, 14],
  [24, 23, 22, 17],
  [32, 22, 2, 1],
];
const LENGTHS = [
  [100, 200],
  [200, 600],
  [200, 600],
  [600, 2500],
];

const bitsText = (random, count) =>
  `1${Array.from({ length: count - 1 }, () => random.between(0, 1)).join('')}`;

function prbsBench(random) {
  const orders = Object.keys(PRBS_TAPS).map(Number);
  const order = random.pick(orders);
  const register = { taps: [order, PRBS_TAPS[order]], state: '1'.repeat(order) };
  return { id: 'prbs', query: { order }, register, other: () => ({ order: random.pick(orders) }) };
}

function lfsrBench(random) {
  const taps = random.pick(REGISTERS);
  const state = bitsText(random, taps[0]);
  const query = { polynomial: `${taps},0`, state };
  return { id: 'lfsr', query, register: { taps, state }, seed: { name: 'state' } };
}

/** A family with parameters drawn from ranges. The first is the one that a device may have wrong. */
function drawn(id, ranges, more = {}) {
  return (random) => {
    const draw = ([name, values]) => [
      name,
      typeof values[0] === 'number' ? random.between(...values) : random.pick(values),
    ];
    const entries = Object.entries(ranges);
    const other = entries.length > 0 ? () => Object.fromEntries([draw(entries[0])]) : undefined;
    return { id, query: Object.fromEntries(entries.map(draw)), other, ...more };
  };
}

const goldBench = drawn(
  'gold3gpp',
  { cInit: [1, 2 ** 31 - 1] },
  { seed: { name: 'cInit', bits: 31 } },
);

const BENCHES = [
  ...Array(5).fill(prbsBench),
  ...Array(3).fill(lfsrBench),
  goldBench,
  goldBench,
  drawn('ieee80211a', { seed: [1, 127] }, { seed: { name: 'seed', bits: 7 } }),
  drawn('ble', { channel: [0, 39] }),
  drawn('pn9', { variant: ['cc1101', 'ccitt'] }),
  drawn('ccsds', { variant: ['tm255', 'tm131071', 'tc'] }),
  drawn('gps-ca', { prn: [1, 210] }),
  drawn('gold', { index: [0, 126], degree: [9, 11] }),
  drawn('kasami', { index: [0, 14], degree: ['8', '10', '12'] }),
  drawn('ieee80216m', { idCell: [0, 767], symbol: [0, 40] }, { hasOffset: false }),
  drawn('ieee80216e', { idCell: [0, 31], segment: [0, 2] }, { hasOffset: false }),
  (random) =>
    drawn(
      random.pick(['dvb-baseband', 'dvb-dispersal', 'dab', 'lora', 'pcie-usb3', 'prbs13']),
      {},
    )(random),
];

/** Faults that only change which sequence is made, or where it starts. Often two give the same bits. */
const OF_SOURCE = [
  'shifted',
  'other-parameters',
  'reciprocal',
  'state-reversed',
  'galois-form',
  'reversed',
  'thinned',
];

function drawBench(random) {
  const bench = random.pick(BENCHES)(random);
  const length = random.between(...random.pick(LENGTHS));
  // A third are meant to start at an offset.
  const offset =
    bench.hasOffset !== false && random.next() < 1 / 3 ? { offset: random.between(1, 3000) } : {};
  return { ...bench, query: { ...bench.query, ...offset }, length };
}

function caseOf({ id, query, length }, values, label) {
  return {
    label: `${id}?${new URLSearchParams(query)}, ${length} bits, ${label}`,
    capture: { id, query, values },
    diagnose: () => verify(id, { values }, { ...query, length, mapping: 'binary' }),
  };
}

function inject(names, random, strays) {
  const bench = drawBench(random);
  const { id, query, length } = bench;
  const defects = Object.keys(DEFECTS)
    .filter((name) => names.includes(name))
    .map((name) => DEFECTS[name](random, bench));
  if (!defects.every(Boolean)) return undefined;
  const generators = defects.filter(({ generator }) => generator);
  if (generators.length > 1 || (defects.length > 1 && defects.some((each) => each.hidesOthers)))
    return undefined;

  // A third of the devices that make the right sequence run free, and are caught anywhere in it.
  const isFree =
    generators.length === 0 &&
    !names.includes('shifted') &&
    !names.includes('constant') &&
    bench.hasOffset !== false &&
    random.next() < 1 / 3;
  const start = isFree ? { offset: random.between(1, 2 ** random.between(4, 31)) } : {};
  const right = (count, from = {}) => valuesOf(id, { ...query, ...from, length: count });
  const outputOf = (some) => {
    const count = some.reduce((product, { intake = 1 }) => product * intake, length + 200);
    const bits = some.find(({ generator }) => generator)?.generator(count) ?? right(count, start);
    return some.reduce((passed, { bus }) => bus?.(passed) ?? passed, bits).slice(0, length);
  };
  const output = outputOf(defects);
  // A fault that changes fewer than six bits cannot be told from stray errors.
  const isSeen = (defect) =>
    distance(output, outputOf(defects.filter((each) => each !== defect))) >= 6;
  if (output.length < length || !defects.every(isSeen) || distance(output, right(length)) < 6)
    return undefined;

  // Part of a register's opening run of ones, over and over, is a constant.
  const ones = output.filter(Boolean).length;
  if (Math.min(ones, length - ones) < length / 16 && !names.includes('constant')) return undefined;

  const values = [...output];
  for (let i = 0; i < strays; i++) values[random.between(0, length - 1)] ^= 1;
  const isShifted = distance(right(128, start), right(128)) > 0;
  const faults = [
    ...defects.flatMap((defect) => defect.faults),
    ...(isShifted ? [{ name: 'shifted' }] : []),
  ];
  return {
    ...caseOf(bench, values, JSON.stringify({ faults, ...start, strays })),
    faults,
    isSame: (explanation) =>
      isSame(explanation, faults, distance(values, output), names.length) ||
      // The variants of pn9 differ only in the order of each byte's bits.
      (id === 'pn9' &&
        explanation.mismatches <= strays &&
        names.some((name) => /bit-order|other-param/.test(name))),
  };
}

/**
 * Another description is of the same device if it leaves no more errors than were put in, and differs
 * only in what it calls the source. Of two faults, one may count its lanes before the other acts.
 */
function isSame({ faults: stated, mismatches }, injected, strays, count) {
  const ofSource = (faults) => faults.filter(({ name }) => OF_SOURCE.includes(name));
  const keyOf = (faults, like) =>
    faults
      .filter(({ name }) => !OF_SOURCE.includes(name))
      .map(({ name, parameters }) => {
        const fields = Object.keys(like.find((each) => each.name === name)?.parameters ?? {});
        return [name, ...(count > 1 ? [] : fields.map((field) => parameters[field]))].join();
      })
      .sort()
      .join(';');
  // A payload's inverse is another payload.
  const isPayload = injected.some(({ name }) => name === 'repeating-payload');
  const kept = injected.filter(({ name }) => !(isPayload && name === 'inverted'));
  const addsSource = ofSource(stated).length > 0 && ofSource(injected).length === 0;
  return mismatches <= strays && !addsSource && keyOf(stated, kept) === keyOf(kept, kept);
}

export const sequenceSuite = {
  name: 'Sequences',
  injectors: Object.keys(DEFECTS).map((name) => ({
    name,
    inject: (random, { strays, second }) =>
      inject([name, ...(second ? [second.name] : [])], random, strays),
  })),
  noise(random) {
    const bench = drawBench(random);
    const share = random.pick([0.5, 0.5, 0.5, 0.3, 0.8]);
    const values = Array.from({ length: bench.length }, () => Number(random.next() < share));
    return { ...caseOf(bench, values, `${share} of them ones`), faults: [] };
  },
};
