// The measures of a table by their definitions, one pair at a time.

/** The number of pairs at every depth, indexed by depth. */
export function pairsByDepth(table) {
  const counts = new Array(2 * table.length).fill(0);
  for (let i = 0; i < table.length; i++) {
    for (let j = i + 1; j < table.length; j++) counts[j - i + Math.abs(table[j] - table[i])]++;
  }
  return counts;
}

export function literalHistogram(table) {
  return pairsByDepth(table)
    .map((count, depth) => ({ depth, count }))
    .filter(({ count }) => count > 0);
}

export function literalSpread(table) {
  let least = Infinity;
  for (let i = 0; i < table.length; i++) {
    for (let j = i + 1; j < table.length; j++) {
      least = Math.min(least, Math.max(j - i, Math.abs(table[j] - table[i])));
    }
  }
  return least;
}

export function literalDispersion(table) {
  const { length } = table;
  let distinct = 0;
  for (let run = 1; run < length; run++) {
    const rises = new Set();
    for (let i = 0; i + run < length; i++) rises.add(table[i + run] - table[i]);
    distinct += rises.size;
  }
  return distinct / ((length * (length - 1)) / 2);
}

/** The input positions i that come out next to i+1. */
export function keptNeighbours(table) {
  const outputOf = new Map(table.map((entry, position) => [entry, position]));
  return table.filter((i) => Math.abs(outputOf.get(i + 1) - outputOf.get(i)) === 1);
}
