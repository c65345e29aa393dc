/** A queue in which clients take turns, so that one client's backlog does not hold up another. */
export class FairQueue<Item> {
  readonly #byClient = new Map<string, Set<Item>>();
  #size = 0;

  get size(): number {
    return this.#size;
  }

  add(client: string, item: Item): void {
    this.#byClient.set(client, (this.#byClient.get(client) ?? new Set<Item>()).add(item));
    this.#size++;
  }

  /** Returns whether the item was waiting. */
  delete(client: string, item: Item): boolean {
    const items = this.#byClient.get(client);
    if (!items?.delete(item)) return false;
    if (items.size === 0) this.#byClient.delete(client);
    this.#size--;
    return true;
  }

  /** The oldest item of the client whose turn it is. That client then goes to the back. */
  take(): Item | undefined {
    for (const [client, items] of this.#byClient) {
      const [item] = items;
      this.delete(client, item);
      if (this.#byClient.delete(client)) this.#byClient.set(client, items);
      return item;
    }
    return undefined;
  }
}

const SLICE_MS = 10;
/** However many connections arrive, waiting work gets a slice this often. */
const LONGEST_SKIP_MS = 50;

/**
 * Bounds the work on the main thread by the clock. Once a turn of the event loop has spent its
 * slice, further work waits for a later turn, so that sockets and probes are served in between.
 */
export class MainThreadQueue {
  readonly #waiting = new FairQueue<() => void>();
  /** When this turn's slice ends, if any work has run in it. */
  #sliceEnd: number | undefined;
  #lastSliceAt = 0;
  #skipsNext = false;

  run<Result>(client: string, work: () => Result): Result | Promise<Awaited<Result>> {
    if (this.#waiting.size === 0 && this.#hasTime()) return work();
    return new Promise((resolve, reject) => {
      this.#waiting.add(client, () => {
        try {
          resolve(work() as Awaited<Result>);
        } catch (error) {
          reject(error);
        }
      });
    });
  }

  /**
   * Leaves the next slice out. Node accepts one connection in each turn, so after each one the turn
   * is kept short: otherwise a probe would wait a slice for every connection ahead of it.
   */
  skipSlice(): void {
    this.#skipsNext = this.#waiting.size > 0;
  }

  #hasTime(): boolean {
    const now = performance.now();
    if (this.#sliceEnd === undefined) {
      const isSkipped = this.#skipsNext && now - this.#lastSliceAt < LONGEST_SKIP_MS;
      this.#skipsNext = false;
      if (!isSkipped) this.#lastSliceAt = now;
      this.#sliceEnd = isSkipped ? now : now + SLICE_MS;
      setImmediate(() => {
        this.#sliceEnd = undefined;
        while (this.#waiting.size > 0 && this.#hasTime()) this.#waiting.take()?.();
      });
    }
    return now < this.#sliceEnd;
  }
}
