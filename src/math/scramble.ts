import { type Bits, bitAt } from './bits.ts';

/** Multiplies int8 values by 1-2w. There is no +128, so -128 becomes 127, and is counted. */
export function negateInt8(data: Uint8Array, bits: Bits): { bytes: Uint8Array; saturated: number } {
  const values = new Int8Array(data);
  let saturated = 0;
  for (let i = 0; i < values.length; i++) {
    const product = values[i] * (1 - 2 * bitAt(bits, i));
    if (product === 128) saturated++;
    values[i] = Math.min(product, 127);
  }
  return { bytes: new Uint8Array(values.buffer), saturated };
}

/**
 * Multiplies float32 values by 1-2w, `parts` of them for each bit. Only the sign bit changes, so
 * NaN payloads and subnormals stay as they are.
 */
export function negateFloat32(
  data: Uint8Array,
  bits: Bits,
  parts: number,
  byteOrder: 'little' | 'big',
): Uint8Array {
  const output = new Uint8Array(data);
  let signByte = byteOrder === 'little' ? 3 : 0;
  for (let i = 0; i < bits.length; i++) {
    const flip = bitAt(bits, i) << 7;
    for (let part = 0; part < parts; part++, signByte += 4) output[signByte] ^= flip;
  }
  return output;
}

/** Multiplies values by 1-2w in place, `parts` of them for each bit. */
export function negateReals(values: Float32Array | Float64Array, bits: Bits, parts: number): void {
  for (let i = 0, at = 0; i < bits.length; i++) {
    const sign = 1 - 2 * bitAt(bits, i);
    for (let part = 0; part < parts; part++) values[at++] *= sign;
  }
}

/** The XOR of packed data with as many bytes of a sequence, or more, four bytes at a time. */
export function xorPacked(data: Uint8Array, sequence: Uint8Array): Uint8Array {
  const output = new Uint8Array(data);
  const whole = output.length - (output.length % 4);
  const key = new DataView(sequence.buffer, sequence.byteOffset, sequence.length);
  const view = new DataView(output.buffer);
  for (let i = 0; i < whole; i += 4) {
    view.setInt32(i, view.getInt32(i, true) ^ key.getInt32(i, true), true);
  }
  for (let i = whole; i < output.length; i++) output[i] ^= sequence[i];
  return output;
}
