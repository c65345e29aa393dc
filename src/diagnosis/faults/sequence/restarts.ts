import { bitsForNumber, bitsSaved } from '../../../math/description-length.ts';
import { countOnes, differences, type Words, wordAt } from '../../../math/words.ts';
import { bestOf, bitCount, range, type SequenceFault, stepOf } from '../../sequence/fault.ts';
import { errorsBetween, gatherTrace, scatterTrace, wordsOf } from '../../sequence/trace.ts';

type Restarts = {
  period: number;
  first: number;
  /** Set if the capture opens with the end of a frame, and not with a start. */
  startsMidFrame?: boolean;
};

const SHORTEST_PERIOD = 4;
/** Periods up to this are found by comparing the capture with itself, and longer ones by their starts. */
const LONGEST_LAG = 512;
const LEAST_SAVING = 14;
/** A frame's start is recognized by this many bits, where the capture ends before 64. */
const FEWEST_BITS = 14;
const MOST_STARTS = 4096;
/** The first restart is sought up to this many periods late. */
const LATEST = 4;

const from =
  ({ period, first, startsMidFrame }: Restarts) =>
  (n: number) =>
    n >= first ? (n - first) % period : startsMidFrame ? n + period - first : n;

const needs = (length: number, { period, first, startsMidFrame }: Restarts) =>
  startsMidFrame ? period : Math.min(length, Math.max(period, first));

/** The sequence starts again every `period` bits. `first` is where it first does. */
export const restarts: SequenceFault<Restarts> = {
  name: 'restarts',
  spansCapture: true,
  needs,
  model: (right, parameters, { length }) => gatherTrace(right, length, from(parameters)),
  undo: (faulty, parameters) =>
    scatterTrace(faulty, needs(faulty.length, parameters), from(parameters)),

  searchCapture(trace, target) {
    const bits = wordsOf(trace);
    if (isClock(bits)) return [];
    // A frame starts as the capture does, or as the meant sequence does.
    const openings = target.shifts > 0 ? [bits, target.words] : [bits];
    const found = openings.flatMap((opening) => {
      const starts = startsIn(bits, opening);
      const placed = [
        ...shortPeriods(bits).map((period) => ({
          period,
          first: firstStart(bits, opening, period),
        })),
        ...longPeriods(starts),
        ...longPeriods(starts.filter((at) => opensAt(bits, opening, at))),
      ];
      return placed.flatMap(({ period, first }) => {
        if (period % target.period === 0) return [];
        const isMidFrame = opening !== bits && first < period;
        if (isMidFrame)
          return [{ period, first, startsMidFrame: true }, leastWrong(trace, period, first)];
        return leastWrong(trace, period, first);
      });
    });
    const distinct = new Map(found.map((each) => [JSON.stringify(each), each]));
    return [...distinct.values()].map((parameters) => [stepOf(restarts, parameters)]);
  },

  cost: ({ period, first }) =>
    bitsForNumber(period) + (first === period ? 0 : 2 + Math.log2(period)),
  aliases: ({ period, first, startsMidFrame }, { expected }) =>
    startsMidFrame && period === expected
      ? [{ name: 'rotated', parameters: { by: period - first, length: period } }]
      : [],

  phrase: ({ period }) => `it restarts every ${bitCount(period)}`,
  sentence({ period, first, startsMidFrame }, { expected }) {
    const late = `${bitCount(Math.abs(first - period))} ${first > period ? 'late' : 'early'}`;
    const start = startsMidFrame
      ? `; the capture opens inside a frame, and the first restart is at bit ${first}`
      : first === period
        ? ''
        : `; the first restart comes ${late}, at bit ${first}`;
    const option = period === expected ? 'repeat=true' : `restartEvery=${period}`;
    const advice = first === period ? ` If that is meant, verify with ${option}.` : '';
    return `The sequence restarts every ${bitCount(period)}${start}. Check what reloads the register, and the counter behind it.${advice}`;
  },
};

/** A line that idles or only toggles repeats with any period, and is no part of a sequence. */
function isClock(bits: Words): boolean {
  const end = bits.length - SHORTEST_PERIOD;
  return range(1, SHORTEST_PERIOD - 1).some(
    (lag) => differences(bits, bits, 0, end, lag) < end / 64,
  );
}

