export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The remainder in 0..modulus-1, also for a negative value. */
export function mod(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

/** A step in 0..modulus-1, or its negative twin if that is the shorter way round. */
export function shorterWay(step: number, modulus: number): number {
  return 2 * step > modulus ? step - modulus : step;
}

/** The x in 0..modulus-1 with value*x = 1. The two must share no factor. */
export function modularInverse(value: number, modulus: number): number {
  let [remainder, nextRemainder, factor, nextFactor] = [modulus, mod(value, modulus), 0, 1];
  while (nextRemainder !== 0) {
    const quotient = Math.floor(remainder / nextRemainder);
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return mod(factor, modulus);
}

/** How many bits a value below 2^32 needs: the least m with 2^m > value. */
export function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

/** The low `width` bits of a value, mirrored. */
export function reverseBits(value: number, width: number): number {
  let mirrored = 0;
  for (let bit = 0; bit < width; bit++) mirrored = (mirrored << 1) | ((value >>> bit) & 1);
  return mirrored >>> 0;
}

/** The members of a list that lie closest below and above a value. */
export function nearestOf(value: number, valid: readonly number[]): number[] {
  const below = Math.max(...valid.filter((each) => each < value));
  const above = Math.min(...valid.filter((each) => each > value));
  return [below, above].filter(Number.isFinite);
}

/** The positive multiples of `step` that lie closest below and above a value. */
export function nearestMultiples(value: number, step: number): number[] {
  const below = Math.floor(value / step) * step;
  return [below, below + step].filter((each) => each > 0);
}

/** The numbers in 1..modulus-1 closest below and above a value that share no factor with it. */
export function nearestCoprimes(value: number, modulus: number): number[] {
  let below = Math.min(value, modulus) - 1;
  while (below > 0 && gcd(below, modulus) !== 1) below--;
  let above = value + 1;
  while (above < modulus && gcd(above, modulus) !== 1) above++;
  return [below, above].filter((each) => each > 0 && each < modulus);
}

/** The sum of floor((k*slope + start) / modulus) for k in 0..count-1, in O(log modulus) steps. */
export function floorSum(count: number, modulus: number, slope: number, start: number): number {
  const wholeSlope = Math.floor(slope / modulus);
  const wholeStart = Math.floor(start / modulus);
  const whole = (wholeSlope * count * (count - 1)) / 2 + wholeStart * count;
  const restSlope = slope - wholeSlope * modulus;
  const end = restSlope * count + start - wholeStart * modulus;
  if (end < modulus) return whole;
  // What is left are the grid points under a line: count them along the other axis, as Euclid does.
  const rows = Math.floor(end / modulus);
  return whole + floorSum(rows, restSlope, modulus, end - rows * modulus);
}
