import { scatteredPositions } from '../../math/voting.ts';
import { type Entries, movePositions, ruleEntries } from './entries.ts';
import { informationIn, isRamp, PositionIndex } from './stimulus.ts';

/** What a device produced: its table, or its output for some input. */
export interface TableCapture {
  readonly values: Float64Array;
  readonly input?: Float64Array;
  /** Whether a NaN is a value that is not known. Otherwise it is an `x` or `z`, and wrong. */
  readonly hasGaps?: boolean;
  /** How many values a right device gives. */
  readonly expectedLength: number;
  /** The length of a frame, if the caller said that there are several. */
  readonly frameLength?: number;
  /** Whether each value is its own address, as in a table, or the output for a ramp from 0. */
  readonly isAddresses: boolean;
  /** The bits that one value costs with no pattern, and once it is known to be wrong. */
  readonly valueBits: number;
  readonly wrongValueBits: number;
  /** The most that it can prove. A short cycle of values proves no more for coming many times. */
  readonly evidenceBits: number;
  /** How often a value is right by luck. */
  readonly chance: number;
  /** What a device with this table gives. */
  read(table: Entries): Entries;
  /** The table that gives this output, as far as the data shows it. `table` gives the sizes. */
  recover(output: Entries, table: Entries): Entries;
}

/** log2(n!)/n, by Stirling: the bits for each of n values that differ. */
function bitsPerDistinctValue(count: number): number {
  return Math.log2(count / Math.E) + Math.log2(2 * Math.PI * count) / (2 * count);
}

const FEW_STEPS = 32;

/** How many different steps from one value to the next a capture has, if they are few. */
function varietyOf(values: Float64Array): number {
  const steps = new Set<string>();
  let changes = 0;
  for (let i = 0; i < values.length; i++) {
    if (Object.is(values[i], values[i - 1])) continue;
    // Past the first few hundred changes, a cycle is taken to go on.
    if (++changes > 16 * FEW_STEPS) break;
    if (steps.add(`${values[i - 1]} ${values[i]}`).size > FEW_STEPS)
      return Number.POSITIVE_INFINITY;
  }
  return steps.size;
}

/** A captured table. With `frames`, it is that many tables, one after another. */
export function capturedTable(values: Float64Array, table: Entries, frames?: number): TableCapture {
  const valueBits = bitsPerDistinctValue(table.range);
  const firstFrame = (output: Entries, { length }: Entries) =>
    movePositions(output, (i) => i, undefined, Math.min(length, output.length));
  return {
    values,
    expectedLength: table.length * (frames ?? 1),
    frameLength: frames && table.length,
    isAddresses: true,
    valueBits,
    wrongValueBits: valueBits,
    evidenceBits: valueBits * varietyOf(values),
    chance: 1 / table.range,
    read(each) {
      if (!frames) return each;
      const length = each.length * Math.ceil(values.length / each.length);
      return movePositions(
        each,
        (i) => i % each.length,
        (i) => i,
        length,
      );
    },
    recover: frames ? firstFrame : (output) => output,
  };
}

/** An output, and an input of whole blocks. */
export function capturedPair(
  input: Float64Array,
  values: Float64Array,
  table: Entries,
  isRepeated = false,
): TableCapture {
  const { entropy, chance, distinct } = informationIn(input);
  const ramp = isRamp(input);
  const isAddresses = ramp && input[0] === 0 && input.length === table.range;
  const readsOn = ramp && goesOnPastRamp(input, values);
  const indexOf = indexesOf(input, entropy);
  return {
    values,
    input,
    expectedLength: (input.length / table.range) * table.length,
    frameLength: isRepeated ? table.length : undefined,
    isAddresses,
    valueBits: Math.max(0, Math.min(entropy, Math.max(1, bitsPerDistinctValue(table.range)))),
    wrongValueBits: Math.log2(Math.max(1, Math.min(distinct, table.range) - 1)),
    evidenceBits: distinct > FEW_STEPS ? entropy * varietyOf(values) : Number.POSITIVE_INFINITY,
    chance: Math.max(chance, 1 / table.range),

    read({ length, range, at, find }) {
      const total = length * Math.floor(input.length / range);
      return {
        length: total,
        range,
        at(i) {
          if (!(i >= 0 && i < total)) return Number.NaN;
          const block = Math.floor(i / length);
          const address = at(i - block * length);
          if (address >= 0 && address < range) return input[block * range + address];
          // What lies outside the block is not known, so any value may be read there.
          return readsOn ? input[block * range] + address : Number.NaN;
        },
        find(value) {
          const index = ramp ? value - input[0] : indexOf(range, 1).positionOf(() => value);
          return find(index >= range && index < input.length ? index % range : index);
        },
      };
    },

    recover(output, { length, range }) {
      const whole = Math.min(output.length / length, input.length / range);
      const blocks = Math.max(1, Math.floor(whole));
      return ruleEntries(Math.min(length, output.length), range, (i) => {
        if (!ramp)
          return indexOf(range, blocks).positionOf((block) => output.at(block * length + i));
        const address = output.at(i) - input[0];
        return readsOn || (address >= 0 && address < range) ? address : Number.NaN;
      });
    },
  };
}

/** The index of the input for a block size, from as few blocks as tell its positions apart. */
function indexesOf(input: Float64Array, entropy: number) {
  const indexes = new Map<number, PositionIndex>();
  const indexFrom = (size: number, blocks: number) => {
    const key = size * input.length + blocks;
    const index = indexes.get(key) ?? new PositionIndex(input, size, blocks);
    indexes.set(key, index);
    return index;
  };
  return (size: number, available: number) => {
    const first = indexFrom(size, 1);
    if (available === 1 || first.ambiguous <= size / 16) return first;
    return indexFrom(size, Math.min(available, Math.ceil((Math.log2(size) + 6) / entropy)));
  };
}

/**
 * Whether an address outside the block gives the ramp's value for it, as when the testbench makes
 * the data from the address. A real memory gives one fixed value there, or wraps around.
 */
function goesOnPastRamp(input: Float64Array, output: Float64Array): boolean {
  const [first, end] = [input[0], input[0] + input.length];
  const sample = scatteredPositions(output.length, 256).map((i) => output[i]);
  const outside = new Set(sample.filter((value) => value < first || value >= end));
  return outside.size > Math.max(2, sample.length / 32) || output.includes(end);
}
