import type { BitStream, Stream, SymbolStream } from '../../families/kinds.ts';
import { type Bits, pack, reorder } from '../../math/bits.ts';
import { bytesOf } from '../../math/gather.ts';
import { unpackBytes } from '../../math/unpacked-bits.ts';
import {
  type BitOrder,
  type ByteOrder,
  bitOrderField,
  byteOrderField,
  chainDirectionField,
} from '../../schema/conventions.ts';
import { conflict } from '../../schema/errors.ts';
import { integer, integerChoice, optional, type Validated } from '../../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import {
  ABOUT_WIDTHS,
  countBlocks,
  ELEMENT_WIDTHS,
  hasZeroPadding,
  limitRawGrowth,
  type RawResult,
  refuseOption,
} from './raw.ts';
import {
  bitsForStream,
  moveBytes,
  outputLength,
  resolveStream,
  runBits,
  type StreamRun,
} from './stream.ts';

const packedFields = {
  direction: chainDirectionField,
  bitOrder: optional(
    bitOrderField('For packed bits. Default `msb-first`, unless the standard packs `lsb-first`.'),
  ),
  length: optional(
    integer('For packed bits: how many there are, if zeros fill the last byte.', {
      minimum: 1,
      maximum: 8 * DEFAULT_LIMITS.bodyBytes,
    }),
  ),
};

const rawBitFields = {
  ...packedFields,
  elementBits: integerChoice([1, 8], 'Packed bits (1), or a byte a bit (8).', { default: 1 }),
};

const rawSymbolFields = {
  ...packedFields,
  elementBits: integerChoice(ELEMENT_WIDTHS, ABOUT_WIDTHS, { default: 8 }),
  byteOrder: optional(
    byteOrderField('How `fill`, a whole number, is written in a wider element. Default `little`.'),
  ),
};

export type RawStreamFields = typeof rawSymbolFields;
type Query = Validated<RawStreamFields>;

export function rawStreamFields({ takes }: Stream): RawStreamFields {
  return takes === 'bits' ? (rawBitFields as RawStreamFields) : rawSymbolFields;
}

/** Checks a request from the size of its body alone. */
export function planStreamRaw(family: Stream, query: Query, bodyBytes: number, limits: Limits) {
  const { elementBits } = query;
  const run = resolveStream(family, query, limits);
  const elements = countBlocks(bodyBytes, 1, query);
  if (elementBits !== 1) refuseOption('length', query.length, `elementBits=${elementBits}`);
  if (elementBits <= 8) refuseOption('byteOrder', query.byteOrder, `elementBits=${elementBits}`);
  const { length: count = elements } = query;
  if (count > elements || count <= elements - 8) {
    throw conflict(
      'length',
      `length=${count} takes ${Math.ceil(count / 8)} bytes, but the body has ${bodyBytes}. Send that many, or leave length out.`,
    );
  }
  const length = outputLength(run, count);
  const answerBytes = limitRawGrowth(bodyBytes, Math.ceil((length * elementBits) / 8), limits);
  return { run, count, length, answerBytes };
}

/** Passes raw bits or symbols through a stream. */
export function applyStreamRaw(
  family: Stream,
  query: Query,
  data: Uint8Array,
  limits: Limits,
): RawResult {
  const { run, count, length } = planStreamRaw(family, query, data.length, limits);
  return family.takes === 'bits'
    ? { ...runRawBits({ ...run, family }, query, data, count), length }
    : { bytes: moveRawSymbols({ ...run, family }, query, data, count), length };
}

function runRawBits(run: StreamRun<BitStream>, query: Query, data: Uint8Array, count: number) {
  if (query.elementBits === 8) {
    const { bits, history } = runBits(run, bitsForStream(run.family, data));
    return { bytes: bytesOf(unpackBytes(bits)), history };
  }
  const { bitOrder = run.family.bitOrderOf?.(run.pattern.parameters) } = query;
  const { bits, history } = runBits(run, packedBits(data, count, bitOrder));
  return { bytes: reorder(bits.bytes, bitOrder), history };
}

function moveRawSymbols(
  run: StreamRun<SymbolStream>,
  { elementBits, bitOrder, byteOrder }: Query,
  data: Uint8Array,
  count: number,
): Uint8Array {
  const fill = fillBytes(run.family.fill(run.pattern.parameters), elementBits, byteOrder);
  if (elementBits !== 1) return moveBytes(run, data, elementBits / 8, fill);
  const symbols = bytesOf(unpackBytes(packedBits(data, count, bitOrder)));
  return reorder(pack(moveBytes(run, symbols, 1, fill)).bytes, bitOrder);
}

function packedBits(data: Uint8Array, length: number, bitOrder: BitOrder = 'msb-first'): Bits {
  if (hasZeroPadding(data, length, bitOrder)) return { length, bytes: reorder(data, bitOrder) };
  throw conflict(
    'length',
    `The bits after the first ${length} are not all zero, and would be dropped. Zero them, check that they are packed ${bitOrder}, or leave length out.`,
  );
}

/** The fill as one element: a whole number, signed or not. */
function fillBytes(fill: number, elementBits: number, byteOrder?: ByteOrder): Uint8Array {
  const [least, most] = [elementBits === 1 ? 0 : -(2 ** (elementBits - 1)), 2 ** elementBits - 1];
  if (!Number.isSafeInteger(fill) || fill < least || fill > most) {
    throw conflict(
      'fill',
      `With elementBits=${elementBits}, fill cannot be ${fill}. Use a whole number from 0 to ${Math.min(most, Number.MAX_SAFE_INTEGER)}.`,
    );
  }
  const bytes = new Uint8Array(Math.ceil(elementBits / 8)).map((_, place) =>
    Number(BigInt.asUintN(8, BigInt(fill) >> BigInt(8 * place))),
  );
  return byteOrder === 'big' ? bytes.reverse() : bytes;
}
