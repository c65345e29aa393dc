// Handing in files, and saying how they are to be read.
import { useRef } from 'preact/hooks';
import type { Schemas } from '../api/answers.ts';
import type { Problem } from '../api/client.ts';
import type { Field } from '../api/contract.ts';
import { Fields } from '../forms/fields.tsx';
import { ProblemNote } from '../parts/awaited.tsx';
import { Switch } from '../parts/panels.tsx';
import { Assignments, counted, Prose } from '../parts/text.tsx';
import { type Values, withChoice } from '../state/address.ts';
import type { Upload } from './uploads.ts';

interface ZoneProps {
  readonly upload?: Upload;
  readonly invitation: string;
  readonly note: string;
  readonly label: string;
  readonly onFiles: (files: File[]) => void;
}

export function DropZone({ upload, invitation, note, label, onFiles }: ZoneProps) {
  const picker = useRef<HTMLInputElement>(null);
  const pickFiles = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    if (input.files?.length) onFiles([...input.files]);
    // Picking the same file again, once the rig has rewritten it, must count as a change.
    input.value = '';
  };
  return (
    <div class="drop-zone">
      {upload?.refusal && (
        <p class="problem" role="alert">
          {upload.refusal}
        </p>
      )}
      {upload?.content ? (
        <>
          <p>
            <strong>{upload.name}</strong>, {counted(upload.content.size, 'byte')}
          </p>
          <p class="note">A later change on disk shows only when you drop it again.</p>
        </>
      ) : (
        <>
          <p>{invitation}</p>
          <p class="note">{note}</p>
        </>
      )}
      <button type="button" onClick={() => picker.current?.click()}>
        {label}
      </button>
      <input ref={picker} type="file" multiple hidden onChange={pickFiles} />
    </div>
  );
}

export function PasteForm({ onFiles }: Pick<ZoneProps, 'onFiles'>) {
  const pasted = useRef<HTMLTextAreaElement>(null);
  const submit = (event: Event) => {
    event.preventDefault();
    onFiles([new File([pasted.current?.value ?? ''], 'Pasted values')]);
  };
  return (
    <form class="paste" onSubmit={submit}>
      <textarea
        ref={pasted}
        aria-label="Values"
        placeholder="Or paste the values"
        required
        spellcheck={false}
      />
      <button type="submit">Check these values</button>
    </form>
  );
}

interface OptionsProps {
  readonly fields: readonly Field[];
  readonly options: Values;
  readonly read?: Schemas['Reading'];
  readonly problem?: Problem;
  readonly onChange: (options: Values) => void;
}

/** What the service read, or its question about the file, and the options that change the reading. */
export function ReadOptions({ fields, options, read, problem, onChange }: OptionsProps) {
  const { format, count, signals, ignored = [], ...taken } = { ...read };
  const chooseSignal = (signal: string) => {
    const { inputSignal: _input, outputSignal: _output, ...others } = options;
    onChange({ ...others, signal });
  };
  return (
    <>
      {problem && (
        <ProblemNote
          problem={problem}
          onChoose={(choice) => onChange(withChoice(options, choice))}
        />
      )}
      {count !== undefined && (
        <p>
          Read {counted(count, 'value')} as <strong>{format}</strong>.{' '}
          <Assignments values={taken} />
        </p>
      )}
      {signals && (
        <div class="toolbar">
          <span class="note">Signals</span>
          <Switch label="Signals" options={signals} chosen={read?.signal} onChoose={chooseSignal} />
        </div>
      )}
      {ignored.map((text) => (
        <p key={text} class="note">
          Ignored: <Prose text={text} />
        </p>
      ))}
      <details>
        <summary>
          Read options <Assignments values={options} />
        </summary>
        <Fields fields={fields} values={options} onChange={onChange} />
      </details>
      {Object.keys(options).length > 0 && (
        <div>
          <button type="button" onClick={() => onChange({})}>
            Clear the read options
          </button>
        </div>
      )}
    </>
  );
}
