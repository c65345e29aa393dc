import type { IncomingMessage, ServerResponse } from 'node:http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Operation } from '../api/operation.ts';
import type { Engine, Task } from '../engine/engine.ts';
import { type Answer, operationAt } from '../engine/job.ts';
import { InputError, invalid } from '../schema/errors.ts';
import { findName } from '../schema/names.ts';
import { readInput } from '../schema/read.ts';
import type { Config } from './config.ts';
import type { Exchange, Exchanges } from './exchanges.ts';
import { Problem } from './problems.ts';
import { commonHeaders, type Labels, prefersBytes, sendAnswer } from './send.ts';
import { withBody } from './upload.ts';

/** What a GET's URL was found to mean. */
interface Remembered {
  readonly operation: Operation;
  readonly key: string;
}

const REMEMBERED_BYTES = 4 * 1024 * 1024;
const REMEMBERED_OVERHEAD_BYTES = 256;
const CALLER_LEFT = new Problem('malformed', 'The caller left before the answer was made.');

export function methodsOf({ body }: Operation): string[] {
  return body ? ['POST'] : ['GET', 'HEAD'];
}

/**
 * Serves the table of operations: plan, look up or compute, and send. All of /v1 is one Fastify
 * route, so that the start takes no longer for a larger table.
 */
export class OperationRoutes {
  readonly #config: Config;
  readonly #engine: Engine;
  readonly #exchanges: Exchanges;
  readonly #labels = new Map<Operation, Labels>();
  readonly #remembered = new LRUCache<string, Remembered>({
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: ({ key }, url) => key.length + url.length + REMEMBERED_OVERHEAD_BYTES,
  });

  constructor(config: Config, engine: Engine, exchanges: Exchanges) {
    this.#config = config;
    this.#engine = engine;
    this.#exchanges = exchanges;
  }

  /** Call it before the scope gets its guards: a wrong path or method is explained without a key. */
  addTo(scope: FastifyInstance): void {
    scope.addHook<{ Params: { '*': string } }>('onRequest', (request, reply, done) => {
      const { method, url, params } = request;
      // The router has decoded the path, but an encoded slash separates nothing.
      const operation = /^[^?]*%2f/i.test(url) ? undefined : operationAt(`/v1/${params['*']}`);
      if (!operation || !methodsOf(operation).includes(method)) return reply.callNotFound();
      reply.exchange.operation = operation;
      done();
    });
    scope.route({
      method: ['GET', 'HEAD', 'POST'],
      url: '/v1/*',
      handler: (request, reply) => {
        const operation = reply.exchange.operation as Operation;
        return this.#engine.mainThread.run(reply.exchange.client, () => {
          if (reply.exchange.hasEnded) return undefined;
          if (operation.body) return this.#post(operation, request, reply);
          return this.#get(operation, request, reply);
        });
      },
    });
  }

  /**
   * Answers a GET from the cache by its URL alone, ahead of Fastify, and returns whether it did.
   * Fastify by itself has 0.7 of the rate of bare node:http (`npm run bench -- requests`), which is
   * the rate that a cached table should have in all. The caller must see that no guard applies.
   */
  answerRemembered(request: IncomingMessage, response: ServerResponse): boolean {
    const remembered = request.method === 'GET' && this.#recall(request);
    if (!remembered || request.headers['if-match'] !== undefined) return false;
    const { operation, key } = remembered;
    const answer = this.#engine.lookUp(key);
    if (!answer) return false;
    const exchange = this.#exchanges.begin(response);
    exchange.operation = operation;
    const headers = commonHeaders(exchange);
    if (operation.binaryAlternative) headers.vary = 'Accept';
    sendAnswer(exchange, answer, this.#labelsOf(operation), headers);
    this.#boundDownload(exchange, answer);
    return true;
  }

  #recall({ url = '', headers }: IncomingMessage): Remembered | undefined {
    const remembered = this.#remembered.get(url);
    const isOtherForm = remembered?.operation.binaryAlternative && prefersBytes(headers.accept);
    return isOtherForm ? undefined : remembered;
  }

  #get(operation: Operation, request: FastifyRequest, reply: FastifyReply) {
    const engine = this.#engine;
    const { binaryAlternative } = operation;
    if (binaryAlternative) varyOnAccept(reply);
    const known = engine.lookUp(this.#recall(request.raw)?.key);
    if (known) return this.#send(reply, operation, known);

    const query = this.#readQuery(operation, request);
    const task =
      binaryAlternative && prefersBytes(request.headers.accept)
        ? engine.plan(binaryAlternative, this.#readQuery(binaryAlternative, { query }))
        : engine.plan(operation, query);
    const cached = engine.lookUp(task.key);
    // Only on a hit, so that URLs that come once cost nothing.
    if (cached && task.key && task.operation === operation) {
      this.#remembered.set(request.url, { operation, key: task.key });
    }
    const answer = cached ?? engine.answerHere(task);
    if (answer) return this.#send(reply, task.operation, answer);
    return this.#answerLater(reply, task, stopWhenEnded(reply.exchange).signal);
  }

  #post(operation: Operation, request: FastifyRequest, reply: FastifyReply) {
    const query = this.#readQuery(operation, request);
    const stop = stopWhenEnded(reply.exchange);
    const engine = this.#engine;
    const limits = { inbound: engine.inbound, maxBytes: this.#config.limits.bodyBytes };
    return withBody(reply.exchange, limits, stop, (body) =>
      engine.mainThread.run(reply.exchange.client, () =>
        this.#answerLater(reply, engine.plan(operation, query, body), stop.signal),
      ),
    );
  }

  #readQuery(operation: Operation, { query }: { query: unknown }): object {
    try {
      return readInput(operation.query, query, this.#config.limits);
    } catch (error) {
      throw error instanceof InputError ? explainMisplaced(operation, error) : error;
    }
  }

  async #answerLater(reply: FastifyReply, task: Task, stopped: AbortSignal): Promise<void> {
    const { request, client } = reply.exchange;
    // The caller is waiting for us, so its silence is not a stall.
    request.socket.setTimeout(0);
    try {
      this.#send(reply, task.operation, await this.#engine.answerLater(task, client, stopped));
    } finally {
      request.socket.setTimeout(this.#config.stallTimeoutMs);
    }
  }

  #send(reply: FastifyReply, operation: Operation, answer: Answer): void {
    if (reply.exchange.hasEnded) return;
    sendAnswer(reply.exchange, answer, this.#labelsOf(operation), reply.getHeaders());
    this.#boundDownload(reply.exchange, answer);
  }

  /** Counts an answer that the socket did not take at once, and cuts off a reader that trickles. */
  #boundDownload(exchange: Exchange, answer: Answer): void {
    const { request, response } = exchange;
    if (response.writableFinished || response.statusCode === 304) return;
    const cutOff = () => void request.socket.destroy();
    const release = this.#engine.hold(answer, exchange.client, cutOff);
    const deadline = setTimeout(cutOff, this.#config.transferTimeoutMs);
    exchange.onEnd(() => {
      clearTimeout(deadline);
      release();
    });
  }

  #labelsOf(operation: Operation): Labels {
    let labels = this.#labels.get(operation);
    if (!labels) {
      labels = labelsFor(operation, this.#config);
      this.#labels.set(operation, labels);
    }
    return labels;
  }
}

