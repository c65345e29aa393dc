import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Operation } from '../api/operation.ts';
import { type Budget, SMALL_BYTES } from '../engine/budget.ts';
import type { Engine, Task } from '../engine/engine.ts';
import type { Answer } from '../engine/job.ts';
import { readInput } from '../schema/read.ts';
import type { Config } from './config.ts';
import { explainMisplaced } from './misplaced.ts';
import { Problem } from './problems.ts';
import { routeSchema } from './route-schema.ts';
import { type Headers, sendAnswer } from './send.ts';
import { withBody } from './upload.ts';

interface Context {
  readonly config: Config;
  readonly engine: Engine;
  readonly inbound: Budget;
}

const CALLER_LEFT = new Problem('malformed', 'The caller left before the answer was made.');

/** Makes an operation a route: plan, look up or compute, and send. */
export function addOperation(app: FastifyInstance, operation: Operation, context: Context): void {
  const { config, engine, inbound } = context;
  const caching = cachingHeaders(operation, config);

  function send(reply: FastifyReply, { answer: { mediaType } }: Operation, answer: Answer): void {
    if (reply.exchange.hasEnded) return;
    const isSending = sendAnswer(reply, answer, mediaType, caching);
    if (isSending && answer.bytes.length > SMALL_BYTES) boundDownload(reply, answer, context);
  }

  function answerNowOrLater(reply: FastifyReply, chosen: Operation, task: Task) {
    const answer = engine.lookUp(task);
    if (answer) return send(reply, chosen, answer);
    const making = task.isSmall ? engine.answerHere(task) : waitForWorker(reply, task, context);
    return making.then((made) => send(reply, chosen, made));
  }

  function get({ query, headers }: FastifyRequest, reply: FastifyReply) {
    const { binaryAlternative } = operation;
    if (binaryAlternative) varyOnAccept(reply);
    if (!binaryAlternative || !acceptsOnlyBytes(headers.accept)) {
      return answerNowOrLater(reply, operation, engine.plan(operation, query as object));
    }
    const withDefaults = readInput(binaryAlternative.query, query, config.limits);
    return answerNowOrLater(reply, binaryAlternative, engine.plan(binaryAlternative, withDefaults));
  }

  function post({ query }: FastifyRequest, reply: FastifyReply) {
    return withBody(reply, { inbound, maxBytes: config.limits.bodyBytes }, async (body) => {
      await answerNowOrLater(reply, operation, engine.plan(operation, query as object, body));
    });
  }

  app.route({
    method: operation.body ? 'POST' : 'GET',
    url: operation.path,
    schema: routeSchema(operation),
    handler: operation.body ? post : get,
    errorHandler(error) {
      throw explainMisplaced(operation, error);
    },
  });
}

async function waitForWorker(reply: FastifyReply, task: Task, { engine, config }: Context) {
  const left = new AbortController();
  reply.exchange.onEnd(() => left.abort(CALLER_LEFT));
  // The silence is ours, so it does not count as a stall.
  const { socket } = reply.request.raw;
  socket.setTimeout(0);
  try {
    return await engine.answerLater(task, left.signal);
  } catch (error) {
    throw (error as Error).name === 'AbortError' ? CALLER_LEFT : error;
  } finally {
    socket.setTimeout(config.stallTimeoutMs);
  }
}

/** Counts a large answer against the budget, and cuts off a reader that only trickles. */
function boundDownload(reply: FastifyReply, answer: Answer, { engine, config }: Context): void {
  const release = engine.hold(answer);
  const deadline = setTimeout(() => reply.request.raw.socket.destroy(), config.transferTimeoutMs);
  reply.exchange.onEnd(() => {
    clearTimeout(deadline);
    release();
  });
}

function cachingHeaders({ body, answer, changesWithRelease }: Operation, config: Config): Headers {
  if (changesWithRelease) return { 'cache-control': 'no-cache' };
  const audience = config.apiKeys.length > 0 ? 'private' : 'public';
  return {
    'cache-control': body ? 'no-store' : `${audience}, max-age=86400`,
    ...(answer.mediaType === 'image/svg+xml' && {
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'",
    }),
  };
}

/** Adds to the line that CORS may have set: of two Vary lines, some caches heed only the last. */
function varyOnAccept(reply: FastifyReply): void {
  const earlier = reply.getHeader('vary');
  reply.header('vary', earlier ? `${earlier}, Accept` : 'Accept');
}

function acceptsOnlyBytes(accept?: string): boolean {
  if (accept === undefined || !/octet-stream/i.test(accept)) return false;
  const wanted = accept.split(',').filter((range) => !/;\s*q=0(\.0*)?\s*$/i.test(range));
  return (
    wanted.length > 0 &&
    wanted.every((range) => /^\s*application\/octet-stream\s*(;|$)/i.test(range))
  );
}
