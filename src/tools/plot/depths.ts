import { scaleBand, scaleLinear } from 'd3-scale';
import { ringBound } from '../../math/measures.ts';
import type { DepthCount } from '../../math/spreading.ts';
import { AREA, type Chart, label, rounded, wholeTicks } from './chart.ts';

/** About how wide a digit of a label is. */
const DIGIT_WIDTH = 8;
/** Leaves room for the count over the tallest bar. */
const HEADROOM = 1.05;

/** One bar for each depth that occurs, evenly spaced. */
export function depthsChart(histogram: DepthCount[], length: number): Omit<Chart, 'title'> {
  const depths = histogram.map(({ depth }) => depth);
  const tallest = Math.max(1, ...histogram.map(({ count }) => count));
  const x = scaleBand(depths, [AREA.left, AREA.right]).padding(0.2);
  const y = scaleLinear([0, tallest * HEADROOM], [AREA.bottom, AREA.top]);
  const barsPerLabel = (value: number) =>
    Math.ceil(((String(value).length + 1) * DIGIT_WIDTH) / x.step());
  const middleOf = (depth: number) => (x(depth) ?? 0) + x.bandwidth() / 2;

  const bars = histogram.map(({ depth, count }) => {
    // A single pair beside a million must still show.
    const top = rounded(Math.min(y(count), AREA.bottom - 2));
    const bar = `<path d="M${rounded(x(depth) ?? 0)} ${AREA.bottom}V${top}h${rounded(x.bandwidth())}V${AREA.bottom}z"><title>Depth ${depth}: ${count}</title></path>`;
    return barsPerLabel(tallest) > 1 ? bar : bar + label(middleOf(depth), top - 5, count);
  });
  const stride = barsPerLabel(Math.max(...depths));
  return {
    caption:
      depths.length === 0
        ? 'A table of one entry has no pairs'
        : `Least depth ${depths[0]}, against a ring bound of ${ringBound(length)}`,
    x: {
      label: 'Spreading depth (the smallest that occur)',
      ticks: depths
        .filter((_depth, bar) => bar % stride === 0)
        .map((depth) => ({ value: depth, at: middleOf(depth) })),
    },
    y: { label: 'Pairs of positions', ticks: wholeTicks(y) },
    marks: bars.join(''),
  };
}
