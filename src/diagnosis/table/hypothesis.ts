import type { Values } from '../../families/family.ts';
import { bitsForErrors } from '../../math/description-length.ts';
import { scatteredPositions } from '../../math/voting.ts';
import { type ScoredFault, withParameters } from '../fault.ts';
import { type Hypothesis, scoreOf } from '../score.ts';
import type { TableCapture } from './capture.ts';
import { changeValues, type Entries, inverseOf } from './entries.ts';
import type { Evidence, Inquiry } from './evidence.ts';
import type { Part, TableFault } from './table-fault.ts';

/** A fault with its parameters, and the evidence that they came from. */
export interface FoundFault {
  readonly fault: TableFault;
  readonly parameters: Values;
  readonly evidence: Evidence;
  readonly scored: ScoredFault;
}

/** One thing that a device does to its table: a fault, or something that it is meant to do. */
export interface Step {
  readonly part: Part;
  readonly key: string;
  readonly found?: FoundFault;
  model(right: Entries): Entries;
  undo(seen: Entries, right: Entries): Entries;
}

/** A device, as steps in the order of their parts, held against the whole capture. */
export interface TableHypothesis extends Hypothesis {
  readonly steps: readonly Step[];
  /** How many captured values it predicts, and how many of those are wrong. */
  readonly predicted: number;
  readonly wrong: number;
  /** How many values it leaves open, beside those of an idle line. */
  readonly open: number;
  /** The values beyond the device's last. They count as mismatches. */
  readonly surplus: number;
  /** How many values the capture lacks at its end. */
  readonly missing: number;
  /** The bits that it saves on the values that it predicts. */
  readonly saving: number;
  /** Some of the positions that it gets wrong. */
  readonly wrongAt: readonly number[];
}

const KEPT_WRONG = 32;
/** The cost of a capture that ends sooner or later than the device's output does. */
const BITS_FOR_OTHER_LENGTH = 10;

/** What a right device does with the meant table. */
export function meantSteps({ meant, capture }: Inquiry): Step[] {
  const plus = (by: number) => (entries: Entries) =>
    changeValues(
      entries,
      (value) => value + by,
      (value) => value - by,
    );
  const steps: (Step | false)[] = [
    meant.direction === 'deinterleave' && {
      part: 'direction',
      key: 'direction',
      model: inverseOf,
      undo: inverseOf,
    },
    meant.indexBase === 1 &&
      !capture.input && { part: 'word', key: 'base', model: plus(1), undo: plus(-1) },
    { part: 'memory', key: 'memory', model: capture.read, undo: capture.recover },
  ];
  return steps.filter((step) => step !== false);
}

export function faultStep(
  fault: TableFault,
  part: Part,
  parameters: Values,
  evidence: Evidence,
): Step {
  const { variant: _variant, ...stated } = parameters;
  const priced = withParameters(fault, parameters, evidence);
  // A ramp shows a fault of the addresses in the data too, and the addresses are the subject here.
  const cost = priced.cost + (part === fault.part ? 0 : 4);
  let last: { right: Entries; faulty: Entries } | undefined;
  return {
    part,
    key: fault.name + JSON.stringify(parameters),
    found: { fault, parameters, evidence, scored: { ...priced, parameters: stated, cost } },
    // Hypotheses share their first steps, and with them any inverse that was made.
    model(right) {
      if (last?.right !== right) last = { right, faulty: fault.model(right, parameters, evidence) };
      return last.faulty;
    },
    undo: (seen, right) => fault.undo?.(seen, parameters, right) ?? seen,
  };
}

export function faultsOf(steps: readonly Step[]): ScoredFault[] {
  return steps.flatMap(({ found }) => found?.scored ?? []);
}

export function outputOf(steps: readonly Step[], table: Entries): Entries {
  return steps.reduce((entries, step) => step.model(entries), table);
}

/** Counts values that must be written out. A run of one value, as on an idle line, is cheap. */
class Literals {
  count = 0;
  changes = 0;
  private last = Number.POSITIVE_INFINITY;

  add(value: number): void {
    this.count++;
    if (!Object.is(value, this.last)) this.changes++;
    this.last = value;
  }

  bits(perValue: number): number {
    const { count, changes } = this;
    return Math.min(count * perValue, bitsForErrors(count, changes) + changes * perValue);
  }
}

/** Compares a device's output with every captured value. */
export function weigh(
  steps: readonly Step[],
  output: Entries,
  capture: TableCapture,
): TableHypothesis {
  const { values, valueBits } = capture;
  const { at } = output;
  const [unpredicted, errors] = [new Literals(), new Literals()];
  const wrongAt: number[] = [];
  let [runs, gaps] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = at(i);
    if (value === values[i]) continue;
    if (capture.hasGaps && Number.isNaN(values[i])) {
      gaps++;
    } else if (Number.isNaN(value)) {
      unpredicted.add(values[i]);
    } else {
      if (wrongAt[wrongAt.length - 1] !== i - 1) runs++;
      wrongAt.push(i);
      errors.add(values[i]);
    }
  }
  const [predicted, wrong] = [values.length - gaps - unpredicted.count, errors.count];
  // Errors are listed one by one, or as the two ends of each run.
  const placeBits = Math.min(
    bitsForErrors(predicted, wrong),
    1 + bitsForErrors(predicted, 2 * runs),
  );
  const errorBits = placeBits + errors.bits(capture.wrongValueBits);
  const surplus = Math.max(0, values.length - output.length);
  const missing = missingFrom(capture, output);
  const lengthBits = surplus + missing > 0 ? BITS_FOR_OTHER_LENGTH : 0;
  const faults = faultsOf(steps);
  return {
    faults,
    mismatches: wrong + surplus,
    score: scoreOf(faults, errorBits + unpredicted.bits(valueBits) + lengthBits),
    steps,
    predicted,
    wrong,
    surplus,
    missing,
    open: Math.max(0, unpredicted.changes - surplus),
    saving: predicted * valueBits - scoreOf(faults, errorBits),
    wrongAt: scatteredPositions(wrong, KEPT_WRONG).map((nth) => wrongAt[nth]),
  };
}

/** A capture of the right length is whole, even if a delay has pushed the last values out of it. */
function missingFrom(
  { values, expectedLength, frameLength }: TableCapture,
  output: Entries,
): number {
  const { length } = values;
  if (length >= expectedLength) return 0;
  let end = Math.min(output.length, expectedLength + (frameLength ?? 0));
  while (end > length && Number.isNaN(output.at(end - 1))) end--;
  const missing = Math.max(0, end - length);
  // Whole frames are not missed when the caller has not said how many there are.
  return frameLength && length >= frameLength && missing % frameLength === 0 ? 0 : missing;
}
