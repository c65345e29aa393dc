import type { Sequence } from '../../families/family.ts';
import { about } from '../../families/generate.ts';
import type { Bits } from '../../math/bits.ts';
import { negateReals, xorPacked } from '../../math/scramble.ts';
import { unpackBytes } from '../../math/unpacked-bits.ts';
import { conflict } from '../../schema/errors.ts';
import { choice, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { packValues, type TypedNumbers } from './lists.ts';
import { keyStream, restartEveryField } from './restart.ts';

export const dataTypeField = choice(
  'DataType',
  ['bits', 'real', 'complex'],
  '`bits` are XORed with the sequence. `real` and `complex` values are multiplied by 1-2w; ' +
    '`complex` ones are listed as re, im, re, im, ...',
  { default: 'bits' },
);

export const scrambleFields = { dataType: dataTypeField, restartEvery: restartEveryField };
type Query = Validated<typeof scrambleFields>;

/** Scrambles or descrambles the values. Packed ones may end in padding. */
export function applySequence(
  family: Sequence,
  query: Query,
  { values, isPacked }: { values: TypedNumbers; isPacked?: boolean },
  limits: Limits,
) {
  const { dataType, restartEvery } = query;
  const parts = dataType === 'complex' ? 2 : 1;
  if (values.length % parts !== 0) {
    throw conflict(
      'data',
      `Complex data is listed as re, im, re, im, ..., but this has ${values.length} numbers. ` +
        'Send an even number, or use dataType=real.',
    );
  }
  const isZeroFrom = isPacked ? (start: number) => !values.includes(1, start) : undefined;
  const size = { count: values.length / parts, isZeroFrom };
  const { pattern, length, bits } = keyStream(family, query, size, limits);
  if (isZeroFrom && !isZeroFrom(length)) {
    throw conflict(
      'data',
      `The bits after the first ${length} are not all zero, and would be dropped. Zero them, or leave the size out of the query.`,
    );
  }
  const data = scrambleValues(values.subarray(0, length * parts), bits, dataType);
  return { ...about(family, pattern), length, dataType, restartEvery, data };
}

/** Scrambles values with bits that cover them exactly. */
export function scrambleValues(
  values: TypedNumbers,
  bits: Bits,
  dataType: Query['dataType'],
): Int8Array | Float32Array | Float64Array {
  if (dataType === 'bits') {
    const { length, bytes } = packValues(values, 'For soft or bipolar values, use dataType=real.');
    return unpackBytes({ length, bytes: xorPacked(bytes, bits.bytes) });
  }
  const products = values instanceof Float32Array ? values.slice() : new Float64Array(values);
  negateReals(products, bits, dataType === 'complex' ? 2 : 1);
  return products;
}
