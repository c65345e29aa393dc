import { minimalPolynomial } from '../../../math/berlekamp-massey.ts';
import { bitsSaved } from '../../../math/description-length.ts';
import { degree, isPrimitive, type Polynomial } from '../../../math/polynomial.ts';
import { bestOf, range, type SequenceFault, stepOf } from '../../sequence/fault.ts';
import {
  impulseResponse,
  type Recurrence,
  recurrenceOf,
  savedBy,
  WINDOW,
} from '../../sequence/recurrence.ts';
import { soleRegisterOf } from '../../sequence/source.ts';
import type { Target } from '../../sequence/target.ts';
import { gatherTrace, scatterTrace, type Trace, wordsOf } from '../../sequence/trace.ts';

const STEPS = range(2, 64);
const LEAST_SAVING = 16;
const COMPARED_BITS = 64;
const KEPT_POLYNOMIALS = 256;

const needs = (length: number, { step }: { step: number }) => (length - 1) * step + 1;

/** Only one bit in `step` is kept. */
export const thinned: SequenceFault<{ step: number }> = {
  name: 'thinned',
  likely: [2, 3, 4, 5, 6, 7, 8, 10, 16].map((step) => ({ step })),
  mimicsSource: true,
  needs,
  model: (right, { step }, { length }) => gatherTrace(right, length, (n) => n * step),
  undo: (faulty, parameters) =>
    scatterTrace(faulty, needs(faulty.length, parameters), (n) => n * parameters.step),

  searchCapture(trace, target) {
    const window = wordsOf(trace.subarray(0, WINDOW));
    const direct = STEPS.map((step) => ({ step, saved: savedFromStart(trace, target, step) }));
    const byChecks = target.recurrences.flatMap(({ polynomial }) =>
      thinnedRecurrences(polynomial).map(({ step, recurrence }) => ({
        step,
        saved: savedBy(recurrence, window) - Math.log2(step),
      })),
    );
    const found = [...bestOf(direct, 1, LEAST_SAVING), ...bestOf(byChecks, 3, LEAST_SAVING)];
    return [...new Set(found.map(({ step }) => step))].map((step) => [stepOf(thinned, { step })]);
  },

  cost: ({ step }) => 1 + 3 * Math.log2(step),
  phrase: ({ step }) => `it keeps one bit in ${step}`,
  sentence({ step }, { source }) {
    const isShift = (step & (step - 1)) === 0 && source && soleRegisterOf(source);
    return (
      `The capture has one bit in every ${step}: it is undersampled, or is one lane of ${step}-bit ` +
      `words, or the register steps ${step} times for each bit.` +
      (isShift ? ' For this sequence, that is also a shift.' : '')
    );
  },
};

/** What it saves to take a trace as the meant sequence thinned, from one of its first bits on. */
function savedFromStart(trace: Trace, { bits }: Target, step: number): number {
  const length = Math.min(trace.length, COMPARED_BITS, Math.floor(bits.length / step));
  let most = 0;
  for (let first = 0; first < step; first++) {
    let [different, n] = [0, 0];
    for (; n < length && Math.min(different, n - different) <= 6; n++) {
      different += (trace[n] ^ bits[first + n * step]) & 1;
    }
    if (n === length) most = Math.max(most, bitsSaved(length, different) - Math.log2(step + first));
  }
  return most;
}

const thinnedByPolynomial = new Map<Polynomial, { step: number; recurrence: Recurrence }[]>();

/** The recurrence that a register's output obeys once it is thinned, for each step. */
function thinnedRecurrences(polynomial: Polynomial) {
  const kept = thinnedByPolynomial.get(polynomial);
  if (kept) return kept;
  const order = degree(polynomial);
  const output = impulseResponse(polynomial, (2 * order + 2) * (STEPS.length + 2));
  const found = STEPS.flatMap((step) => {
    const result = minimalPolynomial(gatherTrace(output, 2 * order, (n) => n * step + order - 1));
    // One register thinned by a power of two is a shift of itself. The sum of two is not.
    const isShift = result === polynomial && (step > 8 || (order <= 64 && isPrimitive(polynomial)));
    return isShift || degree(result) < 3 ? [] : { step, recurrence: recurrenceOf(result) };
  });
  if (thinnedByPolynomial.size === KEPT_POLYNOMIALS) thinnedByPolynomial.clear();
  thinnedByPolynomial.set(polynomial, found);
  return found;
}
