// What the faults of a parallel bus share. A word is `wordBits` successive bits; lane 0 is its first.
import { countByLane, errorPositions, WORD_SIZES } from './errors.ts';
import { bestOf, type Context, type Lead, range, type SequenceFault, stepOf } from './fault.ts';
import { WINDOW } from './recurrence.ts';
import type { Target } from './target.ts';
import { differ, errorsBetween, type Trace, UNKNOWN, unknownTrace } from './trace.ts';

/** A few stray errors fit some lane of some word by chance, so a fault of one lane costs this more. */
export const BITS_AGAINST_STRAYS = 3;
const BITS_FOR_OTHER_LAST_WORD = 12;
const USUAL_WIDTHS = [8, 16, 32, 64];
const KNOWN_WIDTHS = [2, 4, 10, 12, 20, 24, 40];
const LEAST_SAVING = 8;

/** The cost of a word size. Buses are mostly a few bytes wide. */
export function bitsForWord(wordBits: number): number {
  return USUAL_WIDTHS.includes(wordBits) ? 2 : KNOWN_WIDTHS.includes(wordBits) ? 4 : 7;
}

/** The cost of a word size, and of the bit at which the first whole word starts. */
export function bitsForWords({ wordBits, start, lastWord }: Words): number {
  const forLastWord = lastWord === 'other' ? BITS_FOR_OTHER_LAST_WORD : 0;
  return bitsForWord(wordBits) + (start ? 2 + Math.log2(wordBits) : 0) + forLastWord;
}

export function describeStart({ start }: Words): string {
  return start ? ` The first whole word starts at bit ${start}.` : '';
}

export type Words = {
  wordBits: number;
  /** Where the first whole word starts, if not at bit 0. */
  start?: number;
  /** What stands in a last, partial word, if not the start of a whole one. */
  lastWord?: 'unchanged' | 'other';
};

/**
 * For each word size, the lanes that have the most errors, the worst first. `mend` says how many
 * errors a fault of those lanes would take away.
 */
export function searchLanes<Parameters>(
  right: Trace,
  { captured }: Context,
  mend: (wordBits: number, worst: number[], counts: number[]) => [Parameters, number][],
): Parameters[] {
  const positions = errorPositions(right, captured);
  if (positions.length < 2) return [];
  // A lane of a wide word could make only a small part of many errors.
  const widest = (6 * captured.length) / positions.length;
  const found = WORD_SIZES.filter((wordBits) => wordBits <= widest).flatMap((wordBits) => {
    const counts = countByLane(positions, wordBits);
    const worst = counts.indexOf(Math.max(...counts));
    const others = counts.with(worst, -1);
    return mend(wordBits, [worst, others.indexOf(Math.max(...others))], counts).map(
      ([parameters, mended]) => ({ parameters, saved: mended - bitsForWord(wordBits) / 8 }),
    );
  });
  return bestOf(found, 2, 1).map(({ parameters }) => parameters);
}

type Lane = { wordBits: number; lane: number };

/** A copy of some bits, with others in one lane. */
export function withLane(
  bits: Trace,
  { wordBits, lane }: Lane,
  bitAt: (n: number) => number,
): Trace {
  const result = bits.slice();
  for (let n = lane; n < result.length; n += wordBits) result[n] = bitAt(n);
  return result;
}

/**
 * The model and the search of a fault by which one lane carries the bit from `distanceOf` places
 * further on. `choicesFor` lists the parameters to try on the lane with the most errors.
 */
export function laneFromElsewhere<Parameters extends Lane>(
  distanceOf: (parameters: Parameters) => number,
  choicesFor: (lane: Lane) => Parameters[],
): Pick<SequenceFault<Parameters>, 'model' | 'undo' | 'search'> {
  return {
    model: (right, parameters, { length }) =>
      withLane(
        right.subarray(0, length),
        parameters,
        (n) => right[n + distanceOf(parameters)] ?? UNKNOWN,
      ),
    undo: (faulty, parameters) => withLane(faulty, parameters, () => UNKNOWN),
    search: (right, context) =>
      searchLanes(right, context, (wordBits, [lane], counts) =>
        choicesFor({ wordBits, lane }).map((parameters) => {
          const distance = distanceOf(parameters);
          let left = 0;
          for (let n = lane; n < context.length && left < counts[lane]; n += wordBits) {
            left += Number(differ(right[n + distance] ?? UNKNOWN, context.captured[n]));
          }
          // Another bit agrees half the time by chance, so it must mend nearly all.
          return [parameters, 4 * left > counts[lane] ? 0 : counts[lane] - left];
        }),
      ),
  };
}

