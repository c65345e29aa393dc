import { scaleLinear } from 'd3-scale';
import type { Table } from '../../math/permutation.ts';
import type { IndexBase } from '../../schema/conventions.ts';
import { AREA, type Chart, rounded, wholeTicks } from './chart.ts';

const MOST_DOTS = 8192;
const CELLS_PER_SIDE = 110;
const SHADES = 8;
const SIDE = AREA.right - AREA.left;

/** Each entry of a zero-based table against its position. */
export function scatterChart(table: Table, indexBase: IndexBase): Omit<Chart, 'title'> {
  const domain = [indexBase - 0.5, indexBase + table.length - 0.5];
  const x = scaleLinear(domain, [AREA.left, AREA.right]);
  const y = scaleLinear(domain, [AREA.bottom, AREA.top]);
  return {
    ...(table.length <= MOST_DOTS ? dots(table) : density(table)),
    // Eight labels of seven digits would touch.
    x: { label: 'Output position i', ticks: wholeTicks(x, table.length > 1e6 ? 3 : 5) },
    y: { label: 'Input position, indices[i]', ticks: wholeTicks(y) },
  };
}

function dots(table: Table) {
  const along = (index: number) => (SIDE * (index + 0.5)) / table.length;
  const path = Array.from(
    table,
    (entry, i) => `M${rounded(AREA.left + along(i))} ${rounded(AREA.bottom - along(entry))}h0`,
  );
  const diameter = rounded(Math.min(1.2 + 70 / Math.sqrt(table.length), 10));
  return {
    caption: 'One dot for each entry',
    marks: `<path stroke="currentColor" stroke-width="${diameter}" stroke-linecap="round" d="${path.join('')}"/>`,
  };
}

/** Every entry is counted in a cell: a sample of a regular table shows patterns it does not have. */
function density(table: Table) {
  const cellOf = (index: number) => Math.floor((index * CELLS_PER_SIDE) / table.length);
  const counts = new Uint32Array(CELLS_PER_SIDE ** 2);
  for (let i = 0; i < table.length; i++) counts[cellOf(table[i]) * CELLS_PER_SIDE + cellOf(i)]++;
  const fullest = counts.reduce((most, count) => Math.max(most, count));

  const paths = Array.from({ length: SHADES }, () => '');
  counts.forEach((count, cell) => {
    if (count === 0) return;
    const shade = Math.ceil((SHADES * count) / fullest) - 1;
    paths[shade] += `M${cell % CELLS_PER_SIDE} ${Math.floor(cell / CELLS_PER_SIDE)}h1`;
  });
  const layers = paths.map(
    (path, shade) => `<path stroke-opacity="${(shade + 2) / (SHADES + 1)}" d="${path}"/>`,
  );
  const size = SIDE / CELLS_PER_SIDE;
  const placing = `matrix(${size} 0 0 ${-size} ${AREA.left} ${AREA.bottom - size / 2})`;
  return {
    caption: `Entries counted in ${CELLS_PER_SIDE} x ${CELLS_PER_SIDE} cells; the strongest colour is ${fullest} in a cell`,
    marks: `<g stroke="currentColor" shape-rendering="crispEdges" transform="${placing}">${layers.join('')}</g>`,
  };
}
