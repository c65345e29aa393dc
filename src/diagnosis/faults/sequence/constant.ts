import type { SequenceFault } from '../../sequence/fault.ts';
import { UNKNOWN } from '../../sequence/trace.ts';

/** A shorter run of equal bits is an ordinary part of many sequences. */
const FEWEST_BITS = 24;
/** With more exceptions than this, the bits are merely lopsided. */
const MOST_ERRORS = 0.03;

/** One value throughout. */
export const constant: SequenceFault<{ value: number }> = {
  name: 'constant',
  model: (_right, { value }, { length }) => new Uint8Array(length).fill(value),

  searchAlone({ captured }) {
    const known = captured.filter((bit) => bit !== UNKNOWN);
    const ones = known.reduce((sum, bit) => sum + bit, 0);
    const errors = Math.min(ones, known.length - ones);
    const allowed = Math.max(MOST_ERRORS * known.length, Math.min(4, known.length / 24 - 1));
    return known.length >= FEWEST_BITS && errors <= allowed
      ? [{ value: Number(ones > errors) }]
      : [];
  },

  cost: () => 1,
  phrase: ({ value }) => `every bit is ${value}`,
  sentence({ value }, { input }) {
    const fact = input
      ? `The output is the input${value ? ', inverted' : ''}: the scrambler is off, or`
      : `Every bit is ${value}: the generator is off, or`;
    const cause = value ? 'stuck at ones, as one with XNOR feedback can be' : 'stuck at zero';
    return `${fact} its register is ${cause}. Check the enable, the reset and that the seed is loaded.`;
  },
};
