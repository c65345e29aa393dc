import { availableParallelism } from 'node:os';
import { InputError } from '../schema/errors.ts';
import { input, integer, optional } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { clearProgress, showProgress } from './terminal.ts';
import { type Outcome, type TaskName, type Tasks, tasks } from './worker.ts';

// The same file whether this code runs from src/ or from dist/.
const BUILT_WORKER = new URL('../../dist/cli/worker.js', import.meta.url);

export interface Pool {
  readonly threads: number;
  /** Runs one of `tasks` on a free thread. Its input and result are plain data. */
  run<Name extends TaskName>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<ReturnType<Tasks[Name]>>;
  close(): Promise<void>;
}

/** Worker threads, one a core by default. With one, tasks run on this thread, which starts sooner. */
export async function openPool(threads = availableParallelism()): Promise<Pool> {
  if (threads === 1) {
    return {
      threads,
      run: async (name, given) => tasks[name](given as never) as never,
      close: async () => {},
    };
  }
  const { Piscina } = await import('piscina');
  const workers = new Piscina({
    filename: BUILT_WORKER.href,
    execArgv: [],
    minThreads: threads,
    maxThreads: threads,
  });
  return {
    threads,
    async run(name, given) {
      const outcome: Outcome = await workers.run({ name, input: given });
      if ('result' in outcome) return outcome.result as never;
      throw new InputError(outcome.kind, outcome.parameter, outcome.message, outcome.choices);
    },
    close: () => workers.destroy(),
  };
}

export const threadsFlag = {
  threads: optional(
    integer('How many cores to use. Default: all of them, if the work is long enough.', {
      minimum: 1,
      maximum: 256,
    }),
  ),
};
const threadsOption = input(threadsFlag);

/** Starting the workers takes about this long, in steps of 10 ns. */
const STEPS_TO_START = 20_000_000;

/** Runs a task on each input and gives the results in order, with progress on a terminal. */
export async function runAll<Name extends TaskName>(
  name: Name,
  { tasks: inputs, steps }: { tasks: readonly Parameters<Tasks[Name]>[0][]; steps: number },
  threadsGiven: unknown,
): Promise<ReturnType<Tasks[Name]>[]> {
  const { threads } = readInput(threadsOption, { threads: threadsGiven }, DEFAULT_LIMITS);
  const worthStarting = Math.max(
    1,
    Math.min(availableParallelism(), inputs.length, Math.floor(steps / STEPS_TO_START)),
  );
  const pool = await openPool(threads ?? worthStarting);
  const results: ReturnType<Tasks[Name]>[] = [];
  let [next, done] = [0, 0];
  const work = async () => {
    for (let index = next++; index < inputs.length; index = next++) {
      results[index] = await pool.run(name, inputs[index]);
      showProgress(`${++done} of ${inputs.length}`);
    }
  };
  try {
    // Two for each thread, so that its next task is always waiting.
    await Promise.all(Array.from({ length: 2 * pool.threads }, work));
    return results;
  } finally {
    next = inputs.length;
    clearProgress();
    await pool.close();
  }
}
