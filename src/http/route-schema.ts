// This import lets a route's schema have the keys of an OpenAPI operation.
import type {} from '@fastify/swagger';
import type { FastifySchema } from 'fastify';
import type { TSchema } from 'typebox';
import type { Operation } from '../api/operation.ts';
import { integer, text } from '../schema/fields.ts';
import { PROBLEM_MEDIA_TYPE, problemSchema } from './problems.ts';

const BYTES = { type: 'string', format: 'binary' };

const ETAG = {
  ETag: text('Made from the bytes, and the same on every replica. Send it as `If-None-Match`.'),
};
const RETRY_AFTER = { 'Retry-After': integer('The seconds to wait before trying again.') };

const PROBLEMS = {
  400: { description: 'One value is wrong.' },
  401: { description: 'API keys are on, and no known one was sent.' },
  408: { description: 'The body stopped arriving.' },
  413: { description: 'The body is too large.' },
  415: { description: 'The body is compressed, or its Content-Type cannot be read.' },
  422: { description: 'The values do not go together.' },
  429: { description: 'The rate limit is reached.', headers: RETRY_AFTER },
  503: {
    description:
      'The service is full or stopping, or the computation passed its deadline. ' +
      'Only a call that is worth repeating gets `Retry-After`.',
    headers: RETRY_AFTER,
  },
};

export function jsonResponse(description: string, schema: TSchema) {
  return { description, content: { 'application/json': { schema } } };
}

/**
 * The 200 and 304 of an answer that has an ETag. `If-None-Match` is not listed as a parameter,
 * because it would become an argument of every generated method.
 */
export function taggedResponses<Answer extends { description: string; headers?: object }>(
  answer: Answer,
) {
  return {
    200: { ...answer, headers: { ...answer.headers, ...ETAG } },
    304: {
      type: 'null',
      description: "The request's `If-None-Match` header names the answer's `ETag`.",
      headers: ETAG,
    },
  };
}

export function problemResponses(...statuses: (keyof typeof PROBLEMS)[]) {
  const content = { [PROBLEM_MEDIA_TYPE]: { schema: problemSchema } };
  return Object.fromEntries(statuses.map((status) => [status, { ...PROBLEMS[status], content }]));
}

/** An operation as Fastify validates it and @fastify/swagger documents it. */
export function routeSchema({
  id,
  tag,
  summary,
  description,
  query,
  body,
  answer,
}: Operation): FastifySchema {
  const mediaTypeOfBody = body?.schema ? 'application/json' : 'application/octet-stream';
  const success = {
    description: answer.description,
    headers: answer.headers,
    content: { [answer.mediaType]: { schema: answer.schema ?? BYTES } },
  };
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    querystring: query,
    ...(body && {
      body: {
        description: body.description,
        content: { [mediaTypeOfBody]: { schema: body.schema ?? BYTES } },
      },
    }),
    response: {
      ...(body ? { 200: success, ...problemResponses(408, 413, 415) } : taggedResponses(success)),
      ...problemResponses(400, 401, 422, 429, 503),
    },
  };
}
