// Mappers and max-log demappers for one axis, I or Q, with two or four levels.
// A symbol has `stride` bits. An axis takes its sign from the bit at `bits`, and its magnitude
// from the one half a symbol later. A soft value is ln(P(0) / P(1)).
import { add, get, larger, scaled, set, sub } from './vectors';

export function map2(bits: usize, stride: i32, count: i32, unit: f32, levels: usize): void {
  for (let k = 0; k < count; k++) {
    set(levels, k, v128.xor(f32x4.splat(unit), get(bits, k * stride)));
  }
}

export function map4(bits: usize, stride: i32, count: i32, unit: f32, levels: usize): void {
  for (let k = 0; k < count; k++) {
    const isOuter = i32x4.shr_s(get(bits, k * stride + (stride >> 1)), 31);
    const magnitude = v128.bitselect(f32x4.splat(unit * 3), f32x4.splat(unit), isOuter);
    set(levels, k, v128.xor(magnitude, get(bits, k * stride)));
  }
}

// After the matched filter, z = conj(h) y. Level x then has the metric (2 z x - |h|^2 x^2) / N0.

export function demap2(
  filtered: usize,
  stride: i32,
  count: i32,
  unit: f32,
  n0: f32,
  soft: usize,
): void {
  const factor = (unit * 4) / n0;
  for (let k = 0; k < count; k++) set(soft, k * stride, scaled(get(filtered, k), factor));
}

export function demap4(
  filtered: usize,
  powers: usize,
  stride: i32,
  count: i32,
  unit: f32,
  n0: f32,
  soft: usize,
): void {
  const factor = (unit * 4) / n0;
  const energyFactor = (unit * unit * 8) / n0;
  const zero = f32x4.splat(0);
  for (let k = 0; k < count; k++) {
    // The metric of level 1 less that of -1; and what the outer levels pay for their energy.
    const inner = scaled(get(filtered, k), factor);
    const penalty = scaled(get(powers, k), energyFactor);
    const gainOfPlus3 = larger(sub(inner, penalty), zero);
    const gainOfMinus3 = larger(sub(f32x4.neg(inner), penalty), zero);
    set(soft, k * stride, add(inner, sub(gainOfPlus3, gainOfMinus3)));
    set(soft, k * stride + (stride >> 1), sub(penalty, f32x4.abs(inner)));
  }
}

/**
 * Max-log detection of x in y = gain * x + otherGain * x' + noise, for BPSK, given the priors of x'.
 * The metric of a pair, less what all pairs share, is x own + x' other - x x' coupling.
 */
export function detect(
  received: usize,
  priors: usize,
  count: i32,
  gain: f32,
  otherGain: f32,
  n0: f32,
  soft: usize,
): void {
  const coupling = f32x4.splat((gain * otherGain * 2) / n0);
  const ownFactor = (gain * 4) / n0;
  const otherFactor = (otherGain * 2) / n0;
  for (let k = 0; k < count; k++) {
    const y = get(received, k);
    const other = add(scaled(y, otherFactor), scaled(get(priors, k), 0.5));
    // |other - coupling| - |other + coupling|, in a form that a huge prior cannot round away.
    const limited = f32x4.pmin(larger(other, f32x4.neg(coupling)), coupling);
    set(soft, k, sub(scaled(y, ownFactor), add(limited, limited)));
  }
}
