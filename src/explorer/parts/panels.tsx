// The boxes that the views are laid out in.
import type { ComponentChildren } from 'preact';

interface PanelProps {
  readonly title: string;
  readonly note?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Panel({ title, note, children }: PanelProps) {
  return (
    <section class="panel" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {note && <p class="note">{note}</p>}
      </header>
      {children}
    </section>
  );
}

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly meaning?: string;
}

interface FiguresProps {
  readonly figures: readonly Figure[];
  /** The figures of another pattern. A figure that differs from its like there is highlighted. */
  readonly beside?: readonly Figure[];
  readonly isStale?: boolean;
}

/** A row of headline numbers. */
export function Figures({ figures, beside, isStale }: FiguresProps) {
  const differs = (label: string, value: string) =>
    beside?.some((other) => other.label === label && other.value !== value);
  const explained = figures.filter(({ meaning }) => meaning);
  return (
    <div class="figures" aria-busy={isStale}>
      <dl>
        {figures.map(({ label, value, meaning }) => (
          <div key={label} title={meaning} class={differs(label, value) ? 'differs' : undefined}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {explained.length > 0 && (
        <details class="note">
          <summary>What these mean</summary>
          {explained.map(({ label, meaning }) => (
            <p key={label}>
              <strong>{label}.</strong> {meaning}.
            </p>
          ))}
        </details>
      )}
    </div>
  );
}

interface SwitchProps<Option extends string> {
  readonly label: string;
  readonly options: readonly Option[];
  readonly chosen: Option | undefined;
  readonly onChoose: (option: Option) => void;
}

/** One of a few, as a row of buttons. */
export function Switch<Option extends string>(props: SwitchProps<Option>) {
  const { label, options, chosen, onChoose } = props;
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === chosen}
          onClick={() => onChoose(option)}
        >
          {option}
        </button>
      ))}
    </fieldset>
  );
}
