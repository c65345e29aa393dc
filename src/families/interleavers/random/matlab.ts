import { MersenneTwister } from '../../../math/mersenne-twister.ts';
import type { Table } from '../../../math/permutation.ts';
import { risingOrder } from '../rising-order.ts';
import { shareOf } from '../sampling.ts';

const LOOKS = 64;
const DEFAULT_SEED = 5489;

/** MATLAB's rng(seed); rand(1, count). */
function doubles(count: number, seed: number): Float64Array {
  const random = new MersenneTwister(seed === 0 ? DEFAULT_SEED : seed);
  const keys = new Float64Array(count);
  for (let i = 0; i < count; i++) keys[i] = random.double();
  return keys;
}

/** MATLAB's rng(seed); randperm(length): the stable order that sorts as many doubles. */
export function matlabTable(length: number, seed: number): Table {
  return risingOrder(doubles(length, seed), 1);
}

/** The lowest entries stand in the order of the first doubles, wherever they are in the table. */
export function matlabSeedsOf(capture: Uint32Array, seeds: number[]): number[] {
  const lowest: number[] = [];
  for (let i = 0; i < capture.length; i++) if (capture[i] < LOOKS) lowest.push(capture[i]);
  return seeds.filter((seed) => {
    const keys = doubles(LOOKS, seed);
    return shareOf(lowest.length - 1, (i) => keys[lowest[i]] < keys[lowest[i + 1]]) > 0.75;
  });
}
