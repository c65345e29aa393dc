// What a worker thread runs. It says when it is ready, and then answers each job with an outcome.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../schema/errors.ts';
import { type Answer, type Job, runJob } from './job.ts';

export type Outcome =
  | { readonly answer: Answer }
  /** An InputError travels as data, because a cloned one would lose its class and fields. */
  | { readonly refusal: Pick<InputError, 'kind' | 'parameter' | 'message' | 'choices'> }
  | { readonly fault: unknown };

async function outcomeOf(job: Job): Promise<Outcome> {
  try {
    return { answer: await runJob(job, workerData.limits) };
  } catch (error) {
    if (!(error instanceof InputError)) return { fault: error };
    const { kind, parameter, message, choices } = error;
    return { refusal: { kind, parameter, message, choices } };
  }
}

parentPort?.on('message', async (job: Job) => {
  const outcome = await outcomeOf(job);
  const transferred = 'answer' in outcome ? [outcome.answer.bytes.buffer as ArrayBuffer] : [];
  parentPort?.postMessage(outcome, transferred);
});
parentPort?.postMessage('ready');
