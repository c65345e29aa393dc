import { randomBytes } from 'node:crypto';
import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyReply } from 'fastify';
import type { TObject } from 'typebox';
import { Unavailable } from '../engine/unavailable.ts';
import { readInput } from '../schema/read.ts';
import type { Config } from './config.ts';
import type { Exchanges } from './exchanges.ts';
import { LIVENESS_PATH } from './health.ts';
import { explainMissingRoutes } from './not-found.ts';
import { PROBLEM_MEDIA_TYPE, Problem, toProblem } from './problems.ts';

/** Small answers pass outside the outbound budget, so this bounds what one connection holds. */
export const MOST_PIPELINED = 16;
export const LONGEST_REQUEST_ID = 64;
const REQUEST_ID = new RegExp(`^[\\w.-]{1,${LONGEST_REQUEST_ID}}$`);

/** Fastify with no routes yet: its timeouts, request ids, validation, and errors as problems. */
export function createServer(config: Config, exchanges: Exchanges): FastifyInstance {
  const begin = (reply: FastifyReply) => {
    reply.header('x-request-id', reply.request.id).header('x-content-type-options', 'nosniff');
    return exchanges.begin(reply);
  };
  const app = Fastify({
    trustProxy: config.trustProxy,
    connectionTimeout: config.stallTimeoutMs,
    requestTimeout: config.transferTimeoutMs,
    http: {
      requestTimeout: config.transferTimeoutMs,
      headersTimeout: Math.min(config.stallTimeoutMs, config.transferTimeoutMs),
      connectionsCheckingInterval: Math.min(1000, config.transferTimeoutMs),
    },
    forceCloseConnections: true,
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true },
    genReqId: requestIds(),
    clientErrorHandler: refuseUnreadable,
    frameworkErrors(error, _request, reply) {
      begin(reply);
      sendProblem(reply, error);
    },
  });
  app.server.maxConnections = config.maxConnections;

  app.decorateReply('exchange');
  app.addHook('onRequest', (request, reply, done) => {
    if (begin(reply) > MOST_PIPELINED) {
      const detail = `At most ${MOST_PIPELINED} requests may be open on one connection. Read their answers first.`;
      return done(new Unavailable('overloaded', detail));
    }
    // A caller that holds a connection must open its next one to another replica.
    if (exchanges.isStopping) reply.header('connection', 'close');
    if (!exchanges.isDraining || request.routeOptions.url === LIVENESS_PATH) return done();
    done(new Unavailable('shutting-down', 'This instance is stopping. Try again shortly.'));
  });

  // A body is received after its query has passed, and is read by the job, often in a worker.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _stream, done) => done(null));
  app.setValidatorCompiler(({ schema, httpPart }) => (given) => {
    if (httpPart !== 'querystring') return true;
    try {
      return { value: readInput(schema as TObject, given, config.limits) };
    } catch (error) {
      return { error: error as Error };
    }
  });
  // Answers are bytes already: response schemas only describe them.
  app.setSerializerCompiler(() => JSON.stringify);

  app.setErrorHandler((error, _request, reply) => sendProblem(reply, error));
  explainMissingRoutes(app);
  return app;
}

function sendProblem(reply: FastifyReply, error: unknown): void {
  const problem = toProblem(error);
  reply.exchange.problem = problem;
  const { method, complete, socket } = reply.request.raw;
  // Closing on a caller that is still sending would reset the connection and lose this answer.
  // So only our half is closed, and the timeouts bound the rest.
  if (method === 'POST' && !complete) socket.destroySoon = () => void socket.end();
  reply
    .code(problem.status)
    .headers({
      ...problem.headers,
      'content-type': PROBLEM_MEDIA_TYPE,
      'cache-control': 'no-store',
    })
    .send(problem.toBytes());
}

/** Keeps a caller's id if it is harmless in a log and a header. */
function requestIds(): (request: IncomingMessage) => string {
  const prefix = randomBytes(4).toString('hex');
  let count = 0;
  return ({ headers }) => {
    const given = headers['x-request-id'];
    return typeof given === 'string' && REQUEST_ID.test(given) ? given : `${prefix}-${++count}`;
  };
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
