/** Bodies and answers up to this size are counted but never refused. A connection has one of each. */
export const SMALL_BYTES = 128 * 1024;

/** One request's or connection's part of a budget. */
export interface Claim {
  /** The caller's API key, or else its address. */
  readonly client: string;
  /** Ends the request or connection, to make room for another client. */
  giveWay(): void;
  /** Whether it holds its part without making progress. */
  isStalled?(): boolean;
}

interface Share {
  total: number;
  /** The amount of each claim, oldest first. */
  readonly claims: Map<Claim, number>;
}

/**
 * A cap that clients share. Connections, the queue, bodies and answers all follow its one rule:
 * when it is full, stalled claims give way first, and then the newest claim of the client that holds
 * the most. If that would be the client that asks, it is refused.
 */
export class Budget {
  readonly #capacity: number;
  readonly #shares = new Map<string, Share>();
  #used = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get used(): number {
    return this.#used;
  }

  /**
   * Whether `amount` more fits without ending anything. A claim that is alone always fits, since it
   * could never run otherwise; `held` is what that claim has already.
   */
  hasRoom(amount: number, held = 0): boolean {
    return this.#used <= held || this.#used + amount <= this.#capacity;
  }

  /** Ends other claims by the rule until `amount` more fits. Returns false if it cannot. */
  makeRoom(client: string, amount: number, held = 0): boolean {
    while (!this.hasRoom(amount, held)) {
      const claim = this.#stalledClaim() ?? this.#newestOfLargestShare(client, amount);
      if (!claim) return false;
      this.release(claim);
      claim.giveWay();
    }
    return true;
  }

  /** Adds to a claim, whether or not there is room. */
  count(claim: Claim, amount: number): void {
    const share = this.#shares.get(claim.client) ?? { total: 0, claims: new Map() };
    this.#shares.set(claim.client, share);
    share.claims.set(claim, (share.claims.get(claim) ?? 0) + amount);
    share.total += amount;
    this.#used += amount;
  }

  /** Gives back all that a claim holds. A second call does nothing. */
  release(claim: Claim): void {
    const share = this.#shares.get(claim.client);
    const amount = share?.claims.get(claim);
    if (!share || amount === undefined) return;
    share.claims.delete(claim);
    share.total -= amount;
    this.#used -= amount;
    if (share.claims.size === 0) this.#shares.delete(claim.client);
  }

  #stalledClaim(): Claim | undefined {
    for (const { claims } of this.#shares.values()) {
      for (const claim of claims.keys()) if (claim.isStalled?.()) return claim;
    }
    return undefined;
  }

  /** A client keeps its only claim, however large, so one request at a time is never cut short. */
  #newestOfLargestShare(client: string, amount: number): Claim | undefined {
    let largest: Share | undefined;
    let most = (this.#shares.get(client)?.total ?? 0) + amount;
    for (const share of this.#shares.values()) {
      if (share.total > most && share.claims.size > 1) [largest, most] = [share, share.total];
    }
    return largest && [...largest.claims.keys()].at(-1);
  }
}
