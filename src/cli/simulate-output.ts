// What `interleaverd simulate` prints and writes: a table that grows as it runs, JSON, CSV and SVG.

import { appendFileSync } from 'node:fs';
import { extname } from 'node:path';
import { simulationsToCsv } from '../formats/simulation-csv.ts';
import { conflict } from '../schema/errors.ts';
import { type Curve, curveNames, describeLink, plotSimulations } from '../simulation/curves.ts';
import type { SimulationPoint } from '../simulation/results.ts';
import { withFile, writeOut } from './files.ts';
import { type Arguments, isOn } from './flags.ts';
import { clearProgress, printable, showProgress } from './terminal.ts';

const FORMATS = {
  json(curves: readonly Curve[]) {
    const answers = curves.map(({ label: _label, ...answer }) => answer);
    return `${JSON.stringify(answers.length === 1 ? answers[0] : answers)}\n`;
  },
  csv: simulationsToCsv,
  svg: plotSimulations,
  text: (curves: readonly Curve[]) =>
    curves
      .flatMap((curve, i) => [heading(curves, i), ...curve.points.map(row)])
      .map((line) => `${printable(line)}\n`)
      .join(''),
};

const COLUMNS = [
  ['Eb/N0', 6],
  ['frames', 11],
  ['frame errors', 14],
  ['FER', 10],
  ['95% interval', 22],
  ['BER', 10],
] as const;

const line = (cells: readonly unknown[]) =>
  cells.map((cell, i) => ` ${cell}`.padStart(COLUMNS[i][1])).join('');

function heading(curves: readonly Curve[], i: number): string {
  const about = `${describeLink(curves[i])}; ${curves[i].informationBits} information bits`;
  const title = `${i > 0 ? '\n' : ''}${curveNames(curves)[i]}: ${about}`;
  return `${title}\n${line(COLUMNS.map(([name]) => name))}`;
}

function row(point: SimulationPoint): string {
  const rate = (value: number) => (value === 0 ? '0' : value.toExponential(2));
  const { ebN0, frames, frameErrors, frameErrorRate, interval, bitErrorRate } = point;
  const ends = interval.map(rate).join(' to ');
  return line([ebN0, frames, frameErrors, rate(frameErrorRate), ends, rate(bitErrorRate)]);
}

export class Output {
  readonly #targets: { format: keyof typeof FORMATS; path: string }[];
  /** Whether standard output takes the table, which then gets each row as it is finished. */
  readonly #printsTable: boolean;
  #curvesShown = 0;

  /** It tries each file at once, so that a long run does not end with nowhere to go. */
  constructor({ json, out = '-', csv, svg }: Arguments['given']) {
    const named = (['csv', 'svg', 'json'] as const).find(
      (each) => extname(String(out)).toLowerCase() === `.${each}`,
    );
    const main = { format: isOn(json) ? 'json' : (named ?? 'text'), path: String(out) } as const;
    const others = (['csv', 'svg'] as const).flatMap((format) =>
      [{ csv, svg }[format] ?? []].flat().map((path) => ({ format, path })),
    );
    const isDisplaced = main.format === 'text' && others.some(({ path }) => path === main.path);
    this.#targets = isDisplaced ? others : [main, ...others];
    const paths = this.#targets.map(({ path }) => path);
    const twice = paths.find((path, i) => paths.indexOf(path) < i);
    if (twice !== undefined) {
      const place = twice === '-' ? 'standard output' : JSON.stringify(twice);
      throw conflict(null, `Two outputs would go to ${place}. Give each a file of its own.`);
    }
    for (const path of paths.filter((each) => each !== '-')) {
      withFile('write', path, () => appendFileSync(path, ''));
    }
    this.#printsTable = !isDisplaced && main.format === 'text' && main.path === '-';
  }

  /** Shows a point of one of the curves, which need not have their points yet. */
  show(curves: readonly Curve[], curve: number, point: SimulationPoint, isFinal: boolean): void {
    if (curve === this.#curvesShown) this.#keep(heading(curves, this.#curvesShown++));
    const share = Math.floor((100 * point.frames) / curves[curve].parameters.frames);
    if (isFinal) this.#keep(row(point));
    else showProgress(`${row(point)} ${share}%`);
  }

  finish(curves: readonly Curve[]): void {
    for (const { format, path } of this.#targets) {
      const isPrinted = format === 'text' && this.#printsTable && this.#curvesShown > 0;
      if (!isPrinted) writeOut(path, FORMATS[format](curves));
    }
  }

  #keep(text: string): void {
    clearProgress();
    if (this.#printsTable) process.stdout.write(`${printable(text)}\n`);
    else if (process.stderr.isTTY) process.stderr.write(`${printable(text)}\n`);
  }
}
