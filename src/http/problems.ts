import type { FastifyError } from 'fastify';
import { Unavailable } from '../engine/unavailable.ts';
import { InputError } from '../schema/errors.ts';

export const PROBLEM_MEDIA_TYPE = 'application/problem+json';

const KINDS = {
  invalid: [400, 'A value is wrong'],
  malformed: [400, 'The request cannot be read'],
  unauthorized: [401, 'An API key is needed'],
  'not-found': [404, 'There is no such route'],
  'method-not-allowed': [405, 'The route takes another method'],
  'request-timeout': [408, 'The request came too slowly'],
  'precondition-failed': [412, 'A condition of the request does not hold'],
  'too-large': [413, 'The body is too large'],
  'unsupported-media-type': [415, 'The body cannot be decoded'],
  'range-not-satisfiable': [416, 'The range lies outside the file'],
  'expectation-failed': [417, 'The Expect header cannot be met'],
  conflict: [422, 'The values do not go together'],
  'rate-limited': [429, 'Too many requests'],
  'headers-too-large': [431, 'The URL and headers are too large'],
  internal: [500, 'The service failed'],
  overloaded: [503, 'The service is full'],
  'deadline-exceeded': [503, 'The computation took too long'],
  'worker-lost': [503, 'The computation was lost'],
  'shutting-down': [503, 'The service is shutting down'],
} as const;

/** An error in the form that the caller receives. */
export class Problem extends Error {
  readonly kind: keyof typeof KINDS;
  readonly parameter: string | null;
  readonly choices?: readonly string[];
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    kind: keyof typeof KINDS,
    detail: string,
    more: {
      parameter?: string | null;
      choices?: readonly string[];
      headers?: Record<string, string>;
      cause?: unknown;
    } = {},
  ) {
    super(detail, { cause: more.cause });
    this.kind = kind;
    this.parameter = more.parameter ?? null;
    this.choices = more.choices;
    this.headers = more.headers ?? {};
  }

  get status(): number {
    return KINDS[this.kind][0];
  }

  toBytes(): Buffer {
    const [status, title] = KINDS[this.kind];
    const type = `urn:interleaverd:problem:${this.kind}`;
    const { message: detail, parameter, choices } = this;
    return Buffer.from(JSON.stringify({ type, title, status, detail, parameter, choices }));
  }
}

export function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof InputError) {
    const { kind, message, parameter, choices } = error;
    return new Problem(kind, message, { parameter, choices });
  }
  if (error instanceof Unavailable) {
    // The same request would run into the same deadline, so it gets no Retry-After.
    const headers = error.reason === 'deadline-exceeded' ? undefined : { 'retry-after': '1' };
    return new Problem(error.reason, error.message, { headers, cause: error.cause });
  }
  const { code, statusCode = 500, message } = error as FastifyError;
  if (code === 'FST_ERR_BAD_URL') {
    return new Problem('malformed', 'The path is not valid percent-encoding. Write a % as %25.');
  }
  if (statusCode === 415) {
    return new Problem(
      'unsupported-media-type',
      'The Content-Type header cannot be read. Send one such as application/json, or none.',
    );
  }
  if (statusCode < 500) return new Problem('malformed', message.replace(/\.?$/, '.'));
  return new Problem(
    'internal',
    "This is a fault of the service. Its log has the cause, under this answer's X-Request-Id.",
    { cause: error },
  );
}
