// The turbo code of 3GPP TS 25.212, 4.2.3.2: two recursive encoders with feedback 1 + D^2 + D^3
// and parity 1 + D + D^3. The order is x z z' for each bit, then each encoder's three tail pairs.
//
// A state is the register, newest bit highest. Butterfly j joins states 2j and 2j+1 to j and j+4.
// On 2j -> j and 2j+1 -> j+4 the bits (x, z) are 00, 10, 01, 11 for j = 0 to 3. The other two
// branches carry their complement.
import { add, entry, get, IMPOSSIBLE, larger, scaled, set, sub, VECTOR } from './vectors';

const TAIL: i32 = 3;
const ITERATIONS: i32 = 8;
const EXTRINSIC_SCALE: f32 = 0.75;

/** A table of 0 stands for the first encoder's order, the natural one. */
@inline
function sourceOf(table: usize, i: i32): i32 {
  return table ? entry(table, i) : i;
}

function encodeParity(bits: usize, table: usize, count: i32, parity: usize, tail: usize): void {
  const zero = i32x4.splat(0);
  let d1 = zero, d2 = zero, d3 = zero;
  for (let i = 0; i < count; i++) {
    const d0 = v128.xor(get(bits, sourceOf(table, i)), v128.xor(d2, d3));
    set(parity, 3 * i, v128.xor(d0, v128.xor(d1, d3)));
    d3 = d2; d2 = d1; d1 = d0;
  }
  for (let i = 0; i < TAIL; i++) {
    set(tail, 2 * i, v128.xor(d2, d3));
    set(tail, 2 * i + 1, v128.xor(d1, d3));
    d3 = d2; d2 = d1; d1 = zero;
  }
}

export function encodeTurbo(bits: usize, table: usize, count: i32, coded: usize): void {
  for (let i = 0; i < count; i++) set(coded, 3 * i, get(bits, i));
  const tails = coded + <usize>(3 * count) * VECTOR;
  encodeParity(bits, 0, count, coded + VECTOR, tails);
  encodeParity(bits, table, count, coded + 2 * VECTOR, tails + 6 * VECTOR);
}

/** Each step of a decoder keeps the halves of its soft x and z, then its eight forward metrics. */
const STEP_BYTES: usize = 10 * VECTOR;

@inline
function stepAt(steps: usize, i: i32): usize {
  return steps + <usize>i * STEP_BYTES;
}

function forward(count: i32, steps: usize): void {
  const impossible = f32x4.splat(IMPOSSIBLE);
  let a0 = f32x4.splat(0), a1 = impossible, a2 = impossible, a3 = impossible;
  let a4 = impossible, a5 = impossible, a6 = impossible, a7 = impossible;
  for (let i = 0; i < count; i++) {
    const step = stepAt(steps, i);
    set(step, 2, a0); set(step, 3, a1); set(step, 4, a2); set(step, 5, a3);
    set(step, 6, a4); set(step, 7, a5); set(step, 8, a6); set(step, 9, a7);
    const x = get(step, 0), z = get(step, 1);
    // Taking state 0's metric from every branch keeps the path metrics small.
    const plus = sub(x, a0), minus = sub(f32x4.neg(x), a0);
    const g00 = add(plus, z), g01 = sub(plus, z), g10 = add(minus, z), g11 = sub(minus, z);
    const n0 = larger(add(a0, g00), add(a1, g11)), n4 = larger(add(a0, g11), add(a1, g00));
    const n1 = larger(add(a2, g10), add(a3, g01)), n5 = larger(add(a2, g01), add(a3, g10));
    const n2 = larger(add(a4, g01), add(a5, g10)), n6 = larger(add(a4, g10), add(a5, g01));
    const n3 = larger(add(a6, g11), add(a7, g00)), n7 = larger(add(a6, g00), add(a7, g11));
    a0 = n0; a1 = n1; a2 = n2; a3 = n3; a4 = n4; a5 = n5; a6 = n6; a7 = n7;
  }
}

