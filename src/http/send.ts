import type { FastifyReply } from 'fastify';
import { type Answer, etagOf } from '../engine/job.ts';
import type { Exchange } from './exchanges.ts';
import { Problem } from './problems.ts';

export type Headers = Readonly<Record<string, string>>;

/** How the answers of one route are labelled. */
export interface Labels {
  readonly mediaType: string;
  /** The headers that a 304 has too. */
  readonly caching: Headers;
}

/** The headers of every response. */
export function commonHeaders({ id }: Exchange): Record<string, string> {
  return { 'x-request-id': id, 'x-content-type-options': 'nosniff' };
}

/**
 * Sends an answer, or 304 to a caller that has it. `earlier` holds the headers that are set so far.
 *
 * It writes to Node's response and not through `reply.send`, for two reasons: a remembered URL has
 * no Fastify reply (see operation-routes.ts), and `reply.send` would put the documented names of
 * headers such as X-Length in lower case.
 */
export function sendAnswer(
  { request, response }: Exchange,
  { bytes, etag, headers }: Answer,
  { mediaType, caching }: Labels,
  earlier: Readonly<Record<string, unknown>>,
): void {
  const { 'if-match': ifMatch, 'if-none-match': ifNoneMatch } = request.headers;
  // RFC 9110, 13.1.1 and 13.1.2: If-Match compares strongly, and If-None-Match weakly.
  if (etag && ifMatch !== undefined && !namesAny(ifMatch, [etag])) {
    throw new Problem(
      'precondition-failed',
      `The answer's ETag is ${etag}, which If-Match does not name. Send that, or no If-Match.`,
    );
  }
  const isUnchanged = etag && ifNoneMatch && namesAny(ifNoneMatch, [etag, `W/${etag}`]);
  const head: string[] = [];
  append(head, earlier);
  append(head, caching);
  if (etag) head.push('ETag', etag);
  if (isUnchanged) {
    response.writeHead(304, head).end();
    return;
  }
  head.push('Content-Type', mediaType, 'Content-Length', String(bytes.length));
  append(head, headers);
  // Node leaves the bytes out for HEAD.
  response.writeHead(200, head).end(bytes);
}

function append(head: string[], headers: Readonly<Record<string, unknown>> = {}): void {
  for (const name in headers) head.push(name, String(headers[name]));
}

function namesAny(header: string, tags: readonly string[]): boolean {
  return header.split(',').some((tag) => tag.trim() === '*' || tags.includes(tag.trim()));
}

/** A handler for what changes only with a release: callers may keep it, but must ask again. */
export function fixedContent(mediaType: string, make: () => Buffer, headers?: Headers) {
  const labels = { mediaType, caching: { 'cache-control': 'no-cache' } };
  let answer: Answer | undefined;
  return (_request: unknown, reply: FastifyReply): void => {
    if (!answer) {
      const bytes = make();
      answer = { bytes, etag: etagOf(bytes), headers };
    }
    sendAnswer(reply.exchange, answer, labels, reply.getHeaders());
  };
}

/** Whether an Accept header gives raw bytes more weight than JSON. */
export function prefersBytes(accept: string | undefined): boolean {
  // Only a header that names bytes or gives weights can do so. docker/nginx has the same test.
  if (accept === undefined || !/octet-stream|q=/i.test(accept)) return false;
  const weights = new Map<string, number>();
  for (const range of accept.toLowerCase().split(',')) {
    const weight = /;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1;
    weights.set(range.split(';')[0].trim(), Number(weight));
  }
  // RFC 9110, 12.5.1: the most specific range that matches a type gives its weight.
  const weightOf = (type: string) =>
    weights.get(type) ?? weights.get('application/*') ?? weights.get('*/*') ?? 0;
  return weightOf('application/octet-stream') > weightOf('application/json');
}
