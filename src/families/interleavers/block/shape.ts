import { vote } from '../../../math/voting.ts';
import { tableLengthField } from '../../../schema/conventions.ts';
import { mostly, riseIn } from '../sampling.ts';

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
