import { bitsSaved, bitsUnexplained } from '../../math/description-length.ts';
import type { Polynomial } from '../../math/polynomial.ts';
import { differences, type Words, wordAt } from '../../math/words.ts';
import { type Recurrence, recurrenceOf, savedBy, WINDOW } from './recurrence.ts';
import { bitsOfSource, periodOf, type Source } from './source.ts';
import { type Trace, wordsOf } from './trace.ts';

/** So many shifts of the meant sequence are compared directly. That needs fewer bits than a recurrence. */
const NEAR = 4096;
/** Up to this period, all shifts are. */
const SHORT_PERIOD = 16_384;
const BITS_FOR_SHIFT = 12;
/** What an idle line with a few errors costs to write down. */
const IDLE_BITS = 24;

/** What a capture should be like once its faults are undone. */
export class Target {
  readonly recurrences: readonly Recurrence[];
  /** The meant sequence, for `shifts` bits and a window more. */
  readonly bits: Trace;
  readonly words: Words;
  readonly shifts: number;
  /** That of the meant sequence, if it has one. */
  readonly period: number;
  /** The starts of the meant sequence, and of those that a device may make in its place. */
  private readonly starts: readonly Words[];
  /** The starts of the meant sequence after some likely faults. */
  private faultyStarts: readonly Words[] = [];
  /** For each 16 bits, 1 more than the first shift at which the meant sequence has them. */
  private readonly index = new Uint16Array(2 ** 16);

  /** `bits` has a fault that the caller asked for, such as restarts, already applied. */
  constructor(
    polynomials: Iterable<Polynomial>,
    sources: readonly Source[],
    asAsked: (bits: Trace) => Trace = (bits) => bits,
  ) {
    const [meant] = sources;
    const period = (meant && periodOf(meant)) ?? Infinity;
    this.period = period;
    this.recurrences = [...new Set(polynomials)].map(recurrenceOf);
    this.shifts = !meant ? 0 : period <= SHORT_PERIOD ? period : NEAR;
    const length = Math.max(this.shifts, NEAR) + 2 * WINDOW;
    this.bits = meant ? asAsked(bitsOfSource(meant, length)) : new Uint8Array(0);
    this.words = wordsOf(this.bits);
    this.starts = sources.map((source) => wordsOf(asAsked(bitsOfSource(source, 2 * WINDOW))));
    for (let shift = meant ? this.shifts + 128 : -1; shift >= 0; shift--) {
      this.index[wordAt(this.words, shift) >>> 16] = shift + 1;
    }
  }

  /**
   * About how many bits it saves to know the target, on a window that stands `start` bits into a
   * capture. It is quick, since it is asked of thousands of rearrangements.
   */
  saved(window: Words, start = 0): number {
    const { length } = window;
    let most = 0;
    for (const recurrence of this.recurrences) most = Math.max(most, savedBy(recurrence, window));
    // An idle line obeys every recurrence.
    if (most > 0) most = Math.min(most, bitsUnexplained(window, 0, length) - IDLE_BITS);
    for (const words of this.starts) {
      most = Math.max(most, bitsSaved(length, differences(window, words, 0, length, start)));
    }
    for (let i = 0; start === 0 && i < this.faultyStarts.length; i++) {
      const words = this.faultyStarts[i];
      const glance = differences(window, words, 0, 64);
      if (glance > 16 && glance < 48) continue;
      most = Math.max(
        most,
        bitsSaved(length, differences(window, words, 0, length)) - BITS_FOR_SHIFT,
      );
    }
    for (let at = 0; this.shifts > 0 && at < Math.min(64, length - 16); at += 16) {
      const key = wordAt(window, at) >>> 16;
      for (let flip = 0; flip <= 0xffff; flip += 0xffff) {
        const shift = this.index[key ^ flip] - 1 - at;
        if (shift < 0) continue;
        const different = differences(window, this.words, 0, length, shift);
        most = Math.max(most, bitsSaved(length, different) - BITS_FOR_SHIFT);
      }
    }
    return most;
  }

  /** From now on, a window that is like one of these counts as like the target. */
  accept(starts: readonly Trace[]): void {
    this.faultyStarts = starts.map((bits) => wordsOf(bits.subarray(0, WINDOW)));
  }

  /** What it saves on the start of a trace as it stands. Undoing a fault must save more. */
  savedAsIs(trace: Trace): number {
    return this.saved(wordsOf(trace.subarray(0, WINDOW)));
  }
}
