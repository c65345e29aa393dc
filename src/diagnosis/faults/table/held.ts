import { bitsForNumber } from '../../../math/description-length.ts';
import { commonest, scatteredPositions } from '../../../math/voting.ts';
import { type Entries, movePositions } from '../../table/entries.ts';
import { runFrom } from '../../table/lags.ts';
import { span, tableFault } from '../../table/table-fault.ts';

const LONGEST_HOLD = 256;

/** The usual length of a run of equal values, if that is more than 1. */
export function holdOf(seen: Entries): number[] {
  const runs = scatteredPositions(seen.length, 16).map((i) => {
    const near = movePositions(
      seen,
      (k) => k + i,
      undefined,
      Math.min(2 * LONGEST_HOLD, seen.length - i),
    );
    // The run at a random place is cut off, so measure the next one.
    const start = runFrom(near, 0, 1);
    return start < near.length && !Number.isNaN(near.at(start))
      ? runFrom(near, start, 1)
      : undefined;
  });
  return runs.includes(1) && runs.filter((run) => run === 1).length > 2
    ? []
    : commonest(runs, 2, 3).filter((run) => run > 1);
}

function hold(right: Entries, times: number, length: number): Entries {
  return movePositions(
    right,
    (i) => Math.floor(i / times),
    (i) => i * times,
    length,
  );
}

/** Each entry comes several times. */
export const held = tableFault<{ times: number }>({
  name: 'held',
  part: 'timing',
  model: (right, { times }) => hold(right, times, right.length * times),
  undo: (seen, { times }) =>
    movePositions(seen, (i) => i * times, undefined, Math.ceil(seen.length / times)),
  search: (_right, { seen }) => holdOf(seen).map((times) => ({ times })),
  cost: ({ times }) => bitsForNumber(times - 2),
  phrase: ({ times }) => `each entry comes ${times} times`,
  sentence: ({ times }) =>
    `The device gives each entry ${times} times. Look for a capture that ignores the valid signal ` +
    'or runs on a faster clock, or a counter that advances too seldom.',
});

/** The same, where each block still ends on time, so that its last entries never come. */
export const heldInBlock = tableFault<{ times: number }>({
  ...held,
  part: 'order',
  model: (right, { times }) => hold(right, times, right.length),
  search: (right, evidence) =>
    evidence.inquiry.capture.expectedLength > right.length ? held.search(right, evidence) : [],
  scan: () => span(2, 8).map((times) => ({ times })),
});
