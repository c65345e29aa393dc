import type { Family, Schemas } from '../api/answers.ts';
import { applicable, bodyFields, except, type Field, pick, queryFields } from '../api/contract.ts';
import { useAnswer } from '../api/use-answer.ts';
import type { Uploads } from '../capture/uploads.ts';
import { FamilyPicker } from '../forms/family-picker.tsx';
import { Fields } from '../forms/fields.tsx';
import { Awaited } from '../parts/awaited.tsx';
import { Panel } from '../parts/panels.tsx';
import { counted } from '../parts/text.tsx';
import type { Values } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import {
  examplesOf,
  familyOf,
  NOTATION,
  pathOf,
  referenceOf,
  selectionOf,
} from '../state/selection.ts';
import { Code, DownloadButton } from '../take/buttons.tsx';
import { wordOf } from '../take/file-name.ts';
import { commandLine } from '../take/snippets.ts';
import { DumpsPanel } from './dumps-panel.tsx';

const EXPORT = '/v1/sweeps/export';
const MOST_LISTED = 6;

const SWEEP: Field = {
  name: 'sweep',
  description:
    'A reference in which a value may be `*` (all that the family allows), `a..b` or `a|b|c`.',
  isRequired: true,
};

/** A sweep through a pattern: over its longest list of values, or else over a few seeds. */
export function sweepThrough(selection: Values, { choices }: Family): string {
  const own = Object.entries(selection).filter(
    ([name]) => ![...NOTATION, 'direction'].includes(name),
  );
  const countOf = (name: string) => (Array.isArray(choices[name]) ? choices[name].length : 0);
  const [longest] = own.map(([name]) => name).sort((a, b) => countOf(b) - countOf(a));
  const swept = countOf(longest) > 1 ? { [longest]: '*' } : 'seed' in selection && { seed: '1..8' };
  return referenceOf({ ...Object.fromEntries(own), ...swept });
}

export function SweepView({ uploads }: { uploads: Uploads }) {
  const { address, contract, families, go } = usePage();
  const sweepable = families.filter(({ kind }) => kind !== 'stream');
  const chosen = familyOf(address.a, sweepable);
  const first = chosen
    ? sweepThrough(address.a, chosen)
    : sweepThrough(examplesOf(sweepable[0])[0], sweepable[0]);
  const values: Values = { sweep: first, ...address.sweep };
  const sweeps = [values.sweep.trim()];
  const family = familyOf(selectionOf(sweeps[0]) ?? {}, sweepable);
  const listing = useAnswer<Schemas['SweepPatterns']>({
    path: '/v1/sweeps',
    body: JSON.stringify({ sweeps }),
  });

  // The route takes the options of every kind, and the family's own export says which are its kind's.
  const ofFamily = family ? queryFields(contract, `${pathOf(family)}/export`) : [];
  const ofAnyFamily = except(bodyFields(contract, EXPORT), ['sweeps']);
  const offered = ofAnyFamily.flatMap((field) =>
    field.name === 'vectors' ? [field] : ofFamily.filter(({ name }) => name === field.name),
  );
  const fields = applicable(offered, values);
  const options = pick(values, fields);
  const stem =
    listing.value &&
    [sweeps[0], ...Object.entries(options).map((pair) => pair.join('-'))].map(wordOf).join('_');
  const change = (sweep: Values) => go({ sweep });
  // A choice mends one parameter of the sweep.
  const mend = (changed: Values) => {
    const { sweep: text = first, ...others } = changed;
    const mended = Object.entries(others).filter(([name, value]) => values[name] !== value);
    const selection = { ...selectionOf(text), ...Object.fromEntries(mended) };
    change({ ...values, sweep: mended.length > 0 ? referenceOf(selection) : text });
  };

  return (
    <>
      <div class="halves">
        <Panel title="Sweep" note="Many patterns at once">
          <FamilyPicker
            families={sweepable}
            chosen={family?.id ?? ''}
            onPick={(picked) => change({ sweep: sweepThrough(examplesOf(picked)[0], picked) })}
          />
          <Fields
            layout="column"
            fields={[SWEEP]}
            values={values}
            problem={listing.problem}
            onChange={mend}
          />
          <Awaited answer={listing} hasForm>
            {({ patterns, skipped }) => (
              <>
                <p>
                  <strong>{counted(patterns.length, 'pattern')}</strong>
                  {skipped > 0 && `. The family refuses ${counted(skipped, 'other combination')}.`}
                </p>
                <ul class="references">
                  {patterns.slice(0, MOST_LISTED).map(({ reference }) => (
                    <li key={reference}>{reference}</li>
                  ))}
                  {patterns.length > MOST_LISTED && <li>… {patterns.at(-1)?.reference}</li>}
                </ul>
              </>
            )}
          </Awaited>
        </Panel>
        <Panel title="Download" note="A file for each pattern, and a manifest">
          <Fields fields={fields} values={values} onChange={change} />
          {options.format === 'mat' && family?.kind !== 'sequence' && options.indexBase !== '1' && (
            <p class="warning">These indices count from 0. For MATLAB, set indexBase to 1.</p>
          )}
          <div class="toolbar">
            <DownloadButton
              isPrimary
              label="Download zip"
              call={{ path: EXPORT, body: JSON.stringify({ sweeps, ...options }) }}
              name={stem && `${stem}.zip`}
              isStale={listing.isBusy}
            />
            {family?.kind === 'interleaver' && (
              <DownloadButton
                label="Download the measures as CSV"
                call={{ path: '/v1/sweeps/analysis/export', body: JSON.stringify({ sweeps }) }}
                name={stem && `${wordOf(sweeps[0])}_analysis.csv`}
                isStale={listing.isBusy}
              />
            )}
          </div>
          <Code
            text={commandLine(
              ['sweep', ...sweeps],
              { format: 'bin', ...options },
              '-o',
              'patterns',
            )}
          />
        </Panel>
      </div>
      <DumpsPanel
        sweep={listing.problem ? undefined : sweeps[0]}
        family={family}
        uploads={uploads}
      />
    </>
  );
}
