import { advance, type Register, tapsOf } from './lfsr.ts';
import { countOnes } from './words.ts';

const HIGHEST_DEGREE = 32;
/** Enough for every named register. The largest takes about 2 MiB. */
const KEPT_REGISTERS = 12;

const milestonesByRegister = new Map<string, Map<number, number>>();

/**
 * The fewest steps that take a register to a state: a discrete logarithm, by baby steps and giant
 * steps. Undefined if it never gets there, or if its degree is above 32.
 */
export function stepsToReach(register: Register, target: ArrayLike<number>): number | undefined {
  const order = target.length;
  if (order > HIGHEST_DEGREE) return undefined;
  const stride = Math.ceil(2 ** (order / 2));
  const milestones = milestonesOf(register, stride);
  const taps = tapsOf(register.polynomial).reduce((mask, tap) => mask | (1 << (order - tap)), 0);

  let state = asNumber(target);
  if (state === asNumber(register.state)) return 0;
  let fewest: number | undefined;
  for (let further = 0; further < stride; further++) {
    const reached = milestones.get(state);
    if (reached !== undefined) fewest = Math.min(fewest ?? Infinity, reached - further);
    state = (state >>> 1) | ((countOnes(state & taps) & 1) << (order - 1));
  }
  return fewest;
}

/** The states after 1, 2, ... strides, each with the steps after which it is first one of them. */
function milestonesOf({ polynomial, state }: Register, stride: number): Map<number, number> {
  let reached = asNumber(state);
  const key = `${polynomial} ${reached}`;
  const kept = milestonesByRegister.get(key);
  if (kept) return kept;

  // A stride is linear, so it is known from what it does to each single bit.
  const order = state.length;
  const images = Int32Array.from({ length: order }, (_, bit) =>
    asNumber(advance({ polynomial, state: new Uint8Array(order).with(bit, 1) }, stride).state),
  );
  const milestones = new Map<number, number>();
  for (let strides = 1; strides <= stride; strides++) {
    const before = reached;
    reached = 0;
    for (let bit = 0; bit < order; bit++) reached ^= images[bit] & -((before >>> bit) & 1);
    if (!milestones.has(reached)) milestones.set(reached, strides * stride);
  }
  if (milestonesByRegister.size === KEPT_REGISTERS) milestonesByRegister.clear();
  milestonesByRegister.set(key, milestones);
  return milestones;
}

/** The first output is the lowest bit. */
function asNumber(state: ArrayLike<number>): number {
  return Array.from(state).reduce((sum, bit, place) => sum | (bit << place), 0);
}
