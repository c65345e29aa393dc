import {
  flipBits,
  selfInverse,
  span,
  tableFault,
  type WordParameters,
  wordOf,
} from '../../table/table-fault.ts';

/** One bit of each entry is flipped. */
export const invertedBit = tableFault<WordParameters<{ bit: number }>>({
  name: 'inverted-bit',
  part: 'word',
  isSpeculative: true,
  canRecur: true,
  ...selfInverse(
    ({ bit }: { bit: number }) =>
      (entry) =>
        flipBits(entry, 1 << bit),
  ),

  search({ range }, evidence) {
    const { width, situation } = evidence;
    const voted = evidence
      .vote(({ right, seen }) => Math.log2((right ^ seen) >>> 0))
      .filter(Number.isInteger);
    // It leaves no entry as it was, so beside a second fault nothing points to it.
    const isHidden =
      voted.length === 0 && situation.isFirst && !situation.isClose && !situation.isData;
    const fitsRange = (bit: number) =>
      evidence.mostlyHolds((entry) => flipBits(entry, 1 << bit) <= range);
    const bits = isHidden ? span(0, width - 1).filter(fitsRange) : voted;
    return bits.filter((bit) => bit < width).map((bit) => ({ bit }));
  },

  scan: (_right, { width }) => span(0, width - 1).map((bit) => ({ bit })),
  cost: (_fault, { width }) => 1.5 + Math.log2(width),
  phrase: (fault) => `${wordOf(fault)} bit ${fault.bit} is inverted`,
  sentence: (fault) =>
    `Bit ${fault.bit} of each ${wordOf(fault)} word is inverted. Look for an active-low line, a ` +
    'differential pair that is crossed, or a stray XOR on that bit.',
});
