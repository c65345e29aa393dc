import { countBelow, type Sites } from './sites.ts';

/** For each site, the colour of each of its cells. A colour stands for a pattern. */
export type Colouring = number[][];

/** Gaps that differ by less than this share count as equal, as those of a rotated grid do. */
export const TOLERANCE = 1e-9;

const LARGE_GROUP = 32;

/**
 * The pairs of sites that are close enough to decide a plan, closest first. A plan is as good as
 * the number of leading pairs that it keeps apart, so planning is colouring a graph of such pairs.
 */
export class ClosePairs {
  /** No plan has a wider least gap than this. The pairs are those below it. */
  readonly bound: number;
  /** The site at the centre of the group of cells that sets the bound. */
  readonly densestSite: number;
  readonly first: Uint32Array;
  readonly second: Uint32Array;
  readonly gaps: Float64Array;

  /** There must be more cells than colours. */
  constructor(sites: Sites, colours: number) {
    [this.bound, this.densestSite] = tightestGroup(sites, colours);
    const below = this.bound * (1 - TOLERANCE);
    const [firsts, seconds, found]: number[][] = [[], [], []];
    for (const first of sites.cells.keys()) {
      for (const second of sites.within(below, first)) {
        if (second <= first) continue;
        firsts.push(first);
        seconds.push(second);
        found.push(sites.gap(first, second));
      }
    }
    const order = ascendingOrder(found);
    this.first = order.map((pair) => firsts[pair]);
    this.second = order.map((pair) => seconds[pair]);
    this.gaps = new Float64Array(order.length).map((_, rank) => found[order[rank]]);
  }

  get length(): number {
    return this.gaps.length;
  }

  /** How many leading pairs share no colour. The first `known` are known not to. */
  keptApartBy(colouring: Colouring, known = 0): number {
    for (let pair = known; pair < this.length; pair++) {
      const others = colouring[this.second[pair]];
      for (const colour of colouring[this.first[pair]]) if (others.includes(colour)) return pair;
    }
    return this.length;
  }

  /** How many pairs are no further apart than this one. */
  countThrough(pair: number): number {
    return countBelow(this.gaps, this.gaps[pair] * (1 + TOLERANCE));
  }
}

/**
 * Of any colours+1 cells two share a colour, so their widest gap bounds every plan. This tries the
 * cells nearest to each site, and gives the least such gap with its site.
 */
function tightestGroup(sites: Sites, colours: number): [number, number] {
  const { cells } = sites;
  let [bound, densestSite] = [Infinity, 0];
  for (const site of cells.keys()) {
    // A large group is about twice as wide as its radius, so further sites seldom lower the bound.
    const near = sites.within(colours > LARGE_GROUP ? bound / 3 : bound, site);
    const gaps = new Float64Array(near.reduce((sum, other) => sum + cells[other].length, 0));
    if (gaps.length <= colours) continue;
    let filled = 0;
    for (const other of near) for (const _ of cells[other]) gaps[filled++] = sites.gap(site, other);
    const radius = gaps.sort()[colours];
    const group = near.filter((other) => sites.gap(site, other) <= radius);

    let widest = 0;
    for (let i = 0; i < group.length && widest < bound; i++) {
      for (let j = 0; j < i; j++) widest = Math.max(widest, sites.gap(group[i], group[j]));
    }
    if (widest < bound) [bound, densestSite] = [widest, site];
  }
  return [bound, densestSite];
}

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

/** The stable order that sorts some positive numbers. */
function ascendingOrder(values: readonly number[]): Uint32Array {
  // Millions of comparisons are slow, so the numbers are first dealt into buckets of a few each.
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const bucketOf = (value: number) => Math.floor((value / largest) * (values.length - 1));
  const starts = new Uint32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) starts[bucketOf(values[i])]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const order = new Uint32Array(values.length);
  for (let i = values.length - 1; i >= 0; i--) order[--starts[bucketOf(values[i])]] = i;
  // A merge sort of what is nearly in order takes few comparisons.
  return order.sort((a, b) => values[a] - values[b]);
}
