import { input, integer } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { indexMap } from '../kinds.ts';
import {
  CLAUSES_UNCONFIRMED,
  inputOrderField,
  LTE_COLUMN_ORDER,
  LTE_COLUMNS,
  outputLengthField,
  repeatToEnd,
  stridesOf,
} from './circular-buffer.ts';

const STREAMS = 3;
/** TS 36.212, Table 5.1.4-2: the odd columns first. */
const COLUMN_ORDER = [...LTE_COLUMN_ORDER.slice(16), ...LTE_COLUMN_ORDER.slice(0, 16)];

const rowsOf = (blockSize: number) => Math.ceil(blockSize / LTE_COLUMNS);

export const lteConvRateMatch = indexMap({
  id: 'lte-conv-rate-match',
  summary: 'LTE rate matching for the tail-biting convolutional code',
  source: '3GPP TS 36.212, 5.1.4.2',
  status: 'standard',
  standards: ['LTE'],
  notes: [
    'It differs from the rate matching of the turbo code: there is no tail, the columns are read in the order 1, 17, 9, ..., the streams follow one another, stream 2 is not shifted, and there is no rv.',
    'After the convolutional stream, which gives its three bits in turn, use inputOrder=interleaved.',
    CLAUSES_UNCONFIRMED,
  ],
  checkedAgainst: 'Values from srsRAN 4G and ttsou/turbofec, and a literal reading.',
  query: input({
    blockSize: integer('D, the bits that enter the encoder, with the CRC.', {
      minimum: 1,
      maximum: Math.floor(DEFAULT_LIMITS.tableLength / STREAMS),
    }),
    length: outputLengthField,
    inputOrder: inputOrderField,
  }),
  roles: { length: 'length' },
  examples: [
    { blockSize: 40, length: 1920 },
    { blockSize: 43, length: 72, inputOrder: 'interleaved' },
  ],
  derived: { rows: integer('R, the rows of each sub-block interleaver.') },

  resolve: ({ blockSize, length, inputOrder }) => ({
    parameters: { blockSize, length, inputOrder },
    length,
  }),

  derive: ({ blockSize }) => ({ rows: rowsOf(blockSize) }),
  inputLength: ({ blockSize }) => STREAMS * blockSize,

  generate({ blockSize, length, inputOrder }) {
    const dummies = LTE_COLUMNS * rowsOf(blockSize) - blockSize;
    const { perStream, perBit } = stridesOf(inputOrder, blockSize);
    const table = new Uint32Array(length);
    let filled = 0;
    for (let stream = 0; stream < STREAMS; stream++) {
      for (const column of COLUMN_ORDER) {
        for (let bit = column - dummies; bit < blockSize && filled < length; bit += LTE_COLUMNS) {
          if (bit >= 0) table[filled++] = stream * perStream + bit * perBit;
        }
      }
    }
    return repeatToEnd(table, filled);
  },
});
