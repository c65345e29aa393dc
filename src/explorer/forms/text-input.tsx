import type { AriaAttributes } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { noButtonDown } from '../api/use-answer.ts';
import { usePage } from '../state/page.tsx';

const PAUSE_MS = 400;

interface Props extends AriaAttributes {
  readonly id: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly onCommit: (value: string) => void;
}

/**
 * Reports its text after a pause in typing, on Enter, or on leaving. All that is typed up to Enter
 * or leaving is one step in the browser's history.
 */
export function TextInput({ value, onCommit, ...attributes }: Props) {
  const { asPartOf } = usePage();
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<number | undefined>(undefined);
  const edit = useRef({});
  const latest = useRef({ value, onCommit });
  latest.current = { value, onCommit };

  useLayoutEffect(() => {
    if (input.current && input.current.value !== value) input.current.value = value;
    return () => clearTimeout(timer.current);
  }, [value]);

  const commit = async () => {
    clearTimeout(timer.current);
    await noButtonDown();
    const text = input.current?.value;
    if (text === undefined || text === latest.current.value) return;
    asPartOf(edit.current, () => latest.current.onCommit(text));
  };
  const commitSoon = () => {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(commit, PAUSE_MS);
  };
  const finish = async () => {
    await commit();
    edit.current = {};
  };
  return (
    <input
      {...attributes}
      ref={input}
      type="text"
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      onInput={commitSoon}
      onChange={finish}
    />
  );
}
