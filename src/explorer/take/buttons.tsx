// Copying code and saving files. A click that comes before the page has caught up with the form
// is kept until it has.
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Call, type Problem, send, toProblem, urlOf } from '../api/client.ts';
import { useWhenReady } from '../api/use-answer.ts';
import { ProblemNote } from '../parts/awaited.tsx';

/** A snippet, with a button that copies it. */
export function Code({ text, isStale = false }: { text: string; isStale?: boolean }) {
  const code = useRef<HTMLElement>(null);
  const [outcome, setOutcome] = useState({ text: '', message: '' });
  const copy = useWhenReady(!isStale, async () => {
    const isCopied = code.current && (await copyContents(code.current));
    setOutcome({ text, message: isCopied ? 'Copied' : 'Selected: press Ctrl+C' });
  });
  return (
    <div class="code">
      <pre>
        <code ref={code}>{text}</code>
      </pre>
      <div class="toolbar">
        <button type="button" onClick={copy}>
          Copy
        </button>
        <span class="note" role="status">
          {outcome.text === text && outcome.message}
        </span>
      </div>
    </div>
  );
}

async function copyContents(element: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(element.textContent ?? '');
    return true;
  } catch {
    // There is no clipboard API on plain http, which is how most labs reach the service.
    getSelection()?.selectAllChildren(element);
    return document.execCommand('copy');
  }
}

/** Gives the browser time to start the download before its bytes are let go. */
const KEEP_MS = 60_000;

export function save(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

/** Makes a click handler that passes over the second click of a double click. */
export function once(action: () => void) {
  return ({ detail: clicks }: MouseEvent) => {
    if (clicks <= 1) action();
  };
}

interface Props {
  readonly label?: string;
  readonly call: Call;
  /** The file's name. Missing if the service refuses what the form asks for. */
  readonly name: string | undefined;
  readonly isStale: boolean;
  readonly isPrimary?: boolean;
}

/** Fetches a file and then saves it, since a plain link cannot send the API key. */
export function DownloadButton({ label = 'Download', call, name, isStale, isPrimary }: Props) {
  const [running, setRunning] = useState<AbortController>();
  const [problem, setProblem] = useState<Problem>();
  // An error is about one request, and goes when the form asks for another.
  useEffect(() => setProblem(undefined), [urlOf(call), call.body]);
  useEffect(() => () => running?.abort(), [running]);

  const download = useWhenReady(!isStale, async () => {
    if (running || !name) return;
    const controller = new AbortController();
    setRunning(controller);
    setProblem(undefined);
    try {
      save(name, await (await send(call, controller.signal)).blob());
    } catch (error) {
      if (!controller.signal.aborted) setProblem(toProblem(error));
    }
    setRunning(undefined);
  });
  return (
    <>
      <button
        type="button"
        class={isPrimary ? 'primary' : undefined}
        disabled={!name && !isStale}
        onClick={once(download)}
      >
        {running ? 'Downloading…' : label}
      </button>
      {running && (
        <button type="button" onClick={() => running.abort()}>
          Cancel
        </button>
      )}
      {problem && <ProblemNote problem={problem} />}
    </>
  );
}
