import { simulationsToCsv } from '../../formats/simulation-csv.ts';
import { curveNames, frameSizeWarning, plotSimulations } from '../../simulation/curves.ts';
import { Chart } from '../parts/graphics.tsx';
import { formatNumber } from '../parts/text.tsx';
import { once, save } from '../take/buttons.tsx';
import type { Curves, Plan } from './run.ts';

/** The names of the curves. The chart has a colour for each. */
export const LETTERS = [...'ABCDEFG'];

/** The curves so far, as the library draws them, and their counts. */
export function Results({ plan, curves }: { plan: Plan; curves: Curves }) {
  const lettered = curves.flatMap((curve, i) =>
    curve ? [{ curve, letter: LETTERS[i] ?? i }] : [],
  );
  const counted = lettered.map(({ curve }) => curve);
  const names = curveNames(counted);
  const svg = plotSimulations(
    lettered.map(({ curve, letter }, i) => ({ ...curve, label: `${letter}: ${names[i]}` })),
  );
  const warning = frameSizeWarning(counted);
  const rate = (value: number) => (value === 0 ? '0' : value.toExponential(1));
  return (
    <>
      {warning && <p class="warning">{warning}</p>}
      <Chart svg={svg} label="Frame error rate against Eb/N0. The table below has the values." />
      <table class="rows numbers">
        <thead>
          <tr>
            {['Eb/N0', 'Pattern', 'Errors', 'Frames', 'Rate', '95% interval'].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {plan.ebN0.flatMap((ebN0) =>
            lettered.flatMap(({ curve, letter }) =>
              curve.points
                .filter((point) => point.ebN0 === ebN0)
                .map(({ frameErrors, frames, frameErrorRate, interval: [low, high] }) => (
                  <tr key={`${ebN0} ${letter}`}>
                    <td>{ebN0}</td>
                    <td>{letter}</td>
                    <td>{formatNumber(frameErrors)}</td>
                    <td>{formatNumber(frames)}</td>
                    <td>{rate(frameErrorRate)}</td>
                    <td>
                      <span>{rate(low)}</span> to <span>{rate(high)}</span>
                    </td>
                  </tr>
                )),
            ),
          )}
        </tbody>
      </table>
      <div class="toolbar">
        <button type="button" onClick={once(() => save('curves.csv', simulationsToCsv(counted)))}>
          Save CSV
        </button>
        <button type="button" onClick={once(() => save('curves.svg', svg))}>
          Save SVG
        </button>
      </div>
    </>
  );
}
