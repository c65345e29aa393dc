// Each route's entry in the document, with every schema still written out in place.
import { model, text } from '../../schema/fields.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import { type Example, encode, type Operation, resultOf } from '../operation.ts';
import { ETAG, headersOf, sharedResponses } from './responses.ts';
import type { DocumentedOperation, Media, Parameter, Paths, Schema } from './types.ts';

const BYTES: Schema = { type: 'string', format: 'binary' };

/** An example's answer is shown if it is quick to make and short enough to read. */
const MOST_STEPS_SHOWN = 100_000;
const MOST_BYTES_SHOWN = 1000;

export async function pathsOf(operations: readonly Operation[]): Promise<Paths> {
  const paths = servicePaths();
  const shownModels = new Set<string | undefined>();
  for (const operation of operations) {
    const { path, body, answer } = operation;
    try {
      const examples = operation.examples();
      const schema: Schema = answer.schema ?? BYTES;
      const success: Media = { schema };
      // A model that every family answers with is shown once.
      if (answer.schema && !shownModels.has(schema.title)) {
        success.examples = await shownAnswer(operation, examples);
        if (success.examples) shownModels.add(schema.title);
      }
      paths[path] = {
        ...paths[path],
        [body ? 'post' : 'get']: entryOf(operation, examples[0], success),
      };
    } catch (cause) {
      throw new Error(`An example of ${path} fails: ${cause}`, { cause });
    }
  }
  return paths;
}

/** Parameters and body come from one example, so that they go together. */
function entryOf(operation: Operation, example: Example, success: Media): DocumentedOperation {
  const { id, summary, description, tag, query, body, answer } = operation;
  const parameters = queryParameters(query, example);
  return {
    operationId: id,
    summary,
    description,
    tags: [tag],
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: body && {
      required: true,
      description: body.description,
      content: body.schema
        ? { 'application/json': { schema: body.schema, example: example.body } }
        : { 'application/octet-stream': { schema: BYTES } },
    },
    responses: {
      200: {
        description: answer.description,
        headers: headersOf({ ...answer.headers, ...(!body && ETAG) }),
        content: { [answer.mediaType]: success },
      },
      ...sharedResponses(400, 401, 429, 431, 503, ...(body ? [408, 413, 415] : [304, 412])),
      ...((body || parameters.length > 0) && sharedResponses(422)),
    },
  };
}

function queryParameters(
  { properties = {}, required = [] }: Schema,
  example: Example,
): Parameter[] {
  return Object.entries(properties).map(([name, { description, ...schema }]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    description,
    schema,
    example: example.query[name],
  }));
}

/** A whole, real answer or none: a shortened table would be a wrong one. */
async function shownAnswer(operation: Operation, examples: readonly Example[]) {
  // Only the first body is in the document, and only if it is JSON.
  const candidates = operation.body ? examples.slice(0, operation.body.schema ? 1 : 0) : examples;
  const limits = DEFAULT_LIMITS;
  for (const example of candidates) {
    const bytes = new TextEncoder().encode(JSON.stringify(example.body));
    const query = readInput(operation.query, example.query, limits);
    const { request, steps } = operation.plan(query, { limits, bodyBytes: bytes.length });
    if (steps > MOST_STEPS_SHOWN) continue;
    const body = { bytes, contentType: 'application/json' };
    const answer = encode(operation, await resultOf(operation, request, body, limits)).bytes;
    if (answer.length > MOST_BYTES_SHOWN) continue;
    const pairs = Object.entries(example.query).map(([name, value]) => `${name}=${value}`);
    const summary = `The answer for ${pairs.join(', ') || 'the example'}`;
    return { answer: { summary, value: JSON.parse(new TextDecoder().decode(answer)) } };
  }
  return undefined;
}

/** The routes that belong to the running service, and so are not in the table of operations. */
function servicePaths(): Paths {
  const health = model('Health', 'The answer of a probe.', { status: text('Always `ok`.') });
  const probe = (operationId: string, summary: string, description: string) => ({
    get: {
      operationId,
      summary,
      description,
      tags: ['service'],
      security: [],
      responses: {
        200: { description: 'All is well.', content: { 'application/json': { schema: health } } },
        ...sharedResponses(400, 503),
      },
    } satisfies DocumentedOperation,
  });
  return {
    '/healthz': probe('getHealth', 'Check that the service is alive', 'Needs no key.'),
    '/readyz': probe(
      'getReadiness',
      'Check that the service takes requests',
      'Fails from the start of a shutdown, and while workers cannot start. Needs no key.',
    ),
    '/metrics': {
      get: {
        operationId: 'getMetrics',
        summary: 'Get Prometheus metrics',
        description: 'Requests, latency, the cache, the queue and bytes in flight.',
        tags: ['service'],
        responses: {
          200: {
            description: 'The metrics.',
            content: { 'text/plain': { schema: { type: 'string' } } },
          },
          ...sharedResponses(401, 503),
        },
      },
    },
  };
}
