import { Compile } from 'typebox/schema';
import { expect, test } from 'vitest';
import { allOperations } from '../../src/api/operations.ts';
import { runJob } from '../../src/engine/job.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { readInput } from '../../src/schema/read.ts';
import { useService, withQuery } from '../support/service.ts';

const operations = allOperations();
const service = useService();
const validators = new Map();

/** Reads OpenAPI's `nullable`, and allows no field that the schema leaves out. */
function strictValidator(schema) {
  const text = JSON.stringify(schema);
  if (!validators.has(text)) {
    const strict = JSON.parse(text, (_key, node) => {
      const isObject = node?.properties && node.type;
      const closed = isObject ? { additionalProperties: false, ...node } : node;
      return closed?.nullable === true ? { anyOf: [closed, { type: 'null' }] } : closed;
    });
    validators.set(text, Compile(strict));
  }
  return validators.get(text);
}

function asBody(example) {
  if (example === undefined) return undefined;
  return example instanceof Uint8Array
    ? { bytes: new Uint8Array(example), contentType: 'application/octet-stream' }
    : { bytes: new TextEncoder().encode(JSON.stringify(example)), contentType: 'application/json' };
}

function planOf(operation, { query, body }) {
  const read = readInput(operation.query, query, DEFAULT_LIMITS);
  return service.engine.plan(operation, read, asBody(body));
}

async function call(operation, example) {
  const body = asBody(example.body);
  const post = body && {
    method: 'POST',
    headers: { 'content-type': body.contentType },
    body: body.bytes,
  };
  const response = await fetch(service.url + withQuery(operation.path, example.query), post);
  const bytes = Buffer.from(await response.arrayBuffer());
  expect(response.status, response.ok ? '' : bytes.toString()).toBe(200);
  return { headers: response.headers, bytes };
}

test('ids and paths are unique', () => {
  expect(new Set(operations.map(({ id }) => id)).size).toBe(operations.length);
  expect(new Set(operations.map(({ path }) => path)).size).toBe(operations.length);
});

test.each(operations)('$id answers every example as it declares', async (operation) => {
  const { mediaType, schema, headers: declared = {} } = operation.answer;
  const examples = operation.examples();
  expect(examples).not.toHaveLength(0);
  for (const example of examples) {
    const { headers, bytes } = await call(operation, example);
    expect(headers.get('content-type')).toBe(mediaType);
    const known = ['x-request-id', 'x-content-type-options', ...Object.keys(declared)];
    const own = [...headers.keys()].filter((name) => name.startsWith('x-'));
    expect(known.map((name) => name.toLowerCase())).toEqual(expect.arrayContaining(own));
    if (schema) {
      const [validator, answer] = [strictValidator(schema), JSON.parse(bytes.toString())];
      if (!validator.Check(answer)) expect.unreachable(JSON.stringify(validator.Errors(answer)));
    }
    if (example !== examples[0]) continue;
    const plan = planOf(operation, example);
    // A plan may leave out the few fields around the values.
    expect(bytes.length).toBeLessThanOrEqual(plan.answerBytes + 1024);
    if (/verify|identify/.test(operation.path)) expect(plan.isSmall).toBe(false);
  }
});

// Only a GET can run on either thread. Its request must survive the copy to a worker.
test.each(operations.filter(({ body }) => !body))(
  '$id gives the same answer in a worker as on the main thread',
  async (operation) => {
    const [example] = operation.examples();
    const { path, request, key, isSmall } = planOf(operation, example);
    const { engine } = service;
    if (!engine.lookUp(key)) await call(operation, example);
    const served = engine.lookUp(key);
    const other = await (isSmall
      ? engine.threads.run({ path, request }, new AbortController().signal)
      : runJob({ path, request }, DEFAULT_LIMITS));
    expect(Buffer.compare(other.bytes, served.bytes)).toBe(0);
    expect([other.etag, other.headers]).toEqual([served.etag, served.headers]);
  },
);
