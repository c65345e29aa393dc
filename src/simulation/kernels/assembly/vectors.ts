// Arrays of vectors, which hold one value for each of four frames.
// A bit is kept as a sign bit, so a soft value's sign is its hard decision.

/** The bytes in a vector. */
export const VECTOR: usize = 16;

/** Stands for minus infinity in a path metric. Sums of a few stay finite. */
export const IMPOSSIBLE: f32 = -1e30;

@inline
export function get(array: usize, index: i32): v128 {
  return v128.load(array + <usize>index * VECTOR);
}

@inline
export function set(array: usize, index: i32, value: v128): void {
  v128.store(array + <usize>index * VECTOR, value);
}

/** An entry of a table of 32-bit indices. */
@inline
export function entry(table: usize, index: i32): i32 {
  return load<i32>(table + <usize>index * 4);
}

@inline
export function signOf(value: v128): v128 {
  return v128.and(value, i32x4.splat(i32.MIN_VALUE));
}

@inline
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

@inline
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

@inline
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

@inline
export function scaled(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}

/** One instruction on x86, where f32x4.max takes eight to handle NaN, which never occurs here. */
@inline
export function larger(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function gather(input: usize, table: usize, count: i32, output: usize): void {
  for (let i = 0; i < count; i++) set(output, i, get(input, entry(table, i)));
}

export function scatter(input: usize, table: usize, count: i32, output: usize): void {
  for (let i = 0; i < count; i++) set(output, entry(table, i), get(input, i));
}

export function addScaled(input: usize, factor: f32, count: i32, sum: usize): void {
  for (let i = 0; i < count; i++) set(sum, i, add(get(sum, i), scaled(get(input, i), factor)));
}

export function countErrors(sent: usize, decided: usize, count: i32, errors: usize): void {
  let total = i32x4.splat(0);
  for (let i = 0; i < count; i++) {
    total = i32x4.add(total, i32x4.shr_u(v128.xor(get(sent, i), get(decided, i)), 31));
  }
  v128.store(errors, total);
}
