import { attempt, InputError } from '../schema/errors.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { runSlice } from '../simulation/slices.ts';
import { analyseRow } from '../sweeps/analysis.ts';
import { exportPattern } from '../sweeps/export.ts';
import { listPattern } from '../sweeps/list.ts';
import { type CheckTask, checkFile } from '../sweeps/verify.ts';
import { readFileBody } from './files.ts';

/** A dump on disk is read by the thread that checks it. */
function checkDump({
  file,
  ...task
}: CheckTask<{ name: string; path?: string; content?: Uint8Array }>) {
  const { name, path = name, content } = file;
  return checkFile(
    { ...task, file: { name, content: content ?? readFileBody(path) } },
    DEFAULT_LIMITS,
  );
}

/** What the command shares between cores: pure functions of plain data. */
export const tasks = { runSlice, listPattern, analyseRow, exportPattern, checkDump };

export type Tasks = typeof tasks;
export type TaskName = keyof Tasks;

/** An InputError travels as data, because a thrown one would lose its class and fields. */
export type Outcome =
  { result: unknown } | Pick<InputError, 'kind' | 'parameter' | 'message' | 'choices'>;

/** The entry point of a worker thread. */
export default function work({ name, input }: { name: TaskName; input: never }): Outcome {
  const result = attempt(() => tasks[name](input));
  if (!(result instanceof InputError)) return { result };
  const { kind, parameter, message, choices } = result;
  return { kind, parameter, message, choices };
}
