import { type Register, rewind, tapsOf } from './lfsr.ts';
import { degree, exponents, fromExponents, type Polynomial } from './polynomial.ts';

/** How many of the cleanest stretches are tried. */
const TRIALS = 16;
/** A state is judged on the bits this near, so that a slip further off does not count against it. */
const NEIGHBOURHOOD = 512;
const MOST_ERRORS = 0.2;
const WORTH_MENDING = 0.4;
/** A check of more terms than this fails half the time in any noise that needs removing. */
const MOST_TERMS_TO_DENOISE = 9;
/** Round by round, the share of its checks that a bit must fail to be flipped. */
const MAJORITIES = [0.7, 0.6, 0.5];

/** `checks` outputs in a row obey the recurrence, after the m that start at `start`. */
interface Stretch {
  readonly start: number;
  readonly checks: number;
}

/**
 * The register with this polynomial that made captured bits (one a byte, some wrong), as it stood
 * at the first of them. Undefined if there is none.
 */
export function lock(capture: Uint8Array, polynomial: Polynomial): Register | undefined {
  const [order, taps] = [degree(polynomial), tapsOf(polynomial)];
  const trialsFrom = (bits: Uint8Array) =>
    cleanStretches(bits, polynomial).map(({ start, checks }) => {
      const state = bits.slice(start, start + order);
      return { start, checks, state, rate: errorRate(capture, taps, start, state) };
    });
  const trials = trialsFrom(capture);
  if (trials.length === 0) return undefined;
  if (trials[0].checks < 2 * order) trials.push(...trialsFrom(denoise(capture, polynomial)));
  const best = trials.reduce((least, trial) => (trial.rate < least.rate ? trial : least));

  // In heavy noise even the best stretch may hold a wrong bit or two, unless m checks passed.
  for (let before = WORTH_MENDING; best.checks < order && best.rate < before; ) {
    before = best.rate;
    for (let i = 0; i < order; i++) {
      const state = best.state.with(i, best.state[i] ^ 1);
      const rate = errorRate(capture, taps, best.start, state);
      if (rate < best.rate) Object.assign(best, { state, rate });
    }
  }
  if (best.rate > MOST_ERRORS || !best.state.includes(1)) return undefined;
  return rewind({ polynomial, state: best.state }, best.start);
}

/** For each output after the first m: 0 if it obeys the recurrence, and 1 if not. */
export function syndrome(capture: Uint8Array, polynomial: Polynomial): Uint8Array {
  const order = degree(polynomial);
  const failed = capture.slice(order);
  for (const tap of tapsOf(polynomial)) {
    for (let i = 0; i < failed.length; i++) failed[i] ^= capture[i + order - tap];
  }
  return failed;
}

/** Flips the bits that fail most of their checks. Each p(x^2), p(x^4), ... gives more checks. */
function denoise(capture: Uint8Array, polynomial: Polynomial): Uint8Array {
  const bits = capture.slice();
  const terms = exponents(polynomial);
  for (const majority of terms.length <= MOST_TERMS_TO_DENOISE ? MAJORITIES : []) {
    const [checks, failures] = [new Uint8Array(bits.length), new Uint8Array(bits.length)];
    for (let spacing = 1; spacing <= 32 && spacing * terms[0] < bits.length; spacing *= 2) {
      const spaced = terms.map((term) => spacing * term);
      const failed = syndrome(bits, fromExponents(spaced));
      for (const term of spaced) {
        for (let i = 0, at = spaced[0] - term; i < failed.length; i++, at++) {
          checks[at]++;
          failures[at] += failed[i];
        }
      }
    }
    for (let i = 0; i < bits.length; i++)
      bits[i] ^= Number(failures[i] > majority * checks[i] + 0.5);
  }
  return bits;
}

/** The longest ones, or none if the recurrence holds no more often than it would by chance. */
function cleanStretches(capture: Uint8Array, polynomial: Polynomial): Stretch[] {
  const failed = syndrome(capture, polynomial);
  const { length } = failed;
  let [failures, longest] = [0, 0];
  for (let i = 0, run = 0; i < length; i++) {
    failures += failed[i];
    run = (run + 1) & (failed[i] - 1);
    longest = Math.max(longest, run);
  }
  const holdsOften = length - 2 * failures > 3 * Math.sqrt(length);
  const holdsLong = longest >= Math.min(length, Math.log2(length) + 6);
  if (!holdsOften && !holdsLong) return [];

  const order = degree(polynomial);
  const stretches: Stretch[] = [];
  for (let start = 0, i = 0; i <= length; i++) {
    if (i < length && failed[i] === 0) continue;
    // A line that idles at zero obeys every recurrence.
    if (i - start >= 3 && capture.subarray(start, start + order).includes(1)) {
      stretches.push({ start, checks: i - start });
    }
    start = i + 1;
  }
  return stretches.sort((a, b) => b.checks - a.checks).slice(0, TRIALS);
}

/** Runs the register both ways from a state at `start`, and compares it with the capture. */
function errorRate(capture: Uint8Array, taps: number[], start: number, state: Uint8Array): number {
  const first = Math.max(0, start - NEIGHBOURHOOD);
  const near = capture.subarray(first, start + NEIGHBOURHOOD);
  const model = new Uint8Array(near.length);
  const order = state.length;
  model.set(state, start - first);
  for (let n = start - first + order; n < model.length; n++) {
    for (let i = 0; i < taps.length; i++) model[n] ^= model[n - taps[i]];
  }
  for (let n = start - first - 1; n >= 0; n--) {
    model[n] = model[n + order];
    for (let i = 1; i < taps.length; i++) model[n] ^= model[n + order - taps[i]];
  }
  let errors = 0;
  for (let n = 0; n < model.length; n++) errors += model[n] ^ near[n];
  return errors / model.length;
}
