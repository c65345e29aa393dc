import { unpack } from '../../../math/bits.ts';
import { reverseBits } from '../../../math/integers.ts';
import { lfsrBits, rewind } from '../../../math/lfsr.ts';
import { lock } from '../../../math/lfsr-lock.ts';
import { formatPolynomial, reciprocal } from '../../../math/polynomial.ts';
import { parsePolynomial } from '../../../schema/polynomial-field.ts';
import type { Values } from '../../family.ts';
import type { Parameters } from './register.ts';
import {
  DEFAULT_POLYNOMIAL,
  ID_BITS,
  ID_CELLS,
  PROPOSED_STEP,
  ROTATIONS,
  rotationOf,
  STAGES,
  statedStep,
  type Wiring,
} from './register.ts';

const FRAMES = [0, 1, 2, 3];

/** The cells, symbols and frames that start as a capture does. Given `meant`, other wirings too. */
export function guessCell(capture: Uint8Array, meant?: Parameters): Values[] {
  const usual = parsePolynomial(meant?.polynomial ?? DEFAULT_POLYNOMIAL);
  return (meant ? [usual, reciprocal(usual)] : [usual]).flatMap((polynomial) => {
    const locked = lock(capture, polynomial);
    if (!locked) return [];
    const lookBack = ROTATIONS + STAGES;
    const past = unpack(lfsrBits(rewind(locked, lookBack), lookBack + STAGES)).join('');

    return wiringsToTry(formatPolynomial(polynomial), meant).flatMap((wiring) =>
      Array.from({ length: ROTATIONS }, (_, rotation) => rotation).flatMap((rotation) => {
        // A freshly loaded register puts out its five ones, and then b9 down to b0.
        const start = lookBack - rotation - (wiring.outputTap === 'feedback' ? STAGES : 0);
        const loaded = past.slice(start, start + STAGES);
        if (loaded.slice(0, STAGES - ID_BITS).includes('0')) return [];
        const b9ToB0 = Number.parseInt(loaded.slice(-ID_BITS), 2);
        const id = wiring.idBitOrder === 'lsb-first' ? b9ToB0 : reverseBits(b9ToB0, ID_BITS);
        return timesOf(rotation, meant).map((time) => ({
          ...cellOf(id, meant),
          ...time,
          ...wiring,
        }));
      }),
    );
  });
}

/** The earliest symbol with this rotation, in the given frames. An even step may leave none. */
function earliestTimes(rotation: number, frames: readonly number[] = FRAMES, step?: number) {
  for (let symbol = 0; symbol < ROTATIONS; symbol++) {
    const frame = frames.find((each) => rotationOf(symbol, each, step) === rotation);
    if (frame !== undefined) return [{ symbol, frame }];
  }
  return [];
}

/** As `earliestTimes` with the proposal's step, which reaches every rotation. */
export function earliestTime(rotation: number, frames?: readonly number[]) {
  return earliestTimes(rotation, frames)[0];
}

/** The frames in which a symbol has this rotation: one or none. */
export function framesWith(rotation: number, symbol: number, step?: number): number[] {
  return FRAMES.filter((frame) => rotationOf(symbol, frame, step) === rotation);
}

function timesOf(rotation: number, meant?: Parameters) {
  if (!meant) return earliestTimes(rotation);
  const { symbol, frame, rotationStep = PROPOSED_STEP } = meant;
  // A device that should use another step may have kept the proposal's.
  return [...new Set([rotationStep, PROPOSED_STEP])].flatMap((step) =>
    [
      ...framesWith(rotation, symbol, step).map((other) => ({ symbol, frame: other })),
      ...earliestTimes(rotation, [frame], step),
      ...earliestTimes(rotation, FRAMES, step),
    ].map((time) => ({ ...time, ...statedStep(step) })),
  );
}

function cellOf(id: number, meant?: Parameters): Values {
  if (meant && 'multicastStid' in meant) {
    return { multicastStid: ((meant.multicastStid >> ID_BITS) << ID_BITS) | id };
  }
  return id < ID_CELLS ? { idCell: id } : { multicastStid: id };
}

function wiringsToTry(polynomial: string, meant?: Parameters): Wiring[] {
  const all = (['msb-first', 'lsb-first'] as const).flatMap((idBitOrder) =>
    (['last-stage', 'feedback'] as const).map((outputTap) => ({
      polynomial,
      idBitOrder,
      outputTap,
    })),
  );
  return meant ? all : all.slice(0, 1);
}
