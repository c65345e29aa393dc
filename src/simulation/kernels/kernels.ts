// Loads the WebAssembly kernels, whose sources are in assembly/, and manages their memory.
import { WASM_BASE64 } from './wasm.generated.ts';

/** The frames that a vector holds, one in each lane. */
export const LANES = 4;
export const VECTOR_BYTES = 16;
const PAGE_BYTES = 65_536;

/**
 * The address of an array of vectors. A bit is a sign bit, and a soft value is the float
 * ln(P(0) / P(1)). A complex array holds its real parts, then its imaginary parts.
 */
export type Vectors = number;
/** The address of a table of 32-bit indices. */
export type Indices = number;

/** The last arguments are the arrays that a kernel writes. */
export interface Kernels {
  seedLane(lane: number, seed: number, frame: number): void;
  randomWords(count: number, words: Vectors): void;
  randomBits(count: number, bits: Vectors): void;
  /** An odd count is rounded up. */
  randomNormals(count: number, normals: Vectors): void;

  /** output[i] = input[table[i]] */
  gather(input: Vectors, table: Indices, count: number, output: Vectors): void;
  /** output[table[i]] = input[i] */
  scatter(input: Vectors, table: Indices, count: number, output: Vectors): void;
  /** sum[i] += factor * input[i] */
  addScaled(input: Vectors, factor: number, count: number, sum: Vectors): void;
  /** Writes one vector: how many signs differ in each lane. */
  countErrors(sent: Vectors, decided: Vectors, count: number, errors: Vectors): void;

  /** For the codes, `count` is the number of information bits. */
  encodeConvolutional(bits: Vectors, count: number, coded: Vectors): void;
  /** Decodes two arrays at once. `scratch` holds 4 * (count + 6) vectors. */
  viterbi(
    lowSoft: Vectors,
    highSoft: Vectors,
    count: number,
    scratch: Vectors,
    lowBits: Vectors,
    highBits: Vectors,
  ): void;
  /** Gives extrinsic values of the coded bits. `scratch` holds 64 * (count + 6) vectors. */
  bcjr(soft: Vectors, count: number, scratch: Vectors, extrinsic: Vectors, bits: Vectors): void;
  encodeTurbo(bits: Vectors, table: Indices, count: number, coded: Vectors): void;
  /** `scratch` holds 11 * (count + 3) vectors. */
  decodeTurbo(soft: Vectors, table: Indices, count: number, scratch: Vectors, bits: Vectors): void;

  /** One axis of `count` symbols of `stride` bits, on the levels ±unit; for map4 also ±3 unit. */
  map2(bits: Vectors, stride: number, count: number, unit: number, levels: Vectors): void;
  map4(bits: Vectors, stride: number, count: number, unit: number, levels: Vectors): void;
  demap2(
    filtered: Vectors,
    stride: number,
    count: number,
    unit: number,
    n0: number,
    soft: Vectors,
  ): void;
  demap4(
    filtered: Vectors,
    powers: Vectors,
    stride: number,
    count: number,
    unit: number,
    n0: number,
    soft: Vectors,
  ): void;
  /** Soft values of one of two BPSK signals, given `priors` of the other. */
  detect(
    received: Vectors,
    priors: Vectors,
    count: number,
    gain: number,
    otherGain: number,
    n0: number,
    soft: Vectors,
  ): void;

  burstGains(count: number, width: number, gains: Vectors): void;
  /** `scratch` holds 2 * count vectors. */
  fadingGains(count: number, width: number, scratch: Vectors, gains: Vectors): void;
  echoGains(count: number, period: number, amplitude: number, gains: Vectors): void;
  multiply(symbols: Vectors, gains: Vectors, count: number, received: Vectors): void;
  /** Multiplies `received` by the conjugate gains in place, and gives their squared magnitudes. */
  matchedFilter(received: Vectors, gains: Vectors, count: number, powers: Vectors): void;
}

interface Exports extends Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  firstFreeByte(): number;
}

// TypeScript declares WebAssembly only together with the whole DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Exports };
};

let compiled: object | undefined;

/** The kernels with a memory of their own, which is freed with this object. */
export class Workspace {
  readonly kernels: Kernels;
  readonly #memory: Exports['memory'];
  #used: number;

  constructor() {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(WASM_BASE64), (character) => character.charCodeAt(0)),
    );
    const { exports } = new WebAssembly.Instance(compiled);
    this.kernels = exports;
    this.#memory = exports.memory;
    this.#used = Math.ceil(exports.firstFreeByte() / VECTOR_BYTES) * VECTOR_BYTES;
  }

  /** A new array of zeros. It makes earlier views of the memory empty. */
  vectors(count: number): Vectors {
    const address = this.#used;
    this.#used += count * VECTOR_BYTES;
    const missing = this.#used - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  indices(table: Uint32Array): Indices {
    const count = Math.ceil(table.length / LANES);
    const address = this.vectors(count);
    this.words(address, count).set(table);
    return address;
  }

  floats(address: Vectors, count: number): Float32Array {
    return new Float32Array(this.#memory.buffer, address, count * LANES);
  }

  words(address: Vectors, count: number): Uint32Array {
    return new Uint32Array(this.#memory.buffer, address, count * LANES);
  }
}
