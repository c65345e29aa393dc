// The K=7 code with generators 133 and 171 (octal), ended by six zeros.
//
// A state is the last six inputs, newest highest. Butterfly j joins states 2j and 2j+1 to states
// j and j+32. Both generators tap both ends of the register, so the branches 2j -> j and
// 2j+1 -> j+32 carry the same two bits, and the other two branches carry their complement.
import { add, get, IMPOSSIBLE, larger, scaled, set, sub, VECTOR } from './vectors';

const MEMORY: i32 = 6;
const STATES: i32 = 64;
const METRICS_BYTES: usize = <usize>STATES * VECTOR;

/** The path metrics before and after a step. */
const METRICS: usize = memory.data(2 * 64 * 16, 16);

export function encodeConvolutional(bits: usize, count: i32, coded: usize): void {
  const zero = i32x4.splat(0);
  let d1 = zero, d2 = zero, d3 = zero, d4 = zero, d5 = zero, d6 = zero;
  for (let i = 0; i < count + MEMORY; i++) {
    const d0 = i < count ? get(bits, i) : zero;
    const shared = v128.xor(v128.xor(d0, d2), v128.xor(d3, d6));
    set(coded, 2 * i, v128.xor(shared, d5));
    set(coded, 2 * i + 1, v128.xor(shared, d1));
    d6 = d5; d5 = d4; d4 = d3; d3 = d2; d2 = d1; d1 = d0;
  }
}

// The two bits on the branch 2j -> j. Butterflies are unrolled, so these become constants.

@inline
function firstBit(j: i32): bool {
  return (popcnt((2 * j) & 0o133) & 1) != 0;
}

@inline
function bitsDiffer(j: i32): bool {
  return (popcnt((2 * j) & (0o133 ^ 0o171)) & 1) != 0;
}

function startAtZero(metrics: usize, elsewhere: v128): void {
  set(metrics, 0, i32x4.splat(0));
  for (let state = 1; state < STATES; state++) set(metrics, state, elsewhere);
}

// Viterbi's algorithm, on eight frames with 16-bit metrics.
//
// Soft values are rounded to sixteenths and limited to 511/16, beyond which a bit is wrong once in
// 10^13. Metrics then differ by at most 12 * 2 * 511 and move by at most 2 * 511 a step, so they
// fit if they are brought back to zero every 16 steps.
const STEPS_PER_UNIT: f32 = 16;
const LARGEST_SOFT: f32 = 511;
const STEPS_BETWEEN_NORMALISING: i32 = 16;
const UNREACHED: i16 = -16384;

/** Adding 1.5 * 2^23 leaves a float's nearest integer in its low bits. */
@inline
function rounded(soft: v128): v128 {
  const above = larger(scaled(soft, STEPS_PER_UNIT), f32x4.splat(-LARGEST_SOFT));
  const integers = add(f32x4.pmin(above, f32x4.splat(LARGEST_SOFT)), f32x4.splat(12582912));
  return i32x4.sub(integers, f32x4.splat(12582912));
}

@inline
function quantised(low: usize, high: usize, index: i32): v128 {
  return i16x8.narrow_i32x4_s(rounded(get(low, index)), rounded(get(high, index)));
}

/**
 * Keeps the better of the two paths into a state, and shifts the choice into `choices` from the
 * top. Averaging with a mask does that in one instruction, and exactly for 16 choices.
 */
@inline
function survive(even: v128, odd: v128, after: usize, state: i32, choices: v128): v128 {
  set(after, state, i16x8.max_s(even, odd));
  return i16x8.avgr_u(choices, i16x8.gt_s(odd, even));
}

@inline
function butterfly(j: i32, before: usize, after: usize, sum: v128, difference: v128, choices: v128): v128 {
  const branch = bitsDiffer(j) ? difference : sum;
  const even = get(before, 2 * j);
  const odd = get(before, 2 * j + 1);
  const evenPlus = i16x8.add(even, branch), oddMinus = i16x8.sub(odd, branch);
  const evenMinus = i16x8.sub(even, branch), oddPlus = i16x8.add(odd, branch);
  return firstBit(j)
    ? survive(evenPlus, oddMinus, after, j + 32, survive(evenMinus, oddPlus, after, j, choices))
    : survive(evenMinus, oddPlus, after, j + 32, survive(evenPlus, oddMinus, after, j, choices));
}

