// Numbers, parameters and the service's sentences, as the page writes them.

/** A measure for reading, with a dash where it is not defined. */
export function formatNumber(value: number | null | undefined): string {
  if (value === null || value === undefined) return '–';
  const digits = Number.isInteger(value) ? {} : { maximumSignificantDigits: 4 };
  return value.toLocaleString('en', digits);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

/** The service's text, in which backticks mark code. Nothing in it is read as markup. */
export function Prose({ text }: { text: string }) {
  return (
    <>{text.split(/`([^`]+)`/).map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part))}</>
  );
}

const LONGEST_VALUE = 200;

/** Such as length=1000 seed=7. */
export function Assignments({ values }: { values: object }) {
  const shown = (text: string) =>
    text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
  return (
    <span class="assignments">
      {Object.entries(values).map(([name, value]) => (
        <span key={name}>
          <span class="muted">{name}=</span>
          {shown(String(value))}{' '}
        </span>
      ))}
    </span>
  );
}

export function Warnings({ warnings }: { warnings: readonly { detail: string }[] }) {
  return (
    <>
      {warnings.map(({ detail }) => (
        <p key={detail} class="warning">
          <Prose text={detail} />
        </p>
      ))}
    </>
  );
}
