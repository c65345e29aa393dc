// The modulations, at unit mean energy. Each is one or two axes, I and Q, of two or four levels.
import { type Kernels, VECTOR_BYTES, type Vectors } from './kernels/kernels.ts';

export const MODULATIONS = ['bpsk', 'qpsk', '4pam', '16qam'] as const;
export type Modulation = (typeof MODULATIONS)[number];

const SHAPES = {
  bpsk: { axes: 1, bitsPerAxis: 1 },
  qpsk: { axes: 2, bitsPerAxis: 1 },
  '4pam': { axes: 1, bitsPerAxis: 2 },
  '16qam': { axes: 2, bitsPerAxis: 2 },
};

export function bitsPerSymbol(modulation: Modulation): number {
  const { axes, bitsPerAxis } = SHAPES[modulation];
  return axes * bitsPerAxis;
}

export interface Modem {
  readonly axes: number;
  /** With one axis, the imaginary parts of `symbols` are left as they are. */
  map(bits: Vectors, symbols: Vectors): void;
  /** Takes the matched filter's output, and the squared magnitudes of the channel's gains. */
  demap(filtered: Vectors, powers: Vectors, n0: number, soft: Vectors): void;
}

export function modemOf(kernels: Kernels, modulation: Modulation, count: number): Modem {
  const { axes, bitsPerAxis } = SHAPES[modulation];
  const stride = axes * bitsPerAxis;
  // The levels ±1 have a mean energy of 1, and with ±3 of 5.
  const unit = 1 / Math.sqrt(axes * (bitsPerAxis === 1 ? 1 : 5));
  const map = bitsPerAxis === 1 ? kernels.map2 : kernels.map4;
  return {
    axes,
    map(bits, symbols) {
      for (let offset = 0; offset < axes * VECTOR_BYTES; offset += VECTOR_BYTES) {
        map(bits + offset, stride, count, unit, symbols + count * offset);
      }
    },
    demap(filtered, powers, n0, soft) {
      for (let offset = 0; offset < axes * VECTOR_BYTES; offset += VECTOR_BYTES) {
        const axis = filtered + count * offset;
        if (bitsPerAxis === 1) kernels.demap2(axis, stride, count, unit, n0, soft + offset);
        else kernels.demap4(axis, powers, stride, count, unit, n0, soft + offset);
      }
    },
  };
}
