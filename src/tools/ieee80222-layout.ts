// Where IEEE 802.22 puts the subcarrier stage's output (Tables 200 and 201). The pilots follow
// IEEE 802.22-09/0220r2 and the repository phthinh/OFDM_802_22.
import { scaleLinear } from 'd3-scale';
import { about, resolvePattern, tableOf } from '../families/generate.ts';
import { ieee80222 } from '../families/interleavers/linear/ieee80222.ts';
import { indexBaseField } from '../schema/conventions.ts';
import { conflict, inapplicable } from '../schema/errors.ts';
import { type Input, input, integer, optional, type Validated } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { AREA, drawChart, rounded, wholeTicks } from './plot/chart.ts';

const DOWNSTREAM = 1440;
const USED_SUBCARRIERS = 1680;
/** Of each seven used subcarriers one is a pilot. Which one goes round with the symbol. */
const PILOT_OFFSETS = [0, 3, 5, 1, 4, 6, 2];

/** By the table's length. The upstream's first six subchannels have a table of their own. */
const SUBCHANNELS: Record<number, { size: number; first: number }> = {
  [DOWNSTREAM]: { size: 24, first: 1 },
  168: { size: 28, first: 1 },
  1512: { size: 28, first: 7 },
};

const { stage, length, option } = ieee80222.query.properties;

export const ieee80222LayoutQuery = input({
  stage: optional(stage),
  length,
  option,
  symbol: integer('Downstream: the OFDM symbol, which moves the pilots.', {
    minimum: 0,
    maximum: 2 ** 31 - 1,
    default: 0,
  }),
  indexBase: indexBaseField,
});

type Options = Input<typeof ieee80222LayoutQuery>;

export function resolveLayout(query: Validated<typeof ieee80222LayoutQuery.properties>) {
  const { stage = 'subcarrier', length, option, symbol, indexBase } = query;
  if (stage !== 'subcarrier') {
    throw conflict('stage', 'Only subcarriers are placed on subchannels. Use stage=subcarrier.');
  }
  const pattern = resolvePattern(ieee80222, { stage, length, option }, DEFAULT_LIMITS);
  if (length !== DOWNSTREAM && symbol !== 0) {
    throw inapplicable('symbol', symbol, 'the upstream, whose pilots are not known');
  }
  return { pattern, request: { stage, length, option, symbol, indexBase } };
}

/**
 * Places each position of an 802.22 subcarrier table on its subchannel and, downstream, on its
 * physical subcarrier.
 *
 * @example
 * getIeee80222Layout({ length: 1440 }).entries[0];
 * // { position: 0, index: 672, subchannel: 29, place: 0, subcarrier: -839 }
 */
export function getIeee80222Layout(options: Options) {
  const { pattern, request } = resolveLayout(
    readInput(ieee80222LayoutQuery, options, DEFAULT_LIMITS),
  );
  const { length, symbol, indexBase } = request;
  const { size, first } = SUBCHANNELS[length];
  const { data, pilots } = downstreamSubcarriers(symbol);
  const entries = Array.from(tableOf(ieee80222, pattern), (index, position) => ({
    position: position + indexBase,
    index: index + indexBase,
    subchannel: Math.floor(index / size) + first,
    place: (index % size) + indexBase,
    ...(length === DOWNSTREAM && { subcarrier: data[position] }),
  }));
  return {
    ...about(ieee80222, pattern),
    length,
    symbol,
    indexBase,
    entries,
    pilots: length === DOWNSTREAM ? pilots : [],
  };
}

function downstreamSubcarriers(symbol: number) {
  const data: number[] = [];
  const pilots: number[] = [];
  const half = USED_SUBCARRIERS / 2;
  const spacing = PILOT_OFFSETS.length;
  for (let u = 0; u < USED_SUBCARRIERS; u++) {
    const isPilot = u % spacing === PILOT_OFFSETS[symbol % spacing];
    // The DC subcarrier is not used.
    (isPilot ? pilots : data).push(u < half ? u - half : u - half + 1);
  }
  return { data, pilots };
}

const PILOT_COLOUR = '#d9650b';

/**
 * Draws `getIeee80222Layout` as SVG text: a row of dots for each subchannel, and the pilots.
 *
 * @example
 * writeFileSync('layout.svg', plotIeee80222Layout({ length: 1440, option: 'b' }));
 */
export function plotIeee80222Layout(options: Options): string {
  const { parameters, length, symbol, entries, pilots } = getIeee80222Layout(options);
  const dots = entries.map(({ position, subcarrier, subchannel }) => [
    subcarrier ?? position,
    subchannel,
  ]);
  const extent = (values: number[]) => [Math.min(...values) - 1, Math.max(...values) + 1];
  const pilotDots = pilots.map((subcarrier) => [subcarrier, 0]);
  const all = [...dots, ...pilotDots];
  const x = scaleLinear(extent(all.map(([across]) => across)), [AREA.left, AREA.right]);
  const y = scaleLinear(extent(all.map(([, up]) => up)), [AREA.bottom, AREA.top]);
  const path = (points: number[][], stroke: string, width: number) => {
    const moves = points.map(([across, up]) => `M${rounded(x(across))} ${rounded(y(up) - 2)}v4`);
    return `<path stroke="${stroke}" stroke-width="${width}" d="${moves.join('')}"/>`;
  };
  const isDownstream = length === DOWNSTREAM;
  return drawChart({
    title: `ieee80222, option ${parameters.option}: ${isDownstream ? `downstream symbol ${symbol}` : `upstream, ${length} subcarriers`}`,
    caption: `One mark for each subcarrier${isDownstream ? '. The orange row at 0 is the pilots' : ''}`,
    x: { label: isDownstream ? 'Physical subcarrier' : 'Position', ticks: wholeTicks(x) },
    y: {
      label: 'Subchannel',
      ticks: wholeTicks(y).filter(({ value }) => all.some(([, up]) => up === value)),
    },
    marks: path(dots, 'currentColor', 2) + path(pilotDots, PILOT_COLOUR, 1),
  });
}
