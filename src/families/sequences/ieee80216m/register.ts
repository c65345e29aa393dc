import type { Static } from 'typebox';
import type { Bits } from '../../../math/bits.ts';
import { lfsrBits } from '../../../math/lfsr.ts';
import { formatPolynomial } from '../../../math/polynomial.ts';
import { choice, integer, integerChoice } from '../../../schema/fields.ts';
import {
  parsePolynomial,
  parsePrimitive,
  polynomialField,
} from '../../../schema/polynomial-field.ts';

export const ID_CELLS = 768;
export const ROTATIONS = 64;
export const SUBCARRIERS = { 512: 433, 1024: 865, 2048: 1729 };
export const DEFAULT_FFT_SIZE = 2048;

export const STAGES = 15;
export const ID_BITS = 10;
export const DEFAULT_POLYNOMIAL = 'x^15+x^14+1';

export const idCellRange = { minimum: 0, maximum: ID_CELLS - 1 };
export const multicastStidRange = { minimum: 0, maximum: 4095 };

export const frameField = integer('f, the frame in its superframe.', {
  minimum: 0,
  maximum: 3,
  default: 0,
});

export const fftSizeField = integerChoice(
  [512, 1024, 2048],
  'Gives 433, 865 or 1729 subcarriers. Default 2048.',
);

/** The register's wiring, which the proposal gives only in a figure. */
export const wiringFields = {
  polynomial: polynomialField(
    "Primitive, of degree 15. Term x^t taps b(t-1), and the taps' XOR enters b0.",
    { default: DEFAULT_POLYNOMIAL },
  ),
  idBitOrder: choice(
    'IdBitOrder',
    ['msb-first', 'lsb-first'],
    "With `msb-first`, b0 is the ID's top bit.",
    { default: 'msb-first' },
  ),
  outputTap: choice(
    'OutputTap',
    ['last-stage', 'feedback'],
    "The output is b14 before the step (`last-stage`), or the taps' XOR (`feedback`).",
    { default: 'last-stage' },
  ),
};

export type Wiring = { [Name in keyof typeof wiringFields]: Static<(typeof wiringFields)[Name]> };

export type Parameters = Wiring & {
  symbol: number;
  frame: number;
  length: number;
  rotationStep?: number;
} & ({ idCell: number } | { multicastStid: number });

export function resolveWiring({ polynomial, idBitOrder, outputTap }: Wiring): Wiring {
  if (polynomial === DEFAULT_POLYNOMIAL) return { polynomial, idBitOrder, outputTap };
  const checked = parsePrimitive(
    polynomial,
    parsePolynomial(DEFAULT_POLYNOMIAL),
    'the 802.16m register',
  );
  return { polynomial: formatPolynomial(checked), idBitOrder, outputTap };
}

export const PROPOSED_STEP = 7;

export const rotationStepField = integer(
  'How far the sequence is rotated from one symbol to the next. The proposal has 7, and 802.16e 1.',
  { minimum: 0, maximum: ROTATIONS - 1, default: PROPOSED_STEP },
);

/** The default step is left out of `parameters`, so that released file names and URLs stay. */
export function statedStep(rotationStep: number): { rotationStep?: number } {
  return rotationStep === PROPOSED_STEP ? {} : { rotationStep };
}

/** n, how far into the sequence a symbol's first subcarrier lies. */
export function rotationOf(symbol: number, frame: number, step = PROPOSED_STEP): number {
  return (step * symbol + frame) % ROTATIONS;
}

/** w[rotation], w[rotation+1], ... for an IDcell, or for the low 10 bits of an STID. */
export function randomizerBits(id: number, wiring: Wiring, rotation: number, length: number): Bits {
  const stages = Array.from({ length: STAGES }, (_, stage) => {
    if (stage >= ID_BITS) return 1;
    return (id >> (wiring.idBitOrder === 'msb-first' ? ID_BITS - 1 - stage : stage)) & 1;
  });
  // b14 leaves first, and what is fed back reaches it 15 steps later.
  const register = { polynomial: parsePolynomial(wiring.polynomial), state: stages.reverse() };
  return lfsrBits(register, length, rotation + (wiring.outputTap === 'feedback' ? STAGES : 0));
}
