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
