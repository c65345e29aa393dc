import {
  ROTATIONS,
  randomizerBits,
  resolveWiring,
  rotationOf,
  rotationStepField,
  SUBCARRIERS,
  statedStep,
  type Wiring,
  wiringFields,
} from '../../families/sequences/ieee80216m/register.ts';
import { unpack } from '../../math/bits.ts';
import { integer, type Validated } from '../../schema/fields.ts';
import { atMost } from '../../schema/limits.ts';
import type { Region } from './regions.ts';

/** The query parameters that every tool shares with the sequence. */
export const registerFields = { ...wiringFields, rotationStep: rotationStepField };

export function resolveRegister(query: Validated<typeof registerFields>) {
  return { ...resolveWiring(query), ...statedStep(query.rotationStep) };
}

export const symbolCountField = integer('The number of OFDMA symbols in the frame.', {
  minimum: 1,
  ...atMost('symbolCount'),
});

export interface Frame extends Wiring {
  readonly frame: number;
  readonly symbolCount: number;
  readonly rotationStep?: number;
  readonly fftSize: keyof typeof SUBCARRIERS;
}

/** What follows from a frame's parameters. */
export function deriveFrame({ frame, symbolCount, fftSize, rotationStep }: Frame) {
  const rotations = Array.from({ length: symbolCount }, (_, symbol) =>
    rotationOf(symbol, frame, rotationStep),
  );
  return { subcarriers: SUBCARRIERS[fftSize], rotations };
}

/** The factor 1-2w of each symbol and subcarrier. */
export function frameFactors(
  idCell: number,
  frame: Frame,
  regions: readonly Region[] = [],
): Int8Array[] {
  const { subcarriers, rotations } = deriveFrame(frame);
  // Every symbol is a window on one sequence, so each ID's register runs once.
  const sequences = new Map<number, Int8Array>();
  const factorsOf = (id: number, symbol: number, first: number, count: number) => {
    const sequence =
      sequences.get(id) ?? unpack(randomizerBits(id, frame, 0, subcarriers + ROTATIONS), 'bipolar');
    sequences.set(id, sequence);
    return sequence.slice(rotations[symbol] + first, rotations[symbol] + first + count);
  };

  const factors = rotations.map((_, symbol) => factorsOf(idCell, symbol, 0, subcarriers));
  for (const region of regions) {
    const { firstSymbol, firstSubcarrier: first, subcarrierCount: count, multicastStid } = region;
    for (let symbol = firstSymbol; symbol < firstSymbol + region.symbolCount; symbol++) {
      if (multicastStid === undefined) factors[symbol].fill(1, first, first + count);
      else factors[symbol].set(factorsOf(multicastStid, symbol, first, count), first);
    }
  }
  return factors;
}
