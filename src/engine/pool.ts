import { Piscina } from 'piscina';
import { InputError } from '../schema/errors.ts';
import type { Limits } from '../schema/limits.ts';
import type { Answer, Job } from './job.ts';
import { Unavailable } from './unavailable.ts';
import type { Outcome } from './worker.ts';

export interface PoolOptions {
  readonly workers: number;
  readonly queueLength: number;
  readonly jobTimeoutMs: number;
  readonly limits: Limits;
  /** The module that workers run, if not worker.ts. */
  readonly workerUrl?: URL;
}

// The same file whether this code runs from src/ or from dist/.
const BUILT_WORKER = new URL('../../dist/engine/worker.js', import.meta.url);
const IDLE_WORKER_MS = 60_000;
export const WORKER_HEAP_MIB = 512;

/**
 * Worker threads behind a bounded queue. The queue is kept here and not in Piscina, so that the
 * deadline starts with the work, and so that waiting work can be dropped while running work is not.
 */
export class Pool {
  readonly #options: PoolOptions;
  readonly #threads: Piscina<Job, Outcome>;
  readonly #waiting = new Set<() => void>();
  #running = 0;

  constructor(options: PoolOptions) {
    const { workerUrl = BUILT_WORKER } = options;
    this.#options = options;
    this.#threads = new Piscina({
      filename: workerUrl.href,
      execArgv: [],
      workerData: { limits: options.limits },
      minThreads: 0,
      maxThreads: options.workers,
      idleTimeout: IDLE_WORKER_MS,
      // A worker that waits on Atomics never collects the garbage of its last job.
      atomics: 'disabled',
      resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MIB },
    });
    // A worker that dies between jobs is replaced with the next job, and nobody is waiting on it.
    this.#threads.on('error', () => {});
  }

  get queued(): number {
    return this.#waiting.size;
  }

  get running(): number {
    return this.#running;
  }

  /** Runs a job, and takes over its body. `abandoned` drops it if it is still waiting. */
  async run(job: Job, abandoned: AbortSignal): Promise<Answer> {
    await this.#turn(abandoned);
    try {
      const outcome = await this.#dispatch(job);
      if ('answer' in outcome) return outcome.answer;
      throw new InputError(outcome.kind, outcome.parameter, outcome.message, outcome.choices);
    } finally {
      this.#passTurn();
    }
  }

  close(): Promise<void> {
    return this.#threads.destroy();
  }

  async #turn(abandoned: AbortSignal): Promise<void> {
    abandoned.throwIfAborted();
    if (this.#running < this.#options.workers) {
      this.#running++;
      return;
    }
    if (this.#waiting.size >= this.#options.queueLength) {
      throw new Unavailable(
        'overloaded',
        'Every worker is busy and the queue is full. Try again shortly.',
      );
    }
    await new Promise<void>((start, drop) => {
      this.#waiting.add(start);
      abandoned.addEventListener('abort', () => {
        if (this.#waiting.delete(start)) drop(abandoned.reason);
      });
    });
  }

  #passTurn(): void {
    const [next] = this.#waiting;
    if (this.#waiting.delete(next)) next();
    else this.#running--;
  }

  async #dispatch(job: Job): Promise<Outcome> {
    const { jobTimeoutMs } = this.#options;
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), jobTimeoutMs);
    try {
      const transferList = job.body ? [job.body.bytes.buffer as ArrayBuffer] : [];
      return await this.#threads.run(job, {
        signal: deadline.signal,
        transferList: transferList as never,
      });
    } catch (error) {
      if (deadline.signal.aborted) {
        throw new Unavailable(
          'deadline-exceeded',
          `The computation was stopped after ${jobTimeoutMs} ms. Ask for less, or have JOB_TIMEOUT_MS raised.`,
        );
      }
      if (!isWorkerDeath(error)) throw error;
      throw new Unavailable(
        'worker-lost',
        'The worker stopped before it had an answer. Try again, or ask for less.',
        { cause: error },
      );
    } finally {
      clearTimeout(timer);
    }
  }
}

function isWorkerDeath(error: unknown): boolean {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ERR_WORKER_OUT_OF_MEMORY' || /^worker exited|^Terminating worker/.test(message);
}
