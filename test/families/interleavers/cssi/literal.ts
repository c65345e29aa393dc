// Slow, literal readings. They use nothing from src/.
import { range } from '../../../support/patterns.ts';

export function degreeFor(length) {
  let m = 0;
  while (2 ** m <= length) m++;
  return m;
}

/** x^3+x^2+1 as 0b1101. */
export function bitsOfPolynomial(spelling) {
  const exponentOf = (term) => ({ 1: 0, x: 1 })[term] ?? Number(term.slice(2));
  return spelling.split('+').reduce((sum, term) => sum + 2 ** exponentOf(term), 0);
}

export function step(state, g, m) {
  const shifted = state << 1;
  return shifted & (1 << m) ? shifted ^ g : shifted;
}

/** The steps until state 1 comes back. `g` has a constant term. */
export function periodOf(g, m) {
  let period = 1;
  for (let state = step(1, g, m); state !== 1; state = step(state, g, m)) period++;
  return period;
}

/** Every polynomial of degree m with a constant term. */
export function polynomialsOf(m) {
  return range(2 ** (m - 1)).map((middle) => 2 ** m + 2 * middle + 1);
}

export function literalTable(length, seed, g) {
  const m = degreeFor(length);
  const table = [];
  for (let turn = 0, s = seed; turn < 2 ** m - 1; turn++, s = step(s, g, m)) {
    if (s - 1 < length) table.push(s - 1);
  }
  return table;
}

export function literalOverlap(a, b, window) {
  const seen = new Int32Array(a.length);
  for (let j = 0; j < a.length; j++) seen[a[j]] = b[j];
  let pairs = 0;
  for (let i = 0; i < seen.length; i++) {
    for (let next = i + 1; next < seen.length && next - i <= window; next++) {
      if (Math.abs(seen[next] - seen[i]) <= window) pairs++;
    }
  }
  return pairs;
}

/** The worst overlap among seeds, for the `parameters` of an answer. */
export function literalWorstOverlap({ length, window, polynomial }, seeds) {
  const tables = seeds.map((seed) => literalTable(length, seed, bitsOfPolynomial(polynomial)));
  return Math.max(
    ...tables.flatMap((a, i) => tables.slice(0, i).map((b) => literalOverlap(a, b, window))),
  );
}

/** A straight line, or for lat/lon the haversine formula on the Earth's mean radius. */
export function distanceBetween(a, b) {
  if (a.lat === undefined) return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const haversine = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
  const cosines = Math.cos(radians(a.lat)) * Math.cos(radians(b.lat));
  const sum = haversine(a.lat - b.lat) + cosines * haversine(a.lon - b.lon);
  return 2 * 6_371_008.8 * Math.asin(Math.sqrt(sum));
}

export function leastReuseDistance(cells) {
  let least = Infinity;
  const earlier = new Map();
  for (const cell of cells) {
    if (!earlier.has(cell.seed)) earlier.set(cell.seed, []);
    for (const other of earlier.get(cell.seed))
      least = Math.min(least, distanceBetween(cell, other));
    earlier.get(cell.seed).push(cell);
  }
  return least === Infinity ? null : least;
}

/** The largest least reuse distance, over every way to deal the cells into `count` groups. */
export function bestReuseDistance(cells, count) {
  let best = 0;
  const deal = (groups, least) => {
    if (least <= best) return;
    if (groups.length === cells.length) best = least;
    else {
      const cell = cells[groups.length];
      for (const group of range(Math.min(count, Math.max(-1, ...groups) + 2))) {
        const sharing = cells.filter((_, i) => groups[i] === group);
        deal(
          [...groups, group],
          Math.min(least, ...sharing.map((other) => distanceBetween(cell, other))),
        );
      }
    }
  };
  deal([], Infinity);
  return best;
}

export function hexagonalSites(rings) {
  const steps = range(2 * rings + 1).map((each) => each - rings);
  return steps.flatMap((i) =>
    steps
      .filter((j) => Math.abs(i + j) <= rings)
      .map((j) => ({ x: i + j / 2, y: (j * Math.sqrt(3)) / 2 })),
  );
}

export function named(places) {
  return places.map((place, index) => ({ id: `cell${index}`, ...place }));
}
