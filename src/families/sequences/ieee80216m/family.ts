import { sequenceLengthField } from '../../../schema/conventions.ts';
import { input, integer, optional } from '../../../schema/fields.ts';
import { sequence } from '../../family.ts';
import { neither, refuseBoth } from '../../one-of.ts';
import { guessCell } from './guess.ts';
import {
  DEFAULT_FFT_SIZE,
  fftSizeField,
  frameField,
  idCellRange,
  multicastStidRange,
  type Parameters,
  randomizerBits,
  resolveWiring,
  rotationOf,
  rotationStepField,
  SUBCARRIERS,
  statedStep,
  wiringFields,
} from './register.ts';

export const ieee80216m = sequence({
  id: 'ieee80216m',
  summary: 'IEEE 802.16m subcarrier randomization, by cell, symbol and frame',
  source: 'Proposed for IEEE P802.16m/D3, 16.3.11.3.1',
  status: 'proposal',
  notes: [
    'Assumption: the proposal leaves the wiring to a figure that could not be consulted, and no test vector is published. The defaults of polynomial, idBitOrder and outputTap follow the 802.16e generator.',
    'Assumption: a subcarrier is multiplied by 1-2w, as in 802.16e.',
    "Assumption: a multicast STID has 12 bits. Its low 10 take IDcell's place.",
    'Assumption: the FFT sizes 512, 1024 and 2048 have 433, 865 and 1729 subcarriers.',
    'Assumption: the proposal\'s "data pilot subcarriers" of CDR allocations means both data and pilot subcarriers.',
    'Assumption: an E-MBS region keeps the subcarrier numbers and rotation of the symbol that it lies in.',
    'Unconfirmed: the ratified standard may differ. Later contributions (IEEE C802.16m-10/0062 and 10/0559) propose changes to this clause, the second to the bit order of the initial state.',
    'Subcarriers are counted from the first usable one in physical order, the DC subcarrier and unallocated ones included. Downlink and uplink are alike.',
    'Not randomized: PA- and SA-preamble, MIMO midamble, uplink sounding, initial/handover ranging, periodic ranging, and CDR allocations. The sequence of one symbol knows nothing of them; the frame tool leaves them at +1.',
  ],
  checkedAgainst:
    'A stage-by-stage model of the register, in every wiring. No published values are known.',
  query: input({
    idCell: optional(integer('IDcell. Send this or `multicastStid`.', idCellRange)),
    multicastStid: optional(
      integer('For E-MBS allocations. Send this or `idCell`.', multicastStidRange),
    ),
    symbol: integer('m, the OFDMA symbol in its frame.', {
      minimum: 0,
      maximum: 2 ** 31 - 1,
      default: 0,
    }),
    frame: frameField,
    length: optional(sequenceLengthField('The number of subcarriers, in place of `fftSize`.')),
    fftSize: optional(fftSizeField),
    ...wiringFields,
    rotationStep: rotationStepField,
  }),
  roles: { length: 'length', size: 'fftSize', polynomial: 'polynomial' },
  examples: [
    { idCell: 1, symbol: 9, frame: 1 },
    { multicastStid: 1025, fftSize: 512 },
    { idCell: 767, length: 256, idBitOrder: 'lsb-first', outputTap: 'feedback' },
  ],
  derived: {
    rotation: integer('n = (rotationStep*symbol + frame) mod 64: subcarrier k gets w[k+n].'),
  },
  largestSymbol: SUBCARRIERS[2048],

  resolve(query): { parameters: Parameters; length: number } {
    refuseBoth(query, 'idCell', 'multicastStid');
    refuseBoth(query, 'length', 'fftSize');
    const { idCell, multicastStid, symbol, frame } = query;
    const length = query.length ?? SUBCARRIERS[query.fftSize ?? DEFAULT_FFT_SIZE];
    const rest = {
      symbol,
      frame,
      length,
      ...resolveWiring(query),
      ...statedStep(query.rotationStep),
    };
    if (idCell !== undefined) return { parameters: { idCell, ...rest }, length };
    if (multicastStid !== undefined) return { parameters: { multicastStid, ...rest }, length };
    throw neither('idCell', 'multicastStid');
  },

  derive: ({ symbol, frame, rotationStep }) => ({
    rotation: rotationOf(symbol, frame, rotationStep),
  }),

  generate(parameters) {
    const { symbol, frame, length, rotationStep } = parameters;
    const id = 'idCell' in parameters ? parameters.idCell : parameters.multicastStid;
    return randomizerBits(id, parameters, rotationOf(symbol, frame, rotationStep), length);
  },

  guess: guessCell,
});
