import type { Interleaver } from '../../families/family.ts';
import { resolvePattern, tableOf } from '../../families/generate.ts';
import { type PatternOrReference, select } from '../../families/pattern.ts';
import { readQuery, wrongKind } from '../../families/reference.ts';
import type { Table } from '../../math/permutation.ts';
import { directionField, indexBaseField } from '../../schema/conventions.ts';
import { conflict } from '../../schema/errors.ts';
import {
  choice,
  type Inputs,
  input,
  integer,
  optional,
  type Validated,
} from '../../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../../schema/limits.ts';
import { type Numbers, numbersOf } from '../../schema/lists.ts';
import { readInput } from '../../schema/read.ts';
import { ownTableOf } from '../apply/table.ts';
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

const ownTableOptions = input(plotFields);

type Query = Validated<typeof plotFields>;

/**
 * Draws a table, or your own `{ table }`, as SVG text: its entries, or the histogram of its
 * spreading depths.
 *
 * @example
 * writeFileSync('qpp.svg', plot('lte-turbo?length=1056', { view: 'depths' }));
 */
export function plot(
  subject: PatternOrReference | { table: Numbers },
  options: Inputs<typeof plotFields> = {},
): string {
  if (typeof subject === 'object' && subject !== null && 'table' in subject) {
    const query = readInput(ownTableOptions, options, DEFAULT_LIMITS);
    return plotOwnTable(numbersOf(subject.table, 'table'), resolveView(query));
  }
  const { family, given } = select(subject, options);
  if (family.kind !== 'interleaver') throw wrongKind(family, 'A plot', 'an interleaver');
  const query = readQuery(family, given, plotFields, DEFAULT_LIMITS);
  return plotTable(family, resolvePlot(family, query, DEFAULT_LIMITS));
}

export function resolveView(query: Query) {
  const { view, depths = DEFAULT_DEPTHS, direction, indexBase } = query;
  if (view === 'scatter' && query.depths !== undefined) {
    throw conflict('depths', 'depths goes with view=depths. Add that, or leave depths out.');
  }
  return { view, depths, direction, indexBase };
}

export function resolvePlot(family: Interleaver, query: Query, limits: Limits) {
  return { pattern: resolvePattern(family, query, limits), ...resolveView(query) };
}

export function plotTable(family: Interleaver, request: ReturnType<typeof resolvePlot>): string {
  const { pattern, direction } = request;
  const settings = Object.entries(pattern.parameters).map((pair) => pair.join('='));
  const name = direction === 'interleave' ? family.id : `Inverse of ${family.id}`;
  return draw(tableOf(family, pattern, direction), `${name}: ${settings.join(', ')}`, request);
}

export function plotOwnTable(entries: Float64Array, view: ReturnType<typeof resolveView>): string {
  const name = view.direction === 'interleave' ? 'A table' : 'The inverse of a table';
  return draw(ownTableOf(entries, view), `${name} of ${entries.length} entries`, view);
}

function draw(
  table: Table,
  title: string,
  { view, depths, indexBase }: ReturnType<typeof resolveView>,
) {
  const chart =
    view === 'scatter'
      ? scatterChart(table, indexBase)
      : depthsChart(smallestDepths(table, depths), table.length);
  return drawChart({ title, ...chart });
}
