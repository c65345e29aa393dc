import { invert } from '../../../math/permutation.ts';
import type { Budget } from '../budget.ts';
import type { Colouring, Graph } from './close-pairs.ts';
import type { Sites } from './sites.ts';

/** `impossible` is proven. `stuckAt` is the site that met the most dead ends. */
type Outcome = { colouring: Colouring } | { impossible: true } | { stuckAt: number };

/**
 * Colours a graph by an exhaustive search that takes the site with the fewest colours to spare
 * next (Brelaz's DSATUR), and of equals the one nearest to `focus`. Only dead ends cost budget.
 */
export function backtrack(
  sites: Sites,
  graph: Graph,
  colours: number,
  focus: number,
  budget: Budget,
): Outcome {
  const { cells } = sites;
  const { neighbours, starts, ends } = graph;
  const colouring: Colouring = cells.map(() => []);
  const blockers = new Uint16Array(cells.length * colours);
  const deadEnds = new Uint32Array(cells.length);
  const queue = new SiteQueue(sites, colours, focus);
  // One entry a coloured cell: its site, and how many colours were in use before it.
  const trail: { site: number; inUse: number }[] = [];

  function block(site: number, colour: number, change: 1 | -1): void {
    const countAtChange = change === 1 ? 1 : 0;
    for (let i = starts[site]; i < ends[site]; i++) {
      const slot = neighbours[i] * colours + colour;
      blockers[slot] += change;
      if (blockers[slot] === countAtChange) queue.addSpare(neighbours[i], -change);
    }
  }

  /** A site's colours ascend, so enough must be left above this one for its other sectors. */
  function firstFree(site: number, from: number): number {
    let [first, free] = [colours, 0];
    for (let colour = colours - 1; colour >= from; colour--) {
      if (blockers[site * colours + colour] !== 0) continue;
      first = colour;
      free++;
    }
    return free >= cells[site].length - colouring[site].length ? first : Infinity;
  }

  let [site, from, inUse] = [focus, 0, 0];
  while (site !== -1) {
    const colour = firstFree(site, from);
    // Unused colours are all alike, so only the first of them is tried.
    if (colour <= inUse) {
      trail.push({ site, inUse });
      inUse = Math.max(inUse, colour + 1);
      colouring[site].push(colour);
      block(site, colour, 1);
      if (colouring[site].length === 1) queue.take(site);
      const isWhole = colouring[site].length === cells[site].length;
      [site, from] = isWhole ? [queue.next(), 0] : [site, colour + 1];
      continue;
    }
    if (from === 0) deadEnds[site]++;
    const last = trail.pop();
    if (!last) return { impossible: true };
    if (budget.isSpent)
      return { stuckAt: deadEnds.indexOf(deadEnds.reduce((a, b) => Math.max(a, b))) };
    ({ site, inUse } = last);
    const [undone] = colouring[site].splice(-1);
    block(site, undone, -1);
    if (colouring[site].length === 0) queue.putBack(site);
    from = undone + 1;
    budget.spend(4 * (colours + ends[site] - starts[site]) + 200);
  }
  return { colouring };
}

const BLOCK = 64;
/** Added to a site's spare colours while it is off the queue. */
const TAKEN = 1 << 20;

/** The sites that wait for colours: fewest to spare first, and of equals the nearest to a focus. */
class SiteQueue {
  readonly #siteAt: Uint32Array;
  readonly #placeOf: Uint32Array;
  readonly #spare: Int32Array;
  /** Each block's place with the fewest to spare, or -1 after a change. A step changes few. */
  readonly #minima: Int32Array;

  constructor(sites: Sites, colours: number, focus: number) {
    const gaps = sites.cells.map((_, site) => sites.gap(focus, site));
    this.#siteAt = Uint32Array.from(gaps.keys()).sort((a, b) => gaps[a] - gaps[b]);
    this.#placeOf = invert(this.#siteAt);
    this.#spare = Int32Array.from(this.#siteAt, (site) => colours - sites.cells[site].length);
    this.#minima = new Int32Array(Math.ceil(gaps.length / BLOCK)).fill(-1);
  }

  addSpare(site: number, change: number): void {
    const place = this.#placeOf[site];
    this.#spare[place] += change;
    this.#minima[(place / BLOCK) | 0] = -1;
  }

  take(site: number): void {
    this.addSpare(site, TAKEN);
  }

  putBack(site: number): void {
    this.addSpare(site, -TAKEN);
  }

  /** The site to colour next, or -1 if none waits. */
  next(): number {
    const [spare, minima] = [this.#spare, this.#minima];
    let best = 0;
    for (let block = 0; block < minima.length; block++) {
      if (minima[block] === -1) minima[block] = this.#minimumOf(block);
      if (spare[minima[block]] < spare[best]) best = minima[block];
    }
    return spare[best] < TAKEN / 2 ? this.#siteAt[best] : -1;
  }

  #minimumOf(block: number): number {
    const spare = this.#spare;
    const end = Math.min(spare.length, (block + 1) * BLOCK);
    let minimum = block * BLOCK;
    for (let place = minimum + 1; place < end; place++) {
      if (spare[place] < spare[minimum]) minimum = place;
    }
    return minimum;
  }
}
