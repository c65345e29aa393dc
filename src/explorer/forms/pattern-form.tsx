// The form that chooses a pattern: its family, and then that family's parameters.
import type { Family, Schemas } from '../api/answers.ts';
import type { Problem } from '../api/client.ts';
import { except, type Field } from '../api/contract.ts';
import { useAnswer } from '../api/use-answer.ts';
import { Assignments } from '../parts/text.tsx';
import { showing, type Values } from '../state/address.ts';
import { Link, usePage } from '../state/page.tsx';
import {
  examplesOf,
  familyOf,
  isSame,
  NOTATION,
  patternFields,
  referenceOf,
  statusOf,
} from '../state/selection.ts';
import { FamilyPicker } from './family-picker.tsx';
import { Fields } from './fields.tsx';

interface Props {
  readonly selection: Values;
  readonly problem?: Problem;
  /** The kinds of family to offer. Default: all. */
  readonly kinds?: readonly string[];
  /** Default: the family's parameters and conventions. */
  readonly fields?: readonly Field[];
  readonly layout?: 'row' | 'column';
  readonly onChange: (selection: Values) => void;
  /** Gets the first example of another family. Default: `onChange`. */
  readonly onPick?: (selection: Values) => void;
}

export function PatternForm(props: Props) {
  const { selection, problem, kinds, layout, onChange, onPick = onChange } = props;
  const { families, contract } = usePage();
  const family = familyOf(selection, families);
  const fields = useWorkingSizes(
    family,
    props.fields ?? patternFields(contract, family),
    selection,
  );
  const status = family && statusOf(family, selection);
  return (
    <div class="pattern-form">
      <FamilyPicker
        families={families.filter(({ kind }) => kinds?.includes(kind) ?? true)}
        chosen={selection.family}
        onPick={(picked) => onPick(examplesOf(picked)[0])}
      />
      {family ? (
        <p class="summary">
          {family.summary}. <span class={`status ${status}`}>{status}</span>
        </p>
      ) : (
        <p class="problem" role="alert">
          This service has no family “{selection.family}”. Pick one from the list.
        </p>
      )}
      <Fields
        key={selection.family}
        layout={layout}
        fields={fields}
        values={selection}
        problem={family && problem}
        onChange={onChange}
      />
    </div>
  );
}

/**
 * The catalogue lists the sizes of all a family's modes together, such as both stages of 802.22.
 * A sweep tells which of them go with the other parameters.
 */
function useWorkingSizes(family: Family | undefined, fields: readonly Field[], selection: Values) {
  const sized = fields.find(({ suggestions }) => suggestions);
  const modes = except(fields, [...NOTATION, 'direction']).filter(({ choices }) => choices);
  const hasModes = family?.kind === 'interleaver' && modes.some(({ isRequired }) => isRequired);
  const others = Object.entries(selection).filter(
    ([name]) => ![...NOTATION, 'direction', 'symbolSize'].includes(name),
  );
  const sweep = sized && referenceOf({ ...Object.fromEntries(others), [sized.name]: '*' });
  const { value, isBusy } = useAnswer<Schemas['SweepPatterns']>(
    sized && hasModes
      ? { path: '/v1/sweeps', body: JSON.stringify({ sweeps: [sweep] }) }
      : undefined,
  );
  if (!sized || !value || isBusy) return fields;
  const working = new Set(value.patterns.map(({ parameters }) => String(parameters[sized.name])));
  const suggestions = sized.suggestions?.filter((size) => working.has(size));
  return fields.map((field) =>
    field === sized && suggestions?.length ? { ...field, suggestions } : field,
  );
}

/** Where the page's own pattern is chosen. */
export function Sidebar({ problem }: { problem?: Problem }) {
  const { address, families, go } = usePage();
  const family = familyOf(address.a, families);
  const examples = (family ? examplesOf(family) : []).filter((a) => Object.keys(a).length > 1);
  return (
    <aside class="sidebar" aria-label="Parameters">
      <PatternForm
        layout="column"
        selection={address.a}
        problem={problem}
        onChange={(a) => go({ a })}
        onPick={(a) => go(showing(a))}
      />
      {examples.length > 0 && (
        <nav class="examples" aria-label="Examples">
          <h2>Examples</h2>
          {examples.map((a, i) => {
            const { family: _family, ...values } = a;
            return (
              <Link key={i} to={{ a }} isCurrent={isSame(a, address.a)}>
                <Assignments values={values} />
              </Link>
            );
          })}
        </nav>
      )}
    </aside>
  );
}
