import { LRUCache } from 'lru-cache';
import type { Operation } from '../api/operation.ts';
import type { Values } from '../families/family.ts';
import type { Body } from '../formats/read/body.ts';
import type { Limits } from '../schema/limits.ts';
import { Budget, SMALL_BYTES } from './budget.ts';
import { type Answer, type Job, runJob } from './job.ts';
import { Pool, type PoolOptions } from './pool.ts';

export interface EngineOptions extends PoolOptions {
  readonly cacheBytes: number;
  readonly outboundBytes: number;
}

/** A job with what its plan says of it. */
export interface Task extends Job {
  /** The cache's key; absent for a job with a body. */
  readonly key?: string;
  readonly isSmall: boolean;
  readonly answerBytes: number;
}

/** One computation in the pool, and how many callers still wait for it. */
interface Flight {
  readonly answer: Promise<Answer>;
  readonly abandon: AbortController;
  callers: number;
}

/** About a millisecond of work, which other callers can wait for. */
export const INLINE_STEPS = 100_000;
const STEPS_PER_BODY_BYTE = 4;
/** What an entry costs beside its bytes and key: its objects, ETag and headers. */
const ENTRY_OVERHEAD_BYTES = 1024;

/** The cached generator service. It knows nothing of HTTP. */
export class Engine {
  readonly pool: Pool;
  readonly outbound: Budget;
  readonly lookups = { hit: 0, miss: 0, shared: 0 };
  readonly #limits: Limits;
  readonly #cache: LRUCache<string, Answer>;
  readonly #flights = new Map<string, Flight>();
  readonly #readers = new Map<Answer, number>();

  constructor(options: EngineOptions) {
    this.#limits = options.limits;
    this.pool = new Pool(options);
    this.outbound = new Budget(options.outboundBytes, 'answers');
    this.#cache = new LRUCache({
      // lru-cache has no size 0, but nothing fits in one byte.
      maxSize: Math.max(1, options.cacheBytes),
      sizeCalculation: (answer, key) => answer.bytes.length + key.length + ENTRY_OVERHEAD_BYTES,
    });
  }

  get cached(): { entries: number; bytes: number } {
    return { entries: this.#cache.size, bytes: this.#cache.calculatedSize };
  }

  plan(operation: Operation, query: object, body?: Body): Task {
    const bodyBytes = body?.bytes.length ?? 0;
    const { request, steps, answerBytes } = operation.plan(query as Values, {
      limits: this.#limits,
      bodyBytes,
    });
    return {
      operationId: operation.id,
      request,
      body,
      key: body ? undefined : operation.id + JSON.stringify(request),
      isSmall:
        steps + bodyBytes * STEPS_PER_BODY_BYTE <= INLINE_STEPS && answerBytes <= SMALL_BYTES,
      answerBytes,
    };
  }

  /** The answer, if it is cached. */
  lookUp(task: Task): Answer | undefined {
    const cached = task.key === undefined ? undefined : this.#cache.get(task.key);
    if (cached) this.lookups.hit++;
    return cached;
  }

  /** The answer to a small task, made on this thread. */
  async answerHere(task: Task): Promise<Answer> {
    return this.#keep(task, await runJob(task, this.#limits));
  }

  /** The answer from a worker. Callers of one key share the work, until all have `left`. */
  answerLater(task: Task, left: AbortSignal): Promise<Answer> {
    left.throwIfAborted();
    const shared = task.key === undefined ? undefined : this.#flights.get(task.key);
    if (shared) this.lookups.shared++;
    const flight = shared ?? this.#launch(task);
    flight.callers++;
    left.addEventListener('abort', () => {
      if (--flight.callers === 0) flight.abandon.abort();
    });
    return flight.answer;
  }

  /** Counts a large answer as in flight, once for all its readers, until the result is called. */
  hold(answer: Answer): () => void {
    const readers = this.#readers.get(answer) ?? 0;
    if (readers === 0) this.outbound.count(answer.bytes.length);
    this.#readers.set(answer, readers + 1);
    return () => {
      const remaining = (this.#readers.get(answer) ?? 1) - 1;
      this.#readers.set(answer, remaining);
      if (remaining > 0) return;
      this.#readers.delete(answer);
      this.outbound.release(answer.bytes.length);
    };
  }

  #launch(task: Task): Flight {
    const { operationId, request, body, key } = task;
    const reserved = task.answerBytes > SMALL_BYTES ? Math.ceil(task.answerBytes) : 0;
    if (reserved > 0) this.outbound.reserve(reserved);
    const abandon = new AbortController();
    const answer = this.pool
      .run({ operationId, request, body }, abandon.signal)
      .then((made) => this.#keep(task, made))
      .finally(() => {
        this.outbound.release(reserved);
        if (key !== undefined) this.#flights.delete(key);
      });
    const flight = { answer, abandon, callers: 0 };
    if (key !== undefined) this.#flights.set(key, flight);
    return flight;
  }

  #keep({ key }: Task, answer: Answer): Answer {
    if (key !== undefined) {
      this.lookups.miss++;
      this.#cache.set(key, answer);
    }
    return answer;
  }
}
