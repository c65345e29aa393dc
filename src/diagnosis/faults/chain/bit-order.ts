import type { TypedNumbers } from '../../../tools/apply/lists.ts';
import { chainFault, isBits, withRun } from '../../chain/device.ts';

type Side = 'input' | 'output' | 'both';

const VERBS = { both: 'takes and gives', input: 'takes', output: 'gives' };

function mirrored(values: TypedNumbers, wordBits: number): TypedNumbers {
  const bits = values.slice();
  const end = values.length - (values.length % wordBits);
  for (let n = 0; n < end; n++) bits[n] = values[n + wordBits - 1 - 2 * (n % wordBits)];
  return bits;
}

/** A stage packs bits into bytes, or into the symbols of a modulation, from the other end. */
export const bitOrder = chainFault<{ wordBits: number; side: Side }>({
  name: 'bit-order',

  model: (right, { wordBits, side }, site) =>
    withRun(right, site, (values) => {
      const output = site.stage.run(side === 'output' ? values : mirrored(values, wordBits));
      return side === 'input' ? output : mirrored(output, wordBits);
    }),

  search(right, { at, input }) {
    if (!isBits(input)) return [];
    // A later stage's input is the output of the one before.
    const sides: Side[] = at === 0 ? ['both', 'output', 'input'] : ['both', 'output'];
    const symbols = at === right.length - 1 ? [2, 4, 6, 16, 32] : [];
    return [
      ...sides.map((side) => ({ wordBits: 8, side })),
      ...symbols.map((wordBits) => ({ wordBits, side: 'output' as const })),
    ];
  },

  // Mirrored pairs are also an encoder's generators in the other order, which is likelier.
  cost: ({ wordBits }) => (wordBits === 8 ? 2 : 7),
  phrase: ({ wordBits }) => `each word of ${wordBits} bits is mirrored`,
  sentence: ({ wordBits, side }, { subject }) =>
    `${subject} ${VERBS[side]} each ${wordBits} bits in the other order. Check whether words are LSB first or MSB first there${wordBits === 2 ? ', and whether I and Q are crossed' : ''}.`,
});
