import { delayValues, spread } from '../../../math/delay-lines.ts';
import { delaysOf } from '../../../tools/apply/stream.ts';
import { chainFault, withRun } from '../../chain/device.ts';

/** The commutator of a convolutional interleaver starts on another branch than 0. */
export const branchOffset = chainFault<{ branch: number }>({
  name: 'branch-offset',

  model(right, { branch }, site) {
    const { stage } = site;
    if (stage.kind !== 'delay') return right;
    const { family, pattern } = stage.stream;
    const delays = delaysOf(stage.stream);
    const turned = spread([...delays.slice(branch), ...delays.slice(0, branch)], stage.symbolSize);
    return withRun(right, site, (values) => {
      const output = new Float64Array(stage.outputLength(values.length));
      delayValues(values, output.fill(family.fill(pattern.parameters)), turned);
      return output;
    });
  },

  search: (_right, { stage }) =>
    stage.kind === 'delay'
      ? delaysOf(stage.stream)
          .slice(1)
          .map((_, i) => ({ branch: i + 1 }))
      : [],

  cost: (_fault, { stage }) =>
    stage.kind === 'delay' ? Math.log2(delaysOf(stage.stream).length) : 0,
  phrase: ({ branch }) => `the first symbol takes branch ${branch}`,
  sentence: ({ branch }, { subject }) =>
    `${subject} sends the first symbol down branch ${branch}, and not branch 0. Check that the commutator is reset on the sync symbol, and that the capture starts there.`,
});
