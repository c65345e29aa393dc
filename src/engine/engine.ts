import { LRUCache } from 'lru-cache';
import type { Operation } from '../api/operation.ts';
import type { Values } from '../families/family.ts';
import type { Body } from '../formats/read/body.ts';
import { Budget, type Claim, SMALL_BYTES } from './budget.ts';
import { type Answer, answerOf, type Job } from './job.ts';
import { Pool, type PoolOptions } from './pool.ts';
import { MainThreadQueue } from './queues.ts';
import { type ThreadOptions, Threads } from './threads.ts';
import { Unavailable } from './unavailable.ts';

export interface EngineOptions extends PoolOptions, ThreadOptions {
  readonly cacheBytes: number;
  readonly inboundBytes: number;
  readonly outboundBytes: number;
}

/** A job with what its plan says of it. */
export interface Task extends Job {
  readonly operation: Operation;
  /** The cache's key; absent for a job with a body. */
  readonly key?: string;
  readonly isSmall: boolean;
  readonly answerBytes: number;
}

/** One computation in the pool, and how many callers still wait for it. */
interface Computation {
  readonly answer: Promise<Answer>;
  readonly abandon: AbortController;
  callers: number;
}

/** About a millisecond of work, which other callers can wait for. */
const INLINE_STEPS = 100_000;
const STEPS_PER_BODY_BYTE = 4;
/** What an entry costs beside its bytes and key: its objects, ETag and headers. */
const ENTRY_OVERHEAD_BYTES = 1024;

/** Answers operations from the cache, the main thread or a worker. It knows nothing of HTTP. */
export class Engine {
  readonly mainThread = new MainThreadQueue();
  readonly pool: Pool;
  readonly threads: Threads;
  readonly inbound: Budget;
  readonly outbound: Budget;
  readonly lookups = { hit: 0, miss: 0, shared: 0 };
  readonly #options: EngineOptions;
  readonly #cache: LRUCache<string, Answer>;
  readonly #computations = new Map<string, Computation>();
  /** The readers of each answer in flight. Its bytes are counted for the first of them. */
  readonly #readers = new Map<Answer, Set<Claim>>();

  constructor(options: EngineOptions) {
    this.#options = options;
    this.pool = new Pool(options);
    this.threads = new Threads(options);
    this.inbound = new Budget(options.inboundBytes);
    this.outbound = new Budget(options.outboundBytes);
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
      limits: this.#options.limits,
      bodyBytes,
    });
    return {
      operation,
      path: operation.path,
      request,
      body,
      key: body ? undefined : operation.id + JSON.stringify(request),
      isSmall:
        steps + bodyBytes * STEPS_PER_BODY_BYTE <= INLINE_STEPS && answerBytes <= SMALL_BYTES,
      answerBytes,
    };
  }

  /** The answer, if it is cached. */
  lookUp(key: string | undefined): Answer | undefined {
    const cached = key === undefined ? undefined : this.#cache.get(key);
    if (cached) this.lookups.hit++;
    return cached;
  }

  /**
   * Makes the answer on this thread, if the plan bounds the work at about a millisecond. No plan
   * bounds a job with a body: a few bytes can unpack to megabytes, or name a pattern of any size.
   */
  answerHere(task: Task): Answer | undefined {
    const { operation, request, body, isSmall } = task;
    if (body || !isSmall) return undefined;
    const result = operation.run(request, { limits: this.#options.limits, decoded: undefined });
    return this.#keep(task, answerOf(operation, result));
  }

  /** The answer from a worker. Callers of one key share the work, which ends when all have `left`. */
  answerLater(task: Task, client: string, left: AbortSignal): Promise<Answer> {
    left.throwIfAborted();
    const known = task.key === undefined ? undefined : this.#computations.get(task.key);
    const shared = known?.abandon.signal.aborted ? undefined : known;
    if (shared) this.lookups.shared++;
    const computation = shared ?? this.#compute(task, client);
    computation.callers++;
    left.addEventListener('abort', () => {
      if (--computation.callers === 0) computation.abandon.abort(left.reason);
    });
    return computation.answer;
  }

  /** Counts an answer as in flight, once for all its readers, until the result is called. */
  hold(answer: Answer, client: string, cutOff: () => void): () => void {
    const readers = this.#readers.get(answer) ?? new Set<Claim>();
    const release = () => {
      const [first, second] = readers;
      if (!readers.delete(reader) || reader !== first) return;
      this.outbound.release(reader);
      if (second) this.outbound.count(second, answer.bytes.length);
      else this.#readers.delete(answer);
    };
    const reader: Claim = {
      client,
      giveWay() {
        release();
        cutOff();
      },
    };
    this.#readers.set(answer, readers.add(reader));
    if (readers.size === 1) this.outbound.count(reader, answer.bytes.length);
    return release;
  }

  #compute(task: Task, client: string): Computation {
    const { path, request, body, key, isSmall, answerBytes } = task;
    const isLarge = answerBytes > SMALL_BYTES;
    // With a body, the plan's figure can be several times too high, and the body's size is a fact.
    const expectedBytes = Math.min(answerBytes, body?.bytes.length ?? Infinity);
    const abandon = new AbortController();
    const answer = this.pool
      .run({ client, isSmall, abandoned: abandon.signal }, (stopped) => {
        if (isLarge) this.#requireRoom(client, expectedBytes);
        return this.threads.run({ path, request, body }, stopped);
      })
      .then((made) => {
        // It can also be far too low, if the body was compressed.
        if (!isLarge && made.bytes.length > SMALL_BYTES)
          this.#requireRoom(client, made.bytes.length);
        return this.#keep(task, made);
      })
      .finally(() => {
        if (key !== undefined && this.#computations.get(key) === computation) {
          this.#computations.delete(key);
        }
      });
    const computation = { answer, abandon, callers: 0 };
    if (key !== undefined) this.#computations.set(key, computation);
    return computation;
  }

  /** Nothing is set aside for an answer that is being made: only bytes that exist are counted. */
  #requireRoom(client: string, bytes: number): void {
    if (this.outbound.makeRoom(client, bytes)) return;
    throw new Unavailable('overloaded', 'Too many large answers are in flight. Try again shortly.');
  }

  #keep({ key }: Task, answer: Answer): Answer {
    if (key !== undefined) {
      this.lookups.miss++;
      this.#cache.set(key, answer);
    }
    return answer;
  }
}
