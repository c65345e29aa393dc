import type { Interleaver } from '../../families/family.ts';
import { resolvePattern, tableOf } from '../../families/generate.ts';
import { type PatternOrReference, select } from '../../families/pattern.ts';
import { readQuery, wrongKind } from '../../families/reference.ts';
import { directionField, indexBaseField } from '../../schema/conventions.ts';
import { conflict } from '../../schema/errors.ts';
import { choice, type Inputs, integer, optional, type Validated } from '../../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import { DEFAULT_DEPTHS, DEPTHS_RANGE, smallestDepths } from '../depths.ts';
import { drawChart } from './chart.ts';
import { depthsChart } from './depths.ts';
import { scatterChart } from './scatter.ts';

export const plotFields = {
  view: choice(
    'PlotView',
    ['scatter', 'depths'],
    '`scatter` shows each entry against its position; `depths` is the histogram of `/analysis`.',
    { default: 'scatter' },
  ),
  depths: optional(
    integer(
      `Only for \`view=depths\`: the number of bars, limited as in \`/analysis\`. Default ${DEFAULT_DEPTHS}.`,
      DEPTHS_RANGE,
    ),
  ),
  direction: directionField,
  indexBase: indexBaseField,
};

/**
 * Draws a table as SVG text: its entries, or the histogram of its spreading depths.
 *
 * @example
 * writeFileSync('qpp.svg', plot('lte-turbo?length=1056', { view: 'depths' }));
 */
export function plot(subject: PatternOrReference, options: Inputs<typeof plotFields> = {}): string {
  const { family, given } = select(subject, options);
  if (family.kind !== 'interleaver') throw wrongKind(family, 'A plot', 'an interleaver');
  const query = readQuery(family, given, plotFields, DEFAULT_LIMITS);
  return plotTable(family, resolvePlot(family, query, DEFAULT_LIMITS));
}

export function resolvePlot(
  family: Interleaver,
  query: Validated<typeof plotFields>,
  limits: Limits,
) {
  const pattern = resolvePattern(family, query, limits);
  const { view, depths = DEFAULT_DEPTHS, direction, indexBase } = query;
  if (view === 'scatter' && query.depths !== undefined) {
    throw conflict('depths', 'depths goes with view=depths. Add that, or leave depths out.');
  }
  return { pattern, view, depths, direction, indexBase };
}

export function plotTable(family: Interleaver, request: ReturnType<typeof resolvePlot>): string {
  const { pattern, view, depths, direction, indexBase } = request;
  const table = tableOf(family, pattern, direction);
  const chart =
    view === 'scatter'
      ? scatterChart(table, indexBase)
      : depthsChart(smallestDepths(table, depths), table.length);
  const settings = Object.entries(pattern.parameters).map((pair) => pair.join('='));
  const name = direction === 'interleave' ? family.id : `Inverse of ${family.id}`;
  return drawChart({ title: `${name}: ${settings.join(', ')}`, ...chart });
}
