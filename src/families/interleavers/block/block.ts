import { readByColumns } from '../../../math/rows-and-columns.ts';
import { input } from '../../../schema/fields.ts';
import { interleaver } from '../../family.ts';
import { guessShape, shapeFields } from './shape.ts';

export const block = interleaver({
  id: 'block',
  summary: 'A matrix written by rows and read by columns',
  source: "Common use, as in Octave's matintrlv",
  status: 'generic',
  notes: [
    'For a device that writes by columns and reads by rows, exchange rows and columns. That is also the inverse table.',
  ],
  checkedAgainst: 'matintrlv of Octave communications 1.2.4, and a literal reading.',
  query: input(shapeFields),
  examples: [
    { rows: 32, columns: 30 },
    { rows: 3, columns: 5 },
  ],
  resolve: ({ rows, columns }) => ({ parameters: { rows, columns }, length: rows * columns }),
  generate: ({ rows, columns }) => readByColumns({ length: rows * columns, columns }),
  guess: guessShape,
});
