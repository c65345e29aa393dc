import { type Bits, firstBits, mirrorBytes, reverse } from '../../math/bits.ts';

/** How bits may have been rearranged on their way from the device. */
export interface BitLayout {
  readonly reversed: boolean;
  /** The bits of each byte are in the opposite order. */
  readonly mirrored: boolean;
  /** The bytes of each word of this many are in the opposite order. */
  readonly wordBytes: number;
}

/** The first one changes nothing. */
export const BIT_LAYOUTS: readonly BitLayout[] = [false, true].flatMap((reversed) =>
  [1, 2, 4, 8].flatMap((wordBytes) =>
    [false, true].map((mirrored) => ({ reversed, mirrored, wordBytes })),
  ),
);

export const [AS_SENT] = BIT_LAYOUTS;

/** The first `length` bits in their true order. A last, partial byte or word stays as it is. */
export function undoLayout(bits: Bits, length: number, layout: BitLayout): Bits {
  const { reversed, mirrored, wordBytes } = layout;
  const whole = bits.bytes.subarray(0, bits.length >>> 3);
  const source = mirrored ? mirrorBytes(whole) : whole;
  const bytes = bits.bytes.slice();
  bytes.set(source);
  const inWords = source.length - (source.length % wordBytes);
  if (wordBytes > 1) for (let i = 0; i < inWords; i++) bytes[i] = source[i ^ (wordBytes - 1)];
  const kept = firstBits(bytes, length);
  return reversed ? reverse(kept) : kept;
}
