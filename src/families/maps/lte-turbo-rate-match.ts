import { nearestOf } from '../../math/integers.ts';
import { conflict, invalid, listed, suggest } from '../../schema/errors.ts';
import { input, integer, optional } from '../../schema/fields.ts';
import { LTE_COEFFICIENTS } from '../interleavers/lte-turbo.ts';
import { indexMap } from '../kinds.ts';
import {
  CLAUSES_UNCONFIRMED,
  EMPTY,
  inputOrderField,
  LTE_COLUMN_ORDER,
  LTE_COLUMNS,
  ONE_CODE_BLOCK,
  outputLengthField,
  readCircular,
  rvField,
  stridesOf,
} from './circular-buffer.ts';

const BLOCK_SIZES = [...LTE_COEFFICIENTS.keys()];
const TAIL = 4;
const MOST_CELLS = 3 * LTE_COLUMNS * rowsOf(6144);

interface Block {
  readonly blockSize: number;
  readonly fillerBits: number;
  readonly inputOrder: 'streams' | 'interleaved';
}

function rowsOf(blockSize: number): number {
  return Math.ceil((blockSize + TAIL) / LTE_COLUMNS);
}

/** The standard's w: stream 0, then streams 1 and 2 in turn, each read by columns. */
function circularBuffer({ blockSize, fillerBits, inputOrder }: Block): Int32Array {
  const rows = rowsOf(blockSize);
  const cells = LTE_COLUMNS * rows;
  const dummies = cells - (blockSize + TAIL);
  const { perStream, perBit } = stridesOf(inputOrder, blockSize + TAIL);
  const buffer = new Int32Array(3 * cells);
  for (let turn = 0, q = 0; turn < LTE_COLUMNS; turn++) {
    for (let cell = LTE_COLUMN_ORDER[turn]; cell < cells; cell += LTE_COLUMNS, q++) {
      const bit = cell - dummies;
      // Stream 2 reads one cell further on, and has no filler.
      const nextBit = cell + 1 === cells ? -dummies : bit + 1;
      buffer[q] = bit < fillerBits ? EMPTY : bit * perBit;
      buffer[cells + 2 * q] = bit < fillerBits ? EMPTY : perStream + bit * perBit;
      buffer[cells + 2 * q + 1] = nextBit < 0 ? EMPTY : 2 * perStream + nextBit * perBit;
    }
  }
  return buffer;
}

function usedCells(parameters: Block & { bufferSize: number }): Int32Array {
  return circularBuffer(parameters).subarray(0, parameters.bufferSize);
}

/** The standard's k0. */
function startOf({ blockSize, bufferSize, rv }: Record<'blockSize' | 'bufferSize' | 'rv', number>) {
  const rows = rowsOf(blockSize);
  return rows * (2 * Math.ceil(bufferSize / (8 * rows)) * rv + 2);
}

function checkBufferSize(block: Block, bufferSize: number, whole: number): void {
  if (bufferSize > whole) {
    throw suggest(
      conflict(
        'bufferSize',
        `The buffer of blockSize=${block.blockSize} has ${whole} cells, so bufferSize cannot be ${bufferSize}. Use at most ${whole}.`,
      ),
      [whole],
    );
  }
  // Stream 0 holds its tail bits at least, so only a buffer that ends within it can be empty.
  if (bufferSize >= whole / 3) return;
  const least = circularBuffer(block).findIndex((cell) => cell !== EMPTY) + 1;
  if (bufferSize >= least) return;
  throw suggest(
    conflict(
      'bufferSize',
      `With bufferSize=${bufferSize}, the buffer holds only dummy and filler bits. Use at least ${least}.`,
    ),
    [least],
  );
}

export const lteTurboRateMatch = indexMap({
  id: 'lte-turbo-rate-match',
  summary: 'LTE rate matching for the turbo code',
  source: '3GPP TS 36.212, 5.1.4.1',
  status: 'standard',
  standards: ['LTE'],
  notes: [
    ONE_CODE_BLOCK,
    "The input is the encoder's three streams of blockSize+4 bits. The 12 tail bits are the last four of each stream, in the encoder's order.",
    'bufferSize and k0 count dummy and filler cells, so the map cannot be built from the lte-subblock tables, which drop them.',
    'rv 0 does not start at cell 0. Filler bits are left out of streams 0 and 1, and never of stream 2.',
    'srsRAN 4G takes inputOrder=interleaved, and always uses the whole buffer. A smaller bufferSize is checked against one implementation only.',
    CLAUSES_UNCONFIRMED,
  ],
  checkedAgainst:
    'Values from robmaunder/turbo-3gpp-matlab, srsRAN 4G and ttsou/turbofec, and a literal reading.',
  query: input({
    blockSize: integer('K, with the CRC and the filler: one of the 188 sizes of `lte-turbo`.', {
      minimum: 40,
      maximum: 6144,
    }),
    length: outputLengthField,
    rv: rvField,
    fillerBits: integer('F, the filler bits at the start of the block. Real ones are below 64.', {
      minimum: 0,
      maximum: 6143,
      default: 0,
    }),
    bufferSize: optional(
      integer('Ncb, the cells of the circular buffer that are used. Default: all.', {
        minimum: 1,
        maximum: MOST_CELLS,
      }),
    ),
    inputOrder: inputOrderField,
  }),
  roles: { length: 'length' },
  choices: { blockSize: BLOCK_SIZES },
  examples: [
    { blockSize: 40, length: 132 },
    { blockSize: 6144, length: 12000, rv: 2 },
    { blockSize: 40, length: 100, fillerBits: 8, inputOrder: 'interleaved' },
  ],
  derived: {
    rows: integer('R, the rows of each sub-block interleaver.'),
    k0: integer('The cell at which reading starts, before it is taken modulo `bufferSize`.'),
  },

  resolve({ blockSize, length, rv, fillerBits, bufferSize: given, inputOrder }) {
    if (!LTE_COEFFICIENTS.has(blockSize)) {
      const nearest = nearestOf(blockSize, BLOCK_SIZES);
      throw suggest(
        invalid('blockSize', `LTE has no code block of ${blockSize} bits. Use ${listed(nearest)}.`),
        nearest,
      );
    }
    if (fillerBits >= blockSize) {
      throw suggest(
        conflict(
          'fillerBits',
          `A block of ${blockSize} bits cannot have ${fillerBits} filler bits. Use at most ${blockSize - 1}.`,
        ),
        [blockSize - 1],
      );
    }
    const whole = 3 * LTE_COLUMNS * rowsOf(blockSize);
    const bufferSize = given ?? whole;
    const parameters = { blockSize, length, rv, fillerBits, bufferSize, inputOrder };
    checkBufferSize(parameters, bufferSize, whole);
    return { parameters, length };
  },

  derive: (parameters) => ({ rows: rowsOf(parameters.blockSize), k0: startOf(parameters) }),
  steps: ({ blockSize }) => blockSize,
  inputLength: ({ blockSize }) => 3 * (blockSize + TAIL),

  circularBuffer: (parameters) => usedCells(parameters),
  generate: (parameters) =>
    readCircular(usedCells(parameters), startOf(parameters), parameters.length),

  // The first encoder starts at zero, so its parity is zero too while the filler lasts.
  knownZeros({ blockSize, fillerBits, inputOrder }) {
    const { perStream, perBit } = stridesOf(inputOrder, blockSize + TAIL);
    const positions = new Uint32Array(2 * fillerBits);
    return positions.map((_, n) => (n % 2) * perStream + (n >>> 1) * perBit).sort();
  },
});
