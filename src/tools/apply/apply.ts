import type { IndexMap, Stream } from '../../families/kinds.ts';
import { type PatternOrReference, select } from '../../families/pattern.ts';
import { queryWithData, readQuery } from '../../families/reference.ts';
import { bytesOf } from '../../math/gather.ts';
import { invalid, quote } from '../../schema/errors.ts';
import { type Inputs, input } from '../../schema/fields.ts';
import { DEFAULT_LIMITS as limits } from '../../schema/limits.ts';
import { type Numbers, numbersOf } from '../../schema/lists.ts';
import { readInput } from '../../schema/read.ts';
import {
  bitsLike,
  gatherList,
  type List,
  like,
  limitGrowth,
  requireList,
  typedNumbersOf,
  wholeBlocks,
} from './lists.ts';
import { combine, countMapBlocks, entriesOf, type MapEntries, mapFields } from './map.ts';
import {
  applySequenceRaw,
  applyTableRaw,
  type RawResult,
  rawSequenceFields,
  rawTableFields,
} from './raw.ts';
import { applyMapRaw, rawMapFields } from './raw-map.ts';
import { applyStreamRaw, type RawStreamFields, rawStreamFields } from './raw-stream.ts';
import { applySequence, scrambleFields } from './sequence.ts';
import { applyStream, moveList, outputLength, resolveStream } from './stream.ts';
import { applyOwnTable, applyTable, ownTableFields } from './table.ts';

const NO_OPTIONS = {};
const ownTableOptions = input(ownTableFields);

export type ApplyOptions =
  Inputs<typeof ownTableFields> | Inputs<typeof scrambleFields> | Inputs<typeof mapFields>;

export type RawOptions =
  | Inputs<typeof rawTableFields>
  | Inputs<typeof rawSequenceFields>
  | Inputs<typeof rawMapFields>
  | Inputs<RawStreamFields>;

/**
 * Passes data through a pattern, or through your own `{ table }`. The data is left as it is, and
 * the result is a list of the same kind. What only moves values takes values of any type.
 *
 * @example
 * apply(pattern('block', { rows: 2, columns: 3 }), [1, 2, 3, 4, 5, 6]); // [1, 4, 2, 5, 3, 6]
 * apply({ table: [2, 0, 1] }, ['a', 'b', 'c']); // ['c', 'a', 'b']
 * apply('prbs?order=7', Float32Array.of(0.5, -1), { dataType: 'real' }); // Float32Array [-0.5, 1]
 * apply('puncture?mask=101&inputLength=3', [4, -2], { direction: 'inverse' }); // [4, 0, -2]
 */
export function apply<Data extends List>(
  subject: PatternOrReference | { table: Numbers },
  data: Data,
  options: ApplyOptions = {},
): Data {
  requireList(data);
  if (typeof subject === 'object' && subject !== null && 'table' in subject) {
    const query = readInput(ownTableOptions, options, limits);
    return applyOwnTable(numbersOf(subject.table, 'table'), query, data).data;
  }
  const { family, given } = select(subject, options);
  switch (family.kind) {
    case 'interleaver': {
      const held = heldIndices(subject, options, []);
      if (!held) {
        return applyTable(family, readQuery(family, given, NO_OPTIONS, limits), data, limits).data;
      }
      wholeBlocks(data.length, held.length);
      return gatherList(data, held.indices, held.length);
    }
    case 'sequence': {
      const query = readQuery(family, given, scrambleFields, limits, queryWithData);
      const result = applySequence(family, query, { values: typedNumbersOf(data) }, limits).data;
      return result instanceof Int8Array ? bitsLike(data, result) : like(data, result);
    }
    case 'map': {
      const held = heldIndices(subject, options, Object.keys(mapFields));
      return throughMap(family, given, held && 'knownZeros' in held ? held : undefined, data);
    }
    case 'stream':
      return throughStream(family, given, data);
  }
}

/** The pattern, if its indices serve as they are: zero-based, and changed by no other option. */
function heldIndices(subject: PatternOrReference, options: object, harmless: string[]) {
  if (typeof subject === 'string' || !('indices' in subject)) return undefined;
  const { indices, indexBase, length } = subject;
  const isUsable = indices instanceof Uint32Array && indices.length === length && indexBase === 0;
  return isUsable && Object.keys(options).every((name) => harmless.includes(name))
    ? subject
    : undefined;
}

function throughMap<Data extends List>(
  family: IndexMap,
  given: object,
  held: MapEntries | undefined,
  data: Data,
): Data {
  const query = readQuery(family, given, mapFields, limits);
  const map = held ?? entriesOf(family, query, limits);
  countMapBlocks(map, query, data.length, limits);
  return query.direction === 'forward'
    ? gatherList(data, map.indices, map.inputLength)
    : like(data, combine(typedNumbersOf(data), map, query.knownValue));
}

function throughStream<Data extends List>(family: Stream, given: object, data: Data): Data {
  const query = readQuery(family, given, NO_OPTIONS, limits);
  if (family.takes === 'bits') {
    const result = applyStream(family, query, typedNumbersOf(data), limits);
    return bitsLike(data, result.data as Int8Array);
  }
  const run = resolveStream(family, query, limits);
  limitGrowth(data.length, outputLength(run, data.length), limits);
  return moveList(run, data);
}

/**
 * Passes raw bytes through a pattern: packed bits, or elements of any width. For a stream of bits,
 * the result has the `history` with which to carry on.
 *
 * @example
 * applyRaw('prbs?order=7', Uint8Array.of(0, 0)).bytes; // Uint8Array [0xfe, 0x04]
 */
export function applyRaw(
  subject: PatternOrReference,
  bytes: Uint8Array,
  options: RawOptions = {},
): RawResult {
  if (!ArrayBuffer.isView(bytes)) {
    throw invalid('bytes', `bytes is ${quote(bytes)}. Send a Uint8Array.`);
  }
  const data = bytesOf(bytes);
  const { family, given } = select(subject, options);
  switch (family.kind) {
    case 'interleaver': {
      const query = readQuery(family, given, rawTableFields, limits);
      return applyTableRaw(family, query, data.slice(), limits);
    }
    case 'sequence': {
      const query = readQuery(family, given, rawSequenceFields, limits, queryWithData);
      return applySequenceRaw(family, query, data, limits);
    }
    case 'map':
      return applyMapRaw(family, readQuery(family, given, rawMapFields, limits), data, limits);
    case 'stream': {
      const query = readQuery(family, given, rawStreamFields(family), limits);
      return applyStreamRaw(family, query, data, limits);
    }
  }
}
