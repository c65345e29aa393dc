import { bitsForNumber } from '../../../math/description-length.ts';
import { restarted } from '../../../tools/apply/restart.ts';
import { scrambleValues } from '../../../tools/apply/sequence.ts';
import { chainFault, type Site, type Step, withRun } from '../../chain/device.ts';
import { compare } from '../../verdict.ts';

/** A restart shows within this many values: a register may pass through the state that it starts in. */
const LATEST_SIGN = 64;
const SHORTEST_PERIOD = 8;
/** Running a stream on one frame takes about this long. */
const STEPS_PER_FRAME = 500;

function inFrames({ stage }: Site, period: number): Step['run'] {
  if (stage.kind === 'scramble') {
    return (values) => {
      const key = stage.key(values.length);
      return scrambleValues(
        values,
        restarted(key, Math.min(period, key.length), key.length),
        stage.dataType,
      );
    };
  }
  return (values) => {
    const output = new Float64Array(stage.outputLength(values.length));
    for (let start = 0, at = 0; start < values.length; start += period) {
      const frame = stage.run(values.subarray(start, start + period));
      // Each frame may have a tail where the chain has one, and then the output is too long.
      output.set(frame.subarray(0, output.length - at), at);
      at = Math.min(output.length, at + frame.length);
    }
    return output;
  };
}

/** A scrambler, an encoder or the delay lines start afresh after every `period` inputs. */
export const restarts = chainFault<{ period: number; first: number }>({
  name: 'restarts',
  model: (right, { period }, site) => withRun(right, site, inFrames(site, period)),

  *search(_right, { stage, input, right, seen, budget }) {
    if (stage.kind === 'gather' || (stage.kind !== 'scramble' && stage.stream.pattern.length > 0))
      return;
    const output = seen();
    const wrong = output && compare(right, output).firstMismatch?.index;
    if (!wrong || wrong >= right.length) return;
    const parts = stage.kind === 'scramble' && stage.dataType === 'complex' ? 2 : 1;
    const latest = Math.floor((wrong * input.length) / right.length / parts);
    for (let period = latest; period >= Math.max(SHORTEST_PERIOD, latest - LATEST_SIGN); period--) {
      const frames = stage.kind === 'scramble' ? 0 : input.length / period;
      if (budget.spend(STEPS_PER_FRAME * frames)) yield { period, first: period };
    }
  },

  // Of periods that give the same values, a whole number of bytes is the likeliest.
  cost: ({ period }) => bitsForNumber(period) - (period % 8 === 0 ? 2 : 0),
  phrase: ({ period }) => `it starts again every ${period} values`,
  sentence: ({ period }, { subject }) =>
    `${subject} starts again every ${period} values. Look for a reset or a load that fires with each word, frame or packet.`,
});
