import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { InputError } from '../schema/errors.ts';
import { type Answer, type Job, runJob } from './job.ts';

/** An InputError travels as data, because a thrown one would lose its class and fields. */
export type Outcome =
  { readonly answer: Answer } | Pick<InputError, 'kind' | 'parameter' | 'message' | 'choices'>;

export default async function work(job: Job): Promise<unknown> {
  try {
    const answer = await runJob(job, workerData.limits);
    return move({
      get [transferableSymbol]() {
        return [answer.bytes.buffer];
      },
      get [valueSymbol]() {
        return { answer } satisfies Outcome;
      },
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { kind, parameter, message, choices } = error;
    return { kind, parameter, message, choices } satisfies Outcome;
  }
}
