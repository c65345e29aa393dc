// Signed words look like soft values, and their sign bits are a thinned sequence. So a list of them
// would get a wrong verdict, and is refused with the option that reads it.
import { ambiguous } from '../../schema/errors.ts';
import type { BitCapture } from './capture.ts';
import { range } from './fault.ts';
import { WINDOW } from './recurrence.ts';
import type { Target } from './target.ts';

const WIDEST_WORD = 32;
/** Soft values that were quantized take a few sizes again and again, and words do not. */
const FEWEST_SIZES = 8;

/** Refuses soft values which, read as words of some width, are far more like the target. */
export function refuseWords({ values, mapping, input }: BitCapture, targetOf: () => Target): void {
  const head = values.subarray(0, WINDOW);
  if (mapping !== 'bipolar' || input || !head.every(Number.isInteger)) return;
  if (new Set(head.map(Math.abs)).size < FEWEST_SIZES) return;
  const largest = head.reduce((most, value) => Math.max(most, value, -1 - value), 0);
  const target = targetOf();
  for (const wordBits of range(Math.ceil(Math.log2(largest + 1)) + 1, WIDEST_WORD)) {
    for (const bitOrder of ['msb-first', 'lsb-first']) {
      const bits = new Uint8Array(Math.min(WINDOW, wordBits * head.length)).map((_, n) => {
        const lane = n % wordBits;
        const place = bitOrder === 'msb-first' ? wordBits - 1 - lane : lane;
        return (head[Math.floor(n / wordBits)] >> place) & 1;
      });
      if (target.savedAsIs(bits) < bits.length / 2) continue;
      const choice = `wordBits=${wordBits}&bitOrder=${bitOrder}`;
      throw ambiguous(
        'wordBits',
        `The values look like a sequence cut into signed ${wordBits}-bit words, and not like soft values. ` +
          `Set ${choice} to read all their bits, or mapping=bipolar to take only their signs.`,
        [choice, 'mapping=bipolar'],
      );
    }
  }
}
