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
 * 1/g(D) = g(D) g(D^2) g(D^4) g(D^8) g(D^16) / g(D^32), whose feedback is by whole words.
 */
export function divideBits(x: Bits, { taps, history }: BitFilter): Bits {
  let words = toWords(x);
  let spare: Int32Array = new Int32Array(words.length);
  // The input that would have left this history in an empty register.
  words.set(multiply(historyWords(history), new Int32Array(LEAD), taps));
  for (let power = 1; power < 32; power *= 2) {
    const delays = taps.map((tap) => tap * power);
    [words, spare] = [multiply(words, spare, delays), words];
  }
  feedBack(words, taps);
  return toBits(words, x.length);
}

function feedBack(words: Int32Array, taps: readonly number[]): void {
  for (let n = 0; n < words.length; n++) {
    let word = words[n];
    for (let i = 0; i < taps.length; i++) if (taps[i] <= n) word ^= words[n - taps[i]];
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
