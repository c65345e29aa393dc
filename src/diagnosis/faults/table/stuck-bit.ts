import { changeValues } from '../../table/entries.ts';
import {
  flipBits,
  span,
  tableFault,
  type WordParameters,
  wordOf,
} from '../../table/table-fault.ts';

/** One bit of each entry is forced. */
export const stuckBit = tableFault<WordParameters<{ bit: number; value: number }>>({
  name: 'stuck-bit',
  part: 'word',
  canRecur: true,

  model: (right, { bit, value }) =>
    changeValues(right, (entry) =>
      ((entry >>> bit) & 1) === value ? entry : flipBits(entry, 1 << bit),
    ),

  search: (_right, evidence) =>
    evidence
      .vote(({ right, seen }) => {
        const bit = Math.log2((right ^ seen) >>> 0);
        return Number.isInteger(bit) ? 2 * bit + ((seen >>> bit) & 1) : undefined;
      }, 2)
      .map((code) => ({ bit: code >> 1, value: code & 1 })),

  scan: (_right, { width }) =>
    span(0, width - 1).flatMap((bit) => [0, 1].map((value) => ({ bit, value }))),

  // A bit that no entry needs is more often part of a base address.
  cost: ({ bit }, { width }) => 1 + Math.log2(width) + (bit < width ? 0 : 10),
  phrase: (fault) => `${wordOf(fault)} bit ${fault.bit} is stuck at ${fault.value}`,
  sentence: (fault) =>
    `Bit ${fault.bit} of each ${wordOf(fault)} word is stuck at ${fault.value}. Look for a port or ` +
    'register that is too narrow, or a line that is tied off or not driven.',
});
