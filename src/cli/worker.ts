import { attempt, InputError } from '../schema/errors.ts';
import { runSlice } from '../simulation/slices.ts';
import { analyseRow } from '../sweeps/analysis.ts';
import { listPattern } from '../sweeps/list.ts';

/** What the command shares between cores: pure functions of plain data. */
export const tasks = { runSlice, listPattern, analyseRow };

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
