import type { Family, Schemas } from '../api/answers.ts';
import { withoutCurl } from '../api/client.ts';
import { pick, queryFields } from '../api/contract.ts';
import { useAnswer } from '../api/use-answer.ts';
import { DropZone, ReadOptions } from '../capture/capture-input.tsx';
import type { Uploads } from '../capture/uploads.ts';
import { describeMismatch, Faults, OpenLink } from '../capture/verdict.tsx';
import { Awaited, Choices } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import { counted, formatNumber, Prose, Warnings } from '../parts/text.tsx';
import { withChoice } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import { pathOf } from '../state/selection.ts';

const PATH = '/v1/sweeps/verify';

interface Props {
  /** Missing while the service refuses it. */
  readonly sweep?: string;
  readonly family?: Family;
  readonly uploads: Uploads;
}

/** Holds a device's dumps against the patterns of a sweep. */
export function DumpsPanel({ sweep, family, uploads }: Props) {
  const { contract } = usePage();
  const { content, options = {} } = uploads.sweep ?? {};
  const ofFamily = family ? queryFields(contract, `${pathOf(family)}/verify`) : [];
  const fields = queryFields(contract, PATH).filter(({ name }) =>
    ofFamily.some((field) => field.name === name),
  );
  const answer = useAnswer<Schemas['SweepVerdict']>(
    content && sweep
      ? { path: PATH, query: { sweeps: sweep, ...pick(options, fields) }, body: content }
      : undefined,
  );
  const choose = (choice: string) => uploads.setOptions('sweep', withChoice(options, choice));
  return (
    <Panel title="Check dumps" note="Against the patterns of the sweep above">
      <DropZone
        upload={uploads.sweep}
        invitation="Drop a device's dumps here: files, a folder or a zip"
        note="Each name holds its swept values, such as addr_K1056.txt"
        label="Choose files"
        onFiles={(files) => uploads.take(files, 'sweep')}
      />
      {content && (
        <ReadOptions
          fields={fields}
          options={options}
          problem={answer.problem?.isAboutInput ? answer.problem : undefined}
          onChange={(changed) => uploads.setOptions('sweep', changed)}
        />
      )}
      <Awaited answer={answer} hasForm>
        {(verdict) => <Report verdict={verdict} onChoose={choose} />}
      </Awaited>
    </Panel>
  );
}

interface ReportProps {
  readonly verdict: Schemas['SweepVerdict'];
  readonly onChoose: (choice: string) => void;
}

function Report({ verdict, onChoose }: ReportProps) {
  const { match, passed, failed, missing, summary, results, missingReferences, ignored } = verdict;
  return (
    <>
      <p class={`outcome ${match ? 'good' : 'bad'}`} role="status">
        {formatNumber(passed)} passed, {formatNumber(failed)} failed, {formatNumber(missing)}{' '}
        missing.
      </p>
      {summary.length > 0 && (
        <ol class="findings">
          {summary.map(({ faults, detail }) => (
            <li key={detail}>
              <p class="toolbar">
                <Faults faults={faults} />
              </p>
              <p>
                <Prose text={detail} />
              </p>
            </li>
          ))}
        </ol>
      )}
      <table class="rows dumps">
        <thead>
          <tr>
            {['Result', 'File', 'Pattern', 'Why'].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {results
            .toSorted((a, b) => Number(a.match) - Number(b.match))
            .map((result) => (
              <Row key={result.name} result={result} onChoose={onChoose} />
            ))}
          {missingReferences.map((reference) => (
            <tr key={reference}>
              <td>
                <span class="status missing">missing</span>
              </td>
              <td />
              <td>
                <OpenLink url={reference}>{reference}</OpenLink>
              </td>
              <td />
            </tr>
          ))}
        </tbody>
      </table>
      {ignored.length > 0 && (
        <details class="note">
          <summary>{counted(ignored.length, 'file')} ignored</summary>
          {ignored.join(', ')}
        </details>
      )}
    </>
  );
}

function Row({
  result,
  onChoose,
}: { result: Schemas['SweepResult'] } & Pick<ReportProps, 'onChoose'>) {
  const { name, reference, match, error, choices = [], explanations, firstMismatch } = result;
  const first = firstMismatch && `The first mismatch is at ${describeMismatch(firstMismatch)}.`;
  const outcome = match ? 'pass' : 'fail';
  return (
    <tr>
      <td>
        <span class={`status ${outcome}`}>{outcome}</span>
      </td>
      <td>{name}</td>
      <td>{reference && <OpenLink url={reference}>{reference}</OpenLink>}</td>
      <td>
        <Prose text={withoutCurl(error ?? explanations[0]?.detail ?? first ?? '')} />
        <Warnings warnings={result.warnings} />
        <div class="choices">
          <Choices choices={choices} onChoose={onChoose} />
        </div>
      </td>
    </tr>
  );
}
