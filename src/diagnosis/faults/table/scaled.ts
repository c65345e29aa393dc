import { bitsForNumber } from '../../../math/description-length.ts';
import { gcd } from '../../../math/integers.ts';
import { commonest } from '../../../math/voting.ts';
import { changeValues, type Entries } from '../../table/entries.ts';
import { span, tableFault, type WordParameters } from '../../table/table-fault.ts';

const GROUP = 8;

/** The greatest number that divides nearly all of some integers. Groups vote, so a stray one is outvoted. */
export function commonFactor(values: readonly number[]): number {
  const groups = span(0, Math.ceil(values.length / GROUP) - 1).map((group) =>
    values.slice(group * GROUP, (group + 1) * GROUP),
  );
  const factors = groups.map((group) =>
    group.every(Number.isSafeInteger)
      ? group.reduce((factor, value) => gcd(factor, Math.abs(value)), 0)
      : 0,
  );
  return (
    commonest(
      factors.filter((factor) => factor > 0),
      1,
      groups.length / 3,
    )[0] ?? 1
  );
}

/** The step between the values that occur, whatever they start from. */
export function spacingOf(values: readonly number[]): number {
  return commonFactor(values.slice(1).map((value, i) => value - values[i]));
}

function times(entries: Entries, factor: number): Entries {
  return changeValues(
    entries,
    (value) => value * factor,
    (value) => value / factor,
  );
}

/** t[i] * factor, as byte addresses are. */
export const scaled = tableFault<WordParameters<{ factor: number }>>({
  name: 'scaled',
  part: 'word',
  model: (right, { factor }) => times(right, factor),
  undo: (seen, { factor }) => changeValues(seen, (value) => value / factor),

  search(_right, evidence) {
    const { isData } = evidence.situation;
    const voted = evidence.vote(({ right, seen }) => seen / right);
    return (isData ? voted : [...voted, spacingOf(evidence.sample)])
      .filter((factor) =>
        isData
          ? Number.isFinite(factor) && ![0, -1].includes(factor)
          : Number.isInteger(factor) && factor > 1,
      )
      .map((factor) => ({ factor }));
  },

  cost({ factor }) {
    const whole = [Math.abs(factor), Math.abs(1 / factor)].find(Number.isInteger);
    return whole === undefined ? 32 : bitsForNumber(whole - 1);
  },

  phrase: ({ factor, on }) => `each ${on ? 'value' : 'address'} is multiplied by ${factor}`,
  sentence: ({ factor, on }) =>
    on
      ? `The device multiplies each value by ${factor}. Check the gain, and the place of the binary point.`
      : `The device multiplies every entry by ${factor}, as byte addresses of ${factor}-byte words ` +
        'are. Divide by the size of a word, or check which address lines reach the memory.',
});