/** Writes the scaled extrinsic values, in the natural order. */
function backward(table: usize, count: i32, steps: usize, extrinsic: usize): void {
  const impossible = f32x4.splat(IMPOSSIBLE);
  let b0 = f32x4.splat(0), b1 = impossible, b2 = impossible, b3 = impossible;
  let b4 = impossible, b5 = impossible, b6 = impossible, b7 = impossible;
  for (let i = count + TAIL - 1; i >= 0; i--) {
    const step = stepAt(steps, i);
    const x = get(step, 0), z = get(step, 1);
    if (i < count) {
      // The best path through a branch with each pair of bits, without that branch's own metric.
      const a0 = get(step, 2), a1 = get(step, 3), a6 = get(step, 8), a7 = get(step, 9);
      const p00 = larger(larger(add(a0, b0), add(a1, b4)), larger(add(a6, b7), add(a7, b3)));
      const p11 = larger(larger(add(a0, b4), add(a1, b0)), larger(add(a6, b3), add(a7, b7)));
      const a2 = get(step, 4), a3 = get(step, 5), a4 = get(step, 6), a5 = get(step, 7);
      const p10 = larger(larger(add(a2, b1), add(a3, b5)), larger(add(a4, b6), add(a5, b2)));
      const p01 = larger(larger(add(a2, b5), add(a3, b1)), larger(add(a4, b2), add(a5, b6)));
      const ratio = sub(larger(add(p00, z), sub(p01, z)), larger(add(p10, z), sub(p11, z)));
      set(extrinsic, sourceOf(table, i), scaled(ratio, EXTRINSIC_SCALE));
    }
    const plus = sub(x, b0), minus = sub(f32x4.neg(x), b0);
    const g00 = add(plus, z), g01 = sub(plus, z), g10 = add(minus, z), g11 = sub(minus, z);
    const n0 = larger(add(b0, g00), add(b4, g11)), n1 = larger(add(b0, g11), add(b4, g00));
    const n2 = larger(add(b1, g10), add(b5, g01)), n3 = larger(add(b1, g01), add(b5, g10));
    const n4 = larger(add(b2, g01), add(b6, g10)), n5 = larger(add(b2, g10), add(b6, g01));
    const n6 = larger(add(b3, g11), add(b7, g00)), n7 = larger(add(b3, g00), add(b7, g11));
    b0 = n0; b1 = n1; b2 = n2; b3 = n3; b4 = n4; b5 = n5; b6 = n6; b7 = n7;
  }
}

/** One max-log decoder. `encoder` is 0 or 1. */
function decodeOne(
  soft: usize,
  encoder: i32,
  table: usize,
  count: i32,
  steps: usize,
  priors: usize,
  extrinsic: usize,
): void {
  for (let i = 0; i < count; i++) {
    const source = sourceOf(table, i);
    set(stepAt(steps, i), 0, scaled(add(get(soft, 3 * source), get(priors, source)), 0.5));
    set(stepAt(steps, i), 1, scaled(get(soft, 3 * i + 1 + encoder), 0.5));
  }
  const tail = 3 * count + 2 * TAIL * encoder;
  for (let i = 0; i < TAIL; i++) {
    set(stepAt(steps, count + i), 0, scaled(get(soft, tail + 2 * i), 0.5));
    set(stepAt(steps, count + i), 1, scaled(get(soft, tail + 2 * i + 1), 0.5));
  }
  forward(count, steps);
  backward(table, count, steps, extrinsic);
}

export function decodeTurbo(soft: usize, table: usize, count: i32, scratch: usize, bits: usize): void {
  const fromFirst = scratch;
  const fromSecond = bits;
  const steps = scratch + <usize>count * VECTOR;
  memory.fill(fromSecond, 0, <usize>count * VECTOR);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    decodeOne(soft, 0, 0, count, steps, fromSecond, fromFirst);
    decodeOne(soft, 1, table, count, steps, fromFirst, fromSecond);
  }
  for (let i = 0; i < count; i++) {
    set(bits, i, add(get(soft, 3 * i), add(get(fromFirst, i), get(fromSecond, i))));
  }
}
