const WORDS = 624;
const MIDDLE = 397;

/** MT19937 of Matsumoto and Nishimura, seeded as their init_genrand does. */
export class MersenneTwister {
  readonly #state = new Int32Array(WORDS);
  #next = 0;

  constructor(seed: number) {
    const state = this.#state;
    state[0] = seed;
    for (let i = 1; i < WORDS; i++) {
      state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
    }
  }

  /** 32 bits. Each word of the state is renewed as it is drawn, which gives the same sequence. */
  word(): number {
    const state = this.#state;
    const i = this.#next;
    this.#next = i + 1 < WORDS ? i + 1 : 0;
    const joined = (state[i] & 0x80000000) | (state[this.#next] & 0x7fffffff);
    const ahead = state[i < WORDS - MIDDLE ? i + MIDDLE : i + MIDDLE - WORDS];
    let word = ahead ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    state[i] = word;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  /** From 0 up to 1, with 53 bits out of two words. */
  double(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  /** From 0 to `most` (below 2^31), as NumPy draws it: low bits, until they are small enough. */
  upTo(most: number): number {
    if (most === 0) return 0;
    const mask = -1 >>> Math.clz32(most);
    let value = this.word() & mask;
    while (value > most) value = this.word() & mask;
    return value;
  }
}
