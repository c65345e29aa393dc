import { countByLane, errorPositions } from '../../sequence/errors.ts';
import { bestOf, range, type SequenceFault, stepOf } from '../../sequence/fault.ts';
import { gatherTrace, scatterTrace } from '../../sequence/trace.ts';

/** `phase` copies of the first bit came before the capture. */
type Held = { times: number; phase?: number };

const MOST_TIMES = 64;
const FEWEST_CHANGES = 3;

const from =
  ({ times, phase = 0 }: Held) =>
  (n: number) =>
    Math.floor((n + phase) / times);
const needs = (length: number, parameters: Held) => from(parameters)(length - 1) + 1;

/** Each bit comes several times: the sequence is oversampled. */
export const held: SequenceFault<Held> = {
  name: 'held',
  likely: range(2, 16).map((times) => ({ times })),
  needs,
  model: (right, parameters, { length }) => gatherTrace(right, length, from(parameters)),
  undo: (faulty, parameters) =>
    scatterTrace(faulty, needs(faulty.length, parameters), from(parameters)),

  // The value changes at only one place in each run of copies, but for two changes at each error.
  searchCapture(trace) {
    const changes = errorPositions(trace.subarray(1), trace);
    const found = range(2, MOST_TIMES).flatMap((times) => {
      const counts = countByLane(changes, times);
      const most = Math.max(...counts);
      const others = changes.length - most;
      const phase = times - 1 - counts.indexOf(most);
      const isClean = most >= FEWEST_CHANGES && others <= 8 + most / 4;
      // Another fault adds changes of its own, and then the held ones must stand well clear of them.
      const mean = others / (times - 1);
      const isHeld = isClean ? most > 2 * mean : most > 1.5 * mean + 5 * Math.sqrt(mean + 1);
      const saved = most * Math.log2(most / (mean + most / (8 * times)));
      return isHeld ? { parameters: { times, ...(phase > 0 && { phase }) }, saved } : [];
    });
    return bestOf(found, 3, 2).map(({ parameters }) => [stepOf(held, parameters)]);
  },

  cost: ({ times, phase }) => 1 + (phase ? 3 : 2) * Math.log2(times),
  phrase: ({ times }) => `each bit comes ${times} times`,
  sentence: ({ times }) =>
    `Each bit comes ${times} times: the capture is oversampled, or the register steps once in ${times} clocks. Sample once a bit, or check the clock enable.`,
};
