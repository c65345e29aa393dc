import { inGroups } from '../../../math/gather.ts';
import { chainFault, withRun } from '../../chain/device.ts';

/** The inverse of a map stores a soft value that was sent more than once, and does not add it. */
export const notCombined = chainFault<{ keeps: 'first' | 'last' }>({
  name: 'not-combined',

  model(right, { keeps }, site) {
    const { stage } = site;
    if (stage.kind !== 'gather') return right;
    const table = inGroups(stage.indices(), stage.symbolSize);
    const block = stage.inputLength * stage.symbolSize;
    return withRun(right, site, (values) => {
      const output = new Float64Array(stage.run(values));
      for (let step = 0; step < values.length; step++) {
        const n = keeps === 'last' ? step : values.length - 1 - step;
        output[Math.floor(n / table.length) * block + table[n % table.length]] = values[n];
      }
      return output;
    });
  },

  search: (_right, { stage }) =>
    stage.kind === 'gather' && stage.combines ? [{ keeps: 'last' }, { keeps: 'first' }] : [],

  cost: () => 1,
  phrase: () => 'repeated soft values are not added',
  sentence: ({ keeps }, { subject }) =>
    `${subject} keeps only the ${keeps} copy of a value that was sent more than once. Add the copies: read, add and write back.`,
});
