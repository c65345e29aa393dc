// TS 25.212, 4.2.11 and its branched forms, done with real matrices and queues.
import { numbers, range } from '../../../support/patterns.ts';

const P2 = numbers(
  '0 20 10 5 15 25 3 13 23 8 18 28 1 11 21 6 16 26 4 14 24 19 9 29 12 2 7 22 27 17',
);

/** Each bit as it leaves the matrix, with the row and column that it was written to. */
export function literalSecond(inputs) {
  const matrix = range(Math.ceil(inputs.length / 30)).map((row) =>
    range(30).map((column) => ({ input: inputs[30 * row + column], row, column })),
  );
  const permuted = matrix.map((row) => P2.map((column) => row[column]));
  return range(30)
    .flatMap((column) => permuted.map((row) => row[column]))
    .filter(({ input }) => input !== undefined);
}

function literalBranched({ length, branches, dealt, collected }) {
  const queues = range(branches).map(() => []);
  for (let input = 0; input < length; ) {
    for (const queue of queues) for (let n = 0; n < dealt; n++) queue.push(input++);
  }
  const interleaved = queues.map((queue, branch) =>
    literalSecond(queue).map((bit) => ({ ...bit, branch })),
  );
  const output = [];
  for (let next = 0; output.length < length; next += collected) {
    for (const queue of interleaved) output.push(...queue.slice(next, next + collected));
  }
  return output;
}

export const edchBits = (length, scheme) =>
  literalBranched({ length, branches: 2, dealt: scheme === 'improved' ? 2 : 1, collected: 1 });

export const hsdschBits = (branches) =>
  literalBranched({ length: 960 * branches, branches, dealt: 2, collected: 2 });

export const inputsOf = (bits) => bits.map(({ input }) => input);
