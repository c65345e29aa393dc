// The channels' gains. A complex array holds its `count` real parts, then its imaginary parts.
import { cosine, randomNormals, randomWords, sine } from './random';
import { add, get, mul, scaled, set, sub } from './vectors';

/** Scratch space for one random word a lane. */
const DRAW: usize = memory.data(16, 16);

export function burstGains(count: i32, width: i32, gains: usize): void {
  randomWords(1, DRAW);
  const places = <u64>(count - width + 1);
  for (let lane: usize = 0; lane < 4; lane++) {
    store<u32>(DRAW + 4 * lane, <u32>((<u64>load<u32>(DRAW + 4 * lane) * places) >> 32));
  }
  const start = get(DRAW, 0);
  for (let k = 0; k < count; k++) {
    const isErased = i32x4.lt_u(i32x4.sub(i32x4.splat(k), start), i32x4.splat(width));
    set(gains, k, v128.andnot(f32x4.splat(1), isErased));
    set(gains, count + k, f32x4.splat(0));
  }
}

/** `normals` is scratch space for two values a symbol. */
export function fadingGains(count: i32, width: i32, normals: usize, gains: usize): void {
  const blocks = (count + width - 1) / width;
  randomNormals(2 * blocks, normals);
  for (let block = 0; block < blocks; block++) {
    const real = scaled(get(normals, 2 * block), <f32>Math.SQRT1_2);
    const imaginary = scaled(get(normals, 2 * block + 1), <f32>Math.SQRT1_2);
    for (let k = block * width, end = min(count, k + width); k < end; k++) {
      set(gains, k, real);
      set(gains, count + k, imaginary);
    }
  }
}

/** (1 + a exp(-j (2 pi k / period + phi))) / sqrt(1 + a^2), where a is the echo's amplitude. */
export function echoGains(count: i32, period: f64, amplitude: f64, gains: usize): void {
  randomWords(1, DRAW);
  const phi = get(DRAW, 0);
  const direct = 1 / sqrt(1 + amplitude * amplitude);
  const echo = <f32>(amplitude * direct);
  const phasePerSymbol = 4294967296.0 / period;
  for (let k = 0; k < count; k++) {
    const phase = i32x4.add(phi, i32x4.splat(<i32>(<i64>(<f64>k * phasePerSymbol))));
    set(gains, k, add(f32x4.splat(<f32>direct), scaled(cosine(phase), echo)));
    set(gains, count + k, scaled(sine(phase), -echo));
  }
}

export function multiply(symbols: usize, gains: usize, count: i32, received: usize): void {
  for (let k = 0; k < count; k++) {
    const real = get(symbols, k);
    const imaginary = get(symbols, count + k);
    const gainReal = get(gains, k);
    const gainImaginary = get(gains, count + k);
    set(received, k, sub(mul(real, gainReal), mul(imaginary, gainImaginary)));
    set(received, count + k, add(mul(real, gainImaginary), mul(imaginary, gainReal)));
  }
}

export function matchedFilter(received: usize, gains: usize, count: i32, powers: usize): void {
  for (let k = 0; k < count; k++) {
    const real = get(received, k);
    const imaginary = get(received, count + k);
    const gainReal = get(gains, k);
    const gainImaginary = get(gains, count + k);
    set(received, k, add(mul(real, gainReal), mul(imaginary, gainImaginary)));
    set(received, count + k, sub(mul(imaginary, gainReal), mul(real, gainImaginary)));
    set(powers, k, add(mul(gainReal, gainReal), mul(gainImaginary, gainImaginary)));
  }
}
