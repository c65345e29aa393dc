import { Budget } from '../budget.ts';
import { backtrack } from './backtrack.ts';
import { ClosePairs, type Colouring, Graph, TOLERANCE } from './close-pairs.ts';
import { colourAsGrid } from './grid.ts';
import { widenByRepair } from './repair.ts';
import { countBelow, type Sites } from './sites.ts';

interface SitePlan {
  readonly colouring: Colouring;
  /** This and the bound are null if there are enough colours to reuse none. */
  readonly minReuseDistance: number | null;
  readonly reuseDistanceBound: number | null;
  readonly distanceIsOptimal: boolean;
}

const BISECTION_STEPS = 1_000_000;
const BISECTION_PRECISION = 0.01;
const PROOF_STEPS = 10_000_000;
const PROOF_ATTEMPTS = 6;
const REPAIR_STEPS_PER_SITE = 200_000;
const MOST_REPAIR_STEPS = 120_000_000;

/** Colours the cells so that equal colours lie far apart. No site has more sectors than colours. */
export function colourSites(sites: Sites, colours: number): SitePlan {
  let cellCount = 0;
  const inTurn = sites.cells.map((sectors) => sectors.map(() => cellCount++ % colours));
  if (cellCount <= colours) {
    return {
      colouring: inTurn,
      minReuseDistance: null,
      reuseDistanceBound: null,
      distanceIsOptimal: true,
    };
  }
  const { best, bound } = search(sites, colours, inTurn);
  const colouring = spreadOut(sites, best, colours);
  const gap = leastGap(sites, colouring, colours);
  const distanceIsOptimal = gap >= bound * (1 - 2 * TOLERANCE);
  return {
    colouring,
    minReuseDistance: sites.distance(gap),
    reuseDistanceBound: sites.distance(distanceIsOptimal ? gap : bound),
    distanceIsOptimal,
  };
}

/**
 * Raises `reached`, the leading pairs that the best colouring keeps apart, and lowers `most`, the
 * most that any could, until they meet or the budgets are spent.
 */
function search(sites: Sites, colours: number, start: Colouring) {
  const pairs = new ClosePairs(sites, colours);
  const graph = new Graph(pairs, sites.cells.length);
  let [best, reached] = [start, pairs.keptApartBy(start)];
  let most = pairs.length;
  let focus = pairs.densestSite;

  function offer(colouring: Colouring, known = 0): void {
    const keptApart = pairs.keptApartBy(colouring, known);
    if (keptApart > reached) [best, reached] = [colouring, keptApart];
  }

  function attempt(size: number, steps: number): void {
    graph.resize(size);
    const outcome = backtrack(sites, graph, colours, focus, new Budget(steps));
    if ('colouring' in outcome) offer(outcome.colouring, size);
    else if ('impossible' in outcome) most = Math.min(most, size - 1);
    else focus = outcome.stuckAt;
  }

  const isSettled = () => reached === pairs.length || pairs.countThrough(reached) > most;

  offer(colourAsGrid(sites, pairs, colours) ?? start);
  for (let tooMany = most + 1; !isSettled() && pairs.countThrough(reached) < tooMany; ) {
    const size = Math.max(pairs.countThrough(reached), (reached + tooMany) >>> 1);
    attempt(size, BISECTION_STEPS);
    if (reached < size) tooMany = size;
    // Where backtracking gives up without a proof, the tabu search gains the last 1% faster.
    if (tooMany <= most && tooMany - reached < tooMany * BISECTION_PRECISION) break;
  }

  if (!isSettled()) {
    const steps = Math.min(MOST_REPAIR_STEPS, REPAIR_STEPS_PER_SITE * sites.cells.length);
    offer(widenByRepair(graph, best, colours, most, new Budget(steps)));
  }

  // Any subgraph that cannot be coloured includes the first pair that still shares a colour.
  if (!isSettled()) focus = pairs.first[reached];
  for (let tries = 0; tries < PROOF_ATTEMPTS && !isSettled(); tries++) {
    attempt(pairs.countThrough(reached), PROOF_STEPS);
  }
  return { best, bound: most < pairs.length ? pairs.gaps[most] : pairs.bound };
}

const PASSES = 2;

/**
 * The least gap is set where sites are densest, and says nothing of the rest. So each cell in turn
 * takes the colour whose nearest other user is furthest away, which never narrows the least gap.
 */
function spreadOut(sites: Sites, start: Colouring, colours: number): Colouring {
  const colouring = start.map((sectors) => [...sectors]);
  const users = sitesByColour(colouring, colours);
  for (let pass = 0; pass < PASSES; pass++) {
    colouring.forEach((sectors, site) => {
      const nearestGaps = users.map((others) => sites.nearestGap(site, others));
      sectors.forEach((held, sector) => {
        const best = nearestGaps.reduce(
          (widest, gap, colour) =>
            gap > nearestGaps[widest] && !sectors.includes(colour) ? colour : widest,
          held,
        );
        if (best === held) return;
        users[held].splice(users[held].indexOf(site), 1);
        users[best].splice(countBelow(users[best], site), 0, site);
        sectors[sector] = best;
      });
    });
  }
  return colouring;
}

/** The least gap between sites that share a colour. */
function leastGap(sites: Sites, colouring: Colouring, colours: number): number {
  let least = Infinity;
  for (const sharing of sitesByColour(colouring, colours)) {
    for (const site of sharing) least = Math.min(least, sites.nearestGap(site, sharing));
  }
  return least;
}

function sitesByColour(colouring: Colouring, colours: number): number[][] {
  const users = Array.from({ length: colours }, (): number[] => []);
  for (const [site, sectors] of colouring.entries()) {
    for (const colour of sectors) users[colour].push(site);
  }
  return users;
}
