import { delaysOf } from '../../../tools/apply/stream.ts';
import { chainFault, withDelays } from '../../chain/device.ts';

/** The commutator of a convolutional interleaver starts on another branch than 0. */
export const branchOffset = chainFault<{ branch: number }>({
  name: 'branch-offset',

  model: (right, { branch }, site) =>
    withDelays(right, site, (delays) => [...delays.slice(branch), ...delays.slice(0, branch)]),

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