/** Bit 2i of the answer is the choice into state first+i, and bit 2i+1 that into first+i+32. */
@inline
function eightButterflies(first: i32, before: usize, after: usize, sum: v128, difference: v128): v128 {
  let choices = i16x8.splat(0);
  choices = butterfly(first, before, after, sum, difference, choices);
  choices = butterfly(first + 1, before, after, sum, difference, choices);
  choices = butterfly(first + 2, before, after, sum, difference, choices);
  choices = butterfly(first + 3, before, after, sum, difference, choices);
  choices = butterfly(first + 4, before, after, sum, difference, choices);
  choices = butterfly(first + 5, before, after, sum, difference, choices);
  choices = butterfly(first + 6, before, after, sum, difference, choices);
  return butterfly(first + 7, before, after, sum, difference, choices);
}

function normalise(metrics: usize): void {
  const origin = get(metrics, 0);
  for (let state = 0; state < STATES; state++) {
    set(metrics, state, i16x8.sub(get(metrics, state), origin));
  }
}

/** Keeps the upper of each two groups of `size` bits where `isUpper` is set, and else the lower. */
@inline
function raised(bits: v128, size: i32, isUpper: v128): v128 {
  return v128.bitselect(bits, i16x8.shl(bits, size), isUpper);
}

/** Walks back from state 0. Each bit of the state is a mask, so all frames walk at once. */
function traceBack(choices: usize, count: i32, lowBits: usize, highBits: usize): void {
  let b5 = i16x8.splat(0), b4 = b5, b3 = b5, b2 = b5, b1 = b5, b0 = b5;
  for (let i = count - 1; i >= 0; i--) {
    const words = choices + <usize>(i + MEMORY) * 4 * VECTOR;
    const word = v128.bitselect(
      v128.bitselect(get(words, 3), get(words, 1), b4),
      v128.bitselect(get(words, 2), get(words, 0), b4),
      b3,
    );
    const choice = raised(raised(raised(raised(word, 1, b5), 8, b2), 4, b1), 2, b0);
    b5 = b4; b4 = b3; b3 = b2; b2 = b1; b1 = b0;
    // The bit that a step drops from the state is the input of six steps before.
    b0 = i16x8.shr_s(choice, 15);
    set(lowBits, i, i32x4.extend_low_i16x8_s(b0));
    set(highBits, i, i32x4.extend_high_i16x8_s(b0));
  }
}

export function viterbi(
  lowSoft: usize,
  highSoft: usize,
  count: i32,
  choices: usize,
  lowBits: usize,
  highBits: usize,
): void {
  let before = METRICS;
  let after = METRICS + METRICS_BYTES;
  startAtZero(before, i16x8.splat(UNREACHED));
  for (let i = 0; i < count + MEMORY; i++) {
    const first = quantised(lowSoft, highSoft, 2 * i);
    const second = quantised(lowSoft, highSoft, 2 * i + 1);
    const sum = i16x8.add(first, second);
    const difference = i16x8.sub(first, second);
    const words = choices + <usize>i * 4 * VECTOR;
    set(words, 0, eightButterflies(0, before, after, sum, difference));
    set(words, 1, eightButterflies(8, before, after, sum, difference));
    set(words, 2, eightButterflies(16, before, after, sum, difference));
    set(words, 3, eightButterflies(24, before, after, sum, difference));
    if ((i + 1) % STEPS_BETWEEN_NORMALISING == 0) normalise(after);
    const spent = before;
    before = after;
    after = spent;
  }
  traceBack(choices, count, lowBits, highBits);
}

// Max-log BCJR, on four frames with float metrics.

/** Indexed by a branch's two bits, first bit highest: its metric, and the best path through it. */
const BRANCHES: usize = memory.data(64, 16);
const BEST_PATHS: usize = memory.data(64, 16);
/** Those two bits for the branch 2j -> j of each butterfly. */
const BRANCH_BITS: usize = memory.data(32);

@inline
function bitsOf(j: i32): i32 {
  return (<i32>firstBit(j) * 3) ^ <i32>bitsDiffer(j);
}

