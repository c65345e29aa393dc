import { type Example, encode, type Operation } from '../api/operation.ts';
import { allOperations } from '../api/operations.ts';
import { INLINE_STEPS } from '../engine/engine.ts';
import { InputError } from '../schema/errors.ts';
import type { Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import type { Media, OpenApiDocument } from './openapi-document.ts';

/** An answer is shown if it is quick to make on the main thread, and short enough to read. */
const MOST_BYTES = 1000;

/** Shows each operation's first example, so that its parameters and body go together. */
export function addExamples({ paths }: OpenApiDocument, limits: Limits): void {
  const shownModels = new Set<string | undefined>();
  for (const operation of allOperations()) {
    const documented = paths[operation.path][operation.body ? 'post' : 'get'];
    const { parameters = [], requestBody, responses } = documented;
    const examples = operation.examples();
    const [{ query, body }] = examples;
    for (const parameter of parameters) parameter.example = query[parameter.name];
    if (requestBody) {
      requestBody.required = true;
      requestBody.description = operation.body?.description;
      if (operation.body?.schema) requestBody.content['application/json'].example = body;
    }
    // A model that every family answers with is shown once, which keeps this quick.
    const media = responses[200].content?.['application/json'];
    if (!media || shownModels.has(media.schema.title)) continue;
    // The answer to a body that the document does not show would explain nothing.
    addAnswer(media, operation, requestBody ? examples.slice(0, 1) : examples, limits);
    if (media.examples) shownModels.add(media.schema.title);
  }
}

/** Shows a whole, real answer or none: a shortened table would be a wrong one. */
function addAnswer(
  media: Media,
  operation: Operation,
  examples: readonly Example[],
  limits: Limits,
): void {
  for (const example of examples) {
    const bytes = cheapAnswer(operation, example, limits);
    if (!bytes || bytes.length > MOST_BYTES) continue;
    const pairs = Object.entries(example.query).map(([name, value]) => `${name}=${value}`);
    const summary = `The answer for ${pairs.join(', ') || 'the example'}`;
    media.examples = { answer: { summary, value: JSON.parse(new TextDecoder().decode(bytes)) } };
    return;
  }
}

function cheapAnswer(operation: Operation, example: Example, limits: Limits) {
  const bytes = new TextEncoder().encode(JSON.stringify(example.body));
  try {
    const query = readInput(operation.query, example.query, limits);
    const { request, steps } = operation.plan(query, { limits, bodyBytes: bytes.length });
    if (steps > INLINE_STEPS || operation.body) return undefined;
    return encode(operation, operation.run(request, { limits, decoded: undefined })).bytes;
  } catch (error) {
    // A lowered limit can rule an example out.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
