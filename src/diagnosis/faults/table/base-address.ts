import { bitsForNumber } from '../../../math/description-length.ts';
import { changeValues, type Entries } from '../../table/entries.ts';
import type { Evidence } from '../../table/evidence.ts';
import { span, tableFault, type WordParameters } from '../../table/table-fault.ts';

const KEPT_LEAST = 12;

export function plus(entries: Entries, base: number): Entries {
  return changeValues(
    entries,
    (value) => value + base,
    (value) => value - base,
  );
}

/** The least of three successive numbers among the least values. Idle and stray ones stand alone. */
export function startOfRange(seen: Entries): number | undefined {
  const least: number[] = [];
  for (let i = 0; i < seen.length; i++) {
    const value = seen.at(i);
    if (!(value < (least[KEPT_LEAST - 1] ?? Infinity)) || least.includes(value)) continue;
    least.push(value);
    least.sort((a, b) => a - b).splice(KEPT_LEAST);
  }
  return least.find((value, i) => least[i + 2] === value + 2);
}

/** The base that the range of the values shows, whatever their order. */
function baseOfRange(right: Entries, { seen, situation, inquiry }: Evidence): number[] {
  if (!situation.isFirst || situation.isClose || inquiry.capture.input) return [];
  const start = inquiry.budget.spend(seen.length) ? startOfRange(seen) : undefined;
  return start === undefined ? [] : [start - (Number.isNaN(right.find(0)) ? 1 : 0)];
}

/** t[i] + base. */
export const baseAddress = tableFault<WordParameters<{ base: number }>>({
  name: 'base-address',
  part: 'word',
  model: (right, { base }) => plus(right, base),
  undo: (seen, { base }) => plus(seen, -base),

  search(right, evidence) {
    const { situation, inquiry } = evidence;
    const otherIndexBase = situation.isData ? 0 : 1 - 2 * inquiry.meant.indexBase;
    return [...evidence.vote((pair) => pair.seen - pair.right), ...baseOfRange(right, evidence)]
      .filter((base) => Number.isSafeInteger(base) && base !== 0 && base !== otherIndexBase)
      .map((base) => ({ base }));
  },

  scan: ({ range }, { allowsLongScan }) =>
    span(2, Math.min(range >> 1, allowsLongScan ? 256 : 8)).flatMap((base) => [
      { base },
      { base: 1 - base },
    ]),

  cost({ base }) {
    // Base addresses are round in binary.
    let odd = Math.abs(base);
    while (odd % 2 === 0) odd /= 2;
    return 2 + Math.min(bitsForNumber(Math.abs(base)), 4 + bitsForNumber(odd >> 1));
  },

  phrase: ({ base, on }) => `${base} is added to each ${on ? 'value' : 'address'}`,
  sentence({ base, on }) {
    if (on)
      return `The device adds ${base} to each value. Look for offset binary, or a bias in the data path.`;
    const hex = base > 15 ? ` (0x${base.toString(16)})` : '';
    return (
      `The device adds ${base}${hex} to every entry, without a modulo. Subtract the base address ` +
      'of the buffer, or look for a bank bit or a counter that does not start at 0.'
    );
  },
});
