import type { Family, Settings } from '../api/answers.ts';
import { Panel } from '../parts/panels.tsx';
import { Prose } from '../parts/text.tsx';
import { statusOf } from '../state/selection.ts';

const STATUS_MEANINGS: Record<Family['status'], string> = {
  standard: 'Ratified text.',
  proposal: 'Not known to be ratified in this form.',
  generic: 'A general construction, which no standard sets.',
};

export function About({ family, parameters }: { family: Family; parameters: Settings }) {
  const { source, checkedAgainst, notes } = family;
  const status = statusOf(family, parameters);
  return (
    <Panel title="Source and assumptions">
      <dl class="facts">
        <dt>Source</dt>
        <dd>{source}</dd>
        <dt>Status</dt>
        <dd>
          <span class={`status ${status}`}>{status}</span> {STATUS_MEANINGS[status]}
        </dd>
        <dt>Checked against</dt>
        <dd>
          <Prose text={checkedAgainst} />
        </dd>
      </dl>
      {notes.length > 0 && (
        <ul class="notes">
          {notes.map((note) => (
            <li key={note}>
              <Prose text={note} />
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