/** Taking state 0's metric from every branch keeps the path metrics small at no cost. */
function setBranches(soft: usize, step: i32, origin: v128): void {
  const sum = scaled(add(get(soft, 2 * step), get(soft, 2 * step + 1)), 0.5);
  const difference = scaled(sub(get(soft, 2 * step), get(soft, 2 * step + 1)), 0.5);
  set(BRANCHES, 0, sub(sum, origin));
  set(BRANCHES, 1, sub(difference, origin));
  set(BRANCHES, 2, sub(f32x4.neg(difference), origin));
  set(BRANCHES, 3, sub(f32x4.neg(sum), origin));
}

function forward(soft: usize, steps: i32, alphas: usize): void {
  startAtZero(alphas, f32x4.splat(IMPOSSIBLE));
  for (let i = 0; i < steps - 1; i++) {
    const before = alphas + <usize>i * METRICS_BYTES;
    const after = before + METRICS_BYTES;
    setBranches(soft, i, get(before, 0));
    for (let j = 0; j < 32; j++) {
      const bits = <i32>load<u8>(BRANCH_BITS + <usize>j);
      const same = get(BRANCHES, bits), flipped = get(BRANCHES, bits ^ 3);
      const even = get(before, 2 * j), odd = get(before, 2 * j + 1);
      set(after, j, larger(add(even, same), add(odd, flipped)));
      set(after, j + 32, larger(add(even, flipped), add(odd, same)));
    }
  }
}

export function bcjr(soft: usize, count: i32, alphas: usize, extrinsic: usize, bits: usize): void {
  for (let j = 0; j < 32; j++) store<u8>(BRANCH_BITS + <usize>j, <u8>bitsOf(j));
  forward(soft, count + MEMORY, alphas);
  const impossible = f32x4.splat(IMPOSSIBLE);
  let after = METRICS;
  let before = METRICS + METRICS_BYTES;
  startAtZero(after, impossible);
  for (let i = count + MEMORY - 1; i >= 0; i--) {
    const alpha = alphas + <usize>i * METRICS_BYTES;
    setBranches(soft, i, get(after, 0));
    for (let pair = 0; pair < 4; pair++) set(BEST_PATHS, pair, impossible);
    let bestWithZero = impossible, bestWithOne = impossible;
    for (let j = 0; j < 32; j++) {
      const pair = <i32>load<u8>(BRANCH_BITS + <usize>j);
      const same = get(BRANCHES, pair), flipped = get(BRANCHES, pair ^ 3);
      const lower = get(after, j), upper = get(after, j + 32);
      const evenToLower = add(lower, same), evenToUpper = add(upper, flipped);
      const oddToLower = add(lower, flipped), oddToUpper = add(upper, same);
      set(before, 2 * j, larger(evenToLower, evenToUpper));
      set(before, 2 * j + 1, larger(oddToLower, oddToUpper));

      const even = get(alpha, 2 * j), odd = get(alpha, 2 * j + 1);
      const evenZero = add(even, evenToLower), evenOne = add(even, evenToUpper);
      const oddZero = add(odd, oddToLower), oddOne = add(odd, oddToUpper);
      set(BEST_PATHS, pair, larger(get(BEST_PATHS, pair), larger(evenZero, oddOne)));
      set(BEST_PATHS, pair ^ 3, larger(get(BEST_PATHS, pair ^ 3), larger(evenOne, oddZero)));
      bestWithZero = larger(bestWithZero, larger(evenZero, oddZero));
      bestWithOne = larger(bestWithOne, larger(evenOne, oddOne));
    }
    const p00 = get(BEST_PATHS, 0), p01 = get(BEST_PATHS, 1);
    const p10 = get(BEST_PATHS, 2), p11 = get(BEST_PATHS, 3);
    set(extrinsic, 2 * i, sub(sub(larger(p00, p01), larger(p10, p11)), get(soft, 2 * i)));
    set(extrinsic, 2 * i + 1, sub(sub(larger(p00, p10), larger(p01, p11)), get(soft, 2 * i + 1)));
    if (i < count) set(bits, i, sub(bestWithZero, bestWithOne));
    const spent = after;
    after = before;
    before = spent;
  }
}