/**
 * The model of a fault that exchanges lanes in pairs, so that doing it twice undoes it.
 * `partnersOf` gives the lane that each lane is exchanged with.
 */
export function laneExchange<Parameters extends Words>(
  partnersOf: (parameters: Parameters) => number[],
): Pick<SequenceFault<Parameters>, 'model' | 'needs' | 'undo' | 'refit'> {
  const wholeWords = (length: number, { wordBits, start = 0 }: Words) =>
    start + Math.floor(Math.max(0, length - start) / wordBits) * wordBits;

  const exchange = (bits: Trace, parameters: Parameters, length: number): Trace => {
    const { wordBits, start = 0 } = parameters;
    const partners = partnersOf(parameters);
    const result = unknownTrace(length);
    const copyWord = (at: number) => {
      for (let lane = Math.max(0, -at); lane < Math.min(wordBits, length - at); lane++) {
        result[at + lane] = bits[at + partners[lane]] ?? UNKNOWN;
      }
    };
    for (let at = start > 0 ? start - wordBits : 0; at < length; at += wordBits) copyWord(at);
    return result;
  };

  const model = (right: Trace, parameters: Parameters, { length }: Context): Trace => {
    const result = exchange(right, parameters, length);
    const end = Math.min(length, wholeWords(length, parameters));
    if (parameters.lastWord === 'unchanged') result.set(right.subarray(end, length), end);
    if (parameters.lastWord === 'other') result.fill(UNKNOWN, end);
    return result;
  };

  return {
    model,
    needs: (length, parameters) => wholeWords(length + parameters.wordBits - 1, parameters),
    undo: (faulty, parameters) =>
      exchange(faulty, parameters, faulty.length).fill(
        UNKNOWN,
        wholeWords(faulty.length, parameters),
      ),

    // A device may cut its last word short, and software may leave a partial one alone.
    refit(right, given, context) {
      const { lastWord: _lastWord, ...rest } = given;
      const parameters = rest as Parameters;
      const end = wholeWords(context.length, parameters);
      const [tail, captured] = [
        right.subarray(end),
        context.captured.subarray(end, context.length),
      ];
      const cut = errorsBetween(
        exchange(tail, { ...parameters, start: 0 }, captured.length),
        captured,
      );
      const unchanged = errorsBetween(tail, captured);
      if (Math.min(cut, unchanged) > 2 + captured.length / 5)
        return { ...parameters, lastWord: 'other' };
      return unchanged < cut - 1 || (unchanged === 0 && cut > 0)
        ? { ...parameters, lastWord: 'unchanged' }
        : parameters;
    },
  };
}

/**
 * Undoes each exchange of lanes on a window of the trace, and keeps those after which it is most
 * like the target. A thorough search also tries words that do not start at bit 0.
 */
export function searchExchanges<Parameters extends Words>(
  fault: SequenceFault<Parameters>,
  exchanges: readonly { parameters: Parameters; partners: readonly number[] }[],
  trace: Trace,
  target: Target,
  isThorough: boolean,
): Lead[] {
  const least = target.savedAsIs(trace) + LEAST_SAVING;
  const words = new Int32Array(WINDOW / 32 + 3);
  const found: { parameters: Parameters; saved: number }[] = [];
  // No exchange can save more than the window holds.
  for (const { parameters, partners } of least < 0.9 * Math.min(WINDOW, trace.length)
    ? exchanges
    : []) {
    const { wordBits } = parameters;
    for (const start of isThorough ? range(1, wordBits - 1) : [0]) {
      const length = Math.min(WINDOW, Math.floor((trace.length - start) / wordBits) * wordBits);
      for (let n = 0, at = start, lane = 0, word = 0; n < length; n++) {
        word = (word << 1) | (trace[at + partners[lane]] & 1);
        if (++lane === wordBits) {
          lane = 0;
          at += wordBits;
        }
        if ((n & 31) === 31 || n === length - 1) words[n >>> 5] = word << (31 - (n & 31));
      }
      const saved = length > 0 ? target.saved({ length, words }, start) : 0;
      if (saved <= least) continue;
      const placed = start > 0 ? { ...parameters, start } : parameters;
      found.push({ parameters: placed, saved: saved - bitsForWords(placed) / 4 });
    }
  }
  return bestOf(found, 2, 0).map(({ parameters }) => [stepOf(fault, parameters)]);
}
