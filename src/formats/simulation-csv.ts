import { type Curve, curveNames } from '../simulation/curves.ts';
import { csvText } from './csv.ts';

const CSV_COUNTS = [
  'ebN0',
  'frames',
  'frameErrors',
  'bitErrors',
  'frameErrorRate',
  'bitErrorRate',
] as const;

/**
 * Writes CSV text with a header, and a row for each point of each simulation.
 *
 * @example
 * simulationsToCsv([simulate({ interleaver: 'block?rows=25&columns=40', ebN0: [2, 3] })]);
 */
export function simulationsToCsv(curves: readonly Curve[]): string {
  const header = [
    'curve',
    'interleaver',
    'interferer',
    ...CSV_COUNTS,
    'intervalLow',
    'intervalHigh',
  ];
  const names = curveNames(curves);
  const rows = curves.flatMap(({ parameters: { interleaver = '', interferer = '' }, points }, i) =>
    points.map((point) => [
      names[i],
      interleaver,
      interferer,
      ...CSV_COUNTS.map((name) => point[name]),
      ...point.interval,
    ]),
  );
  return csvText([header, ...rows]);
}
