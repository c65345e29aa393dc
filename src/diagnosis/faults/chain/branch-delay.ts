import { delaysOf } from '../../../tools/apply/stream.ts';
import { chainFault, withDelays } from '../../chain/device.ts';

/** With no `branch`, every branch that has a delay line is meant. */
type Depth = { cells: number; branch?: number };

const describe = ({ cells, branch }: Depth) =>
  `${branch === undefined ? 'each delay line' : `the delay line of branch ${branch}`} has one cell too ${cells > 0 ? 'many' : 'few'}`;

/** The delay lines of a convolutional interleaver, or one of them, are a cell too long or too short. */
export const branchDelay = chainFault<Depth>({
  name: 'branch-delay',

  model: (right, { cells, branch }, site) =>
    withDelays(right, site, (delays) =>
      delays.map((delay, each) =>
        (branch === undefined ? delay > 0 : each === branch)
          ? delay + cells * delays.length
          : delay,
      ),
    ),

  search(_right, { stage }) {
    if (stage.kind !== 'delay') return [];
    const delays = delaysOf(stage.stream);
    return [1, -1].flatMap((cells) => [
      { cells },
      ...delays.flatMap((delay, branch) => (delay > 0 || cells > 0 ? { cells, branch } : [])),
    ]);
  },

  cost: ({ branch }, { stage }) =>
    2 +
    (branch !== undefined && stage.kind === 'delay' ? Math.log2(delaysOf(stage.stream).length) : 0),
  phrase: describe,
  sentence: (depth, { subject }) =>
    `${subject} delays by the wrong amount: ${describe(depth)}. Check the depth of the FIFOs, and whether they are read before they are written.`,
});
