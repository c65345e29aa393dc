import type { Schemas, Settings } from '../api/answers.ts';
import { queryFields } from '../api/contract.ts';
import { useAnswer } from '../api/use-answer.ts';
import { Awaited } from '../parts/awaited.tsx';
import { Figures, Panel } from '../parts/panels.tsx';
import { formatNumber } from '../parts/text.tsx';
import type { Pattern, PatternProps } from '../pattern/use-pattern.ts';
import { usePage } from '../state/page.tsx';

type Layout = Schemas['BitLayout'];

// The answer has seven lists as long as the table, so a longer one would be slow to load.
const LONGEST = 100_000;

/** The layout under each of the family's schemes or modulations, one below the other. */
export function ReliabilityView({ pattern }: PatternProps) {
  const variant = queryFields(usePage().contract, pattern.path).find(({ name }) =>
    ['scheme', 'modulation'].includes(name),
  );
  if (pattern.length > LONGEST) {
    return <p class="empty">This picture is drawn for lengths up to {formatNumber(LONGEST)}.</p>;
  }
  return (
    <>
      <p class="toolbar legend">
        <span>
          <span class="bit R">R</span> reliable
        </span>
        {variant?.name === 'modulation' && (
          <span>
            <span class="bit M">M</span> middle
          </span>
        )}
        <span>
          <span class="bit U">U</span> unreliable
        </span>
        <span>
          <span class="bit kept" /> input neighbours that stay together
        </span>
      </p>
      {variant?.choices?.map((choice) => (
        <Variant key={choice} pattern={pattern} title={choice} query={{ [variant.name]: choice }} />
      ))}
    </>
  );
}

function Variant({ pattern, title, query }: { pattern: Pattern; title: string; query: Settings }) {
  const { path, parameters, indexBase = 0 } = pattern;
  const layout = useAnswer<Layout>({ path: `${path}/layout`, query: { ...parameters, ...query } });
  return (
    <Panel title={title}>
      <Awaited answer={layout}>
        {(value) => <ReliabilityStrip layout={value} indexBase={indexBase} />}
      </Awaited>
    </Panel>
  );
}

const INPUTS_SHOWN = 48;
const OUTPUTS_SHOWN = 24;
const ROLES = ['s', 'p1', 'p2'];

/** Draws a zero-based layout, and numbers it from `indexBase`. */
function ReliabilityStrip({ layout, indexBase }: { layout: Layout; indexBase: number }) {
  const { indices, symbol, inputReliability } = layout;
  const isKept = (i: number) => [i - 1, i + 1].some((j) => Math.abs(indices[j] - indices[i]) === 1);
  return (
    <>
      <Figures
        figures={[
          { label: 'Neighbours kept', value: formatNumber(layout.adjacentPairsKept) },
          {
            label: 'Systematic bits kept beside parity 1',
            value: formatNumber(layout.systematicParityPairsKept),
          },
          {
            label: 'Longest run of one reliability',
            value: formatNumber(layout.longestReliabilityRun),
          },
        ]}
      />
      <figure>
        <figcaption class="note">
          The first coded bits in: systematic, parity 1, parity 2
        </figcaption>
        <ol class="strip inputs">
          {[...inputReliability.slice(0, INPUTS_SHOWN)].map((reliability, i) => (
            <li key={i} title={`Input ${i + indexBase}`}>
              <span class={`bit ${reliability}`}>{reliability}</span>
              <small>{ROLES[i % ROLES.length]}</small>
            </li>
          ))}
        </ol>
      </figure>
      <figure>
        <figcaption class="note">
          The first symbols out, with the input position of each bit
        </figcaption>
        <ol class="strip outputs">
          {indices.slice(0, OUTPUTS_SHOWN).map((index, i) => (
            <li key={i} class={symbol[i] === symbol[i + 1] ? undefined : 'ends-symbol'}>
              <span class={`bit ${inputReliability[index]} ${isKept(i) ? 'kept' : ''}`}>
                {index + indexBase}
              </span>
            </li>
          ))}
        </ol>
      </figure>
    </>
  );
}
