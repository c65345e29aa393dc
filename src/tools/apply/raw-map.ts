import { resolvePattern } from '../../families/generate.ts';
import type { IndexMap } from '../../families/kinds.ts';
import { bytesOf, gatherCopy } from '../../math/gather.ts';
import { bitOrderField, byteOrderField } from '../../schema/conventions.ts';
import { ambiguous, conflict } from '../../schema/errors.ts';
import { choice, integerChoice, optional, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { blockSizes, combine, entriesOf, type MapEntries, mapFields } from './map.ts';
import {
  ABOUT_WIDTHS,
  countBlocks,
  ELEMENT_WIDTHS,
  limitRawGrowth,
  movePacked,
  type RawResult,
  refuseOption,
} from './raw.ts';

const SOFT_TYPES = {
  int8: Int8Array,
  int16: Int16Array,
  float32: Float32Array,
  float64: Float64Array,
};
type SoftType = keyof typeof SOFT_TYPES;
const SOFT_NAMES = Object.keys(SOFT_TYPES) as SoftType[];

/** Sums are kept as doubles, for about this many values at a time. */
const VALUES_AT_A_TIME = 16_384;

export const rawMapFields = {
  ...mapFields,
  elementBits: optional(
    integerChoice(ELEMENT_WIDTHS, `${ABOUT_WIDTHS} Default 8, or that of \`dataType\`.`),
  ),
  bitOrder: optional(bitOrderField('For `elementBits=1`. Default `msb-first`.')),
  dataType: optional(
    choice(
      'SoftType',
      SOFT_NAMES,
      'The type of the soft values that `inverse` adds. Default `int8`. Integer sums saturate.',
    ),
  ),
  byteOrder: optional(byteOrderField('For `inverse`, with a wider `dataType`. Default `little`.')),
};
type Query = Validated<typeof rawMapFields>;

const bitsIn = (type: SoftType) => 8 * SOFT_TYPES[type].BYTES_PER_ELEMENT;

function elementBitsOf({ direction, elementBits, dataType, byteOrder }: Query): number {
  const width = elementBits ?? bitsIn(dataType ?? 'int8');
  if (dataType && width !== bitsIn(dataType)) {
    throw conflict(
      'elementBits',
      `${dataType} values have ${bitsIn(dataType)} bits, and not ${width}. Leave elementBits out.`,
    );
  }
  if (direction === 'forward') refuseOption('byteOrder', byteOrder, 'direction=forward');
  else if (width === 8) refuseOption('byteOrder', byteOrder, 'int8 values');
  else if (!dataType) {
    const fitting = SOFT_NAMES.filter((type) => bitsIn(type) === width);
    const advice = fitting[0]
      ? `Send dataType=${fitting[0]} if they are that.`
      : 'Leave elementBits out, and send a dataType such as int8 or float32.';
    throw ambiguous(
      'dataType',
      `The inverse adds soft values, and elementBits=${width} does not give their type. ${advice}`,
      fitting.map((type) => `dataType=${type}`),
    );
  }
  return width;
}

/** Checks a request from the size of its body alone. */
export function planMapRaw(family: IndexMap, query: Query, bodyBytes: number, limits: Limits) {
  const pattern = resolvePattern(family, query, limits);
  const inputLength = family.inputLength(pattern.parameters);
  const { blockIn, blockOut } = blockSizes(inputLength, pattern.length, query);
  const elementBits = elementBitsOf(query);
  const blocks = countBlocks(bodyBytes, blockIn, { elementBits, bitOrder: query.bitOrder });
  const length = blocks * blockOut;
  const answerBytes = limitRawGrowth(bodyBytes, Math.ceil((length * elementBits) / 8), limits);
  return { pattern, elementBits, blocks, length, answerBytes };
}

/** Passes each whole block of raw elements through a map, or adds soft values into their places. */
export function applyMapRaw(
  family: IndexMap,
  query: Query,
  data: Uint8Array,
  limits: Limits,
): RawResult {
  const { elementBits, blocks, length } = planMapRaw(family, query, data.length, limits);
  const map = entriesOf(family, query, limits);
  if (query.direction === 'inverse') return { ...combineRaw(data, map, query), length, blocks };
  const bytes =
    elementBits === 1
      ? movePacked(data, map.indices, map.inputLength, blocks, query.bitOrder)
      : gatherCopy(data, map.indices, elementBits / 8, map.inputLength);
  return { bytes, length, blocks };
}

function combineRaw(data: Uint8Array, map: MapEntries, query: Query) {
  const { dataType = 'int8', byteOrder = 'little', knownValue } = query;
  const Type = SOFT_TYPES[dataType];
  const width = Type.BYTES_PER_ELEMENT;
  const most = dataType.startsWith('int') ? 2 ** (8 * width - 1) - 1 : undefined;
  if (most && !(Number.isInteger(knownValue) && knownValue >= ~most && knownValue <= most)) {
    throw conflict(
      'knownValue',
      `${dataType} cannot hold knownValue=${knownValue}. Use a whole number from ${~most} to ${most}.`,
    );
  }
  const swap = (bytes: Uint8Array) => (byteOrder === 'big' ? swapBytes(bytes, width) : bytes);
  const values = new Type(swap(new Uint8Array(data)).buffer as ArrayBuffer);
  const { indices, inputLength } = map;
  const output = new Type((values.length / indices.length) * inputLength);
  const step = Math.ceil(VALUES_AT_A_TIME / Math.max(indices.length, inputLength)) * indices.length;
  let saturated = 0;
  for (let start = 0, at = 0; start < values.length; start += step) {
    const sums = combine(values.subarray(start, start + step), map, knownValue);
    if (most) saturated += saturate(sums, most);
    output.set(sums, at);
    at += sums.length;
  }
  return { bytes: swap(bytesOf(output)), ...(most && { saturated }) };
}

/** Brings each sum within the range of an integer type, and counts those that were outside. */
function saturate(sums: Float64Array, most: number): number {
  let count = 0;
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] <= most && sums[i] >= ~most) continue;
    sums[i] = sums[i] > 0 ? most : ~most;
    count++;
  }
  return count;
}

function swapBytes(bytes: Uint8Array, width: number): Uint8Array {
  for (let start = 0; start < bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
  return bytes;
}
