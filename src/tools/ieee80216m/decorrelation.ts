import { ieee80216m } from '../../families/sequences/ieee80216m/family.ts';
import {
  DEFAULT_FFT_SIZE,
  frameField,
  ID_BITS,
  ID_CELLS,
  ROTATIONS,
  randomizerBits,
  rotationOf,
  SUBCARRIERS,
} from '../../families/sequences/ieee80216m/register.ts';
import { countOnes, ones, toWords, type Words, wordAt } from '../../math/words.ts';
import { type Input, input, integer } from '../../schema/fields.ts';
import { atMost, DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import { registerFields, resolveRegister } from './factors.ts';

/** A diagonal spans the six symbols of a subframe. */
const DIAGONAL = 6;

export const decorrelationQuery = input({
  length: integer('The number of subcarriers.', {
    minimum: DIAGONAL,
    maximum: 4096,
    default: SUBCARRIERS[DEFAULT_FFT_SIZE],
  }),
  symbols: integer('The number of OFDMA symbols in the frame.', {
    minimum: DIAGONAL,
    ...atMost('symbolCount'),
    default: DIAGONAL,
  }),
  frame: frameField,
  ...registerFields,
});

/**
 * Measures, over all 768 cells, how often a diagonal of an 802.16m frame has one factor throughout,
 * and finds the two cells whose factors are most alike.
 *
 * @example
 * getIeee80216mDecorrelation({ length: 433, rotationStep: 1 }).constantDiagonals; // 1
 */
export function getIeee80216mDecorrelation(options: Input<typeof decorrelationQuery> = {}) {
  const query = readInput(decorrelationQuery, options, DEFAULT_LIMITS);
  const { length, symbols, frame, rotationStep } = query;
  const register = resolveRegister(query);
  const rotations = Array.from({ length: symbols }, (_, m) => rotationOf(m, frame, rotationStep));
  const cells = Array.from({ length: ID_CELLS }, (_, idCell) =>
    toWords(randomizerBits(idCell, register, 0, length + ROTATIONS)),
  );
  const constant = cells.reduce((sum, bits) => sum + constantDiagonals(bits, rotations, length), 0);
  const places = ID_CELLS * (symbols - DIAGONAL + 1) * (length - DIAGONAL + 1);
  return {
    family: ieee80216m.id,
    parameters: { length, symbols, frame, ...register },
    derived: { rotations },
    constantDiagonals: constant / places,
    ...worstPair(cells, rotations, length),
  };
}

/** It tests 32 subcarriers at a time. */
function constantDiagonals(bits: Words, rotations: number[], length: number): number {
  let count = 0;
  for (let m = 0; m + DIAGONAL <= rotations.length; m++) {
    for (let k = DIAGONAL - 1; k < length; k += 32) {
      const first = wordAt(bits, rotations[m] + k);
      let unequal = 0;
      for (let j = 1; j < DIAGONAL; j++) unequal |= first ^ wordAt(bits, rotations[m + j] + k - j);
      count += countOnes(~unequal >>> Math.max(0, k + 32 - length));
    }
  }
  return count;
}

/**
 * The register is linear, so where two cells differ depends only on the XOR of their IDs. Each XOR
 * is tried on the first pair that has it: with cell 0, or beyond the last cell with cell 256.
 */
function worstPair(cells: Words[], rotations: number[], length: number) {
  const factors = rotations.length * length;
  let worst = { worstCorrelation: -1, worstPair: [0, 1] };
  for (let xor = 1; xor < 2 ** ID_BITS; xor++) {
    const first = xor < ID_CELLS ? 0 : 256;
    const [ours, theirs] = [cells[first], cells[first ^ xor]];
    const product = {
      length: ours.length,
      words: ours.words.map((word, i) => word ^ theirs.words[i]),
    };
    const unequal = rotations.reduce((sum, n) => sum + ones(product, n, n + length), 0);
    const worstCorrelation = Math.abs(factors - 2 * unequal) / factors;
    if (worstCorrelation > worst.worstCorrelation) {
      worst = { worstCorrelation, worstPair: [first, first ^ xor] };
    }
  }
  return worst;
}
