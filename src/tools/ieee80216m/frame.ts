import { ieee80216m } from '../../families/sequences/ieee80216m/family.ts';
import {
  DEFAULT_FFT_SIZE,
  fftSizeField,
  frameField,
  idCellRange,
  SUBCARRIERS,
} from '../../families/sequences/ieee80216m/register.ts';
import { type Input, input, integer, list, optional } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import {
  deriveFrame,
  frameFactors,
  registerFields,
  resolveRegister,
  symbolCountField,
} from './factors.ts';
import { regionField, resolveRegions } from './regions.ts';

export const frameBody = input(
  {
    idCell: integer('IDcell.', idCellRange),
    frame: frameField,
    symbolCount: symbolCountField,
    fftSize: optional(fftSizeField),
    regions: optional(list(regionField, 'Exempt and E-MBS regions. They must not overlap.')),
  },
  { title: 'Ieee80216mFrameRequest', description: 'A frame of one cell.' },
);

const frameOptions = input({ ...frameBody.properties, ...registerFields });

/**
 * Gives the factor, +1 or -1, of every subcarrier of every symbol of an 802.16m frame.
 *
 * @example
 * makeIeee80216mFrame({ idCell: 1, symbolCount: 6, fftSize: 512 }).factors; // 6 Int8Arrays of 433
 */
export function makeIeee80216mFrame(options: Input<typeof frameOptions>) {
  const given = readInput(frameOptions, options, DEFAULT_LIMITS);
  const { idCell, frame, symbolCount, fftSize = DEFAULT_FFT_SIZE } = given;
  const parameters = { idCell, frame, symbolCount, fftSize, ...resolveRegister(given) };
  const regions = resolveRegions(given.regions ?? [], symbolCount, SUBCARRIERS[fftSize]);
  const factors = frameFactors(idCell, parameters, regions);
  const derived = deriveFrame(parameters);
  return { family: ieee80216m.id, parameters: { ...parameters, regions }, derived, factors };
}
