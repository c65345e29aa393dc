import { type Evidence, type Lookup, predict } from './evidence.ts';
import type { Fault } from './faults.ts';
import type { Reading } from './readings.ts';

/** From index `at` on, the capture is `by` values ahead of the table, or behind it if negative. */
interface Slip {
  readonly at: number;
  readonly by: number;
}

const LONGEST_SLIP = 8;
/** A slip shows in the last values, of which most must agree once it is allowed for. */
const TAIL = 8;
const MOST_WRONG_IN_TAIL = 2;

/** The reading with one run of lost or extra values undone, if the capture has one. */
export function withoutSlip(reading: Reading, table: Lookup): Reading | undefined {
  const { evidence } = reading;
  const slip = reading.showsTable ? findSlip(evidence, table) : undefined;
  if (!slip) return undefined;
  const { at, by } = slip;
  const seen = new Float64Array(evidence.seen.length + by);
  // A capture that starts late and runs on past the end is a rotation.
  if (at === 0 && seen.length > evidence.sent.length) return undefined;
  seen.set(evidence.seen.subarray(0, at));
  for (let i = at; i < at + by; i++) seen[i] = predict(evidence, table, i);
  seen.set(evidence.seen.subarray(at + Math.max(0, -by)), at + Math.max(0, by));
  return {
    ...reading,
    evidence: { ...evidence, seen },
    faults: [...reading.faults, slipFault(slip)],
  };
}

function findSlip(evidence: Evidence, table: Lookup): Slip | undefined {
  const { sent, seen } = evidence;
  const isWrong = (index: number, by: number) =>
    Number(predict(evidence, table, index + by) !== seen[index]);
  const endOf = (by: number) => Math.min(seen.length, sent.length - by);
  const fitsTail = (by: number) => {
    const end = endOf(by);
    if (end < TAIL * (1 + Math.abs(by))) return false;
    let wrong = 0;
    for (let index = end - TAIL; index < end; index++) wrong += isWrong(index, by);
    return wrong <= MOST_WRONG_IN_TAIL;
  };
  const sizes = Array.from({ length: LONGEST_SLIP }, (_, size) => [size + 1, -size - 1]).flat();
  const by = [0, ...sizes].find(fitsTail);
  if (!by) return undefined;

  // The place that leaves the fewest mismatches, with the values before it in step.
  const extra = Math.max(0, -by);
  let [at, fewest, mismatches] = [0, 0, 0];
  for (let index = 0; index + extra < endOf(by); index++) {
    mismatches += isWrong(index, 0) - isWrong(index + extra, by);
    if (mismatches < fewest) [at, fewest] = [index + 1, mismatches];
  }
  return { at, by };
}

function slipFault({ at, by }: Slip): Fault {
  const values = Math.abs(by) === 1 ? '1 value' : `${Math.abs(by)} values`;
  if (at > 0) {
    return { cause: 'slip', phrase: `${by > 0 ? 'drops' : 'inserts'} ${values} at position ${at}` };
  }
  const phrase =
    by > 0 ? `leaves out ${values} at the start` : `gives ${values} first (latency, or a header)`;
  return { cause: 'shifted', phrase };
}
