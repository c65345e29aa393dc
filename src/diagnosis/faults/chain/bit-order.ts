import type { TypedNumbers } from '../../../tools/apply/lists.ts';
import { chainFault, isBits, withRun } from '../../chain/device.ts';

type Side = 'input' | 'output' | 'both';

const SIDES = {
  both: 'takes and gives the bits of each byte',
  input: 'takes the bits of each byte',
  output: 'gives the bits of each byte',
};

function mirrored(values: TypedNumbers): TypedNumbers {
  const bits = values.slice();
  for (let n = 0; n < values.length - (values.length % 8); n++) bits[n] = values[n ^ 7];
  return bits;
}

/** A stage packs bits into bytes from the other end. */
export const bitOrder = chainFault<{ wordBits: number; side: Side }>({
  name: 'bit-order',

  model: (right, { side }, site) =>
    withRun(right, site, (values) => {
      const output = site.stage.run(side === 'output' ? values : mirrored(values));
      return side === 'input' ? output : mirrored(output);
    }),

  search(_right, { at, input }) {
    // A later stage's input is the output of the one before.
    const sides: Side[] = at === 0 ? ['both', 'output', 'input'] : ['both', 'output'];
    return isBits(input) ? sides.map((side) => ({ wordBits: 8, side })) : [];
  },

  cost: () => 2,
  phrase: () => 'the bits of each byte are mirrored',
  sentence: ({ side }, { subject }) =>
    `${subject} ${SIDES[side]} in the other order. Check whether bytes are LSB first or MSB first there.`,
});
