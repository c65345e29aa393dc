import { Worker } from 'node:worker_threads';
import type { Logger } from 'pino';
import { InputError } from '../schema/errors.ts';
import type { Limits } from '../schema/limits.ts';
import type { Answer, Job } from './job.ts';
import { Unavailable } from './unavailable.ts';
import type { Outcome } from './worker.ts';

export interface ThreadOptions {
  readonly workers: number;
  readonly jobTimeoutMs: number;
  readonly limits: Limits;
  readonly log: Logger;
  /** The module that workers run, if not worker.ts. */
  readonly workerUrl?: URL;
}

// The same file whether this code runs from src/ or from dist/.
const BUILT_WORKER = new URL('../../dist/engine/worker.js', import.meta.url);
export const WORKER_HEAP_MIB = 512;
/** An idle worker never collects its last job's garbage, so it is ended after this long. */
const IDLE_MS = 60_000;
const RESTART_MS = 1000;
/** A job that no one waits for may run this much longer, which is cheaper than a new worker. */
const ABANDONED_MS = 250;

/** One worker thread, which does one job at a time. */
class Thread {
  readonly ready: Promise<unknown>;
  idleTimer: NodeJS.Timeout | undefined;
  /** Why it has ended, if it has. */
  #end: Error | undefined;
  readonly #worker: Worker;
  #listener: { resolve(message: Outcome): void; reject(error: Error): void } | undefined;

  constructor({ workerUrl = BUILT_WORKER, limits }: ThreadOptions, onLost: (error: Error) => void) {
    this.#worker = new Worker(workerUrl, {
      execArgv: [],
      workerData: { limits },
      resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MIB },
    });
    const lose = (cause: Error) => {
      if (this.#end) return;
      const detail = 'The worker stopped before it had an answer. Try again, or ask for less.';
      this.stop(new Unavailable('worker-lost', detail, { cause }));
      onLost(cause);
    };
    this.#worker
      .on('message', (message) => this.#listener?.resolve(message))
      .on('error', lose)
      .on('exit', (code) => lose(new Error(`The worker exited with ${code}`)));
    this.ready = this.#nextMessage();
  }

  get hasEnded(): boolean {
    return this.#end !== undefined;
  }

  /** Takes over the job's body. */
  run(job: Job): Promise<Outcome> {
    this.#worker.postMessage(job, job.body ? [job.body.bytes.buffer as ArrayBuffer] : []);
    return this.#nextMessage();
  }

  /** Ends the thread. A job that it runs fails with `reason`. */
  stop(reason = new Error('The worker was stopped')): Promise<unknown> {
    clearTimeout(this.idleTimer);
    this.#end ??= reason;
    this.#listener?.reject(this.#end);
    return this.#worker.terminate();
  }

  #nextMessage(): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.#listener = { resolve, reject };
      if (this.#end) reject(this.#end);
    });
  }
}

/** Starts, reuses and stops worker threads. The pool decides how many jobs run at once. */
export class Threads {
  readonly #options: ThreadOptions;
  readonly #all = new Set<Thread>();
  /** The last one was used last, so its code is compiled and the others can end. */
  #idle: Thread[] = [];
  #keepsSpare = false;
  #canStart = true;
  #restart: NodeJS.Timeout | undefined;

  constructor(options: ThreadOptions) {
    this.#options = options;
  }

  /** False from a worker's failure to start until another has started. */
  get canStart(): boolean {
    return this.#canStart;
  }

  /** From now on a worker is started ahead of need, so that a job does not wait for its start. */
  keepSpare(): void {
    this.#keepsSpare = true;
    this.#addSpare();
  }

  /** Runs a job until it ends, its deadline passes, or it has been `abandoned` for a moment. */
  async run(job: Job, abandoned: AbortSignal): Promise<Answer> {
    const thread = this.#idle.pop() ?? this.#start();
    clearTimeout(thread.idleTimer);
    this.#addSpare();
    const timers: NodeJS.Timeout[] = [];
    const stopAfter = (ms: number, reason: () => Error) =>
      timers.push(setTimeout(() => thread.stop(reason()), ms));
    const abandon = () => stopAfter(ABANDONED_MS, () => abandoned.reason);
    try {
      await thread.ready;
      abandoned.throwIfAborted();
      abandoned.addEventListener('abort', abandon);
      stopAfter(this.#options.jobTimeoutMs, () => this.#pastDeadline());
      return answerIn(await thread.run(job));
    } finally {
      abandoned.removeEventListener('abort', abandon);
      for (const timer of timers) clearTimeout(timer);
      if (thread.hasEnded) this.#forget(thread);
      else this.#rest(thread);
    }
  }

  async close(): Promise<void> {
    this.#keepsSpare = false;
    clearTimeout(this.#restart);
    const reason = new Unavailable('shutting-down', 'This instance is stopping. Use another.');
    await Promise.all([...this.#all].map((thread) => thread.stop(reason)));
  }

  #start(): Thread {
    let hasStarted = false;
    const thread: Thread = new Thread(this.#options, (err) => {
      if (!hasStarted) this.#failedToStart(err);
      this.#forget(thread);
    });
    const noteStart = () => {
      hasStarted = this.#canStart = true;
    };
    // A failure reaches the log through the callback above.
    thread.ready.then(noteStart, () => {});
    this.#all.add(thread);
    return thread;
  }

  #failedToStart(err: Error): void {
    this.#options.log.error({ err }, 'a worker failed to start');
    this.#canStart = false;
    // An unready service is sent no job, so it must try again by itself.
    clearTimeout(this.#restart);
    this.#restart = setTimeout(() => this.#idle.unshift(this.#start()), RESTART_MS);
  }

  #rest(thread: Thread): void {
    this.#idle.push(thread);
    thread.idleTimer = setTimeout(() => {
      thread.stop();
      this.#forget(thread);
    }, IDLE_MS);
  }

  #forget(thread: Thread): void {
    this.#all.delete(thread);
    this.#idle = this.#idle.filter((each) => each !== thread);
    this.#addSpare();
  }

  #addSpare(): void {
    const isWanted = this.#keepsSpare && this.#canStart && this.#idle.length === 0;
    if (isWanted && this.#all.size < this.#options.workers) this.#idle.push(this.#start());
  }

  #pastDeadline(): Error {
    return new Unavailable(
      'deadline-exceeded',
      `The computation was stopped after ${this.#options.jobTimeoutMs} ms. Ask for less, or have JOB_TIMEOUT_MS raised.`,
    );
  }
}

function answerIn(outcome: Outcome): Answer {
  if ('answer' in outcome) return outcome.answer;
  if ('fault' in outcome) throw outcome.fault;
  const { kind, parameter, message, choices } = outcome.refusal;
  throw new InputError(kind, parameter, message, choices);
}
