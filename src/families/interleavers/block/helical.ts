import { gcd } from '../../../math/integers.ts';
import { vote } from '../../../math/voting.ts';
import { conflict, suggest } from '../../../schema/errors.ts';
import { input, integer } from '../../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../../schema/limits.ts';
import { interleaver } from '../../family.ts';
import { riseIn, shareOfAgreement } from '../sampling.ts';
import { shapeFields } from './block.ts';

type Parameters = { rows: number; columns: number; step: number };

const MOST_GUESSES = 3;

function entryAt({ rows, columns, step }: Parameters, position: number): number {
  const column = position % columns;
  const row = (position - column) / columns;
  return ((row + column * step) % rows) * columns + column;
}

/** The shapes in which an entry lies `rise` above the last one of its row: step*columns + 1. */
function shapesWith(rise: number, length: number): Parameters[] {
  if (rise < 2) return [];
  const common = gcd(rise - 1, length);
  const divisors = new Set<number>();
  for (let divisor = 1; divisor * divisor <= common; divisor++) {
    if (common % divisor === 0) divisors.add(divisor).add(common / divisor);
  }
  return [...divisors]
    .filter((columns) => columns > 1)
    .map((columns) => ({ rows: length / columns, columns, step: (rise - 1) / columns }));
}

export const helical = interleaver({
  id: 'helical',
  summary: 'A matrix written by rows and read along its diagonals',
  source: "Common use, as in Octave's helscanintrlv",
  status: 'generic',
  notes: [
    'table[r*columns + c] = ((r + c*step) mod rows)*columns + c.',
    "This is the helical scan of one block. MATLAB's helintrlv, which carries symbols from one block into the next, is another interleaver.",
  ],
  checkedAgainst: 'helscanintrlv of Octave communications 1.2.4, and a literal reading.',
  query: input({
    ...shapeFields,
    step: integer('How many rows a diagonal falls from one column to the next, 0 to rows-1.', {
      minimum: 0,
      maximum: DEFAULT_LIMITS.tableLength - 1,
    }),
  }),
  examples: [
    { rows: 16, columns: 9, step: 5 },
    { rows: 3, columns: 4, step: 1 },
  ],

  resolve({ rows, columns, step }) {
    if (step >= rows) {
      throw suggest(
        conflict(
          'step',
          `step must be from 0 to ${rows - 1} with ${rows} rows. For a step of ${step}, use ${step % rows}.`,
        ),
        [step % rows],
      );
    }
    return { parameters: { rows, columns, step }, length: rows * columns };
  },

  generate(parameters) {
    const table = new Uint32Array(parameters.rows * parameters.columns);
    for (let i = 0; i < table.length; i++) table[i] = entryAt(parameters, i);
    return table;
  },

  guess(capture) {
    const { length } = capture;
    const fitOf = (shape: Parameters) => shareOfAgreement(capture, (i) => entryAt(shape, i));
    // With two columns, the rise from row to row is as common as the one within a row.
    const tried = vote(length - 1, riseIn(capture), 2)
      .flatMap((rise) => shapesWith(rise, length))
      .map((shape) => ({ shape, fit: fitOf(shape) }));
    const best = Math.max(0.6, ...tried.map(({ fit }) => fit));
    // Several shapes can give one table. The one with the least step is the likeliest.
    return tried
      .filter(({ fit }) => fit === best)
      .map(({ shape }) => shape)
      .sort((a, b) => a.step - b.step)
      .slice(0, MOST_GUESSES);
  },
});
