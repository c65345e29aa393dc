import { Budget, type Claim } from './budget.ts';
import { FairQueue } from './queues.ts';
import { Unavailable } from './unavailable.ts';

export interface PoolOptions {
  readonly workers: number;
  readonly queueLength: number;
}

/** Who asks for a worker, and for what kind of job. */
export interface Applicant {
  readonly client: string;
  /** Whether the job's plan is of about a millisecond. */
  readonly isSmall: boolean;
  readonly abandoned: AbortSignal;
}

interface Lane {
  readonly waiting: FairQueue<() => void>;
  running: number;
}

/**
 * Decides when a job gets a worker. Clients take turns and share the queue. Small jobs take no place
 * in it, and one of them may run beside `workers` others, so they flow when the workers are full.
 */
export class Pool {
  readonly #workers: number;
  /** A place for each large job, running or waiting. */
  readonly #places: Budget;
  readonly #large: Lane = { waiting: new FairQueue(), running: 0 };
  readonly #small: Lane = { waiting: new FairQueue(), running: 0 };

  constructor({ workers, queueLength }: PoolOptions) {
    this.#workers = workers;
    this.#places = new Budget(workers + queueLength);
  }

  get queued(): number {
    return this.#large.waiting.size + this.#small.waiting.size;
  }

  get running(): number {
    return this.#large.running + this.#small.running;
  }

  /**
   * Calls `work` when the applicant's turn has come. Its signal aborts if the job is abandoned, or
   * must give way to another client's.
   */
  async run<Result>(
    { client, isSmall, abandoned }: Applicant,
    work: (stopped: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    abandoned.throwIfAborted();
    const stop = new AbortController();
    abandoned.addEventListener('abort', () => stop.abort(abandoned.reason));
    const place: Claim = { client, giveWay: () => stop.abort(queueIsFull()) };
    if (!isSmall) {
      if (!this.#places.makeRoom(client, 1)) throw queueIsFull();
      this.#places.count(place, 1);
    }
    // The job may take a moment to stop, but its place is free at once.
    stop.signal.addEventListener('abort', () => this.#places.release(place));

    const lane = isSmall ? this.#small : this.#large;
    await new Promise<void>((start, drop) => {
      lane.waiting.add(client, start);
      stop.signal.addEventListener('abort', () => {
        if (lane.waiting.delete(client, start)) drop(stop.signal.reason);
      });
      this.#startJobs();
    });
    try {
      return await work(stop.signal);
    } finally {
      this.#places.release(place);
      lane.running--;
      // By then this job's answer is counted, which the next job's admission depends on.
      if (this.queued > 0) setImmediate(() => this.#startJobs());
    }
  }

  #startJobs(): void {
    for (let lane = this.#nextLane(); lane; lane = this.#nextLane()) {
      lane.running++;
      lane.waiting.take()?.();
    }
  }

  #nextLane(): Lane | undefined {
    const [large, small, workers] = [this.#large, this.#small, this.#workers];
    if (large.waiting.size > 0 && large.running < workers && this.running <= workers) return large;
    if (small.waiting.size > 0 && (small.running === 0 || this.running < workers)) return small;
    return undefined;
  }
}

function queueIsFull(): Unavailable {
  const detail = 'Every worker is busy and the queue is full. Try again shortly.';
  return new Unavailable('overloaded', detail);
}
