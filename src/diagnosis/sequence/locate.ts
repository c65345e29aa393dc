// Which sequences a trace may hold, and from which bit on. The caller scores each answer.
import { findPolynomials } from '../../math/berlekamp-massey.ts';
import { bitsSaved } from '../../math/description-length.ts';
import { degree, type Polynomial } from '../../math/polynomial.ts';
import { countOnes, type Words, wordAt } from '../../math/words.ts';
import { type Origin, range } from './fault.ts';
import type { Naming } from './naming.ts';
import { decodeRegister, outputsOf, type Recurrence, recurrenceOf, WINDOW } from './recurrence.ts';
import { bitsOfSource, moved } from './source.ts';
import type { Target } from './target.ts';
import { knownPositions, maskOf, type Trace, UNKNOWN, wordsOf } from './trace.ts';

/** A sequence that a fault makes of the meant one is sought up to this many bits in. */
const NEAR = 32;
const SHORT_PERIOD = 4096;
/** A register is sought in this many windows, since the first may be idle or hold a slip. */
const WINDOWS = 16;
const LEAST_SAVING = 8;
/** With fewer checks than this, a recurrence cannot be ruled out by them. */
const FEWEST_CHECKS = 24;
const LIKELY_DEGREE = 32;
const IDLE_RUN = 32;

export class Locator {
  private readonly origins: readonly Origin[];
  private readonly starts: readonly Words[];
  private readonly naming: Naming;
  private readonly target: Target;
  private readonly isOpen: boolean;

  /** An open one also looks for polynomials of a trace's own. */
  constructor(origins: readonly Origin[], naming: Naming, target: Target, isOpen: boolean) {
    this.target = target;
    this.isOpen = isOpen;
    this.origins = origins;
    this.naming = naming;
    this.starts = origins.map((origin) => wordsOf(bitsOfSource(origin, NEAR + WINDOW * WINDOWS)));
  }

  /** `isAsSent` says that no fault was undone, which makes the trace worth more effort. */
  locate(trace: Trace, isAsSent: boolean): Origin[] {
    const near = this.compare(trace);
    if (near[0]?.isExact && near[0].source === this.origins[0]) return [near[0].source];
    return [...near.map(({ source }) => source), ...this.decode(trace, isAsSent)];
  }

  /** Compares the start of a trace with the known sequences, at each near shift. */
  private compare(trace: Trace) {
    const { origins, target } = this;
    const span = Math.min((knownPositions(trace, WINDOW).at(-1) ?? -1) + 1, WINDOW * WINDOWS);
    const [bits, mask] = [wordsOf(trace.subarray(0, span)), maskOf(trace.subarray(0, span))];
    return origins.flatMap((origin, i) => {
      // In a short period, some variant's start is near any shift.
      const reach = i === 0 || target.period > SHORT_PERIOD ? NEAR : 1;
      const near = bestShift(bits, mask, this.starts[i], reach);
      // An open search comes after one that has compared these shifts.
      const shifts = i === 0 && !near?.isExact && !this.isOpen ? target.shifts : 0;
      const far = bestShift(bits, mask, target.words, Math.min(shifts, target.words.length - span));
      return [near ?? [], far ?? []].flat().map(({ shift, isExact }) => ({
        source: shift === 0 ? origin : moved(origin, shift),
        isExact,
      }));
    });
  }

  /** Names the registers whose recurrences a window of the trace obeys. */
  private decode(trace: Trace, isAsSent: boolean): Origin[] {
    const { target, isOpen } = this;
    const busy = withoutIdleEnds(trace.subarray(0, WINDOW * WINDOWS));
    const windows = windowsOf(busy);
    const own = (isOpen ? ownPolynomials(trace) : [])
      .filter((polynomial) => target.recurrences.every((each) => each.polynomial !== polynomial))
      .map(recurrenceOf);

    return [...target.recurrences, ...own].flatMap((recurrence, i) => {
      const { polynomial, terms } = recurrence;
      const isLikely = isOpen
        ? this.origins.length === 0 && (terms[0] <= LIKELY_DEGREE || windows[0].mask !== undefined)
        : i === 0;
      for (const [k, { start, bits, mask }] of windows.entries()) {
        // A few errors fail most checks of a long polynomial, so the meant one is tried regardless.
        const isOwed = isAsSent && !isOpen && i === 0 && k === 0;
        if (!isOwed && !mayObey(recurrence, bits, mask, isLikely && k === 0)) continue;
        let register = decodeRegister(busy, polynomial, start);
        if (isOwed) {
          // A short capture may hold a slip in its only window.
          const half = start + (bits.length >> 1);
          register ??= decodeRegister(busy.subarray(0, half), polynomial, start);
          register ??= decodeRegister(busy, polynomial, half);
        }
        if (register) return this.naming.namesOf(outputsOf(register, WINDOW));
      }
      return [];
    });
  }
}

