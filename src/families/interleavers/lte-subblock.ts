import { reverseBits } from '../../math/integers.ts';
import { readByColumns } from '../../math/tables.ts';
import { tableLengthField } from '../../schema/conventions.ts';
import { input, integer, integerChoice } from '../../schema/fields.ts';
import { interleaver } from '../family.ts';
import { mayBeReadByColumns } from './sampling.ts';

const STREAMS = [0, 1, 2];
const COLUMNS = 32;
// TS 36.212, Table 5.1.4-1.
const COLUMN_ORDER = Array.from({ length: COLUMNS }, (_, turn) => reverseBits(turn, 5));
const NEXT_COLUMN_ORDER = COLUMN_ORDER.map((column) => column + 1);

function shapeOf(length: number) {
  const rows = Math.ceil(length / COLUMNS);
  return { rows, padding: rows * COLUMNS - length };
}

export const lteSubblock = interleaver({
  id: 'lte-subblock',
  summary: 'The sub-block interleaver of LTE turbo rate matching',
  source: '3GPP TS 36.212, 5.1.4.1.1',
  status: 'standard',
  standards: ['LTE'],
  notes: [
    'The dummy bits that pad the first row are dropped, so the table has length entries. The standard keeps them in the circular buffer, and skips them when it selects bits, as lte-turbo-rate-match does.',
    'Filler bits count as data. Streams 0 and 1 have the same table.',
    'The sub-block interleaver for convolutional codes (5.1.4.2.1) has another column order, and is part of lte-conv-rate-match.',
    'Stream 2 is checked against a literal reading only.',
  ],
  checkedAgainst: 'robmaunder/turbo-3gpp-matlab for streams 0 and 1, and a literal reading.',
  query: input({
    length: tableLengthField('D, the bits in one stream: K+4 for a code block of K bits.'),
    stream: integerChoice(STREAMS, '0 is the systematic stream; 1 and 2 are the parity streams.'),
  }),
  roles: { length: 'length' },
  examples: [
    { length: 1028, stream: 0 },
    { length: 44, stream: 2 },
  ],
  derived: {
    rows: integer('The rows of 32 columns.'),
    padding: integer('The dummy bits before the first entry, which are dropped.'),
  },
  resolve: ({ length, stream }) => ({ parameters: { length, stream }, length }),
  derive: ({ length }) => shapeOf(length),

  generate({ length, stream }) {
    const { padding } = shapeOf(length);
    const columnOrder = stream === 2 ? NEXT_COLUMN_ORDER : COLUMN_ORDER;
    const table = readByColumns({ length, columns: COLUMNS, columnOrder, leadingPadding: padding });
    // Stream 2 reads one cell further, so its last read wraps around to the first cell.
    if (stream === 2 && padding === 0) table[length - 1] = 0;
    return table;
  },

  guess: (capture) =>
    mayBeReadByColumns(capture, COLUMNS)
      ? STREAMS.map((stream) => ({ length: capture.length, stream }))
      : [],
});
