import type { Resolved } from '../../families/family.ts';
import { about, resolvePattern } from '../../families/generate.ts';
import type { BitStream, Stream, SymbolStream } from '../../families/kinds.ts';
import type { Bits } from '../../math/bits.ts';
import { delayCells, delayValues, spread } from '../../math/delay-lines.ts';
import { bytesOf, cellsOf } from '../../math/gather.ts';
import { unpackBytes } from '../../math/unpacked-bits.ts';
import type { ChainDirection } from '../../schema/conventions.ts';
import { conflict, suggest } from '../../schema/errors.ts';
import type { Limits } from '../../schema/limits.ts';
import {
  isTyped,
  type List,
  limitGrowth,
  packValues,
  type TypedNumbers,
  viewLike,
} from './lists.ts';

/** A stream with its parameters, set to run one way. */
export interface StreamRun<Family extends Stream = Stream> {
  readonly family: Family;
  readonly pattern: Resolved;
  readonly direction: ChainDirection;
}

export function resolveStream<Family extends Stream>(
  family: Family,
  query: { direction: ChainDirection },
  limits: Limits,
): StreamRun<Family> {
  const { direction } = query;
  if (direction === 'inverse' && family.takes === 'bits' && !family.inverse) {
    const detail = `${family.id} has no inverse, since undoing it takes a decoder. Use direction=forward.`;
    throw suggest(conflict('direction', detail), ['forward']);
  }
  return { family, pattern: resolvePattern(family, query, limits), direction };
}

/** How many values come out when `count` go in. */
export function outputLength({ family, pattern }: StreamRun, count: number): number {
  const each = family.takes === 'bits' ? family.outputsPerBit?.(pattern.parameters) : undefined;
  return (count + pattern.length) * (each ?? 1);
}

/** The bits that come out, and the `history` with which a next call carries on. */
export function runBits({ family, pattern, direction }: StreamRun<BitStream>, input: Bits) {
  const { parameters } = pattern;
  if (direction === 'inverse' && family.inverse) {
    const bits = family.inverse(parameters, input);
    return { bits, history: family.nextHistory(parameters, bits, input) };
  }
  const bits = family.forward(parameters, input);
  return { bits, history: family.nextHistory(parameters, input, bits) };
}

export function bitsForStream({ id }: BitStream, values: TypedNumbers): Bits {
  return packValues(values, `${id} takes hard bits only.`);
}

export function delaysOf({ family, pattern, direction }: StreamRun<SymbolStream>): number[] {
  return family.delays(pattern.parameters, direction);
}

/** Moves raw symbols of `width` bytes. `fill` is the bytes of one symbol. */
export function moveBytes(
  run: StreamRun<SymbolStream>,
  bytes: Uint8Array,
  width: number,
  fill: Uint8Array,
): Uint8Array {
  const output = new Uint8Array(outputLength(run, bytes.length / width) * width);
  if (fill.some((byte) => byte !== 0)) {
    output.set(fill);
    for (let end = fill.length; end < output.length; end *= 2) output.copyWithin(end, 0, end);
  }
  const input = cellsOf(bytes, width);
  delayCells(input, cellsOf(output, width), spread(delaysOf(run), width / input.BYTES_PER_ELEMENT));
  return output;
}

/** Moves symbols of `size` values each, into a new list of the same kind. */
export function moveList<Data extends List>(
  run: StreamRun<SymbolStream>,
  data: Data,
  size = 1,
): Data {
  const fill = run.family.fill(run.pattern.parameters);
  if (!isTyped(data)) {
    const output = new Array<unknown>(outputLength(run, data.length / size) * size).fill(fill);
    delayValues(data, output, spread(delaysOf(run), size));
    return output as List as Data;
  }
  const one = viewLike(data, new Uint8Array(data.BYTES_PER_ELEMENT));
  one[0] = typeof data[0] === 'bigint' ? BigInt(Math.trunc(fill)) : fill;
  if (Number(one[0]) !== fill && !(one instanceof Float32Array)) {
    throw conflict(
      'fill',
      `A ${data.constructor.name} cannot hold fill=${fill}. Use a fill such as 0, or pass an array.`,
    );
  }
  return viewLike(data, moveBytes(run, bytesOf(data), size * data.BYTES_PER_ELEMENT, bytesOf(one)));
}

/** Passes numbers through a stream. Each call starts from the state that the parameters give. */
export function applyStream(
  family: Stream,
  query: { direction: ChainDirection },
  values: TypedNumbers,
  limits: Limits,
) {
  const run = resolveStream(family, query, limits);
  const { pattern, direction } = run;
  const length = outputLength(run, values.length);
  limitGrowth(values.length, length, limits);
  const facts = { ...about(family, pattern), length, direction };
  if (family.takes === 'symbols') return { ...facts, data: moveList({ ...run, family }, values) };
  const { bits, history } = runBits({ ...run, family }, bitsForStream(family, values));
  return { ...facts, history, data: unpackBytes(bits) };
}
