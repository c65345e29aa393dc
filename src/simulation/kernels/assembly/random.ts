// Each frame has a generator of its own: xoshiro128++ (Blackman and Vigna), seeded by SplitMix64.
import { add, get, mul, scaled, set, signOf, sub, VECTOR } from './vectors';

/** Four vectors: the four words of each lane's generator. */
const STATE: usize = memory.data(64, 16);
const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

export const QUARTER_TURN: i32 = 1 << 30;

function splitMix(word: u64): u64 {
  let z = word + GOLDEN_RATIO;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

/** No two pairs of seed and frame give the same state, as each step can be undone. */
export function seedLane(lane: i32, seed: f64, frame: f64): void {
  const first = splitMix(splitMix(<u64>seed) + <u64>frame);
  const second = splitMix(first + <u64>seed);
  const words = STATE + <usize>lane * 4;
  store<u32>(words, <u32>first);
  store<u32>(words + VECTOR, <u32>(first >> 32));
  store<u32>(words + 2 * VECTOR, <u32>second);
  store<u32>(words + 3 * VECTOR, <u32>(second >> 32));
}

@inline
function rotateLeft(words: v128, places: i32): v128 {
  return v128.or(i32x4.shl(words, places), i32x4.shr_u(words, 32 - places));
}

export function randomWords(count: i32, words: usize): void {
  let s0 = get(STATE, 0);
  let s1 = get(STATE, 1);
  let s2 = get(STATE, 2);
  let s3 = get(STATE, 3);
  for (let i = 0; i < count; i++) {
    set(words, i, i32x4.add(rotateLeft(i32x4.add(s0, s3), 7), s0));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = rotateLeft(s3, 11);
  }
  set(STATE, 0, s0);
  set(STATE, 1, s1);
  set(STATE, 2, s2);
  set(STATE, 3, s3);
}

/** Each word gives 32 bits, highest first. */
export function randomBits(count: i32, bits: usize): void {
  for (let first = 0; first < count; first += 32) {
    randomWords(1, bits + <usize>first * VECTOR);
    let word = get(bits, first);
    for (let i = first, end = min(count, first + 32); i < end; i++) {
      set(bits, i, signOf(word));
      word = i32x4.shl(word, 1);
    }
  }
}

/** One step of Horner's rule. */
@inline
function horner(sum: v128, x: v128, coefficient: f32): v128 {
  return add(mul(sum, x), f32x4.splat(coefficient));
}

/** The sine of a phase for which 2^32 is a whole turn, by Taylor's series within a quarter turn. */
@inline
export function sine(phase: v128): v128 {
  const x = scaled(f32x4.convert_i32x4_s(i32x4.shl(phase, 1)), <f32>(Math.PI / 4294967296.0));
  const square = mul(x, x);
  let sum = horner(f32x4.splat(-1.0 / 39916800), square, 1.0 / 362880);
  sum = horner(sum, square, -1.0 / 5040);
  sum = horner(sum, square, 1.0 / 120);
  sum = horner(sum, square, -1.0 / 6);
  sum = horner(sum, square, 1);
  return v128.xor(mul(sum, x), signOf(i32x4.add(phase, i32x4.splat(QUARTER_TURN))));
}

@inline
export function cosine(phase: v128): v128 {
  return sine(i32x4.add(phase, i32x4.splat(QUARTER_TURN)));
}

/** The bits of the float nearest to the square root of a half. */
const ROOT_HALF_BITS: i32 = 0x3f3504f3;

/** sqrt(-2 ln u), where u = (floor(word / 2) + 0.5) / 2^31. It reaches 6.66. */
@inline
function rayleigh(word: v128): v128 {
  const scaledU = add(f32x4.convert_i32x4_s(i32x4.shr_u(word, 1)), f32x4.splat(0.5));
  // u = 2^exponent * m with m near 1, where ln m = 2 atanh((m - 1) / (m + 1)) converges quickly.
  const exponent = i32x4.shr_s(i32x4.sub(scaledU, i32x4.splat(ROOT_HALF_BITS)), 23);
  const m = i32x4.sub(scaledU, i32x4.shl(exponent, 23));
  const t = f32x4.div(sub(m, f32x4.splat(1)), add(m, f32x4.splat(1)));
  const square = mul(t, t);
  let sum = horner(f32x4.splat(4.0 / 7), square, 4.0 / 5);
  sum = horner(sum, square, 4.0 / 3);
  sum = horner(sum, square, 4);
  const halvings = f32x4.convert_i32x4_s(i32x4.sub(i32x4.splat(31), exponent));
  return f32x4.sqrt(sub(scaled(halvings, <f32>(2 * Math.LN2)), mul(sum, t)));
}

/** Box and Muller's method, which has no branch. It writes whole pairs. */
export function randomNormals(count: i32, normals: usize): void {
  randomWords(count + (count & 1), normals);
  // Two short loops keep their constants in registers, and let more iterations overlap.
  for (let i = 0; i < count; i += 2) set(normals, i, rayleigh(get(normals, i)));
  for (let i = 0; i < count; i += 2) {
    const radius = get(normals, i);
    const phase = get(normals, i + 1);
    set(normals, i, mul(radius, cosine(phase)));
    set(normals, i + 1, mul(radius, sine(phase)));
  }
}
