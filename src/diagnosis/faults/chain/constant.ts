import { chainFault } from '../../chain/device.ts';

/** The output holds one value throughout. Any stage may be the cause, so it is told of the last. */
export const constant = chainFault<{ value: number }>({
  name: 'constant',

  model(right, { value }, { at, place, seen }) {
    const length = seen()?.length ?? 0;
    const run = () => new Float64Array(length).fill(value);
    return right.with(at, { place, steps: 0, outputLength: () => length, run });
  },

  search(right, { at, seen }) {
    const output = at === right.length - 1 ? seen() : undefined;
    return output?.every((value) => value === output[0]) ? [{ value: output[0] }] : [];
  },

  cost: () => 0,
  phrase: ({ value }) => `the output is always ${value}`,
  sentence: ({ value }) =>
    `The device gives ${value} throughout. Look for a reset that is held, or a clock or an enable that does not arrive, at this stage or an earlier one.`,
});
