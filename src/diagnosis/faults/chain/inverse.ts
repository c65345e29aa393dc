import { turned } from '../../../tools/chain/stage.ts';
import { chainFault, unlessRefused, withStage } from '../../chain/device.ts';
import { urlOfStage } from '../../chain/variants.ts';

/** A stage runs in the other direction. */
export const inverse = chainFault<Record<never, never>>({
  name: 'inverse',
  hidesOthers: true,
  model: (right, _fault, site) => withStage(right, site, turned(site.stage, site.limits)),
  search: (_right, { stage, limits }) =>
    stage.kind !== 'scramble' && unlessRefused(() => turned(stage, limits)) ? [{}] : [],
  cost: () => 0,
  url: (_fault, { stage, limits, input }) => urlOfStage(turned(stage, limits), input.length),
  phrase: () => 'it runs in the other direction',

  sentence(_fault, { subject, stage }) {
    const advice = {
      gather: 'Check whether its table gives the addresses to read or those to write.',
      delay: 'Check the order of its branches, from the shortest to the longest or the other way.',
      bits: 'Check whether its register is fed from its input or from its output.',
      scramble: '',
    };
    return `${subject} runs in the other direction. ${advice[stage.kind]}`;
  },
});
