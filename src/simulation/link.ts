// The stages of the link: random bits, encoder, puncturing, interleaver, mapper, channel,
// noise, demapper, deinterleaver, decoder. Eight frames go through it together.
import type { Table } from '../math/permutation.ts';
import {
  CONVOLUTIONAL_TAIL,
  type Codec,
  type CodeName,
  codeOf,
  keptPlaces,
  type Pair,
  type Rate,
} from './codes.ts';
import {
  type Indices,
  type Kernels,
  LANES,
  VECTOR_BYTES,
  type Vectors,
  Workspace,
} from './kernels/kernels.ts';
import { bitsPerSymbol, type Modem, type Modulation, modemOf } from './modems.ts';

export type Channel =
  | { readonly channel: 'awgn' }
  | { readonly channel: 'burst' | 'fading'; readonly width: number }
  | { readonly channel: 'echo'; readonly period: number; readonly echoLevel: number };

/** Settings that go together. The tables' length must fit the code. */
export type LinkSettings = Channel & {
  readonly element: 'bit' | 'symbol';
  readonly code: CodeName;
  readonly rate?: Rate;
  readonly modulation: Modulation;
  /** With an interferer. */
  readonly sir?: number;
  readonly rounds?: number;
  readonly seed: number;
};

/** Frames `firstFrame` and on, at one Eb/N0. */
export interface Slice {
  readonly ebN0: number;
  readonly firstFrame: number;
  readonly frames: number;
  /** The slice ends with the frame that brings its frame errors to this many. */
  readonly stopAfterErrors?: number;
}

export interface Counts {
  readonly frames: number;
  readonly frameErrors: number;
  readonly bitErrors: number;
}

export const FRAMES_PER_BATCH = 2 * LANES;

/** The bits that one entry of the table moves. */
export function bitsPerEntry({ element, modulation }: LinkSettings): number {
  return element === 'symbol' ? bitsPerSymbol(modulation) : 1;
}

export class Link {
  readonly informationBits: number;
  readonly #settings: LinkSettings;
  readonly #space = new Workspace();
  readonly #kernels: Kernels = this.#space.kernels;
  readonly #sentBits: number;
  readonly #symbolCount: number;
  readonly #codec: Codec;
  readonly #modem: Modem;
  /** For each bit on the channel, its place among the coded bits: puncturing and interleaver in one. */
  readonly #order: Indices;
  readonly #interferer?: { readonly order: Indices; readonly gain: number };
  readonly #arrays: ReturnType<typeof allocate>;

  constructor(settings: LinkSettings, table: Table, interferer?: Table) {
    const code = codeOf(settings.code, settings.rate);
    const width = bitsPerEntry(settings);
    const sentBits = table.length * width;
    const places = keptPlaces(code, sentBits);
    const orderOf = (entries: Table) =>
      this.#space.indices(
        places.map((_, i) => places[entries[Math.floor(i / width)] * width + (i % width)]),
      );

