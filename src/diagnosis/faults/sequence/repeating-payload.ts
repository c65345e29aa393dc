import { bitsForErrors, bitsUnexplained } from '../../../math/description-length.ts';
import { syndrome } from '../../../math/lfsr-lock.ts';
import { nearestCodeword } from '../../../math/nearest-codeword.ts';
import { differences } from '../../../math/words.ts';
import { bestOf, range, type SequenceFault, type Step, stepOf } from '../../sequence/fault.ts';
import { bitsForWord } from '../../sequence/lanes.ts';
import type { Recurrence } from '../../sequence/recurrence.ts';
import { periodOf } from '../../sequence/source.ts';
import {
  scatterTrace,
  type Trace,
  wordsOf,
  xorRepeating,
  xorTraces,
} from '../../sequence/trace.ts';
import { invertedLane } from './inverted-lane.ts';

type Payload = { period: number; bits: string };

const PERIODS = range(2, 96);
const COMPARED_BITS = 1024;
const LEAST_SAVING = 8;

const added = (trace: Trace, { bits }: Payload) =>
  xorRepeating(trace, Uint8Array.from(bits, Number));

/** The sequence XOR a short pattern that repeats, as a scrambler sends while its input idles. */
export const repeatingPayload: SequenceFault<Payload> = {
  name: 'repeating-payload',
  hidesSequence: true,
  model: added,
  undo: added,

  search(right, { captured, meant }) {
    // With the sequence's own period, a payload could turn it into any other.
    const own = (meant && periodOf(meant)) ?? Infinity;
    const sum = xorTraces(captured.subarray(0, COMPARED_BITS), right);
    return periodsOf(sum).flatMap(({ period }) => {
      const bits = shortest(scatterTrace(sum, period, (n) => n % period).map((bit) => bit & 1));
      return isOneLane(bits) || bits.length % own === 0 ? [] : payloadOf(bits);
    });
  },

  // A recurrence's checks cancel the sequence at any offset, and leave those of the payload.
  searchCapture(trace, target) {
    const head = trace.subarray(0, COMPARED_BITS / 2).map((bit) => bit & 1);
    const found = target.recurrences.flatMap((recurrence) => {
      const checks = syndrome(head, recurrence.polynomial);
      return periodsOf(checks).map((each) => ({ ...each, recurrence, checks }));
    });
    return bestOf(found, 2, 0).flatMap(({ recurrence, checks, period }) => {
      const bits = payloadWith(recurrence, checks, period);
      // Its inverse does as well, if the sequence beneath is the inverse.
      return [bits, bits.map((bit) => bit ^ 1)]
        .map(shortest)
        .flatMap(stepsFor)
        .map((step) => [step]);
    });
  },

  cost: ({ period }) => bitsForWord(period) + 2 + period,
  phrase: ({ period }) => `a payload of ${period} bits repeats under it`,
  sentence({ period, bits }) {
    const bytes = bits
      .match(/.{8}/g)
      ?.map((byte) => Number.parseInt(byte, 2).toString(16).padStart(2, '0'));
    const shown = period % 8 === 0 ? `${bytes?.join(' ').toUpperCase()}, first bit highest` : bits;
    return `The sequence is XORed with a payload that repeats every ${period} bits (${shown}). Feed the scrambler zeros, or send its input and output.`;
  },
};

/** The periods with which some bits repeat, if that says more than how many of them are ones. */
function periodsOf(trace: Trace): { period: number; saved: number }[] {
  const bits = wordsOf(trace);
  const { length } = bits;
  const unexplained = bitsUnexplained(bits, 0, length);
  const found: { period: number; saved: number }[] = [];
  for (const period of PERIODS) {
    const overlap = length - period;
    if (overlap < LEAST_SAVING) break;
    const different = differences(bits, bits, 0, overlap, period);
    if (different > 0.36 * overlap) continue;
    // An error spoils two comparisons, and the pattern itself may be mostly zeros.
    const cost =
      bitsUnexplained(bits, 0, period) + bitsForErrors(overlap, Math.ceil(0.7 * different));
    found.push({ period, saved: unexplained - cost });
  }
  return bestOf(found, 2, LEAST_SAVING).filter(
    ({ period }, i, [best]) => i === 0 || period % best.period !== 0,
  );
}

/** The pattern whose checks are nearest to those of a capture. */
function payloadWith({ terms }: Recurrence, checks: Trace, period: number): Trace {
  const rows = range(0, period - 1).map((lane) => {
    const row = new Uint8Array(checks.length);
    for (const term of terms) {
      for (let n = lane - terms[0] + term; n < row.length; n += period) if (n >= 0) row[n] ^= 1;
    }
    return wordsOf(row);
  });
  return Uint8Array.from(nearestCodeword(rows, wordsOf(checks)).chosen, Number);
}

function payloadOf(bits: Trace): Payload {
  return { period: bits.length, bits: bits.join('') };
}

/** One period of a pattern that may repeat within itself. */
function shortest(bits: Trace): Trace {
  const text = bits.join('');
  return bits.subarray(0, (text + text).indexOf(text, 1));
}

function stepsFor(bits: Trace): Step[] {
  const period = bits.length;
  if (!isOneLane(bits)) return [stepOf(repeatingPayload, payloadOf(bits))];
  const lane = bits.indexOf(1);
  const isOne = lane !== -1 && period > 1 && lane === bits.lastIndexOf(1);
  return isOne ? [stepOf(invertedLane, { wordBits: period, lane })] : [];
}

/** Whether a pattern is no payload: one value throughout, or in all lanes of a word but one. */
function isOneLane(bits: Trace): boolean {
  const ones = bits.reduce((sum, bit) => sum + bit, 0);
  const odd = Math.min(ones, bits.length - ones);
  return odd === 0 || (odd === 1 && bits.length <= 64);
}
