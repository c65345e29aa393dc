import { scatteredPositions } from '../../math/voting.ts';

const SAMPLED_VALUES = 8192;

/** How much each value of some data tells about where it came from. */
export function informationIn(values: Float64Array) {
  const positions = scatteredPositions(values.length, SAMPLED_VALUES);
  const counts = new Map<number, number>();
  for (const i of positions) counts.set(values[i], (counts.get(values[i]) ?? 0) + 1);
  let [entropy, chance] = [0, 0];
  for (const count of counts.values()) {
    const share = count / positions.length;
    entropy -= share * Math.log2(share);
    chance += share * share;
  }
  return { entropy, chance, distinct: counts.size };
}

export function isRamp(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0] + i) return false;
  return true;
}

/**
 * Tells the input positions of a block apart, by the values that each holds in the first `blocks`
 * blocks. One block of distinct values is enough; bits need about 2*log2(size) blocks.
 */
export class PositionIndex {
  /** How many positions hold the same values as another. */
  readonly ambiguous: number;
  private readonly input: Float64Array;
  private readonly size: number;
  private readonly blocks: number;
  /** Open addressing, since a Map of four million keys would fill a worker's heap. */
  private readonly slots: Int32Array;

  constructor(input: Float64Array, size: number, blocks: number) {
    [this.input, this.size, this.blocks] = [input, size, blocks];
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * size)));
    let [position, ambiguous] = [0, 0];
    const valueIn = (block: number) => input[block * size + position];
    for (; position < size; position++) {
      // NaN equals nothing, so each would take a slot in one ever longer run.
      if (Number.isNaN(input[position])) continue;
      // A slot holds a position plus one, negated once a second position has the same values.
      const slot = this.slotOf(valueIn);
      const owner = this.slots[slot];
      if (owner !== 0) ambiguous += owner > 0 ? 2 : 1;
      this.slots[slot] = owner === 0 ? position + 1 : -Math.abs(owner);
    }
    this.ambiguous = ambiguous;
  }

  /** The one position that holds these values, or NaN. */
  positionOf(valueIn: (block: number) => number): number {
    const owner = this.slots[this.slotOf(valueIn)];
    return owner > 0 ? owner - 1 : Number.NaN;
  }

  /** The first position that holds these values, or -1. */
  firstPositionOf(valueIn: (block: number) => number): number {
    return Math.abs(this.slots[this.slotOf(valueIn)]) - 1;
  }

  private slotOf(valueIn: (block: number) => number): number {
    const { input, size, blocks, slots } = this;
    const mask = slots.length - 1;
    let hash = 0;
    for (let block = 0; block < blocks; block++) hash = mixIn(hash, valueIn(block));
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const position = Math.abs(slots[slot]) - 1;
      if (position < 0) return slot;
      let block = 0;
      while (block < blocks && input[block * size + position] === valueIn(block)) block++;
      if (block === blocks) return slot;
    }
  }
}

const DOUBLE = new Float64Array(1);
const HALVES = new Int32Array(DOUBLE.buffer);

function mixIn(hash: number, value: number): number {
  // Adding zero makes -0 and 0 one value.
  DOUBLE[0] = value + 0;
  return mix(mix(hash ^ HALVES[0]) ^ HALVES[1]);
}

function mix(value: number): number {
  const spread = Math.imul(value ^ (value >>> 16), 0x9e3779b1);
  return Math.imul(spread ^ (spread >>> 15), 0x2c1b3c6d) ^ (spread >>> 13) ^ 1;
}
