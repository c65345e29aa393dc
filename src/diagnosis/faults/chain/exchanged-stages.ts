import { chainFault } from '../../chain/device.ts';

/** Two stages stand in each other's place. */
export const exchangedStages = chainFault<{ first: number; second: number }>({
  name: 'exchanged-stages',
  hidesOthers: true,

  model(right, { second }, { at }) {
    const other = right.findIndex(({ place }) => place === second);
    return right.with(at, right[other]).with(other, right[at]);
  },

  search: (right, { at, place }) =>
    right.slice(at + 1).map((later) => ({ first: place, second: later.place })),

  // Neighbours are the likeliest to be exchanged.
  cost: ({ first, second }) => Math.log2(2 * Math.abs(second - first)),
  phrase: ({ first, second }) => `stages ${first} and ${second} are exchanged`,
  sentence: ({ second }, { subject }) =>
    `${subject} and stage ${second} are exchanged: the device runs each in the other's place. Check the order in which they are wired.`,
});
