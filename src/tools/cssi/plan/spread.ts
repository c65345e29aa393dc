import { countBelow } from './ascending.ts';
import type { Colouring } from './close-pairs.ts';
import type { Sites } from './sites.ts';

const PASSES = 2;

/**
 * The least gap is set where sites are densest, and says nothing of the rest. So each cell in turn
 * takes the colour whose nearest other holder is furthest away, which never narrows the least gap.
 */
export function spreadOut(sites: Sites, start: Colouring, colours: number): Colouring {
  const colouring = start.map((sectors) => [...sectors]);
  const holders = holdersOf(colouring, colours);
  for (let pass = 0; pass < PASSES; pass++) {
    colouring.forEach((sectors, site) => {
      const room = holders.map((others) => sites.nearestGap(site, others));
      sectors.forEach((held, sector) => {
        const best = room.reduce(
          (widest, gap, colour) =>
            gap > room[widest] && !sectors.includes(colour) ? colour : widest,
          held,
        );
        if (best === held) return;
        holders[held].splice(holders[held].indexOf(site), 1);
        holders[best].splice(countBelow(holders[best], site), 0, site);
        sectors[sector] = best;
      });
    });
  }
  return colouring;
}

/** The least gap between sites that share a colour. */
export function leastGap(sites: Sites, colouring: Colouring, colours: number): number {
  let least = Infinity;
  for (const sharing of holdersOf(colouring, colours)) {
    for (const site of sharing) least = Math.min(least, sites.nearestGap(site, sharing));
  }
  return least;
}

function holdersOf(colouring: Colouring, colours: number): number[][] {
  const holders = Array.from({ length: colours }, (): number[] => []);
  for (const [site, sectors] of colouring.entries()) {
    for (const colour of sectors) holders[colour].push(site);
  }
  return holders;
}
