import type { Words } from '../../math/words.ts';

/** Bits, one a byte: 0, 1 or `UNKNOWN`. */
export type Trace = Uint8Array;

/** A bit that a capture has as `x` or `z`, or that a fault hides. */
export const UNKNOWN = 2;

export function unknownTrace(length: number): Trace {
  return new Uint8Array(length).fill(UNKNOWN);
}

/** A trace packed for comparing. An unknown bit is 0. */
export function wordsOf(trace: Trace): Words {
  const { length } = trace;
  const words = new Int32Array((length >>> 5) + 3);
  for (let start = 0; start < length; start += 32) {
    const end = Math.min(start + 32, length);
    let word = 0;
    for (let i = start; i < end; i++) word = (word << 1) | (trace[i] & 1);
    words[start >>> 5] = word << (start + 32 - end);
  }
  return { length, words };
}

/** Ones where a trace is known. */
export function maskOf(trace: Trace): Words {
  const known = new Uint8Array(trace.length);
  for (let n = 0; n < trace.length; n++) known[n] = 1 - (trace[n] >> 1);
  return wordsOf(known);
}

/** The first positions from `start` on at which a trace is known. */
export function knownPositions(trace: Trace, most: number, start = 0): number[] {
  const positions: number[] = [];
  for (let n = start; n < trace.length && positions.length < most; n++) {
    if (trace[n] !== UNKNOWN) positions.push(n);
  }
  return positions;
}

/** Whether two bits are both known, and differ. */
export function differ(first: number, second: number): boolean {
  return (first ^ second) === 1;
}

/** How many positions two traces both know and differ at. */
export function errorsBetween(first: Trace, second: Trace): number {
  let errors = 0;
  const length = Math.min(first.length, second.length);
  for (let n = 0; n < length; n++) errors += Number((first[n] ^ second[n]) === 1);
  return errors;
}

/** A trace XOR some bits that repeat. Unknown bits stay so. */
export function xorRepeating(trace: Trace, bits: Trace): Trace {
  const result = new Uint8Array(trace.length);
  for (let n = 0, at = 0; n < trace.length; n++, at++) {
    if (at === bits.length) at = 0;
    result[n] = trace[n] === UNKNOWN ? UNKNOWN : trace[n] ^ bits[at];
  }
  return result;
}

/** result[n] = trace[from(n)], or unknown where the trace has no such bit. */
export function gatherTrace(trace: Trace, length: number, from: (n: number) => number): Trace {
  const result = new Uint8Array(length);
  for (let n = 0; n < length; n++) {
    const at = from(n);
    result[n] = at >= 0 && at < trace.length ? trace[at] : UNKNOWN;
  }
  return result;
}

/** Undoes `gatherTrace`. The copies of a bit vote, and a tie leaves it unknown. */
export function scatterTrace(trace: Trace, length: number, from: (n: number) => number): Trace {
  const votes = new Int32Array(length);
  for (let n = 0; n < trace.length; n++) {
    const at = from(n);
    if (at >= 0 && at < length && trace[n] !== UNKNOWN) votes[at] += 2 * trace[n] - 1;
  }
  const result = new Uint8Array(length);
  for (let n = 0; n < length; n++) result[n] = votes[n] === 0 ? UNKNOWN : Number(votes[n] > 0);
  return result;
}

/** The XOR of two traces, which is unknown where either is. The second is at least as long. */
export function xorTraces(first: Trace, second: Trace): Trace {
  const result = new Uint8Array(first.length);
  for (let n = 0; n < first.length; n++) {
    result[n] = (first[n] | second[n]) & UNKNOWN || first[n] ^ second[n];
  }
  return result;
}

export function countUnknown(trace: Trace): number {
  let count = 0;
  for (let n = 0; n < trace.length; n++) count += trace[n] >> 1;
  return count;
}
