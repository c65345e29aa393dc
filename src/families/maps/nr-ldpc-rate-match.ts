import { nearestOf } from '../../math/integers.ts';
import { conflict, invalid, listed, suggest } from '../../schema/errors.ts';
import { input, integer, integerChoice, optional } from '../../schema/fields.ts';
import { requireMultiple } from '../interleavers/require-multiple.ts';
import { indexMap } from '../kinds.ts';
import {
  CLAUSES_UNCONFIRMED,
  EMPTY,
  ONE_CODE_BLOCK,
  outputLengthField,
  readCircular,
  rvField,
} from './circular-buffer.ts';

const LARGEST_LIFTING = 384;
/** TS 38.212, Table 5.3.2-1. */
const LIFTING_SIZES = [2, 3, 5, 7, 9, 11, 13, 15]
  .flatMap((base) => [1, 2, 4, 8, 16, 32, 64, 128].map((power) => base * power))
  .filter((size) => size <= LARGEST_LIFTING)
  .sort((a, b) => a - b);

/** In units of Z, without the two columns that are never sent. Starts are Table 5.4.2.1-2. */
const GRAPHS = {
  1: { columns: 66, systematic: 20, starts: [0, 17, 33, 56] },
  2: { columns: 50, systematic: 8, starts: [0, 13, 25, 43] },
};

interface Code {
  readonly baseGraph: 1 | 2;
  readonly liftingSize: number;
}

function sizesOf({ baseGraph, liftingSize }: Code) {
  const { columns, systematic } = GRAPHS[baseGraph];
  return { coded: columns * liftingSize, systematic: systematic * liftingSize };
}

/** The standard's k0. */
function startOf(code: Code & { rv: number; bufferSize: number }): number {
  const share = (GRAPHS[code.baseGraph].starts[code.rv] * code.bufferSize) / sizesOf(code).coded;
  return Math.floor(share) * code.liftingSize;
}

function checkSizes(code: Code, fillerBits: number, bufferSize: number): void {
  const { coded, systematic } = sizesOf(code);
  const name = `Base graph ${code.baseGraph} with liftingSize=${code.liftingSize}`;
  if (fillerBits > systematic) {
    throw suggest(
      conflict(
        'fillerBits',
        `${name} sends ${systematic} systematic bits, so ${fillerBits} cannot be filler. Use at most ${systematic}.`,
      ),
      [systematic],
    );
  }
  if (bufferSize > coded) {
    throw suggest(
      conflict(
        'bufferSize',
        `${name} has ${coded} coded bits, so bufferSize cannot be ${bufferSize}. Use at most ${coded}.`,
      ),
      [coded],
    );
  }
  if (fillerBits === systematic && bufferSize <= systematic) {
    throw suggest(
      conflict(
        'bufferSize',
        `With bufferSize=${bufferSize}, the buffer holds only filler bits. Use at least ${systematic + 1}.`,
      ),
      [systematic + 1],
    );
  }
}

function circularBuffer(
  parameters: Code & Record<'fillerBits' | 'bufferSize', number>,
): Int32Array {
  const { fillerBits, bufferSize } = parameters;
  const { systematic } = sizesOf(parameters);
  const buffer = new Int32Array(bufferSize);
  for (let cell = 0; cell < bufferSize; cell++) buffer[cell] = cell;
  return buffer.fill(EMPTY, systematic - fillerBits, systematic);
}

export const nrLdpcRateMatch = indexMap({
  id: 'nr-ldpc-rate-match',
  summary: '5G NR rate matching for the LDPC code, with its bit interleaver',
  source: '3GPP TS 38.212, 5.4.2',
  status: 'standard',
  standards: ['5G NR'],
  notes: [
    ONE_CODE_BLOCK,
    'The input is the codeword without its first 2Z bits, and with its filler bits in place. For the whole codeword, add 2Z to every entry.',
    'It ends with the nr-ldpc interleaver, so do not apply that again. bitsPerSymbol=1 gives the bit selection alone.',
    'k0 counts filler cells, and may land on one.',
    'bitsPerSymbol=10 is checked against one implementation only.',
    CLAUSES_UNCONFIRMED,
  ],
  checkedAgainst:
    'Values from robmaunder/ldpc-3gpp-matlab, srsRAN 4G and py3gpp, and a literal reading.',
  query: input({
    baseGraph: integerChoice([1, 2], 'The LDPC base graph.'),
    liftingSize: integer('Z: 2, 3, 5, 7, 9, 11, 13 or 15, times a power of 2.', {
      minimum: 2,
      maximum: LARGEST_LIFTING,
    }),
    length: outputLengthField,
    rv: rvField,
    fillerBits: integer('F, the filler bits at the end of the systematic bits.', {
      minimum: 0,
      maximum: GRAPHS[1].systematic * LARGEST_LIFTING,
      default: 0,
    }),
    bufferSize: optional(
      integer('Ncb, the cells of the circular buffer that are used. Default: all.', {
        minimum: 1,
        maximum: GRAPHS[1].columns * LARGEST_LIFTING,
      }),
    ),
    bitsPerSymbol: integerChoice([1, 2, 4, 6, 8, 10], 'Qm, which must divide `length`.', {
      default: 1,
    }),
  }),
  roles: { length: 'length' },
  choices: { liftingSize: LIFTING_SIZES },
  examples: [
    { baseGraph: 2, liftingSize: 2, length: 16, fillerBits: 12, bitsPerSymbol: 2 },
    { baseGraph: 1, liftingSize: 384, length: 12000, rv: 2, bitsPerSymbol: 6 },
  ],
  derived: { k0: integer('The cell at which reading starts.') },

  resolve({ baseGraph, liftingSize, length, rv, fillerBits, bufferSize: given, bitsPerSymbol }) {
    if (!LIFTING_SIZES.includes(liftingSize)) {
      const nearest = nearestOf(liftingSize, LIFTING_SIZES);
      throw suggest(
        invalid('liftingSize', `NR has no lifting size ${liftingSize}. Use ${listed(nearest)}.`),
        nearest,
      );
    }
    requireMultiple(length, bitsPerSymbol, 'to fill whole symbols');
    const bufferSize = given ?? sizesOf({ baseGraph, liftingSize }).coded;
    checkSizes({ baseGraph, liftingSize }, fillerBits, bufferSize);
    return {
      parameters: { baseGraph, liftingSize, length, rv, fillerBits, bufferSize, bitsPerSymbol },
      length,
    };
  },

  derive: (parameters) => ({ k0: startOf(parameters) }),
  steps: ({ bufferSize }) => bufferSize / 4,
  inputLength: (code) => sizesOf(code).coded,

  circularBuffer: (parameters) => circularBuffer(parameters),

  generate(parameters) {
    const { length, bitsPerSymbol } = parameters;
    const selected = readCircular(circularBuffer(parameters), startOf(parameters), length);
    if (bitsPerSymbol === 1) return selected;

    const table = new Uint32Array(length);
    for (let bit = 0, next = 0; bit < bitsPerSymbol; bit++) {
      for (let at = bit; at < length; at += bitsPerSymbol) table[at] = selected[next++];
    }
    return table;
  },

  knownZeros({ fillerBits, ...code }) {
    const first = sizesOf(code).systematic - fillerBits;
    return new Uint32Array(fillerBits).map((_, n) => first + n);
  },
});
