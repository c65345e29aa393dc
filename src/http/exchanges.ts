import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyRequest } from 'fastify';
import type { Operation } from '../api/operation.ts';
import { networkOf } from './connections.ts';
import type { Problem } from './problems.ts';

declare module 'fastify' {
  interface FastifyReply {
    exchange: Exchange;
  }
}

export const LONGEST_REQUEST_ID = 64;
const REQUEST_ID = new RegExp(`^[\\w.-]{1,${LONGEST_REQUEST_ID}}$`);

/** One request, from its first header until its answer has left or its caller has. */
export class Exchange {
  readonly id: string;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** How many requests were open on its connection before it. */
  readonly position: number;
  readonly startedAt = performance.now();
  /** Fastify's view of the request. A remembered URL is answered without one. */
  routed: FastifyRequest | undefined;
  operation: Operation | undefined;
  /** Which of the API keys it came with, from 0. */
  keyIndex: number | undefined;
  /** Why it was refused, if it was. */
  problem: Problem | undefined;
  /** Set while it waits for the answers before it on its connection, and called when they have left. */
  onTurn: (() => void) | undefined;
  durationMs = 0;
  /** Whether the whole answer was sent. */
  isComplete = false;
  #cleanups: (() => void)[] | undefined;
  #hasEnded = false;

  constructor(id: string, response: ServerResponse, position: number) {
    this.id = id;
    this.request = response.req;
    this.response = response;
    this.position = position;
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  /** The HTTP status, or nginx's 499 for a caller that left before the end. */
  get status(): number {
    return this.isComplete ? this.response.statusCode : 499;
  }

  /** The caller's address, as a trusted proxy gives it. */
  get address(): string | undefined {
    return this.routed ? this.routed.ip : this.request.socket.remoteAddress;
  }

  /** Whose share of the budgets it uses: its key's, or else its address's. */
  get client(): string {
    return this.keyIndex === undefined ? networkOf(this.address) : `key ${this.keyIndex}`;
  }

  onEnd(cleanup: () => void): void {
    if (this.#hasEnded) cleanup();
    else this.#cleanups = [...(this.#cleanups ?? []), cleanup];
  }

  takeTurn(): void {
    const { onTurn } = this;
    this.onTurn = undefined;
    onTurn?.();
  }

  end(isFinished: boolean): void {
    this.#hasEnded = true;
    // A caller that is refused in the middle of an upload may hang up as soon as it has read why.
    this.isComplete = isFinished || (this.problem !== undefined && !this.request.complete);
    this.durationMs = performance.now() - this.startedAt;
    if (this.#cleanups) for (const cleanup of this.#cleanups) cleanup();
  }
}

/**
 * Follows every open exchange. It watches sockets as well as responses, because a pipelined
 * response whose socket closes gets no event of its own.
 */
export class Exchanges {
  /** Set at the start of a shutdown, while requests are still served. */
  isStopping = false;
  readonly #bySocket = new WeakMap<Socket, Exchange[]>();
  readonly #observe: (ended: Exchange) => void;
  readonly #idPrefix = `${randomBytes(4).toString('hex')}-`;
  #begun = 0;
  #open = 0;
  #onIdle: (() => void) | undefined;

  constructor(observe: (ended: Exchange) => void) {
    this.#observe = observe;
  }

  get isDraining(): boolean {
    return this.#onIdle !== undefined;
  }

  /** Whether a connection has a request open. */
  isBusy(socket: Socket): boolean {
    return Boolean(this.#bySocket.get(socket)?.length);
  }

  begin(response: ServerResponse): Exchange {
    const { socket, headers } = response.req;
    const onSocket = this.#bySocket.get(socket) ?? this.#watch(socket);
    const exchange = new Exchange(this.#idFor(headers['x-request-id']), response, onSocket.length);
    onSocket.push(exchange);
    this.#open++;
    response.on('finish', () => {
      // Answers leave a socket in the order of their requests.
      if (onSocket[0] !== exchange) return;
      this.#end(onSocket, !socket.destroyed);
      if (!socket.destroyed) onSocket[0]?.takeTurn();
    });
    return exchange;
  }

  /** Resolves when no exchange is open, or after the timeout. */
  drain(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      this.#onIdle = () => {
        clearTimeout(timer);
        resolve();
      };
      if (this.#open === 0) this.#onIdle();
    });
  }

  /** Keeps a caller's id if it is harmless in a log and a header. */
  #idFor(given: unknown): string {
    if (typeof given === 'string' && REQUEST_ID.test(given)) return given;
    return this.#idPrefix + ++this.#begun;
  }

  #watch(socket: Socket): Exchange[] {
    const onSocket: Exchange[] = [];
    this.#bySocket.set(socket, onSocket);
    // Node remembers the address once it is asked for. The log needs it after the socket has closed.
    void socket.remoteAddress;
    socket.once('close', () => {
      while (onSocket.length > 0) this.#end(onSocket, false);
    });
    return onSocket;
  }

  #end(onSocket: Exchange[], isFinished: boolean): void {
    const exchange = onSocket.shift() as Exchange;
    exchange.end(isFinished);
    this.#observe(exchange);
    if (--this.#open === 0) this.#onIdle?.();
  }
}