/** The lags at which the start of a capture repeats. */
function shortPeriods(bits: Words): number[] {
  const end = Math.min(bits.length, 4 * LONGEST_LAG);
  const found = range(SHORTEST_PERIOD, Math.min(LONGEST_LAG, end - LEAST_SAVING)).flatMap(
    (period) => {
      const overlap = end - period;
      const glance = Math.min(overlap, 64);
      if (differences(bits, bits, overlap - glance, overlap, period) > glance / 4) return [];
      // A first frame of another length is out of step with the next, so it may be left out.
      const saved = [0, period].map((start) => {
        const different = differences(bits, bits, start, overlap, period);
        return 4 * different < overlap - start ? bitsSaved(overlap - start, different) : 0;
      });
      return { period, saved: Math.max(...saved) };
    },
  );
  const [best] = bestOf(found, 1, LEAST_SAVING);
  if (!best) return [];
  // Errors can favour a multiple of the period.
  const least = found.find(
    ({ period, saved }) => best.period % period === 0 && saved > 0.8 * best.saved,
  );

  return [...new Set([least?.period ?? best.period, best.period])];
}

/** Where, from 1 to `period`, the last whole frame that is looked at is most like an opening. */
function firstStart(bits: Words, opening: Words, period: number): number {
  const end = Math.min(bits.length, 4 * LONGEST_LAG);
  const length = Math.min(period, 64, end - period);
  let [best, fewest] = [period, Infinity];
  for (let at = end - length; at > Math.max(0, end - length - period); at--) {
    const different = differences(opening, bits, 0, length, at);
    const errors = opening === bits ? different : Math.min(different, length - different);
    if (errors < fewest || (errors === fewest && at % period === 0)) [best, fewest] = [at, errors];
  }
  return fewest > length / 5 ? period : best % period || period;
}

/** The places after the first at which a capture has the 64 bits of an opening. */
function startsIn(bits: Words, opening: Words): number[] {
  const high = wordAt(opening, 0);
  const starts: number[] = [];
  // A run of equal bits also fits a little to either side of its place, so the best of those is kept.
  for (
    let at = 0, fewest = 0;
    at + FEWEST_BITS <= bits.length && starts.length < MOST_STARTS;
    at++
  ) {
    const size = Math.min(64, bits.length - at);
    if (size === 64 && countOnes(wordAt(bits, at) ^ high) > 6) continue;
    const errors = differences(opening, bits, 0, size, at);
    const isBeside = starts.length > 0 && at - starts[starts.length - 1] < 32;
    if (errors > (size - FEWEST_BITS) / 7 || (isBeside && errors >= fewest)) continue;
    starts[starts.length - Number(isBeside)] = at;
    fewest = errors;
  }
  return starts;
}

/** A register that starts from ones has near copies of its first 64 bits, but none of its first 256. */
function opensAt(bits: Words, opening: Words, at: number): boolean {
  const size = Math.min(256, bits.length - at);
  return differences(opening, bits, 0, size, at) <= size / 16;
}

function longPeriods(starts: readonly number[]): { period: number; first: number }[] {
  // A short sequence also comes round to its start by itself, at the gap that is most frequent.
  const gaps = starts.slice(1).map((start, i) => start - starts[i]);
  const own = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const known = new Set(starts);
  const seams = starts.filter((start) => !known.has(start - own));
  return [starts, seams.filter((start) => start > own || starts[0] === 0)].flatMap((list) => {
    const [first, second = 2 * first] = list.filter((start) => start > 0);
    const period = second - first;
    return period >= 32 ? { period, first } : [];
  });
}

/** The first restart may come whole periods after a place at which frames start. */
function leastWrong(trace: Uint8Array, period: number, earliest: number): Restarts {
  const head = trace.subarray(0, earliest + (LATEST + 2) * Math.min(period, LONGEST_LAG));
  const options = range(0, period > LONGEST_LAG ? 0 : LATEST).map((late) => {
    const parameters = { period, first: earliest + late * period };
    const frame = scatterTrace(head, needs(head.length, parameters), from(parameters));
    const model = gatherTrace(frame, head.length, from(parameters));
    const ties = model.reduce((sum, bit) => sum + (bit >> 1), 0);
    return { parameters, saved: -8 * errorsBetween(model, head) - 4 * ties - frame.length / 2 };
  });
  return bestOf(options, 1, -Infinity)[0].parameters;
}
