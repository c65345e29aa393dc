import { vote } from '../../../math/voting.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { input, integer, list, optional } from '../../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../../schema/limits.ts';
import { interleaver } from '../../family.ts';
import { mostly, riseIn } from '../sampling.ts';
import { checkOrder, guessOrders, permutedBlock, withoutIdentities } from './orders.ts';

export const shapeFields = {
  rows: tableLengthField('The number of rows. The table has rows*columns entries.'),
  columns: tableLengthField('The number of columns: how many entries are written to each row.'),
};

/** The shape of a captured block. Each entry lies `columns` above the last, modulo length-1. */
export function guessShape(capture: Uint32Array): { rows: number; columns: number }[] {
  const { length } = capture;
  const rise = riseIn(capture, length - 1);
  return vote(length - 1, rise)
    .filter((columns) => columns > 1 && length % columns === 0)
    .filter((columns) => mostly(length - 1, rise, (value) => value === columns))
    .map((columns) => ({ rows: length / columns, columns }));
}

const orderField = (description: string) =>
  optional(
    list(
      integer('A row or a column.', { minimum: 0, maximum: DEFAULT_LIMITS.tableLength - 1 }),
      `${description} Default: 0, 1, 2 and so on.`,
      { minItems: 1, maxItems: 65536 },
    ),
  );

export const block = interleaver({
  id: 'block',
  summary: 'A matrix written by rows and read by columns',
  source: "Common use, as in Octave's matintrlv",
  status: 'generic',
  notes: [
    'For a device that writes by columns and reads by rows, exchange rows and columns. Without rowOrder and columnOrder, that is also the inverse table.',
    'table[c*rows + r] = rowOrder[r]*columns + columnOrder[c]. An order that is the identity is left out of parameters.',
  ],
  checkedAgainst: 'matintrlv of Octave communications 1.2.4, and a literal reading.',
  query: input({
    ...shapeFields,
    rowOrder: orderField('The rows, counted from 0, in the order in which each column is read.'),
    columnOrder: orderField('The columns, counted from 0, in the order in which they are read.'),
  }),
  examples: [
    { rows: 32, columns: 30 },
    { rows: 3, columns: 5 },
    { rows: 3, columns: 4, rowOrder: [2, 0, 1], columnOrder: [0, 2, 1, 3] },
  ],

  resolve(query) {
    checkOrder('rowOrder', query.rowOrder, query.rows);
    checkOrder('columnOrder', query.columnOrder, query.columns);
    return { parameters: withoutIdentities(query), length: query.rows * query.columns };
  },

  generate: permutedBlock,
  guess: (capture) => [...guessShape(capture), ...guessOrders(capture)],
});
