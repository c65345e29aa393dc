import { gatherSliding, TILE_CELLS } from './gather-tile.ts';

// A bank of delay lines, fed in turn: out[n] = in[n - delays[n mod delays.length]]. An output that
// would come from before or after the input is left as it is.

/** A list that can be written to: an array or a typed array. */
interface Writable<Value> {
  readonly length: number;
  [position: number]: Value;
}

const STEP_CELLS = 4096;

/** The delays that move `size` successive values wherever these move one. */
export function spread(delays: readonly number[], size: number): readonly number[] {
  if (size === 1) return delays;
  return delays.flatMap((delay) => new Array<number>(size).fill(delay * size));
}

/** Fills the outputs from `start` up to `end`. */
export function delayValues<Value>(
  input: ArrayLike<Value>,
  output: Writable<Value>,
  delays: readonly number[],
  start = 0,
  end = output.length,
): void {
  for (let n = start, branch = start % delays.length; n < end; n++) {
    const source = n - delays[branch];
    if (source >= 0 && source < input.length) output[n] = input[source];
    if (++branch === delays.length) branch = 0;
  }
}

/** The same, faster: while every line is full, the output is a gather from a sliding window. */
export function delayCells<Cells extends Uint8Array | Int32Array>(
  input: Cells,
  output: Cells,
  delays: readonly number[],
): void {
  const inTurns = (count: number) => Math.ceil(count / delays.length) * delays.length;
  const lead = inTurns(delays.reduce((most, delay) => Math.max(most, delay)));
  const step = inTurns(STEP_CELLS);
  const end = input.length - ((input.length - lead) % step);
  if (lead + step > TILE_CELLS || input.length < lead + step) {
    delayValues(input, output, delays);
    return;
  }
  const table = new Uint32Array(step);
  for (let i = 0; i < step; i++) table[i] = lead + i - delays[i % delays.length];
  delayValues(input, output, delays, 0, lead);
  gatherSliding(input, output.subarray(lead, end), table, lead + step);
  delayValues(input, output, delays, end);
}
