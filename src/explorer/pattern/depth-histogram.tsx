import type { Schemas } from '../api/answers.ts';
import type { Answer } from '../api/use-answer.ts';
import { Awaited } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import { formatNumber } from '../parts/text.tsx';

type Analysis = Schemas['Analysis'];

interface Props {
  readonly analysis: Answer<Analysis>;
  /** Another table's analysis, to share a scale with. */
  readonly beside?: Analysis;
}

export function DepthHistogram({ analysis, beside }: Props) {
  const bars = [analysis.value, beside].flatMap((each) => each?.histogram ?? []);
  const most = Math.max(...bars.map(({ count }) => count));
  return (
    <Panel title="Spreading depths" note="The smallest that occur">
      <Awaited answer={analysis}>
        {({ histogram }) =>
          histogram?.length ? (
            <table class="histogram">
              <thead>
                <tr>
                  <th scope="col">Depth</th>
                  <th scope="col">Pairs</th>
                  <td />
                </tr>
              </thead>
              <tbody>
                {histogram.map(({ depth, count }) => (
                  <tr key={depth}>
                    <th scope="row">{formatNumber(depth)}</th>
                    <td>{formatNumber(count)}</td>
                    <td class="track">
                      <div class="bar" style={{ width: `${(100 * count) / most}%` }} />
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          ) : (
            <p class="note">A table of one entry has no pairs.</p>
          )
        }
      </Awaited>
    </Panel>
  );
}