/** A line that idles before or after the sequence says nothing of it. */
function withoutIdleEnds(trace: Trace): Trace {
  const start = trace.findIndex((bit) => bit !== trace[0]);
  const end = trace.findLastIndex((bit) => bit !== trace[trace.length - 1]) + 1;
  const busy = trace.slice();
  if (start >= IDLE_RUN) busy.fill(UNKNOWN, 0, start);
  return trace.length - end >= IDLE_RUN ? busy.fill(UNKNOWN, end) : busy;
}

/** Stretches of a trace from its first known bit on. */
function windowsOf(trace: Trace) {
  const [first = 0] = knownPositions(trace, 1);
  return range(0, Math.max(1, (trace.length - first) / WINDOW) - 1).map((i) => {
    const start = first + i * WINDOW;
    const window = trace.subarray(start, start + WINDOW);
    return {
      start,
      bits: wordsOf(window),
      mask: window.includes(UNKNOWN) ? maskOf(window) : undefined,
    };
  });
}

/** Whether the checks of a recurrence make it worth decoding. A likely one gets the benefit of doubt. */
function mayObey(
  { terms }: Recurrence,
  bits: Words,
  mask: Words | undefined,
  isLikely: boolean,
): boolean {
  const last = bits.length - terms[0];
  let [checks, failed] = [0, 0];
  for (let n = 0; n < last; n += 32) {
    let [word, known] = [0, -1 << Math.max(0, n + 32 - last)];
    for (const term of terms) {
      word ^= wordAt(bits, n + terms[0] - term);
      if (mask) known &= wordAt(mask, n + terms[0] - term);
    }
    checks += countOnes(known);
    failed += countOnes(word & known);
  }
  if (checks < FEWEST_CHECKS) return isLikely;
  return (checks - 2 * failed) ** 2 > (isLikely ? 7 : 16) * checks;
}

/** The shift below `shifts` at which a reference or its inverse is most like the known bits. */
function bestShift(bits: Words, mask: Words, reference: Words, shifts: number) {
  const size = Math.ceil(bits.length / 32);
  const known = mask.words.reduce((sum, word) => sum + countOnes(word), 0);
  let [best, most, isExact] = [-1, LEAST_SAVING, false];
  for (let shift = 0; shift < shifts && !isExact; shift++) {
    let [seen, different] = [0, 0];
    for (let k = 0; k < size; k++) {
      seen += countOnes(mask.words[k]);
      different += countOnes((bits.words[k] ^ wordAt(reference, shift + 32 * k)) & mask.words[k]);
      if (shift > 0 && seen >= 64 && Math.abs(seen - 2 * different) < seen / 4) break;
    }
    const saved = seen === known ? bitsSaved(known, different) - Math.log2(shift + 1) : 0;
    if (saved > most) [best, most, isExact] = [shift, saved, different % known === 0];
  }
  return best === -1 ? undefined : { shift: best, isExact };
}

/** The polynomials that clean stretches of a trace obey, in either polarity. */
export function ownPolynomials(trace: Trace): Polynomial[] {
  const head = trace.subarray(0, 8 * WINDOW).map((bit) => bit & 1);
  const heads = head.length > WINDOW ? [head.subarray(0, WINDOW), head] : [head];
  const found = [...heads, head.map((bit) => bit ^ 1)].flatMap((bits) =>
    findPolynomials(bits).slice(0, 2),
  );
  return [...new Set(found)].filter((polynomial) => degree(polynomial) > 1);
}
