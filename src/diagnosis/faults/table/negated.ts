import { selfInverse, tableFault } from '../../table/table-fault.ts';

/** The order is right, and each value has the other sign. */
export const negated = tableFault({
  name: 'negated',
  part: 'data',
  ...selfInverse(() => (value) => -value),
  search: (_right, { pairs }) =>
    pairs.some(({ right, seen }) => right < 0 || seen < 0) ? [{}] : [],
  cost: () => 0,
  phrase: () => 'each value is negated',
  sentence: () =>
    'The device negates each value. Check the sign convention of its soft values: whether a ' +
    'positive one means bit 0 or bit 1.',
});