    this.informationBits = code.informationBits(sentBits);
    this.#settings = settings;
    this.#sentBits = sentBits;
    this.#symbolCount = sentBits / bitsPerSymbol(settings.modulation);
    this.#codec = code.codec(this.#space, this.informationBits);
    this.#modem = modemOf(this.#kernels, settings.modulation, this.#symbolCount);
    this.#order = orderOf(table);
    if (interferer) {
      this.#interferer = { order: orderOf(interferer), gain: 10 ** (-(settings.sir ?? 0) / 20) };
    }
    this.#arrays = allocate(this.#space, {
      information: this.informationBits,
      coded: Math.ceil((places[sentBits - 1] + 1) / code.mask.length) * code.mask.length,
      sent: sentBits,
      symbols: this.#symbolCount,
      isIterative: Boolean(settings.rounds),
    });
  }

  run({ ebN0, firstFrame, frames, stopAfterErrors = Infinity }: Slice): Counts {
    const n0 = this.#symbolCount / (this.informationBits * 10 ** (ebN0 / 10));
    const errors = this.#space.words(this.#arrays.errors, 2);
    const counts = { frames: 0, frameErrors: 0, bitErrors: 0 };
    while (counts.frames < frames && counts.frameErrors < stopAfterErrors) {
      const lane = counts.frames % FRAMES_PER_BATCH;
      if (lane === 0) this.#runBatch(firstFrame + counts.frames, n0);
      counts.frames++;
      counts.frameErrors += Math.sign(errors[lane]);
      counts.bitErrors += errors[lane];
    }
    return counts;
  }

  #runBatch(firstFrame: number, n0: number): void {
    const { seed, rounds } = this.#settings;
    const { data, soft, decided, errors } = this.#arrays;
    for (const half of [0, 1]) {
      for (let lane = 0; lane < LANES; lane++) {
        this.#kernels.seedLane(lane, seed, firstFrame + half * LANES + lane);
      }
      const received = this.#transmit(data[half], n0);
      if (rounds) this.#detectIteratively(received, n0, rounds, decided[half]);
      else this.#demodulate(received, n0, soft[half]);
    }
    if (!rounds) this.#codec.decode(soft, decided);
    for (const half of [0, 1]) {
      const total = errors + half * VECTOR_BYTES;
      this.#kernels.countErrors(data[half], decided[half], this.informationBits, total);
    }
  }

  /** The interferer's data are drawn last, so that the rest of a frame is the same without it. */
  #transmit(data: Vectors, n0: number): Vectors {
    const { addScaled, multiply, randomNormals } = this.#kernels;
    const { symbols, gains, faded, noise, otherData, otherSymbols } = this.#arrays;
    const count = this.#symbolCount;
    const hasGains = this.#settings.channel !== 'awgn';
    this.#modulate(data, this.#order, symbols);
    if (hasGains) {
      this.#drawGains();
      multiply(symbols, gains, count, faded);
    }
    const received = hasGains ? faded : symbols;
    // The demapper of a real signal ignores Q, so noise there is not drawn.
    const values = count * (hasGains ? 2 : this.#modem.axes);
    randomNormals(values, noise);
    addScaled(noise, Math.sqrt(n0 / 2), values, received);
    if (this.#interferer) {
      this.#modulate(otherData, this.#interferer.order, otherSymbols);
      addScaled(otherSymbols, this.#interferer.gain, count * this.#modem.axes, received);
    }
    return received;
  }

  #modulate(data: Vectors, order: Indices, symbols: Vectors): void {
    const { coded, sent } = this.#arrays;
    this.#kernels.randomBits(this.informationBits, data);
    this.#codec.encode(data, coded);
    this.#kernels.gather(coded, order, this.#sentBits, sent);
    this.#modem.map(sent, symbols);
  }

  #drawGains(): void {
    const settings = this.#settings;
    const { gains, noise } = this.#arrays;
    const count = this.#symbolCount;
    if (settings.channel === 'burst') {
      this.#kernels.burstGains(count, settings.width, gains);
    } else if (settings.channel === 'fading') {
      this.#kernels.fadingGains(count, settings.width, noise, gains);
    } else if (settings.channel === 'echo') {
      this.#kernels.echoGains(count, settings.period, 10 ** (settings.echoLevel / 20), gains);
    }
  }

  /** Treats an interferer as noise. */
  #demodulate(received: Vectors, n0: number, soft: Vectors): void {
    const { gains, powers, sent } = this.#arrays;
    if (this.#settings.channel !== 'awgn') {
      this.#kernels.matchedFilter(received, gains, this.#symbolCount, powers);
    }
    this.#modem.demap(received, powers, n0 + (this.#interferer?.gain ?? 0) ** 2, sent);
    this.#kernels.scatter(sent, this.#order, this.#sentBits, soft);
  }

  /** Each cell in turn is detected with the other's extrinsic values as priors, and decoded. */
  #detectIteratively(received: Vectors, n0: number, rounds: number, decided: Vectors): void {
    const { detect, scatter, bcjr, gather } = this.#kernels;
    const { sent, coded, soft, priors, alphas } = this.#arrays;
    const count = this.#sentBits;
    const ours = { order: this.#order, gain: 1 };
    const theirs = this.#interferer ?? { order: this.#order, gain: 0 };
    this.#space.floats(priors, count).fill(0);
    for (let turn = 0; turn < 2 * rounds; turn++) {
      const [cell, other] = turn % 2 === 0 ? [theirs, ours] : [ours, theirs];
      detect(received, priors, count, cell.gain, other.gain, n0, sent);
      scatter(sent, cell.order, count, soft[0]);
      bcjr(soft[0], this.informationBits, alphas, coded, decided);
      gather(coded, cell.order, count, priors);
    }
  }
}

interface Sizes {
  readonly information: number;
  readonly coded: number;
  readonly sent: number;
  readonly symbols: number;
  readonly isIterative: boolean;
}

/** The system commits no memory to an array that a link never touches. */
function allocate(space: Workspace, { information, coded, sent, symbols, isIterative }: Sizes) {
  const pair = (count: number): Pair => [space.vectors(count), space.vectors(count)];
  const complex = () => space.vectors(2 * symbols);
  const arrays = {
    data: pair(information),
    coded: space.vectors(coded),
    sent: space.vectors(sent),
    symbols: complex(),
    gains: complex(),
    faded: complex(),
    noise: complex(),
    powers: space.vectors(symbols),
    soft: pair(coded),
    decided: pair(information),
    errors: space.vectors(2),
    otherData: space.vectors(information),
    otherSymbols: complex(),
    priors: space.vectors(sent),
    alphas: space.vectors(isIterative ? 64 * (information + CONVOLUTIONAL_TAIL) : 0),
  };
  space.floats(arrays.powers, symbols).fill(1);
  return arrays;
}
