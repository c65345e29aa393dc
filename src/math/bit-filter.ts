import { type Bits, firstBits } from './bits.ts';

// Bits as a power series in the delay D, multiplied or divided by g(D), 32 bits at a time.

/** g(D) is 1 plus D^t for each tap t, which is at most 64. */
export interface BitFilter {
  readonly taps: readonly number[];
  /** The bits y before the first, as text, newest first. */
  readonly history: string;
}

/** The history takes the first two words. */
const LEAD = 2;

/** x[n] = y[n] XOR each y[n-t]: a self-synchronizing descrambler. */
export function multiplyBits(y: Bits, { taps, history }: BitFilter): Bits {
  const words = toWords(y);
  words.set(historyWords(history));
  return toBits(multiply(words, new Int32Array(words.length), taps), y.length);
}

/**
 * y[n] = x[n] XOR each y[n-t]: a self-synchronizing scrambler. Over GF(2), g(D)^2 = g(D^2), so
 * 1/g(D) = g(D)/g(D^2). That is repeated until all the feedback comes from earlier words.
 */
export function divideBits(x: Bits, { taps, history }: BitFilter): Bits {
  let words = toWords(x);
  let spare: Int32Array = new Int32Array(words.length);
  // The input that would have left this history in an empty register.
  words.set(multiply(historyWords(history), new Int32Array(LEAD), taps));
  let delays = taps;
  while (Math.min(...delays) < 32) {
    [words, spare] = [multiply(words, spare, delays), words];
    delays = delays.map((delay) => 2 * delay);
  }
  feedBack(words, Int32Array.from(delays));
  return toBits(words, x.length);
}

function feedBack(words: Int32Array, delays: Int32Array): void {
  for (let n = 0; n < words.length; n++) {
    let word = words[n];
    for (let i = 0; i < delays.length; i++) {
      const source = n - (delays[i] >> 5);
      const bits = delays[i] & 31;
      if (source >= 0) word ^= words[source] >>> bits;
      if (source > 0) word ^= (words[source - 1] << 1) << (31 - bits);
    }
    words[n] = word;
  }
}

function multiply(from: Int32Array, to: Int32Array, delays: readonly number[]): Int32Array {
  to.set(from);
  for (const delay of delays) addDelayed(from, to, delay >>> 5, delay & 31);
  return to;
}

function addDelayed(from: Int32Array, to: Int32Array, words: number, bits: number): void {
  for (let n = words, carry = 0; n < to.length; n++) {
    const word = from[n - words];
    to[n] ^= carry | (word >>> bits);
    // In two steps, since a shift by 32 does nothing.
    carry = (word << 1) << (31 - bits);
  }
}

function historyWords(history: string): Int32Array {
  const words = new Int32Array(LEAD);
  for (let age = 0; age < history.length; age++) {
    words[LEAD - 1 - (age >>> 5)] |= Number(history[age]) << (age & 31);
  }
  return words;
}

/** Words with the first bit on top, after room for the history. */
function toWords({ bytes }: Bits): Int32Array {
  const words = new Int32Array(LEAD + Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes, 4 * LEAD);
  const view = new DataView(words.buffer);
  for (let n = LEAD; n < words.length; n++) words[n] = view.getInt32(4 * n);
  return words;
}

function toBits(words: Int32Array, length: number): Bits {
  const view = new DataView(words.buffer);
  for (let n = LEAD; n < words.length; n++) view.setInt32(4 * (n - LEAD), words[n]);
  return firstBits(new Uint8Array(words.buffer), length);
}

/** Equations to give `solveTaps` beyond its unknowns, so that a solution is no accident. */
export const SPARE_EQUATIONS = 16;

/**
 * The delays d, from `first` to `last`, for which target(n) is the XOR of source[n-d] at each n
 * from `start` up to `end`. Undefined if none fit. A target of NaN is passed over, and a delay that
 * is not needed is left out.
 */
export function solveTaps(
  source: ArrayLike<number>,
  target: (n: number) => number,
  [first, last]: readonly [number, number],
  [start, end]: readonly [number, number],
): number[] | undefined {
  // Gaussian elimination. Bit 0 of a row is its target, and bit d+1 its source at delay d.
  const pivots = new Map<number, bigint>();
  const has = (row: bigint, delay: number) => (row >> BigInt(delay + 1)) & 1n;
  for (let n = start; n < end; n++) {
    if (Number.isNaN(target(n))) continue;
    let row = target(n) ? 1n : 0n;
    for (let d = first; d <= last; d++) if (source[n - d]) row |= 2n << BigInt(d);
    for (let d = first; d <= last && row > 1n; d++) {
      if (!has(row, d)) continue;
      if (!pivots.has(d)) pivots.set(d, row);
      row ^= pivots.get(d) ?? 0n;
    }
    if (row === 1n) return undefined;
  }
  const taps: number[] = [];
  for (let d = last; d >= first; d--) {
    const row = pivots.get(d) ?? 0n;
    if (taps.reduce((sum, tap) => sum ^ has(row, tap), row & 1n)) taps.push(d);
  }
  return taps;
}
