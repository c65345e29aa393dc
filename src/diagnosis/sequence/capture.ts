import { type Bits, firstBits, pack } from '../../math/bits.ts';
import type { Mapping } from '../../schema/conventions.ts';
import { conflict } from '../../schema/errors.ts';

/** Captured bits or soft values. If they came packed, up to 7 at the end may be padding. */
export interface CapturedValues {
  readonly values: Float64Array;
  readonly isPacked?: boolean;
}

export interface Capture {
  /** As they were posted. */
  readonly values: Float64Array;
  readonly mapping: Mapping;
  readonly bits: Bits;
  /** Whether up to 7 bits at the end may be padding. */
  readonly isPacked: boolean;
}

export function captureOf(
  { values, isPacked = false }: CapturedValues,
  options: { mapping?: Mapping },
): Capture {
  if (isPacked && options.mapping === 'bipolar') {
    throw conflict('mapping', 'Packed bits are binary. For bytes of +1 and -1, set elementBits=8.');
  }
  const mapping = isPacked ? 'binary' : mappingOf(values, options.mapping);
  const sign = mapping === 'binary' ? 1 : -1;
  const decided = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) decided[i] = Number(sign * values[i] > 0);
  return { values, mapping, bits: pack(decided), isPacked };
}

/** How many bits the capture has, if it is meant to have `expected`: padding does not count. */
export function lengthWithoutPadding({ bits, isPacked }: Capture, expected: number): number {
  return isPacked && Math.ceil(expected / 8) === bits.bytes.length ? expected : bits.length;
}

/** The captured bits, held against a `captureLengthField`. */
export function statedBits(capture: Capture, length = capture.bits.length): Bits {
  if (lengthWithoutPadding(capture, length) !== length) {
    throw conflict(
      'length',
      `length is ${length}, but the capture has ${capture.bits.length} bits. Leave length out, or send that many.`,
    );
  }
  return firstBits(capture.bits.bytes, length);
}

function mappingOf(values: Float64Array, stated: Mapping | undefined): Mapping {
  if (stated === 'bipolar') return stated;
  let notBit = 0;
  while (values[notBit] === 0 || values[notBit] === 1) notBit++;
  if (notBit === values.length) {
    if (stated || values.includes(0)) return 'binary';
    throw conflict(
      'mapping',
      'Every value is 1, which is bit 1 with mapping=binary and bit 0 with mapping=bipolar. Set mapping.',
    );
  }
  const found = `values[${notBit}] is ${values[notBit]}`;
  if (stated) {
    throw conflict(
      'mapping',
      `${found}, but mapping=binary allows only 0 and 1. For soft values, set mapping=bipolar.`,
    );
  }
  if (values.some((value) => value < 0)) return 'bipolar';
  throw conflict(
    'mapping',
    `${found}, which is no bit, yet no value is negative, as soft values for bit 1 are. Subtract ` +
      'the decision threshold first, or set mapping=bipolar if every bit is 0.',
  );
}
