import { type Sequence, standardsFirst, type Values } from '../../families/family.ts';
import { resolveGuess } from '../../families/generate.ts';
import { sequences } from '../../families/registry.ts';
import { type Bits, unpack } from '../../math/bits.ts';
import type { Limits } from '../../schema/limits.ts';
import type { Source } from './source.ts';

/** Guesses are made from this many bits at the start. */
export const HEAD = 8192;
/** A short head ends before the first slip, and a long one holds a stretch without errors. */
const HEADS = [128, 512, 2048, HEAD];

/** What a family makes of some bits, in either polarity. */
export function guessSources(
  family: Sequence,
  bits: Bits,
  limits: Limits,
  meant?: Values,
): Source[] {
  const { length } = bits;
  const head = new Uint8Array(unpack({ ...bits, length: Math.min(length, HEAD) }).buffer);
  const sizes = new Set(HEADS.map((size) => Math.min(size, length)));
  const guesses = [head, head.map((bit) => bit ^ 1)].flatMap((polarity) =>
    [...sizes].flatMap((size) => family.guess?.(polarity.subarray(0, size), meant) ?? []),
  );
  const distinct = new Map(guesses.map((guess) => [JSON.stringify(guess), guess]));
  return [...distinct.values()].flatMap((guess) => {
    const pattern = resolveGuess(family, { ...guess, length }, limits);
    return pattern ? [{ family, parameters: pattern.parameters }] : [];
  });
}

/** The families that have sequences this long: standards first, and generic ones last. */
export function familiesFor(length: number): Sequence[] {
  return standardsFirst(sequences).filter((each) => length <= (each.largestSymbol ?? length));
}
