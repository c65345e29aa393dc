import { bitsForNumber } from '../../../math/description-length.ts';
import { scatteredPositions } from '../../../math/voting.ts';
import { counted } from '../../../schema/errors.ts';
import { type Entries, movePositions } from '../../table/entries.ts';
import { endsInTime, lagsAt } from '../../table/lags.ts';
import { span, tableFault } from '../../table/table-fault.ts';

/** From position `at` on, the capture is `delay` values late, or early if that is negative. */
type Slip = { at: number; delay: number };

/** With fewer values after it, a slip cannot be told from errors at the end. */
const LEAST_AFTER = 4;

function slipped(entries: Entries, { at, delay }: Slip, length: number): Entries {
  const from = (i: number) => (i < at ? i : i < at + delay ? Number.NaN : i - delay);
  return movePositions(entries, from, (i) => (i < at ? i : i + delay), length);
}

/** The place that leaves the fewest mismatches, with the values before it in step. */
function placeOf(delay: number, right: Entries, seen: Entries): number {
  const inserted = Math.max(0, delay);
  const end = Math.min(seen.length, right.length + delay) - inserted - LEAST_AFTER;
  let [at, fewest, mismatches] = [0, 0, 0];
  for (let i = 0; i < end; i++) {
    if (right.at(i) !== seen.at(i)) mismatches++;
    if (right.at(i + inserted - delay) !== seen.at(i + inserted)) mismatches--;
    if (mismatches < fewest) [at, fewest] = [i + 1, mismatches];
  }
  return at;
}

/** Values are dropped or inserted at one place. */
export const slip = tableFault<Slip>({
  name: 'slip',
  part: 'timing',
  canRecur: true,
  model: (right, fault) => slipped(right, fault, right.length + Math.max(0, fault.delay)),
  undo: (seen, { at, delay }) => slipped(seen, { at, delay: -delay }, seen.length - delay),

  search(right, evidence) {
    const { seen, inquiry } = evidence;
    const end = Math.min(seen.length, right.length);
    const window = Math.min(end, inquiry.capture.chance < 0.1 ? 24 : 64);
    const inStep = span(0, window - 1).filter((i) => right.at(i) === seen.at(i)).length;
    if (inStep === 0) return [];
    // A slip shows in the last values. An earlier one of several shows in the middle.
    const places = [span(end - window, end - 1).reverse(), scatteredPositions(end, 48)];
    return [...new Set(places.flatMap((positions) => lagsAt(positions, right, evidence)))]
      .filter(
        (delay) =>
          2 * Math.abs(delay) <= right.length &&
          endsInTime(delay, right, seen) &&
          inquiry.budget.spend(4 * end),
      )
      .map((delay) => ({ at: placeOf(delay, right, seen), delay }))
      .filter(({ at }) => at > 0);
  },

  cost: ({ delay }, { seen }) => Math.log2(seen.length) + 1 + bitsForNumber(Math.abs(delay) - 1),
  phrase: ({ at, delay }) =>
    `${counted(Math.abs(delay), 'value is', 'values are')} ${delay < 0 ? 'dropped' : 'inserted'} at position ${at}`,
  sentence: ({ at, delay }) =>
    `The device ${delay < 0 ? 'drops' : 'inserts'} ${counted(Math.abs(delay), 'value')} at position ${at}. ` +
    'Look at the handshake there: a stall, a FIFO that is full or empty, or a clock crossing.',
});
