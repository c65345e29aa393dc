// A form that is made from fields, and shows what the service found wrong with their values.
import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import type { Problem } from '../api/client.ts';
import type { Field } from '../api/contract.ts';
import { ProblemNote } from '../parts/awaited.tsx';
import { Prose } from '../parts/text.tsx';
import { type Values, withChoice, withValue } from '../state/address.ts';
import { TextInput } from './text-input.tsx';

interface Props {
  readonly fields: readonly Field[];
  readonly values: Values;
  /** If it is about the input, it is shown beside its field, or else below them all. */
  readonly problem?: Problem;
  /** A `column` always shows each description. A `row` has a button for them. */
  readonly layout?: 'row' | 'column';
  readonly onChange: (values: Values) => void;
}

export function Fields({ fields, values, problem, layout = 'row', onChange }: Props) {
  const [showsHelp, setShowsHelp] = useState(false);
  const errorId = useId();
  const atFault = fields.find(({ name }) => name === problem?.parameter);
  const canBeCleared = atFault && !atFault.isRequired && atFault.name in values;
  const error = problem?.isAboutInput && (
    <ProblemNote
      id={errorId}
      problem={problem}
      onChoose={(choice) => onChange(withChoice(values, choice))}
    >
      {canBeCleared && problem.choices.length === 0 && (
        <button type="button" onClick={() => onChange(withValue(values, atFault.name, ''))}>
          Clear {labelOf(atFault)}
        </button>
      )}
    </ProblemNote>
  );
  const isBeside = layout === 'column' && atFault;
  return (
    <div class={`fields ${layout} ${showsHelp ? 'with-help' : ''}`}>
      {fields.map((field) => (
        <FieldInput
          key={field.name}
          field={field}
          value={values[field.name]}
          errorId={error && field === atFault ? errorId : undefined}
          onChange={(value) => onChange(withValue(values, field.name, value))}
        >
          {isBeside && field === atFault && error}
        </FieldInput>
      ))}
      {layout === 'row' && fields.length > 0 && (
        <button
          type="button"
          class="help-button"
          aria-pressed={showsHelp}
          onClick={() => setShowsHelp(!showsHelp)}
        >
          Help
        </button>
      )}
      {!isBeside && error}
    </div>
  );
}

/** A field of a list's item is named like regions[0].kind. */
function labelOf({ name }: Field): string {
  return name.replace(/^\w+\[\d+\]\./, '');
}

interface InputProps {
  readonly field: Field;
  readonly value?: string;
  /** The element that says what is wrong with the value. */
  readonly errorId?: string;
  readonly onChange: (value: string) => void;
  readonly children: ComponentChildren;
}

function FieldInput({ field, value, errorId, onChange, children }: InputProps) {
  const id = useId();
  const control = {
    id,
    'aria-required': field.isRequired,
    'aria-invalid': errorId !== undefined,
    'aria-describedby': [errorId, `${id}-help`].join(' ').trim(),
  };
  const chosen = value ?? field.default ?? '';
  // A field with no default can be left out, and a URL may hold a value that is not on the list.
  const choices = new Set([
    ...(field.default || field.isRequired ? [] : ['']),
    ...(field.choices ?? []),
    chosen,
  ]);
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }) =>
    onChange(currentTarget.value);
  return (
    <div
      class="field"
      title={field.description.replaceAll('`', '')}
      style={{ '--characters': `${chosen.length}`, '--label': `${labelOf(field).length}` }}
    >
      <label for={id}>{labelOf(field)}</label>
      {field.choices ? (
        <select {...control} value={chosen} onChange={choose}>
          <Options values={[...choices]} />
        </select>
      ) : (
        <div class="text">
          <TextInput
            {...control}
            value={value ?? ''}
            placeholder={field.default}
            onCommit={onChange}
          />
          {field.suggestions && (
            <select aria-label={`Values of ${field.name}`} value={chosen} onChange={choose}>
              <Options values={field.suggestions} />
            </select>
          )}
        </div>
      )}
      {children}
      <p id={`${id}-help`} class="help">
        <Prose text={field.description} />
      </p>
    </div>
  );
}

function Options({ values }: { values: readonly string[] }) {
  return (
    <>
      {values.map((value) => (
        <option key={value} value={value}>
          {value || '–'}
        </option>
      ))}
    </>
  );
}
