import { UNKNOWN } from '../../math/voting.ts';
import type { IndexBase } from '../../schema/conventions.ts';
import { chanceOfAgreement, countUnknown, type Evidence, recoverTable } from './evidence.ts';
import {
  type Fault,
  type OrderFault,
  orderFaults,
  roundingFaults,
  type WordFault,
  wordFaults,
} from './faults.ts';

/** A captured table, or with `input` a device's output for that input. */
export interface Capture {
  readonly seen: Float64Array;
  readonly input?: Float64Array;
}

/** One way to read a capture: the faults that it allows for, and what is left to explain. */
export interface Reading {
  readonly evidence: Evidence;
  readonly chance: number;
  readonly indexBase: IndexBase;
  readonly word?: WordFault;
  readonly order?: OrderFault;
  readonly faults: readonly Fault[];
  /** Whether the data shows most of the table, as a ramp does and bits do not. */
  readonly showsTable: boolean;
  /** The device's table with these faults undone, and `UNKNOWN` where the data does not show it. */
  recover(): Uint32Array;
}

/** What goes into the device: the caller's input, or for a table the positions. */
export function inputOf({ input }: Capture, length: number, indexBase: IndexBase): Float64Array {
  if (input) return input;
  const positions = new Float64Array(length);
  for (let i = 0; i < length; i++) positions[i] = i + indexBase;
  return positions;
}

/** The readings of a capture as blocks of a length, the likeliest first. */
export function readingsOf(capture: Capture, length: number, meantBase: IndexBase): Reading[] {
  const { seen } = capture;
  const bases = capture.input ? [meantBase] : [meantBase, (1 - meantBase) as IndexBase];
  const decoded = bases.flatMap((indexBase) => {
    const input = inputOf(capture, length, indexBase);
    const baseFaults: Fault[] =
      indexBase === meantBase
        ? []
        : [{ cause: 'one-based', phrase: `counts from ${indexBase}, not ${meantBase}` }];
    const words = [...wordFaults(largestWord(input), seen), ...roundingFaults(input, seen)];
    return [undefined, ...words].map((word) => {
      const evidence = { length, seen, sent: word ? input.map(word.change) : input };
      const table = recoverTable(evidence);
      const faults = word ? [...baseFaults, word] : baseFaults;
      const chance = chanceOfAgreement(evidence);
      return { evidence, chance, indexBase, word, faults, table, unknown: countUnknown(table) };
    });
  });
  const fewestUnknown = Math.min(...decoded.map(({ unknown }) => unknown));
  const isLikeliest = ({ unknown }: { unknown: number }) => Number(unknown === fewestUnknown);

  return decoded
    .flatMap((each) =>
      [undefined, ...orderFaults(length)].map((order) => ({
        ...each,
        order,
        faults: order ? [...each.faults, order] : each.faults,
      })),
    )
    .sort((a, b) => isLikeliest(b) - isLikeliest(a) || a.faults.length - b.faults.length)
    .map(({ table, unknown, ...reading }) => ({
      ...reading,
      showsTable: 2 * (length - unknown) > Math.min(length, seen.length),
      recover: () => (reading.order ? undo(reading.order, table) : table),
    }));
}

function undo(order: OrderFault, table: Uint32Array): Uint32Array {
  return table.map((_, i) => {
    const entry = table[order.output(i)];
    return entry === UNKNOWN ? UNKNOWN : order.input(entry);
  });
}

/** The largest value if all are unsigned 32-bit words, and otherwise 0. */
function largestWord(values: Float64Array): number {
  let largest = 0;
  for (const value of values) {
    if (value >>> 0 !== value) return 0;
    largest = Math.max(largest, value);
  }
  return largest;
}
