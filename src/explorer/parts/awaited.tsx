// An answer that is on its way, and the problem that may come instead.
import type { ComponentChildren } from 'preact';
import type { Problem } from '../api/client.ts';
import type { Answer } from '../api/use-answer.ts';
import { Prose } from './text.tsx';

interface Props<Value> {
  readonly answer: Answer<Value>;
  /** Whether a form shows what is wrong with the request, so that it is not repeated here. */
  readonly hasForm?: boolean;
  readonly children: (value: Value) => ComponentChildren;
}

/** Shows an answer once it is there, and a busy state or a problem until then. */
export function Awaited<Value>({ answer, hasForm, children }: Props<Value>) {
  const { value, problem, isBusy, retry } = answer;
  const isInForm = hasForm && problem?.isAboutInput;
  return (
    <div class="awaited" aria-busy={isBusy}>
      {isBusy && (
        <p class="busy" role="status">
          Working…
        </p>
      )}
      {isInForm && <p class="empty">There is nothing to show until the error is corrected.</p>}
      {problem && !isInForm && <ProblemNote problem={problem} retry={retry} />}
      {value !== undefined && <div class="stack">{children(value)}</div>}
    </div>
  );
}

interface NoteProps {
  readonly problem: Problem;
  readonly id?: string;
  readonly retry?: () => void;
  /** Gets one of the problem's choices. Without it, they are not offered. */
  readonly onChoose?: (choice: string) => void;
  readonly children?: ComponentChildren;
}

export function ProblemNote({ problem, id, retry, onChoose, children }: NoteProps) {
  return (
    <div id={id} class="problem" role="alert">
      <p>
        <Prose text={problem.message} />
      </p>
      <div class="choices">
        {onChoose && <Choices choices={problem.choices} onChoose={onChoose} />}
        {retry && !problem.isAboutInput && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )}
        {children}
      </div>
    </div>
  );
}

interface ChoicesProps {
  readonly choices: readonly string[];
  readonly onChoose: (choice: string) => void;
}

/** A button for each query string that the service offers. */
export function Choices({ choices, onChoose }: ChoicesProps) {
  const labelOf = (choice: string) =>
    Array.from(new URLSearchParams(choice), ([name, value]) =>
      value === '' ? `no ${name}` : `${name}=${value}`,
    ).join(' ');
  return (
    <>
      {choices.map((choice) => (
        <button key={choice} type="button" onClick={() => onChoose(choice)}>
          {labelOf(choice)}
        </button>
      ))}
    </>
  );
}
