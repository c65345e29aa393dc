import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Call, type Problem, send, toProblem, urlOf } from './client.ts';

/** While busy, `value` and `problem` are still the last call's, so that the page does not jump. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly problem?: Problem;
  readonly isBusy: boolean;
  retry(): void;
}

/** Makes a call whenever it changes. */
export function useAnswer<Value>(
  call: Call | undefined,
  read: (response: Response) => Promise<Value> = (response) => response.json(),
): Answer<Value> {
  return useResult(call && ((signal) => send(call, signal).then(read)), [
    call && urlOf(call),
    call?.body,
  ]);
}

/** Does some work whenever its inputs change. Older work is aborted, and its result never shown. */
export function useResult<Value>(
  work: ((signal: AbortSignal) => Promise<Value>) | undefined,
  inputs: readonly unknown[],
): Answer<Value> {
  const [attempt, setAttempt] = useState(0);
  const current = useMemo(() => work, [...inputs, work === undefined, attempt]);
  const [settled, setSettled] = useState<{ work?: unknown; value?: Value; problem?: Problem }>({});

  useEffect(() => {
    if (!current) return setSettled({});
    const controller = new AbortController();
    current(controller.signal)
      .then(
        (value) => ({ value }),
        (error) => ({ problem: toProblem(error) }),
      )
      .then(async (outcome) => {
        await noButtonDown();
        if (!controller.signal.aborted) setSettled({ work: current, ...outcome });
      });
    return () => controller.abort();
  }, [current]);

  return {
    value: current && settled.value,
    problem: current && settled.problem,
    isBusy: current !== undefined && settled.work !== current,
    retry: () => setAttempt((count) => count + 1),
  };
}

const LONGEST_CLICK_MS = 1000;

let click: Promise<unknown> | undefined;
/** How many edits and answers wait for it. */
let waiting = 0;

/**
 * Pressing a button ends an edit. If the edit or its answer moved the button before the release,
 * the click would be lost. So both wait for this, which settles just before the click is handled.
 */
export async function noButtonDown(): Promise<void> {
  waiting++;
  await click;
  waiting--;
}

export function watchButtons(): void {
  addEventListener('pointerdown', ({ target }) => {
    if (!(target instanceof Element && target.closest('button, a, summary'))) return;
    click = new Promise((resolve) => {
      addEventListener('click', resolve, { once: true, capture: true });
      setTimeout(resolve, LONGEST_CLICK_MS);
    });
  });
}

/** Gives a function that does an action at once if it is ready, and otherwise as soon as it is. */
export function useWhenReady(isReady: boolean, action: () => void): () => void {
  const [isAsked, setAsked] = useState(false);
  useEffect(() => {
    if (!isAsked || !isReady) return;
    setAsked(false);
    action();
  }, [isAsked, isReady]);
  // An edit that still waits has yet to make the page unready, so the timer lets it go first.
  return () => (isReady && waiting === 0 ? action() : void setTimeout(() => setAsked(true)));
}
