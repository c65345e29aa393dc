import type { Budget } from '../budget.ts';
import type { Colouring, Graph } from './close-pairs.ts';

const BAN_SPREAD = 10;

/**
 * Widens a colouring's least gap: adds the close pairs to the graph one by one, and mends each
 * clash by a tabu search (Hertz and de Werra's Tabucol). Gives the last colouring that had none.
 */
export function widenByRepair(
  graph: Graph,
  start: Colouring,
  colours: number,
  goal: number,
  budget: Budget,
): Colouring {
  const { pairs, neighbours, starts, ends } = graph;
  const colouring = start.map((sectors) => [...sectors]);
  // A slot is site*colours + colour.
  const isHeld = new Uint8Array(start.length * colours);
  const rivals = new Int32Array(isHeld.length);
  const bannedUntil = new Int32Array(isHeld.length);
  const clashing = new Set<number>();
  let moves = 0;

  function tally(site: number, colour: number, change: number): void {
    const slot = site * colours + colour;
    rivals[slot] += change;
    if (isHeld[slot] === 0) return;
    if (rivals[slot] > 0) clashing.add(slot);
    else clashing.delete(slot);
  }

  function hold(site: number, colour: number, change: 1 | -1): void {
    isHeld[site * colours + colour] += change;
    clashing.delete(site * colours + colour);
    tally(site, colour, 0);
    for (let i = starts[site]; i < ends[site]; i++) tally(neighbours[i], colour, change);
  }

  /** The slots from and to which a clashing cell moves with the most gain. Ties are drawn. */
  function bestMove(): [number, number] | undefined {
    let best: [number, number] | undefined;
    let [mostGain, ties] = [-Infinity, 0];
    for (const from of clashing) {
      const base = from - (from % colours);
      for (let to = base; to < base + colours; to++) {
        const gain = rivals[from] - rivals[to];
        if (gain < mostGain || isHeld[to] === 1 || bannedUntil[to] > moves) continue;
        ties = gain > mostGain ? 1 : ties + 1;
        mostGain = gain;
        if (budget.draw(ties) === 0) best = [from, to];
      }
    }
    return best;
  }

  function mend(): boolean {
    const before = new Map<number, number[]>();
    for (; clashing.size > 0 && !budget.isSpent; moves++) {
      budget.spend(clashing.size * (colours + 10) + 100);
      const move = bestMove();
      if (!move) continue;
      const site = Math.floor(move[0] / colours);
      const [from, to] = move.map((slot) => slot % colours);
      if (!before.has(site)) before.set(site, colouring[site]);
      colouring[site] = colouring[site].map((colour) => (colour === from ? to : colour));
      hold(site, from, -1);
      hold(site, to, 1);
      bannedUntil[move[0]] = moves + 2 + clashing.size + budget.draw(BAN_SPREAD);
      budget.spend(4 * (ends[site] - starts[site]));
    }
    if (clashing.size === 0) return true;
    for (const [site, sectors] of before) colouring[site] = sectors;
    return false;
  }

  const keptApart = pairs.keptApartBy(start);
  graph.resize(keptApart);
  for (const [site, sectors] of start.entries())
    for (const colour of sectors) hold(site, colour, 1);
  for (let pair = keptApart; pair < goal; pair++) {
    graph.resize(pair + 1);
    for (const colour of colouring[pairs.first[pair]]) tally(pairs.second[pair], colour, 1);
    for (const colour of colouring[pairs.second[pair]]) tally(pairs.first[pair], colour, 1);
    if (clashing.size > 0 && !mend()) break;
  }
  return colouring;
}
