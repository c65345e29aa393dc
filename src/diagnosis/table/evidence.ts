import { scatteredPosition, UNKNOWN } from '../../math/voting.ts';

/** A table, read on demand, so that a wrong one can be dropped after a few entries. */
export type Lookup = (position: number) => number;

/**
 * What went into a device and what came out. A captured table is the case in which the input is
 * the positions themselves. `sent` is whole blocks of `length`; `seen` may be shorter or longer.
 */
export interface Evidence {
  readonly length: number;
  readonly sent: Float64Array;
  readonly seen: Float64Array;
}

const PROBES = 128;

/** How many values can be compared. */
export function overlapOf({ sent, seen }: Evidence): number {
  return Math.min(sent.length, seen.length);
}

/** What a device with this table puts out at an index. */
export function predict({ length, sent }: Evidence, table: Lookup, index: number): number {
  const position = index % length;
  return sent[index - position + table(position)];
}

/** The mismatches among the values that can be compared. */
export function countMismatches(evidence: Evidence, table: Lookup): number {
  let mismatches = 0;
  for (let index = overlapOf(evidence) - 1; index >= 0; index--) {
    if (predict(evidence, table, index) !== evidence.seen[index]) mismatches++;
  }
  return mismatches;
}

/** Indices below `count` for a quick look. */
export function probes(count: number): number[] {
  return Array.from({ length: Math.min(count, PROBES) }, (_, probe) =>
    count <= PROBES ? probe : scatteredPosition(probe, count),
  );
}

/** How often an output would be right if the device shuffled at random. */
export function chanceOfAgreement({ length, sent, seen }: Evidence): number {
  const outputs = probes(seen.length).map((index) => seen[index]);
  const inputs = probes(sent.length).map((index) => sent[index]);
  let equalPairs = 0;
  for (const output of outputs) equalPairs += inputs.filter((input) => input === output).length;
  return Math.max(1 / length, equalPairs / (outputs.length * inputs.length));
}

/**
 * The device's table, as far as the data shows it. An input position is known by the values that
 * it holds in all the blocks; where two hold the same, or none fits, the entry is `UNKNOWN`.
 */
export function recoverTable(evidence: Evidence): Uint32Array {
  const { length, sent, seen } = evidence;
  const blocks = Math.max(1, Math.floor(overlapOf(evidence) / length));
  // An open-addressed table of typed arrays: a Map of four million keys would fill a worker's heap.
  const mask = 2 ** Math.ceil(Math.log2(2 * length)) - 1;
  const signatures = new Int32Array(mask + 1);
  const owners = new Uint32Array(mask + 1);
  const slotOf = (signature: number) => {
    let slot = signature & mask;
    while (owners[slot] !== 0 && signatures[slot] !== signature) slot = (slot + 1) & mask;
    return slot;
  };

  for (let position = 0; position < length; position++) {
    const signature = signatureOf(sent, position, length, blocks);
    const slot = slotOf(signature);
    owners[slot] = owners[slot] === 0 ? position + 1 : UNKNOWN;
    signatures[slot] = signature;
  }
  const table = new Uint32Array(length).fill(UNKNOWN);
  for (let position = Math.min(length, seen.length) - 1; position >= 0; position--) {
    const owner = owners[slotOf(signatureOf(seen, position, length, blocks))];
    if (owner !== 0 && owner !== UNKNOWN) table[position] = owner - 1;
  }
  return table;
}

export function countUnknown(table: Uint32Array): number {
  let count = 0;
  for (let i = 0; i < table.length; i++) if (table[i] === UNKNOWN) count++;
  return count;
}

/** The inverse of a table with gaps. */
export function invertKnown(table: Uint32Array): Uint32Array {
  const inverse = new Uint32Array(table.length).fill(UNKNOWN);
  for (let i = 0; i < table.length; i++) if (table[i] !== UNKNOWN) inverse[table[i]] = i;
  return inverse;
}

const DOUBLE = new Float64Array(1);
const HALVES = new Int32Array(DOUBLE.buffer);

function signatureOf(values: Float64Array, position: number, length: number, blocks: number) {
  let signature = 0;
  for (let block = 0; block < blocks; block++) {
    // Adding zero makes -0 and 0 one value.
    DOUBLE[0] = values[block * length + position] + 0;
    signature = mix(mix(signature ^ HALVES[0]) ^ HALVES[1]);
  }
  return signature;
}

function mix(value: number): number {
  const spread = Math.imul(value ^ (value >>> 16), 0x9e3779b1);
  return Math.imul(spread ^ (spread >>> 15), 0x2c1b3c6d) ^ (spread >>> 13) ^ 1;
}
