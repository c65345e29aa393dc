/**
 * The input of a feed-forward convolutional encoder whose output is nearest to some hard bits. A
 * value that is neither 0 nor 1 is not known. The first and last states are free. A generator's top
 * bit, of `constraintLength`, multiplies the newest input.
 */
export function viterbi(
  coded: Float64Array,
  generators: readonly number[],
  constraintLength: number,
): Uint8Array {
  const width = generators.length;
  const steps = coded.length / width;
  const states = 2 ** (constraintLength - 1);
  const outputs = new Uint8Array(2 * states).map((_, register) =>
    generators.reduce((word, taps, lane) => word | ((ones(register & taps) & 1) << lane), 0),
  );
  const weights = new Uint8Array(2 ** width).map((_, word) => ones(word));
  // For each step and state: the bit that fell out of the register on the best way there.
  const dropped = new Uint8Array(steps * states);
  let [costs, next] = [new Int32Array(states), new Int32Array(states)];
  for (let step = 0; step < steps; step++) {
    let [seen, known] = [0, 0];
    for (let lane = 0; lane < width; lane++) {
      const value = coded[step * width + lane];
      if (value === 1) seen |= 1 << lane;
      if (value === 0 || value === 1) known |= 1 << lane;
    }
    for (let state = 0; state < states; state++) {
      const from = (2 * state) & (states - 1);
      const even = costs[from] + weights[(outputs[2 * state] ^ seen) & known];
      const odd = costs[from + 1] + weights[(outputs[2 * state + 1] ^ seen) & known];
      next[state] = Math.min(even, odd);
      if (odd < even) dropped[step * states + state] = 1;
    }
    [costs, next] = [next, costs];
  }
  const bits = new Uint8Array(steps);
  let state = costs.indexOf(costs.reduce((least, cost) => Math.min(least, cost)));
  for (let step = steps - 1; step >= 0; step--) {
    bits[step] = state >>> (constraintLength - 2);
    state = ((2 * state) & (states - 1)) | dropped[step * states + state];
  }
  return bits;
}

function ones(word: number): number {
  return word === 0 ? 0 : 1 + ones(word & (word - 1));
}
