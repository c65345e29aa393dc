import { readByColumns } from '../../../math/tables.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { input, integer, integerChoice } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { requireMultiple } from '../require-multiple.ts';
import { agrees } from '../sampling.ts';

const TTIS = [10, 20, 40, 80] as const;

// TS 25.212, 4.2.5.2: a column for each radio frame, in bit-reversed order.
const COLUMN_ORDERS = { 10: [0], 20: [0, 1], 40: [0, 2, 1, 3], 80: [0, 4, 2, 6, 1, 5, 3, 7] };

export const umtsFirst = interleaver({
  id: 'umts-first',
  summary: 'The UMTS first interleaver, across the radio frames of one TTI',
  source: '3GPP TS 25.212, 4.2.5',
  status: 'standard',
  standards: ['UMTS'],
  notes: [
    'Radio frame c takes the outputs c*rows to c*rows+rows-1. With tti 10 the table is the identity.',
    "It never pads, so other lengths are refused. Compressed mode's marker bits are not served.",
    'It was checked against one outside implementation only.',
  ],
  checkedAgainst: 'OpenBTS-UMTS, and a literal reading.',
  query: input({
    tti: integerChoice(TTIS, 'The transmission time interval in ms.'),
    length: tableLengthField('X, the number of bits: a multiple of tti/10.'),
  }),
  roles: { length: 'length' },
  examples: [
    { tti: 40, length: 360 },
    { tti: 80, length: 24 },
  ],
  derived: {
    rows: integer('The bits in each radio frame.'),
    columns: integer('The number of radio frames.'),
  },

  resolve({ tti, length }) {
    requireMultiple(length, tti / 10, `to fill the radio frames of ${tti} ms`);
    return { parameters: { tti, length }, length };
  },

  derive: ({ tti, length }) => ({ rows: length / (tti / 10), columns: tti / 10 }),
  generate: ({ tti, length }) =>
    readByColumns({ length, columns: tti / 10, columnOrder: COLUMN_ORDERS[tti] }),

  // The identity is no sign of this family, so tti 10 is not guessed.
  guess: (capture) =>
    TTIS.slice(1).flatMap((tti) => {
      const order = COLUMN_ORDERS[tti];
      const rows = capture.length / order.length;
      const entryAt = (i: number) => (i % rows) * order.length + order[Math.floor(i / rows)];
      const fits = Number.isInteger(rows) && rows > 1 && agrees(capture, entryAt);
      return fits ? [{ tti, length: capture.length }] : [];
    }),
});
