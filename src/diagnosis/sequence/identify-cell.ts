import { urlOf } from '../../families/addresses.ts';
import { ieee80216m } from '../../families/sequences/ieee80216m/family.ts';
import { earliestTime, framesWith } from '../../families/sequences/ieee80216m/guess.ts';
import {
  ID_CELLS,
  ROTATIONS,
  randomizerBits,
  resolveWiring,
  rotationOf,
  type Wiring,
  wiringFields,
} from '../../families/sequences/ieee80216m/register.ts';
import type { Bits } from '../../math/bits.ts';
import { bitsForErrors, bitsUnexplained } from '../../math/description-length.ts';
import { betterPolarity, differences, toWords } from '../../math/words.ts';
import { conflict } from '../../schema/errors.ts';
import { type Input, input, integer, optional, type Validated } from '../../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import { type Numbers, numbersOf } from '../../schema/lists.ts';
import { readInput } from '../../schema/read.ts';
import { resolveForData } from '../../tools/data-length.ts';
import { type CapturedValues, captureOf, lengthWithoutPadding, statedBits } from './capture.ts';
import { identifySequenceFields } from './identify.ts';

/** Every cell and rotation is scored on this many bits, and only the best on the rest. */
const SCORED_BITS = 2048;
/** Less than elsewhere, since the caller vouches that these are 802.16m bits. */
const BEYOND_CHANCE = 8;
/** Fewer bits than IDcell has cannot single one out. */
const FEWEST_BITS = 10;

interface Time {
  readonly symbol: number;
  readonly frame: number;
}

export const cellFields = {
  symbol: optional(integer('m, if it is known.', { minimum: 0, maximum: 2 ** 31 - 1 })),
  frame: optional(integer('f, if it is known.', { minimum: 0, maximum: 3 })),
  length: identifySequenceFields.length,
  mapping: identifySequenceFields.mapping,
};

const cellOptions = input({ ...cellFields, ...wiringFields });

/**
 * Finds the IDcell whose 802.16m sequence gave one symbol's captured bits.
 *
 * @example
 * identifyIeee80216mCell({ values }, { symbol: 3, frame: 1 }).candidates[0].idCell;
 */
export function identifyIeee80216mCell(
  capture: { values: Numbers },
  options: Input<typeof cellOptions> = {},
) {
  const query = readInput(cellOptions, options, DEFAULT_LIMITS);
  return identifyCell(query, { values: numbersOf(capture.values, 'values') }, DEFAULT_LIMITS);
}

export function identifyCell(
  query: Validated<typeof cellOptions.properties>,
  captured: CapturedValues,
  limits: Limits,
) {
  const wiring = resolveWiring(query);
  const capture = captureOf(captured, query);
  const inferred = lengthWithoutPadding(capture, ieee80216m.largestSymbol ?? 0);
  const { length } = resolveForData(ieee80216m, { ...query, idCell: 0 }, inferred, limits);
  const bits = statedBits(capture, length);
  if (length < FEWEST_BITS) {
    throw conflict(
      'values',
      `The capture has ${length} bits, fewer than IDcell has. Send at least ${FEWEST_BITS}, and better 15 or more.`,
    );
  }
  const candidates = bestCells(bits, wiring, possibleTimes(query)).map((cell) => {
    const { idCell, symbol, frame } = cell;
    return { ...cell, url: urlOf(ieee80216m, { idCell, symbol, frame, length, ...wiring }) };
  });
  const parameters = { symbol: query.symbol, frame: query.frame, length, ...wiring };
  const ambiguous = candidates.length > 1;
  return { family: ieee80216m.id, parameters, derived: {}, candidates, ambiguous };
}

/** One symbol and frame for each rotation that agrees with what is known. */
function possibleTimes({ symbol, frame }: Partial<Time>): Time[] {
  return Array.from({ length: ROTATIONS }, (_, rotation) => rotation).flatMap((rotation) => {
    if (symbol === undefined)
      return earliestTime(rotation, frame === undefined ? undefined : [frame]);
    return framesWith(rotation, symbol)
      .filter((each) => each === (frame ?? each))
      .map((each) => ({ symbol, frame: each }));
  });
}

function bestCells(bits: Bits, wiring: Wiring, times: Time[]) {
  const capture = toWords(bits);
  const bestOf = (cells: { idCell: number; times: Time[] }[], length: number) => {
    let best: ({ idCell: number; rotation: number; inverted: boolean; errors: number } & Time)[] =
      [];
    for (const { idCell, times } of cells) {
      const reference = toWords(randomizerBits(idCell, wiring, 0, length + ROTATIONS));
      for (const time of times) {
        const rotation = rotationOf(time.symbol, time.frame);
        const different = differences(capture, reference, 0, length, rotation);
        const { inverted, errors } = betterPolarity(different, length);
        if (errors > (best[0]?.errors ?? length)) continue;
        if (errors < best[0]?.errors) best = [];
        best.push({ idCell, rotation, inverted, errors, ...time });
      }
    }
    return best;
  };
  const fitsBeyondChance = (errors: number, length: number) =>
    errors === 0 ||
    Math.log2(2 * ID_CELLS * times.length) + bitsForErrors(length, errors) + BEYOND_CHANCE <=
      bitsUnexplained(capture, 0, length);

  const scored = Math.min(bits.length, SCORED_BITS);
  const leaders = bestOf(
    Array.from({ length: ID_CELLS }, (_, idCell) => ({ idCell, times })),
    scored,
  );
  if (!fitsBeyondChance(leaders[0].errors, scored)) return [];
  const best = bestOf(
    leaders.map(({ idCell, symbol, frame }) => ({ idCell, times: [{ symbol, frame }] })),
    bits.length,
  );
  return best.sort((a, b) => Number(a.inverted) - Number(b.inverted));
}
