import { type SequenceFault, stepOf } from '../../sequence/fault.ts';
import { WINDOW } from '../../sequence/recurrence.ts';

/** The last bit comes first. */
export const reversed: SequenceFault<Record<never, never>> = {
  name: 'reversed',
  spansCapture: true,
  mimicsSource: true,
  usual: [{}],
  model: (right) => right.toReversed(),
  undo: (faulty) => faulty.toReversed(),

  searchCapture: (trace, target) =>
    target.savedAsIs(trace.subarray(-WINDOW).toReversed()) > 16 ? [[stepOf(reversed, {})]] : [],

  cost: () => 1,
  phrase: () => 'the bits come last first',
  sentence: () =>
    'The bits come last first. Check which end of the vector or the file holds the first bit.',
};