function stopWhenEnded(exchange: Exchange): AbortController {
  const stop = new AbortController();
  exchange.onEnd(() => stop.abort(CALLER_LEFT));
  return stop;
}

function labelsFor({ body, answer, changesWithRelease }: Operation, config: Config): Labels {
  const { mediaType } = answer;
  if (changesWithRelease) return { mediaType, caching: { 'cache-control': 'no-cache' } };
  const audience = config.apiKeys.length > 0 ? 'private' : 'public';
  const caching = {
    'cache-control': body ? 'no-store' : `${audience}, max-age=86400`,
    ...(mediaType === 'image/svg+xml' && {
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'",
    }),
  };
  return { mediaType, caching };
}

/** Adds to the line that CORS may have set: of two Vary lines, some caches heed only the last. */
function varyOnAccept(reply: FastifyReply): void {
  const earlier = reply.getHeader('vary');
  reply.header('vary', earlier ? `${earlier}, Accept` : 'Accept');
}

/** For a query name that is right in the body or on the export route, an error that says so. */
function explainMisplaced({ query, body, binaryAlternative }: Operation, error: InputError): Error {
  const nameIn = (schema?: { properties: object }) =>
    findName(error.parameter ?? '', Object.keys(schema?.properties ?? {}));
  if (nameIn(query)) return error;
  const [field, option] = [nameIn(body?.schema), nameIn(binaryAlternative?.query)];
  if (field) return invalid(error.parameter, `${field} goes in the body, not in the query.`);
  if (!option) return error;
  return invalid(error.parameter, `${option} is for files. Send it to ${binaryAlternative?.path}.`);
}
