import type { ClosePairs } from './close-pairs.ts';

/** The graph whose edges are the first `size` close pairs. */
export class Graph {
  readonly pairs: ClosePairs;
  /** Each site's neighbours lie from its start up to its end, nearest first. */
  readonly neighbours: Uint32Array;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  #size: number;

  constructor(pairs: ClosePairs, siteCount: number) {
    this.pairs = pairs;
    this.starts = new Uint32Array(siteCount + 1);
    for (const sites of [pairs.first, pairs.second]) {
      for (let pair = 0; pair < pairs.length; pair++) this.starts[sites[pair] + 1]++;
    }
    for (let site = 0; site < siteCount; site++) this.starts[site + 1] += this.starts[site];
    this.ends = this.starts.slice(0, siteCount);
    this.neighbours = new Uint32Array(2 * pairs.length);
    for (let pair = 0; pair < pairs.length; pair++) {
      this.neighbours[this.ends[pairs.first[pair]]++] = pairs.second[pair];
      this.neighbours[this.ends[pairs.second[pair]]++] = pairs.first[pair];
    }
    this.#size = pairs.length;
  }

  resize(size: number): void {
    const { first, second } = this.pairs;
    const change = Math.sign(size - this.#size);
    for (let pair = Math.min(size, this.#size); pair < Math.max(size, this.#size); pair++) {
      this.ends[first[pair]] += change;
      this.ends[second[pair]] += change;
    }
    this.#size = size;
  }
}
