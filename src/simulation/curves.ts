// Several simulations side by side: their names, and an SVG of their curves.
import { scaleLinear, scaleLog } from 'd3-scale';
import { invalid, listed } from '../schema/errors.ts';
import { AREA, drawChart, label, rounded } from '../tools/plot/chart.ts';
import { curveSettings, type Simulation, type SimulationPoint } from './results.ts';

/** A `label` replaces the name that a curve would get from its settings. */
export type Curve = Simulation & { readonly label?: string };

/** A reference's family, and `name=value` for each of its parameters. */
function splitReference(reference: unknown): string[] {
  const [family, query] = String(reference).split('?');
  return [family, ...Array.from(new URLSearchParams(query), (pair) => pair.join('='))];
}

/** `name=value` for each setting. */
function termsOf(curve: Curve): string[] {
  const { interleaver, interferer, ...link } = curveSettings(curve);
  const isOwn = curve.parameters.interleaver === undefined;
  return [
    ...(isOwn
      ? [curve.label ?? `table ${curve.derived.sha256.slice(0, 8)}`]
      : splitReference(interleaver)),
    ...(interferer ? splitReference(interferer).map((term) => `interferer ${term}`) : []),
    ...Object.entries(link).map(
      ([name, value]) => `${name === 'seed' ? 'run ' : ''}${name}=${value}`,
    ),
  ];
}

/** Names each curve by the settings in which it differs, and a lone one by its interleaver. */
export function curveNames(curves: readonly Curve[]): string[] {
  const terms = curves.map(termsOf);
  const isShared = (term: string) => terms.every((each) => each.includes(term));
  return curves.map(({ label, parameters }, i) => {
    const own = terms[i].filter((term) => !isShared(term)).join(' ');
    const whole = parameters.interleaver ?? terms[i][0];
    return (parameters.interleaver && label) || own || whole;
  });
}

/** The link in words, such as "rate 1/2 convolutional, qpsk, burst of 72". */
export function describeLink({ parameters: link }: Simulation): string {
  const words = [link.rate ? `rate ${link.rate} convolutional` : link.code, link.modulation];
  if (link.channel === 'awgn') words.push('awgn');
  else if (link.channel === 'echo')
    words.push(`echo of ${link.echoLevel} dB, period ${link.period}`);
  else words.push(`${link.channel} of width ${link.width}`);
  if (link.sir !== undefined) words.push(`SIR ${link.sir} dB`);
  if (link.rounds) words.push(`${link.rounds} round${link.rounds > 1 ? 's' : ''}`);
  return words.join(', ');
}

/** Says why some curves cannot be compared, if their frames differ in size. */
export function frameSizeWarning(curves: readonly Simulation[]): string | undefined {
  const sizes = [...new Set(curves.map(({ informationBits }) => informationBits))];
  if (sizes.length <= 1) return undefined;
  return (
    `The frames have ${listed(sizes, 'and')} information bits, so their error rates do not show ` +
    'which table is better. To compare tables, give them one length.'
  );
}

/** Each is readable on the light and on the dark background. */
const COLOURS = ['#2f81d6', '#d9650b', '#22946b', '#c2539b', '#8c6fe0', '#9a8412', '#7a848e'];
/** Dashes tell the curves apart without their colours. */
const DASHES = ['none', '7 3', '2 3', '9 3 2 3'];
const LONGEST_NAME = 60;
const LEGEND_LINE = 16;

/**
 * Draws frame error rates against Eb/N0, with their 95% intervals, as SVG text. A point without
 * errors is a triangle at the top of its interval.
 *
 * @example
 * const link = { channel: 'burst', width: 40, ebN0: [2, 3, 4] } as const;
 * const tables = ['block?rows=25&columns=40', 'random?length=1000&seed=1'];
 * plotSimulations(tables.map((interleaver) => simulate({ ...link, interleaver })));
 */
export function plotSimulations(curves: readonly Curve[]): string {
  const points = curves.flatMap((curve) => curve.points);
  if (points.length === 0) throw invalid(null, 'There is nothing to plot. Send a result or more.');
  const ebN0 = points.map((point) => point.ebN0);
  const [first, last] = [Math.min(...ebN0), Math.max(...ebN0)];
  const margin = (last - first) / 25 || 1;
  const x = scaleLinear([first - margin, last + margin], [AREA.left, AREA.right]);
  const lowest = Math.min(...points.map(({ interval: [low, high] }) => low || high));
  const decades = Math.max(1, Math.ceil(-Math.log10(lowest)));
  // The legend has a band of its own below the lowest decade, so it covers no curve.
  const legendLine = Math.min(LEGEND_LINE, (AREA.bottom - AREA.top) / 2 / curves.length);
  const floor = AREA.bottom - legendLine * curves.length - 14;
  const y = scaleLog([10 ** -decades, 1], [floor, AREA.top + 8]);

  const names = curveNames(curves);
  const marks = curves.map((curve, i) => {
    const level = rounded(floor + 4 + legendLine * (i + 0.75));
    const name =
      names[i].length > LONGEST_NAME ? `${names[i].slice(0, LONGEST_NAME)}...` : names[i];
    const sorted = curve.points.toSorted((a, b) => a.ebN0 - b.ebN0);
    const line = sorted
      .filter(({ frameErrors }) => frameErrors > 0)
      .map(
        (point, j) =>
          `${j ? 'L' : 'M'}${rounded(x(point.ebN0))} ${rounded(y(point.frameErrorRate))}`,
      );
    return [
      `<g color="${COLOURS[i % COLOURS.length]}" fill="currentColor">`,
      `<path fill="none" stroke="currentColor" stroke-width="2" stroke-dasharray="${DASHES[i % DASHES.length]}" d="M${AREA.left + 10} ${level}h30${line.join('')}"/>`,
      ...sorted.map((point) =>
        pointMark(point, rounded(x(point.ebN0)), (rate) => rounded(y(rate))),
      ),
      label(AREA.left + 46, level + 4, name, ' text-anchor="start" font-size="12"'),
      '</g>',
    ].join('');
  });

  const links = new Set(curves.map(describeLink));
  const rates = Array.from({ length: decades + 1 }, (_, decade) => Number(`1e-${decade}`));
  return drawChart({
    title: links.size === 1 ? [...links][0] : 'Frame error rates',
    caption: 'Bars are 95% intervals. A triangle is the upper bound where no frame was lost',
    x: { label: 'Eb/N0 (dB)', ticks: x.ticks(6).map((value) => ({ value, at: x(value) })) },
    y: { label: 'Frame error rate', ticks: rates.map((value) => ({ value, at: y(value) })) },
    marks: marks.join('\n'),
  });
}

function pointMark(point: SimulationPoint, x: number, y: (rate: number) => number): string {
  const [low, high] = point.interval;
  if (point.frameErrors === 0) return `<path d="M${x} ${y(high)}h5l-5 8l-5 -8z"/>`;
  const cap = 'm-4 0h8m-4 0';
  const bar = `<path stroke="currentColor" d="M${x} ${y(low)}${cap}V${y(high)}${cap}"/>`;
  return `${bar}<circle cx="${x}" cy="${y(point.frameErrorRate)}" r="3"/>`;
}
