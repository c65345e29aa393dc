// The answers other than a success: 304 and the problems.

import { integer, model, nullable, optional, text, texts } from '../../schema/fields.ts';
import type { Header, Response, Schema } from './types.ts';

const problemSchema = model('Problem', 'An error, as RFC 9457 describes it.', {
  type: text('The kind of problem, such as `urn:interleaverd:problem:conflict`.'),
  title: text('That kind, in words.'),
  status: integer('The HTTP status.'),
  detail: text('What was wrong, and what would work.'),
  parameter: nullable(text('The parameter or field at fault, if it is one.')),
  choices: optional(texts('Settings that would work, each as part of a query: `length=1056`.')),
});

export const ETAG = {
  ETag: text('Made from the bytes, and the same on every replica. Send it as `If-None-Match`.'),
};
const RETRY_AFTER = { 'Retry-After': integer('The seconds to wait before trying again.') };

interface SharedResponse {
  /** Its name under `components`. */
  readonly name: string;
  readonly description: string;
  readonly headers?: Readonly<Record<string, Schema>>;
}

export const SHARED_RESPONSES: Readonly<Record<string, SharedResponse>> = {
  // If-None-Match is not listed as a parameter: every generated method would take it.
  304: {
    name: 'NotModified',
    description: "The request's `If-None-Match` header names the answer's `ETag`.",
    headers: ETAG,
  },
  400: { name: 'BadRequest', description: 'One value is wrong.' },
  401: { name: 'Unauthorized', description: 'API keys are on, and no known one was sent.' },
  408: { name: 'RequestTimeout', description: 'The body stopped arriving.' },
  412: { name: 'PreconditionFailed', description: "`If-Match` does not name the answer's `ETag`." },
  413: { name: 'ContentTooLarge', description: 'The body is too large.' },
  415: {
    name: 'UnsupportedMediaType',
    description: 'The body is compressed, or its Content-Type cannot be read.',
  },
  422: { name: 'UnprocessableContent', description: 'The values do not go together.' },
  429: { name: 'TooManyRequests', description: 'The rate limit is reached.', headers: RETRY_AFTER },
  431: { name: 'HeadersTooLarge', description: 'The URL and headers are too large.' },
  503: {
    name: 'ServiceUnavailable',
    description:
      'The service is full or stopping, or the computation passed its deadline. ' +
      'Only a call that is worth repeating gets `Retry-After`.',
    headers: RETRY_AFTER,
  },
};

export function sharedResponses(...statuses: number[]): Record<string, Response> {
  const entries = statuses.map((status) => {
    const { description, headers } = SHARED_RESPONSES[status];
    const content = { 'application/problem+json': { schema: problemSchema } };
    return [
      status,
      { description, headers: headersOf(headers), ...(status >= 400 && { content }) },
    ];
  });
  return Object.fromEntries(entries);
}

export function headersOf(schemas: SharedResponse['headers'] = {}) {
  const headers = Object.entries(schemas).map(
    ([name, { description, ...schema }]): [string, Header] => [name, { description, schema }],
  );
  return headers.length > 0 ? Object.fromEntries(headers) : undefined;
}
