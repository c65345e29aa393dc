import type { Budget } from '../budget.ts';
import type { Colouring, Graph } from './close-pairs.ts';

/** The tabu tenure has a random part, from 0 up to this many moves. */
const TENURE_RANGE = 10;

/**
 * Widens a colouring's least gap: adds the close pairs to the graph one by one, and resolves each
 * conflict by a tabu search (Hertz and de Werra's Tabucol). Gives the last colouring that had none.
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
  const isAssigned = new Uint8Array(start.length * colours);
  const conflicts = new Int32Array(isAssigned.length);
  const tabuUntil = new Int32Array(isAssigned.length);
  const conflicting = new Set<number>();
  let moves = 0;

  function countConflicts(site: number, colour: number, change: number): void {
    const slot = site * colours + colour;
    conflicts[slot] += change;
    if (isAssigned[slot] === 0) return;
    if (conflicts[slot] > 0) conflicting.add(slot);
    else conflicting.delete(slot);
  }

  function assign(site: number, colour: number, change: 1 | -1): void {
    isAssigned[site * colours + colour] += change;
    conflicting.delete(site * colours + colour);
    countConflicts(site, colour, 0);
    for (let i = starts[site]; i < ends[site]; i++) countConflicts(neighbours[i], colour, change);
  }

  /** The slots from and to which a conflicting cell moves with the most gain. Ties are random. */
  function bestMove(): [number, number] | undefined {
    let best: [number, number] | undefined;
    let [mostGain, ties] = [-Infinity, 0];
    for (const from of conflicting) {
      const base = from - (from % colours);
      for (let to = base; to < base + colours; to++) {
        const gain = conflicts[from] - conflicts[to];
        if (gain < mostGain || isAssigned[to] === 1 || tabuUntil[to] > moves) continue;
        ties = gain > mostGain ? 1 : ties + 1;
        mostGain = gain;
        if (budget.draw(ties) === 0) best = [from, to];
      }
    }
    return best;
  }

  function resolveConflicts(): boolean {
    const before = new Map<number, number[]>();
    for (; conflicting.size > 0 && !budget.isSpent; moves++) {
      budget.spend(conflicting.size * (colours + 10) + 100);
      const move = bestMove();
      if (!move) continue;
      const site = Math.floor(move[0] / colours);
      const [from, to] = move.map((slot) => slot % colours);
      if (!before.has(site)) before.set(site, colouring[site]);
      colouring[site] = colouring[site].map((colour) => (colour === from ? to : colour));
      assign(site, from, -1);
      assign(site, to, 1);
      tabuUntil[move[0]] = moves + 2 + conflicting.size + budget.draw(TENURE_RANGE);
      budget.spend(4 * (ends[site] - starts[site]));
    }
    if (conflicting.size === 0) return true;
    for (const [site, sectors] of before) colouring[site] = sectors;
    return false;
  }

  const keptApart = pairs.keptApartBy(start);
  graph.resize(keptApart);
  for (const [site, sectors] of start.entries())
    for (const colour of sectors) assign(site, colour, 1);
  for (let pair = keptApart; pair < goal; pair++) {
    graph.resize(pair + 1);
    for (const colour of colouring[pairs.first[pair]])
      countConflicts(pairs.second[pair], colour, 1);
    for (const colour of colouring[pairs.second[pair]])
      countConflicts(pairs.first[pair], colour, 1);
    if (conflicting.size > 0 && !resolveConflicts()) break;
  }
  return colouring;
}
