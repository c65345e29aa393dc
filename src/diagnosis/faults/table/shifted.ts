import { bitsForNumber } from '../../../math/description-length.ts';
import { scatteredPositions } from '../../../math/voting.ts';
import { counted } from '../../../schema/errors.ts';
import { type Entries, movePositions } from '../../table/entries.ts';
import { blockLengthOf, endsInTime, lagsAt, runFrom } from '../../table/lags.ts';
import { span, tableFault } from '../../table/table-fault.ts';

/** Entries that come late, after values that are not known. Early ones leave those at the end. */
export function delayed(
  entries: Entries,
  delay: number,
  length = entries.length + Math.max(0, delay),
): Entries {
  return movePositions(
    entries,
    (i) => i - delay,
    (i) => i + delay,
    length,
  );
}

/** The delays that an idle line at the start suggests. The first entry may equal the idle value. */
export function idleDelays(seen: Entries): number[] {
  const run = runFrom(seen, 0, 1);
  if (run === seen.length) return [];
  if (Number.isNaN(seen.at(0))) return [run];
  return run > 1 ? [run - 1, run] : [];
}

/** The table starts late, after other values. With a negative `delay`, its start is missing. */
export const shifted = tableFault<{ delay: number }>({
  name: 'shifted',
  part: 'timing',
  model: (right, { delay }) => delayed(right, delay),
  undo: (seen, { delay }) => delayed(seen, -delay, seen.length - delay),

  search(right, evidence) {
    const { seen, inquiry, situation } = evidence;
    const isWholeBlocks = (delay: number) =>
      inquiry.capture.input && delay > 0 && delay % blockLengthOf(right, evidence) === 0;
    const extra = seen.length - right.length;
    const idle = situation.isFirst && inquiry.capture.chance < 0.1 ? idleDelays(seen) : [];
    const suspected = situation.isFirst
      ? [
          // A line that idles for whole blocks is late by those, and not by one value less.
          ...(idle.some(isWholeBlocks) ? [] : idle),
          ...(extra > 0 && extra < right.length ? [extra] : []),
        ]
      : [];
    // A slip soon after the start leaves the first lag too few votes among the rest.
    const atStart =
      situation.isFirst && inquiry.capture.chance < 0.1
        ? lagsAt(span(0, Math.min(seen.length, 48) - 1), right, evidence)
        : [];
    return [
      ...lagsAt(scatteredPositions(seen.length, 48), right, evidence),
      ...atStart,
      ...suspected,
    ]
      .filter((delay) => !isWholeBlocks(delay) && endsInTime(delay, right, seen))
      .map((delay) => ({ delay }));
  },

  cost: ({ delay }) => 1 + bitsForNumber(Math.abs(delay) - 1),
  phrase: ({ delay }) =>
    delay > 0
      ? `the table starts ${delay} late`
      : `the first ${counted(-delay, 'entry is', 'entries are')} missing`,
  sentence: ({ delay }) =>
    delay > 0
      ? `The device gives ${counted(delay, 'value')} first, so its table is ${delay} late. That is ` +
        'latency or a header: start the capture at the valid signal, or delay valid to match the pipeline.'
      : `The device leaves out ${counted(-delay, 'value')} at the start. Look for a valid signal ` +
        'or a trigger that comes late, or a counter that advances before its first read.',
});
