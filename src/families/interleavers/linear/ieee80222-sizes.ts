import type { LinearRule } from '../../../math/linear.ts';
import type { TurboLikeRule } from './turbo-like.ts';

export interface Size extends TurboLikeRule {
  /** Option b, the proposal's replacement. */
  readonly proposed?: LinearRule;
}

// IEEE 802.22-2011, 9.6.2 to 9.6.5. p, q and j for 168 and 1512 are solved from option a.
const SUBCARRIER_SIZES = new Map<number, Size>([
  [168, { p: 4, q: 2, iterations: 2, proposed: { increment: 65, offset: 19 } }],
  [1440, { p: 32, q: 2, iterations: 3, proposed: { increment: 437, offset: 153 } }],
  [1512, { p: 2, q: 5, iterations: 5, proposed: { increment: 1231, offset: 1311 } }],
]);

// IEEE 802.22-2011, Table 203, as transcribed in the repository gianlucaguerra/CC802.22-2011.
// 836 stands there too, though every other size is a multiple of 48.
const BIT_SIZES = new Map<number, Size>([
  [48, { p: 16, q: 2, iterations: 2 }],
  [96, { p: 3, q: 2, iterations: 3 }],
  [144, { p: 6, q: 2, iterations: 3 }],
  [192, { p: 3, q: 2, iterations: 3 }],
  [240, { p: 6, q: 2, iterations: 3 }],
  [288, { p: 3, q: 2, iterations: 3 }],
  [336, { p: 16, q: 2, iterations: 3 }],
  [384, { p: 6, q: 2, iterations: 3 }],
  [432, { p: 18, q: 2, iterations: 1 }],
  [480, { p: 16, q: 2, iterations: 3 }],
  [528, { p: 6, q: 2, iterations: 3 }],
  [576, { p: 36, q: 2, iterations: 1 }],
  [672, { p: 3, q: 2, iterations: 2 }],
  [720, { p: 12, q: 2, iterations: 1 }],
  [768, { p: 3, q: 2, iterations: 3 }],
  [836, { p: 22, q: 2, iterations: 2 }],
  [864, { p: 48, q: 2, iterations: 1 }],
  [960, { p: 6, q: 2, iterations: 3 }],
  [1008, { p: 36, q: 2, iterations: 1 }],
  [1056, { p: 16, q: 2, iterations: 3 }],
  [1152, { p: 36, q: 2, iterations: 1 }],
  [1248, { p: 3, q: 2, iterations: 2 }],
  [1344, { p: 6, q: 2, iterations: 3 }],
  [1440, { p: 40, q: 2, iterations: 2 }],
  [1536, { p: 6, q: 2, iterations: 3 }],
  [1632, { p: 3, q: 2, iterations: 3 }],
  [1680, { p: 40, q: 2, iterations: 2 }],
  [1728, { p: 36, q: 2, iterations: 1 }],
  [1824, { p: 48, q: 2, iterations: 1 }],
  [1920, { p: 48, q: 2, iterations: 1 }],
  [2016, { p: 16, q: 2, iterations: 3 }],
  [2112, { p: 16, q: 2, iterations: 3 }],
  [2208, { p: 3, q: 2, iterations: 3 }],
  [2304, { p: 16, q: 2, iterations: 3 }],
]);

export const SIZES = { subcarrier: SUBCARRIER_SIZES, bit: BIT_SIZES };
