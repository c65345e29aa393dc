import { bitsForNumber } from '../../../math/description-length.ts';
import { scatteredPositions } from '../../../math/voting.ts';
import { chainFault } from '../../chain/device.ts';

const LONGEST_DELAY = 4096;
const PROBES = 64;
const MOST_TRIED = 8;

/** The output comes late, after other values. With a negative `delay`, its start is missing. */
export const shifted = chainFault<{ delay: number }>({
  name: 'shifted',

  model(right, { delay }, { place, seen }) {
    const captured = seen()?.length ?? 0;
    // A capture of the usual length is whole, even if the delay has pushed the last values out.
    const outputLength = (count: number) =>
      captured === count ? count : Math.max(0, count + delay);
    const run = (values: ArrayLike<number>) =>
      new Float64Array(outputLength(values.length)).map((_, n) => values[n - delay]);
    return [...right, { place, steps: 0, outputLength, run }];
  },

  *search(device, { at, right, seen, budget }) {
    const output = at === device.length - 1 ? seen() : undefined;
    if (!output || !budget.spend(8 * LONGEST_DELAY)) return;
    const probes = scatteredPositions(output.length, PROBES);
    let tried = 0;
    for (
      let size = 1;
      size <= Math.min(LONGEST_DELAY, output.length - 1) && tried < MOST_TRIED;
      size++
    ) {
      for (const delay of [size, -size]) {
        const shared = probes.filter((n) => n >= delay && n - delay < right.length);
        const wrong = shared.filter((n) => output[n] !== right[n - delay]);
        if (shared.length < probes.length / 2 || wrong.length > shared.length / 8) continue;
        tried++;
        yield { delay };
      }
    }
  },

  cost: ({ delay }) => bitsForNumber(Math.abs(delay) - 1),
  phrase: ({ delay }) => `the output is ${Math.abs(delay)} ${delay > 0 ? 'late' : 'early'}`,
  sentence: ({ delay }) =>
    delay > 0
      ? `The output is right, but ${delay} late. That is latency or a header: start the capture at the valid signal, or delay valid to match the pipeline.`
      : `The output is right, but lacks its first ${-delay}. Look for a valid signal or a trigger that comes late.`,
});
