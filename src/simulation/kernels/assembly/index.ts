// The simulator's kernels, in AssemblyScript. scripts/kernels.ts compiles them to WebAssembly.
//
// Each lane of a vector belongs to a different frame, and lanes never mix. So a stage reads like
// scalar code, and a frame's result does not depend on which frames run beside it.
// ../kernels.ts describes each function's arguments.
export { burstGains, echoGains, fadingGains, matchedFilter, multiply } from './channel';
export { bcjr, encodeConvolutional, viterbi } from './convolutional';
export { demap2, demap4, detect, map2, map4 } from './modem';
export { randomBits, randomNormals, randomWords, seedLane } from './random';
export { decodeTurbo, encodeTurbo } from './turbo';
export { addScaled, countErrors, gather, scatter } from './vectors';

export function firstFreeByte(): usize {
  return __heap_base;
}
