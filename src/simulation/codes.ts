// The channel codes: which lengths they fill, and their encoders and decoders.
import { primeTable } from '../families/interleavers/umts-turbo.ts';
import type { Vectors, Workspace } from './kernels/kernels.ts';

export const CODES = ['convolutional', 'turbo'] as const;
export const RATES = ['1/2', '2/3', '3/4'] as const;
export type CodeName = (typeof CODES)[number];
export type Rate = (typeof RATES)[number];

/** Viterbi's kernel takes eight frames, which is two arrays of vectors. */
export type Pair = readonly [Vectors, Vectors];

export interface Codec {
  encode(bits: Vectors, coded: Vectors): void;
  /** `soft` has a value for every coded bit, and 0 for one that was not sent. */
  decode(soft: Pair, bits: Pair): void;
}

export interface Code {
  /** Which coded bits are sent. It repeats. */
  readonly mask: readonly number[];
  /** The numbers of bits sent that the code can fill: least, least + step, and so on. */
  readonly sizes: { readonly least: number; readonly step: number; readonly most: number };
  informationBits(sentBits: number): number;
  codec(space: Workspace, informationBits: number): Codec;
}

export const CONVOLUTIONAL_TAIL = 6;
const MASKS = { '1/2': [1, 1], '2/3': [1, 1, 1, 0], '3/4': [1, 1, 1, 0, 0, 1] };

/** A frame holds whole periods of the mask, and at least one information bit. */
function convolutional(rate: Rate): Code {
  const mask = MASKS[rate];
  const inputs = mask.length / 2;
  const step = mask.filter(Boolean).length;
  return {
    mask,
    sizes: { least: step * (CONVOLUTIONAL_TAIL / inputs + 1), step, most: Infinity },
    informationBits: (sentBits) => (sentBits / step) * inputs - CONVOLUTIONAL_TAIL,
    codec(space, count) {
      const { encodeConvolutional, viterbi } = space.kernels;
      const scratch = space.vectors(4 * (count + CONVOLUTIONAL_TAIL));
      return {
        encode: (bits, coded) => encodeConvolutional(bits, count, coded),
        decode: (soft, bits) => viterbi(soft[0], soft[1], count, scratch, bits[0], bits[1]),
      };
    },
  };
}

const TURBO_TAIL = 12;

/** 3GPP TS 25.212 defines it for 40 to 5114 information bits. */
const turbo: Code = {
  mask: [1],
  sizes: { least: 3 * 40 + TURBO_TAIL, step: 3, most: 3 * 5114 + TURBO_TAIL },
  informationBits: (sentBits) => (sentBits - TURBO_TAIL) / 3,
  codec(space, count) {
    const { encodeTurbo, decodeTurbo } = space.kernels;
    const table = space.indices(primeTable(count));
    const scratch = space.vectors(11 * (count + 3));
    return {
      encode: (bits, coded) => encodeTurbo(bits, table, count, coded),
      decode(soft, bits) {
        decodeTurbo(soft[0], table, count, scratch, bits[0]);
        decodeTurbo(soft[1], table, count, scratch, bits[1]);
      },
    };
  },
};

export function codeOf(name: CodeName, rate: Rate = '1/2'): Code {
  return name === 'turbo' ? turbo : convolutional(rate);
}

/** The place of each bit that is sent, among all coded bits. */
export function keptPlaces({ mask }: Code, sentBits: number): Uint32Array {
  const places = new Uint32Array(sentBits);
  for (let place = 0, sent = 0; sent < sentBits; place++) {
    if (mask[place % mask.length] === 1) places[sent++] = place;
  }
  return places;
}
