import { availableParallelism } from 'node:os';
import { InputError } from '../schema/errors.ts';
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
      run: async (name, input) => tasks[name](input as never) as never,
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
    async run(name, input) {
      const outcome: Outcome = await workers.run({ name, input });
      if ('result' in outcome) return outcome.result as never;
      throw new InputError(outcome.kind, outcome.parameter, outcome.message, outcome.choices);
    },
    close: () => workers.destroy(),
  };
}
