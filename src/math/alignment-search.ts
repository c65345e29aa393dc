import { bitsForErrors, bitsForNumber, bitsUnexplained } from './description-length.ts';
import { type Alignment, type Comparison, errorsIn } from './segments.ts';
import { betterPolarity, countOnes, differences, wordAt } from './words.ts';

const NEAR = 64;
const FURTHER = [2 ** 12, 2 ** 18, Infinity];
/** How many shifts the further searches may try between them: so many, and more for each bit. */
const LEAST_BUDGET = 2 ** 18;
const BUDGET_PER_BIT = 6;

interface Scored extends Alignment {
  readonly errors: number;
}

/** Makes a search for an alignment of the bits start..end-1 that clearly beats the current one. */
export function alignmentSearch(comparison: Comparison, searches: number) {
  const { capture, reference } = comparison;
  // Each search is one more try at a fit by chance.
  const needed = 8 + Math.log2(1 + searches);
  let budget = LEAST_BUDGET + BUDGET_PER_BIT * capture.length;

  return (current: Alignment, start: number, end: number): Alignment | undefined => {
    const length = end - start;
    const unexplained = bitsUnexplained(capture, start, end);
    if (unexplained < needed) return undefined;
    const errors = errorsIn(comparison, current, start, end);
    // The first 32 bits may lie before a slip.
    const canGlance = length >= 32 + 64;
    let best: Scored = { shift: current.shift, inverted: current.inverted, errors };
    for (const reach of [NEAR, ...(errors > length / 4 && canGlance ? FURTHER : [])]) {
      if (reach > NEAR && best.errors <= length / 8) break;
      const lowest = Math.max(current.shift - reach, -start);
      const highest = Math.min(current.shift + reach, reference.length - capture.length);
      if (reach > NEAR && budget < highest - lowest) break;
      if (reach > NEAR) budget -= highest - lowest;
      const shifts = canGlance
        ? promisingShifts(comparison, start + 32, lowest, highest)
        : Array.from({ length: Math.max(0, highest - lowest + 1) }, (_, i) => lowest + i);
      for (const shift of shifts) {
        const different = differences(capture, reference, start, end, shift);
        const fit = betterPolarity(different, length);
        const isNearer = Math.abs(shift - current.shift) <= Math.abs(best.shift - current.shift);
        if (fit.errors < best.errors || (fit.errors === best.errors && isNearer)) {
          best = { shift, ...fit };
        }
      }
      if (reach > reference.length) break;
    }
    const cost =
      bitsForErrors(length, best.errors) + bitsForNumber(Math.abs(best.shift - current.shift));
    const isClear = cost + needed < Math.min(unexplained, bitsForErrors(length, errors));
    return isClear ? { shift: best.shift, inverted: best.inverted } : undefined;
  };
}

/** The shifts that pass a glance at 64 bits, as 1 in 250 wrong ones does. */
function promisingShifts(
  { capture, reference }: Comparison,
  at: number,
  lowest: number,
  highest: number,
): number[] {
  const [first, second] = [wordAt(capture, at), wordAt(capture, at + 32)];
  const shifts = [];
  for (let shift = lowest; shift <= highest; shift++) {
    const different =
      countOnes(first ^ wordAt(reference, at + shift)) +
      countOnes(second ^ wordAt(reference, at + shift + 32));
    if (different <= 20 || different >= 44) shifts.push(shift);
  }
  return shifts;
}
