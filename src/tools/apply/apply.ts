import { type PatternOrReference, select } from '../../families/pattern.ts';
import { queryWithData, readQuery, wrongKind } from '../../families/reference.ts';
import type { Inputs } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { type Numbers, numbersOf, sameKindAs } from '../../schema/lists.ts';
import {
  applySequenceRaw,
  applyTableRaw,
  type RawResult,
  rawSequenceFields,
  rawTableFields,
} from './raw.ts';
import { applySequence, scrambleFields } from './sequence.ts';
import { applyTable } from './table.ts';

const NO_OPTIONS = {};

/**
 * Passes data through a pattern. The data is left as it is, and the result is of the same kind.
 *
 * @example
 * apply(pattern('block', { rows: 2, columns: 3 }), [1, 2, 3, 4, 5, 6]); // [1, 4, 2, 5, 3, 6]
 * apply('prbs?order=7', Float32Array.of(0.5, -1), { dataType: 'real' }); // Float32Array [-0.5, 1]
 */
export function apply<Data extends Numbers>(
  subject: PatternOrReference,
  data: Data,
  options: Inputs<typeof scrambleFields> = {},
): Data {
  const { family, given } = select(subject, options);
  if (family.kind === 'map' || family.kind === 'stream')
    throw wrongKind(family, 'Apply', 'a table');
  const values = Float64Array.from(numbersOf(data, 'data'));
  const limits = DEFAULT_LIMITS;
  const result =
    family.kind === 'interleaver'
      ? applyTable(family, readQuery(family, given, NO_OPTIONS, limits), values, limits)
      : applySequence(
          family,
          readQuery(family, given, scrambleFields, limits, queryWithData),
          { values },
          limits,
        );
  return sameKindAs(data, result.data);
}

/**
 * Passes raw bytes through a pattern: packed bits, or elements of any width.
 *
 * @example
 * applyRaw('prbs?order=7', Uint8Array.of(0, 0)).bytes; // Uint8Array [0xfe, 0x04]
 */
export function applyRaw(
  subject: PatternOrReference,
  bytes: Uint8Array,
  options: Inputs<typeof rawTableFields> | Inputs<typeof rawSequenceFields> = {},
): RawResult {
  const { family, given } = select(subject, options);
  if (family.kind === 'map' || family.kind === 'stream')
    throw wrongKind(family, 'Apply', 'a table');
  const limits = DEFAULT_LIMITS;
  return family.kind === 'interleaver'
    ? applyTableRaw(
        family,
        readQuery(family, given, rawTableFields, limits),
        new Uint8Array(bytes),
        limits,
      )
    : applySequenceRaw(
        family,
        readQuery(family, given, rawSequenceFields, limits, queryWithData),
        bytes,
        limits,
      );
}
