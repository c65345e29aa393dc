import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { PassThrough, type Readable } from 'node:stream';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { Unavailable } from '../engine/unavailable.ts';
import type { Config } from './config.ts';
import { Connections } from './connections.ts';
import type { Exchange, Exchanges } from './exchanges.ts';
import { hasGuards } from './guards.ts';
import { LIVENESS_PATH, READINESS_PATH } from './health.ts';
import { PROBLEM_MEDIA_TYPE, Problem, toProblem } from './problems.ts';
import { commonHeaders } from './send.ts';

/** A connection's requests are served one at a time. This many may be open, waiting ones included. */
export const MOST_PIPELINED = 16;
/** How long a refused sender may be silent before its connection is closed. */
const LINGER_MS = 500;

/**
 * Fastify with no routes yet: its timeouts, its checks of every request, and errors as problems.
 * `answerRemembered` is offered each request that none of those checks or the guards could refuse.
 */
export function createServer(
  config: Config,
  exchanges: Exchanges,
  answerRemembered: (request: IncomingMessage, response: ServerResponse) => boolean,
): FastifyInstance {
  const connections = new Connections(config.maxConnections);
  const begin = (request: FastifyRequest, reply: FastifyReply) => {
    reply.exchange = exchanges.begin(reply.raw);
    reply.exchange.routed = request;
    reply.headers(commonHeaders(reply.exchange));
  };
  const app = Fastify({
    trustProxy: config.trustProxy,
    connectionTimeout: config.stallTimeoutMs,
    requestTimeout: config.transferTimeoutMs,
    http: {
      requestTimeout: config.transferTimeoutMs,
      headersTimeout: Math.min(config.stallTimeoutMs, config.transferTimeoutMs),
      connectionsCheckingInterval: Math.min(1000, config.transferTimeoutMs),
      // Node's own refusal has no problem document.
      requireHostHeader: false,
    },
    forceCloseConnections: true,
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true },
    // No route has a Fastify schema. Loading its two compilers would be an eighth of the start.
    schemaController: {
      compilersFactory: { buildValidator: noCompiler, buildSerializer: noCompiler },
    },
    clientErrorHandler: refuseUnreadable,
    frameworkErrors(error, request, reply) {
      begin(request, reply);
      sendProblem(reply, error);
    },
  });

  const isUnguarded = !hasGuards(config);
  const passesChecks = (request: IncomingMessage) =>
    !exchanges.isStopping &&
    !exchanges.isBusy(request.socket) &&
    !connections.isExtra(request.socket) &&
    !faultOfHeaders(request);
  app.server
    .removeAllListeners('request')
    .on('request', (request, response) => {
      if (isUnguarded && passesChecks(request) && answerRemembered(request, response)) return;
      app.routing(request, response);
    })
    .on('checkExpectation', app.routing)
    .on('connection', (socket) => connections.accept(socket));

  /** Why a request cannot be served now, whatever it asks for. Probes pass where they can. */
  function unavailability(request: FastifyRequest, reply: FastifyReply): Error | undefined {
    const isTo = (path: string) => request.routeOptions.url === path;
    if (reply.exchange.position >= MOST_PIPELINED) {
      const detail = `At most ${MOST_PIPELINED} requests may be open on one connection. Read their answers first.`;
      return new Unavailable('overloaded', detail);
    }
    if (connections.isExtra(request.socket)) {
      if (isTo(LIVENESS_PATH) || isTo(READINESS_PATH)) {
        reply.header('connection', 'close');
      } else if (!connections.admit(request.socket)) {
        reply.header('connection', 'close');
        const detail = 'Too many connections are open. Reuse one, or try again shortly.';
        return new Unavailable('overloaded', detail);
      }
    }
    // A caller that holds a connection must open its next one to another replica.
    if (exchanges.isStopping) reply.header('connection', 'close');
    if (!exchanges.isDraining || isTo(LIVENESS_PATH)) return undefined;
    return new Unavailable('shutting-down', 'This instance is stopping. Try again shortly.');
  }

  app.decorateReply('exchange');
  app.addHook('onRequest', (request, reply, done) => {
    begin(request, reply);
    const refusal = faultOfHeaders(request.raw) ?? unavailability(request, reply);
    // A pipelined request waits for its turn, so that a connection holds one answer at most.
    if (refusal || reply.exchange.position === 0) done(refusal);
    else reply.exchange.onTurn = done;
  });

  // A body is received after its query has passed, and is read by a worker.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _stream, done) => done(null));
  app.setErrorHandler((error, _request, reply) => sendProblem(reply, error));
  return app;
}

function noCompiler(): never {
  throw new Error('Routes have no Fastify schema: an operation reads its own query.');
}

function faultOfHeaders({ headers, httpVersion }: IncomingMessage): Problem | undefined {
  if (httpVersion === '1.0') return undefined;
  if (headers.host === undefined) {
    return new Problem('malformed', 'HTTP/1.1 needs a Host header. Send one: "Host: localhost".');
  }
  if (headers.expect === undefined || /\b100-continue\b/i.test(headers.expect)) return undefined;
  return new Problem('expectation-failed', 'Send "Expect: 100-continue", or no Expect header.');
}

function sendProblem(reply: FastifyReply, error: unknown): void {
  const { exchange } = reply;
  const problem = toProblem(error);
  const bytes = problem.toBytes();
  exchange.problem = problem;
  reply.code(problem.status).headers({
    ...problem.headers,
    'content-type': PROBLEM_MEDIA_TYPE,
    'content-length': bytes.length,
    'cache-control': 'no-store',
  });
  const willClose = !reply.raw.shouldKeepAlive || reply.getHeader('connection') === 'close';
  const isStillSending = reply.request.method === 'POST' && !exchange.request.complete;
  reply.send(willClose && isStillSending ? lingering(bytes, exchange) : bytes);
}

/**
 * Bytes as a stream that ends once the sender has finished or paused. Closing a connection while
 * its caller is still sending would reset it, and the caller would lose the answer.
 */
function lingering(bytes: Buffer, exchange: Exchange): Readable {
  const stream = new PassThrough();
  stream.write(bytes);
  const silence = setTimeout(() => stream.end(), LINGER_MS);
  exchange.request.on('data', () => silence.refresh()).once('end', () => stream.end());
  exchange.onEnd(() => clearTimeout(silence));
  return stream;
}

/** Answers what Node could not parse as HTTP, where there is no reply object. */
function refuseUnreadable(error: NodeJS.ErrnoException, socket: Socket): void {
  const problem = unreadable(error.code);
  const body = problem.toBytes();
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    `Content-Type: ${PROBLEM_MEDIA_TYPE}`,
    `Content-Length: ${body.length}`,
    'Cache-Control: no-store',
    'Connection: close',
  ];
  // Nothing is written into the middle of an earlier answer.
  if (socket.writable && socket.writableLength === 0)
    socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}

function unreadable(code?: string): Problem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return new Problem(
      'request-timeout',
      'The request did not arrive in time. Send it faster, or send less.',
    );
  }
  if (code === 'HPE_HEADER_OVERFLOW') {
    return new Problem(
      'headers-too-large',
      'The URL and headers must fit in 16 KiB. Send data in the body of a POST.',
    );
  }
  return new Problem(
    'malformed',
    'This is not valid HTTP. Write a space in a URL as %20, and use http, not https.',
  );
}
