/** A zero-based gather table: out[i] = in[table[i]]. */
export type Table = Uint32Array;

export function identity(length: number): Table {
  const table = new Uint32Array(length);
  for (let i = 0; i < length; i++) table[i] = i;
  return table;
}

export function invert(table: Table): Table {
  const { length } = table;
  const inverse = new Uint32Array(length);
  for (let i = 0; i < length; i++) inverse[table[i]] = i;
  return inverse;
}

/** For a small table, a new array would take longer to allocate than the table takes to check. */
const SCRATCH = new Uint8Array(16_384);

/** The first position whose entry is out of range or a repeat; -1 for a permutation. */
export function firstFault(table: Table): number {
  const { length } = table;
  const seen = length <= SCRATCH.length ? SCRATCH.fill(0, 0, length) : new Uint8Array(length);
  for (let i = 0; i < length; i++) {
    const entry = table[i];
    if (entry >= length || seen[entry] === 1) return i;
    seen[entry] = 1;
  }
  return -1;
}
