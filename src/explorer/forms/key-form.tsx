import { useEffect, useRef } from 'preact/hooks';
import { Panel } from '../parts/panels.tsx';

interface Props {
  readonly wasRefused: boolean;
  readonly onKey: (key: string) => void;
}

export function KeyForm({ wasRefused, onKey }: Props) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  const submit = (event: Event) => {
    event.preventDefault();
    onKey(input.current?.value.trim() ?? '');
  };
  return (
    <Panel title="This service needs an API key">
      <form class="stack" onSubmit={submit}>
        <div class="toolbar">
          <label for="key">API key</label>
          {/* A header cannot carry other characters. */}
          <input
            id="key"
            ref={input}
            type="password"
            required
            pattern="[ -~]+"
            autocomplete="off"
          />
          <button type="submit" class="primary">
            Use key
          </button>
        </div>
        {wasRefused && (
          <p class="problem" role="alert">
            The service does not know that key.
          </p>
        )}
        <p class="note">It is kept until this tab closes, and is never put in a URL.</p>
      </form>
    </Panel>
  );
}
