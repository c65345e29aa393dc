import { tableFault } from '../../table/table-fault.ts';
import { plus } from './base-address.ts';

/** Counts from 1 where 0 is meant, or the other way round. */
export const oneBased = tableFault<{ indexBase: number }>({
  name: 'one-based',
  part: 'word',
  model: (right, { indexBase }) => plus(right, 2 * indexBase - 1),
  undo: (seen, { indexBase }) => plus(seen, 1 - 2 * indexBase),
  search({ range }, evidence) {
    const { meant, capture } = evidence.inquiry;
    const indexBase = 1 - meant.indexBase;
    if (evidence.situation.isData) return [];
    if (
      capture.input ||
      evidence.vote(({ right, seen }) => seen - right, 4).includes(2 * indexBase - 1)
    )
      return [{ indexBase }];
    // Behind a second fault, only the two ends of the range can rule it out.
    const [meantEnd, otherEnd] = indexBase === 1 ? [0, range] : [range, 0];
    const isRuledOut =
      evidence.situation.assumedBits > 5 ||
      (capture.values.includes(meantEnd) && !capture.values.includes(otherEnd));
    return isRuledOut ? [] : [{ indexBase }];
  },
  link: (link, { indexBase }) => ({ ...link, indexBase: indexBase === 1 ? 1 : 0 }),
  cost: () => 0,
  phrase: ({ indexBase }) => `entries count from ${indexBase}`,
  sentence: ({ indexBase }, { inquiry }) =>
    `The device counts from ${indexBase}, not ${1 - indexBase}. ` +
    (inquiry.capture.input
      ? 'Subtract 1 from a table that came from MATLAB or from the text of a standard.'
      : `If that is intended, set indexBase=${indexBase}.`),
});
