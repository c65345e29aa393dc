import { type Register, tapsOf } from './lfsr.ts';
import { countOnes } from './words.ts';

const HIGHEST_DEGREE = 32;
/** Enough for every named register. The largest takes 1 MiB. */
const KEPT_REGISTERS = 32;

/** A hash table of the states after 1, 2, ... strides, each with the fewest strides that reach it. */
interface Milestones {
  readonly states: Int32Array;
  /** 0 marks an empty slot. */
  readonly strides: Int32Array;
}

const milestonesByRegister = new Map<string, Milestones>();

/**
 * The fewest steps that take a register to a state: a discrete logarithm, by baby steps and giant
 * steps. Undefined if it never gets there, or if its degree is above 32.
 */
export function stepsToReach(register: Register, target: ArrayLike<number>): number | undefined {
  const order = target.length;
  if (order > HIGHEST_DEGREE) return undefined;
  let state = asNumber(target);
  if (state === asNumber(register.state)) return 0;

  const stride = 2 ** Math.ceil(order / 2);
  const taps = tapsOf(register.polynomial).reduce((mask, tap) => mask | (1 << (order - tap)), 0);
  const milestones = milestonesOf(asNumber(register.state), taps, order, stride);
  let fewest = Infinity;
  for (let further = 0; further < stride; further++) {
    const strides = milestones.strides[slotOf(milestones, state)];
    if (strides > 0) fewest = Math.min(fewest, strides * stride - further);
    state = step(state, taps, order);
  }
  return fewest === Infinity ? undefined : fewest;
}

function milestonesOf(start: number, taps: number, order: number, stride: number): Milestones {
  const key = `${order} ${taps} ${start}`;
  const kept = milestonesByRegister.get(key);
  if (kept) return kept;

  // A stride is linear, so it is known from what it does to each single bit, or to each byte.
  let images = Array.from({ length: order }, (_, bit) => step(1 << bit, taps, order));
  const imageOf = (state: number) =>
    images.reduce((sum, image, bit) => sum ^ (image & -((state >>> bit) & 1)), 0);
  for (let steps = 1; steps < stride; steps *= 2) images = images.map(imageOf);
  const byByte = new Int32Array(1024);
  for (let i = 0; i < 1024; i++) {
    const lowest = i & -i & 0xff;
    if (lowest)
      byByte[i] = byByte[i ^ lowest] ^ (images[8 * (i >> 8) + 31 - Math.clz32(lowest)] ?? 0);
  }

  const milestones = { states: new Int32Array(2 * stride), strides: new Int32Array(2 * stride) };
  for (let strides = 1, state = start; strides <= 2 ** order / stride; strides++) {
    state =
      byByte[state & 0xff] ^
      byByte[256 + ((state >>> 8) & 0xff)] ^
      byByte[512 + ((state >>> 16) & 0xff)] ^
      byByte[768 + (state >>> 24)];
    const slot = slotOf(milestones, state);
    milestones.states[slot] = state;
    milestones.strides[slot] ||= strides;
  }
  if (milestonesByRegister.size === KEPT_REGISTERS) milestonesByRegister.clear();
  milestonesByRegister.set(key, milestones);
  return milestones;
}

/** The slot that holds a state, or the empty one that it would take. */
function slotOf({ states, strides }: Milestones, state: number): number {
  const last = states.length - 1;
  let slot = (Math.imul(state, 0x9e3779b1) >>> 15) & last;
  while (strides[slot] !== 0 && states[slot] !== state) slot = (slot + 1) & last;
  return slot;
}

function step(state: number, taps: number, order: number): number {
  return (state >>> 1) | ((countOnes(state & taps) & 1) << (order - 1));
}

/** The first output is the lowest bit. */
function asNumber(state: ArrayLike<number>): number {
  return Array.from(state).reduce((sum, bit, place) => sum | (bit << place), 0);
}
