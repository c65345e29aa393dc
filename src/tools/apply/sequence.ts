import type { Sequence } from '../../families/family.ts';
import { about, bitsOf } from '../../families/generate.ts';
import { type Bits, bitAt } from '../../math/bits.ts';
import { conflict } from '../../schema/errors.ts';
import { choice, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { fitToData } from '../data-length.ts';

export const scrambleFields = {
  dataType: choice(
    'DataType',
    ['bits', 'real', 'complex'],
    '`bits` are XORed with the sequence. `real` and `complex` values are multiplied by 1-2w; ' +
      '`complex` ones are listed as re, im, re, im, ...',
    { default: 'bits' },
  ),
};

/** Scrambles or descrambles the values, and may overwrite them. Packed ones may end in padding. */
export function applySequence(
  family: Sequence,
  query: Validated<typeof scrambleFields>,
  { values, isPacked }: { values: Float64Array; isPacked?: boolean },
  limits: Limits,
) {
  const { dataType } = query;
  const parts = dataType === 'complex' ? 2 : 1;
  if (values.length % parts !== 0) {
    throw conflict(
      'data',
      `Complex data is listed as re, im, re, im, ..., but this has ${values.length} numbers. ` +
        'Send an even number, or use dataType=real.',
    );
  }
  const isZeroFrom = isPacked ? (start: number) => !values.includes(1, start) : undefined;
  const pattern = fitToData(family, query, { count: values.length / parts, isZeroFrom }, limits);
  if (isZeroFrom && !isZeroFrom(pattern.length)) {
    throw conflict(
      'data',
      `The bits after the first ${pattern.length} are not all zero, and would be dropped. Zero them, or leave the size out of the query.`,
    );
  }
  const bits = bitsOf(family, pattern);
  const data = dataType === 'bits' ? xor(values, bits) : multiply(values, bits, parts);
  const { length } = pattern;
  return { ...about(family, pattern), length, dataType, data };
}

function xor(values: Float64Array, bits: Bits): Int8Array {
  const output = new Int8Array(bits.length);
  for (let i = 0; i < output.length; i++) {
    if (values[i] !== 0 && values[i] !== 1) {
      throw conflict(
        'data',
        `data[${i}] is ${values[i]}, but bits are 0 or 1. For soft or bipolar values, use dataType=real.`,
      );
    }
    output[i] = values[i] ^ bitAt(bits, i);
  }
  return output;
}

function multiply(values: Float64Array, bits: Bits, parts: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= 1 - 2 * bitAt(bits, Math.floor(i / parts));
  return values;
}
