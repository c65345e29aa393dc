import { type Bits, bitAt } from '../../math/bits.ts';
import { conflict, invalid, quote, suggest } from '../../schema/errors.ts';

// A history is the bits that a register holds, as text, newest first.

/** `owner` is what sets the register's length, such as `x^7+x^4+1`. */
export function checkHistory(history: string, length: number, owner: string): void {
  const example = '1'.padEnd(length, '0');
  if (!/^[01]+$/.test(history)) {
    throw suggest(
      invalid('history', `history is ${quote(history)}. Write it in 0 and 1, like ${example}.`),
      [example],
    );
  }
  if (history.length === length) return;
  throw suggest(
    conflict(
      'history',
      `history has ${history.length} bits, but ${owner} needs ${length}, newest first, like ${example}.`,
    ),
    [example],
  );
}

/** The history once more bits have gone into the register. */
export function historyAfter(history: string, bits: Bits): string {
  const count = Math.min(history.length, bits.length);
  const newest = Array.from({ length: count }, (_, age) => bitAt(bits, bits.length - 1 - age));
  return (newest.join('') + history).slice(0, history.length);
}
