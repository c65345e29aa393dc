import { bitsForNumber } from '../../../math/description-length.ts';
import { mod, shorterWay } from '../../../math/integers.ts';
import { counted } from '../../../schema/errors.ts';
import { changeValues } from '../../table/entries.ts';
import { span, tableFault } from '../../table/table-fault.ts';

/** `by` counts the bits that are sent, the shorter way round. */
function startOf(by: number, length: number) {
  return { by: shorterWay(by, length) };
}

/** A rate matcher reads its circular buffer from another cell than k0. */
export const bufferStart = tableFault<{ by: number }>({
  name: 'buffer-start',
  part: 'table',

  model(right, { by }) {
    const { buffer } = right;
    if (!buffer) return right;
    const turn = (step: number) => (entry: number) =>
      buffer.at(mod(buffer.find(entry) + step, buffer.length));
    return changeValues(right, turn(by), turn(-by));
  },

  search({ buffer }, evidence) {
    if (!buffer) return [];
    return evidence
      .vote(({ right, seen }) => mod(buffer.find(seen) - buffer.find(right), buffer.length))
      .map((by) => startOf(by, buffer.length));
  },

  scan: ({ buffer }, { allowsLongScan }) =>
    buffer && allowsLongScan
      ? span(1, buffer.length - 1).map((by) => startOf(by, buffer.length))
      : [],

  cost: ({ by }, { inquiry }) =>
    Math.min(Math.log2(inquiry.meant.table.range), 1 + bitsForNumber(Math.abs(by) - 1)),
  phrase: () => 'the circular buffer is read from another cell than k0',
  sentence: ({ by }) =>
    `The device starts to read the circular buffer ${counted(Math.abs(by), 'bit')} ` +
    `${by > 0 ? 'after' : 'before'} k0. Check the formula of k0, its rounding and its buffer ` +
    'size, and that it counts dummy and filler cells.',
});
