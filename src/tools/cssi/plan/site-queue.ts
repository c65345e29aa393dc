import { invert } from '../../../math/permutation.ts';
import type { Sites } from './sites.ts';

const BLOCK = 64;
/** Added to a site's spare colours while it is off the queue. */
const TAKEN = 1 << 20;

/** The sites that wait for colours: fewest to spare first, and of equals the nearest to a focus. */
export class SiteQueue {
  readonly #siteAt: Uint32Array;
  readonly #placeOf: Uint32Array;
  readonly #spare: Int32Array;
  /** The most urgent place of each block, or -1 after a change. A step changes few blocks. */
  readonly #leaders: Int32Array;

  constructor(sites: Sites, colours: number, focus: number) {
    const gaps = sites.cells.map((_, site) => sites.gap(focus, site));
    this.#siteAt = Uint32Array.from(gaps.keys()).sort((a, b) => gaps[a] - gaps[b]);
    this.#placeOf = invert(this.#siteAt);
    this.#spare = Int32Array.from(this.#siteAt, (site) => colours - sites.cells[site].length);
    this.#leaders = new Int32Array(Math.ceil(gaps.length / BLOCK)).fill(-1);
  }

  addSpare(site: number, change: number): void {
    const place = this.#placeOf[site];
    this.#spare[place] += change;
    this.#leaders[(place / BLOCK) | 0] = -1;
  }

  take(site: number): void {
    this.addSpare(site, TAKEN);
  }

  putBack(site: number): void {
    this.addSpare(site, -TAKEN);
  }

  /** -1 if none waits. */
  mostUrgent(): number {
    const [spare, leaders] = [this.#spare, this.#leaders];
    let urgent = 0;
    for (let block = 0; block < leaders.length; block++) {
      if (leaders[block] === -1) leaders[block] = this.#leaderOf(block);
      if (spare[leaders[block]] < spare[urgent]) urgent = leaders[block];
    }
    return spare[urgent] < TAKEN / 2 ? this.#siteAt[urgent] : -1;
  }

  #leaderOf(block: number): number {
    const spare = this.#spare;
    const end = Math.min(spare.length, (block + 1) * BLOCK);
    let leader = block * BLOCK;
    for (let place = leader + 1; place < end; place++) {
      if (spare[place] < spare[leader]) leader = place;
    }
    return leader;
  }
}
