import { ieee80216m } from '../../families/sequences/ieee80216m/family.ts';
import {
  DEFAULT_FFT_SIZE,
  fftSizeField,
  frameField,
  idCellRange,
} from '../../families/sequences/ieee80216m/register.ts';
import { type Input, input, integer, list, optional, type Validated } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import {
  deriveFrame,
  frameFactors,
  registerFields,
  resolveRegister,
  symbolCountField,
} from './frame.ts';

export const correlationQuery = input({
  idCells: list(integer('IDcell.', idCellRange), 'The two cells.', {
    minItems: 2,
    maxItems: 2,
  }),
  frame: frameField,
  symbolCount: symbolCountField,
  fftSize: optional(fftSizeField),
  ...registerFields,
});

/**
 * Correlates the factors of two 802.16m cells, for each symbol and over the frame.
 *
 * @example
 * getIeee80216mCorrelation({ idCells: [1, 2], symbolCount: 6 }).overFrame; // near 0
 */
export function getIeee80216mCorrelation(options: Input<typeof correlationQuery>) {
  const parameters = resolveCorrelation(readInput(correlationQuery, options, DEFAULT_LIMITS));
  const derived = deriveFrame(parameters);
  const [first, second] = parameters.idCells.map((idCell) => frameFactors(idCell, parameters));
  const sums = first.map((factors, symbol) =>
    factors.reduce((sum, factor, k) => sum + factor * second[symbol][k], 0),
  );
  const bySymbol = sums.map((sum) => sum / derived.subcarriers);
  const overFrame = sums.reduce((a, b) => a + b) / (sums.length * derived.subcarriers);
  return { family: ieee80216m.id, parameters, derived, bySymbol, overFrame };
}

export function resolveCorrelation(query: Validated<typeof correlationQuery.properties>) {
  const { idCells, frame, symbolCount, fftSize = DEFAULT_FFT_SIZE } = query;
  return { idCells, frame, symbolCount, fftSize, ...resolveRegister(query) };
}
